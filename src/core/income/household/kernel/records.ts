// Writes a household's plan and grids into the kernel's memory, as household-layout.ts describes.
import { PEOPLE } from '../../../model/income/household.ts';
import type { Plan } from '../../../model/plan/plan.ts';
import type { Band } from '../../../model/tax/bands.ts';
import {
  AccountField,
  AccountTerm,
  HouseholdField,
  HouseholdGrid,
  HouseholdStage,
  NO_LIMIT,
  PoolTerm,
  ShareAxis,
  type Pool,
} from '../../../simulation/household-layout.ts';
import { totalOf } from '../../../statistics/sum.ts';
import type { Memory } from '../../kernel/tables.ts';
import type { HouseholdPlan } from '../model/plan.ts';
import { isDrained, poolsInState, poolTermsOf } from '../model/pools.ts';
import { nodeCount, totalAt, type Grid } from '../policy/grid.ts';

/** Two views of the same fields. */
export interface KernelRecord {
  address: number;
  wholes: Int32Array;
  floats: Float32Array;
}

export function newRecord({ arena, reserve }: Memory, fields: number): KernelRecord {
  const address = reserve(4 * fields);
  return { address, wholes: arena.integers(address, fields).fill(0), floats: arena.floats(address, fields) };
}

export function writeFloats(memory: Memory, values: ArrayLike<number>): number {
  const { address, floats } = newRecord(memory, values.length);
  floats.set(values);
  return address;
}

/** Hinges for the function that has each band's rate as its slope. Amounts are divided by `unit`. */
function writeHinges(memory: Memory, bands: Band[], unit = 1): number {
  const hinges = bands
    .map(({ above, rate }, index) => [above / unit, rate - (bands[index - 1]?.rate ?? 0)])
    .filter(([, rise]) => Math.abs(rise) > 1e-9);
  const { address, wholes, floats } = newRecord(memory, 1 + 2 * hinges.length);
  wholes[0] = hinges.length;
  floats.set(hinges.flat(), 1);
  return address;
}

/** Hinges that give a value's position among nodes that rise from zero. */
export function writePositions(memory: Memory, nodes: number[]): number {
  return writeHinges(
    memory,
    nodes.slice(0, -1).map((above, index) => ({ above, rate: 1 / (nodes[index + 1] - above) })),
  );
}

/** `factor` turns the grid's unit of money into the plan's. */
export function writeGrid(memory: Memory, grid: Grid, factor = 1): number {
  const { address, wholes, floats } = newRecord(memory, HouseholdGrid.Count);
  const totals = Array.from({ length: grid.totals }, (_, node) => totalAt(grid, node) * factor);
  wholes[HouseholdGrid.NodeCount] = nodeCount(grid);
  wholes[HouseholdGrid.TotalCount] = grid.totals;
  wholes[HouseholdGrid.Totals] = writeFloats(memory, totals);
  let stride = grid.totals;
  for (const [index, nodes] of grid.shares.entries()) {
    const axis = HouseholdGrid.Axes + index * ShareAxis.Count;
    wholes[axis + ShareAxis.NodeCount] = nodes.length;
    wholes[axis + ShareAxis.Stride] = nodes.length > 1 ? stride : 0;
    wholes[axis + ShareAxis.Nodes] = writeFloats(memory, nodes);
    wholes[axis + ShareAxis.Position] = writePositions(memory, nodes);
    floats[axis + ShareAxis.LastCell] = nodes.length - 2;
    floats[axis + ShareAxis.FloatStride] = stride;
    stride *= nodes.length;
  }
  floats[HouseholdGrid.PerScale] = 1 / (grid.scale * factor);
  floats[HouseholdGrid.PerBit] = grid.perOctave / 2 ** 23;
  floats[HouseholdGrid.LastCell] = grid.totals - 2;
  floats[HouseholdGrid.Top] = totals[grid.totals - 1];
  floats[HouseholdGrid.PerLastWidth] = 1 / (totals[grid.totals - 1] - totals[grid.totals - 2]);
  return address;
}

export interface WrittenPlan {
  address: number;
  /** [step][state] */
  stages: number[][];
}

function writeStages(memory: Memory, plan: HouseholdPlan, pools: Pool[]): number[][] {
  const { whole, scenario, flows, costs } = plan;
  const inUnits = (amount: number): number => Math.min(amount / whole.unit, NO_LIMIT);
  const discount = (step: number): number =>
    (1 + scenario.income.impatience) ** ((whole.first - step) / scenario.stepsPerYear);
  const poolTerms = poolTermsOf(plan, pools);
  return plan.stages.map((stages, step) =>
    stages.map((stage, state) => {
      const { address, wholes, floats } = newRecord(memory, HouseholdStage.Count);
      for (const [index, { bands }] of stage.returns.entries())
        wholes[HouseholdStage.FirstReturn + index] = writeHinges(memory, bands, whole.unit);
      floats[HouseholdStage.Needs] = stage.needs;
      floats[HouseholdStage.Guaranteed] = inUnits(stage.guaranteed);
      floats[HouseholdStage.BaseTax] = inUnits(totalOf(stage.returns.map(({ owed }) => owed)));
      floats[HouseholdStage.Least] = inUnits(stage.least);
      floats[HouseholdStage.Most] = inUnits(stage.most);
      floats[HouseholdStage.AnnuityRate] = stage.annuityRate;
      floats[HouseholdStage.TaxedAnnuityRate] = plan.annuity?.isTaxed ? stage.annuityRate : 0;
      floats[HouseholdStage.FreeRoom] = totalOf(stage.room.map(inUnits));
      floats[HouseholdStage.Ends] = endChance(plan, step, state);
      floats[HouseholdStage.Discount] = discount(step);
      floats[HouseholdStage.EndDiscount] = discount(step + 1);
      floats[HouseholdStage.Cost] = inUnits(costs[step]);
      floats[HouseholdStage.EndCost] = inUnits(costs[step + 1]);
      for (const [pool, { taxedShare, required, locked }] of poolTerms[step][state].entries()) {
        const terms = HouseholdStage.Pools + pool * PoolTerm.Count;
        floats[terms + PoolTerm.TaxedShare] = taxedShare;
        floats[terms + PoolTerm.Required] = required;
        floats[terms + PoolTerm.Locked] = inUnits(locked);
      }
      for (const [index, pool] of poolsInState(pools, state).entries()) {
        const terms = HouseholdStage.Accounts + index * AccountTerm.Count;
        wholes[terms + AccountTerm.Pool] = pool;
        floats[terms + AccountTerm.IsOpen] = Number(step >= plan.accounts[index].openStep);
        floats[terms + AccountTerm.Required] = stage.required[index];
        floats[terms + AccountTerm.Room] = inUnits(stage.room[index]);
        floats[terms + AccountTerm.Flow] = inUnits(flows[step + 1][index]);
        floats[HouseholdStage.PaidIn + pool] += inUnits(Math.max(flows[step + 1][index], 0));
      }
      return address;
    }),
  );
}

/** The chance that the last life ends with a step. */
export function endChance({ transitions }: HouseholdPlan, step: number, state: number): number {
  return Math.max(0, 1 - totalOf(transitions[step][state]));
}

export function writeHousehold(
  memory: Memory,
  plan: HouseholdPlan,
  pools: Pool[],
  investing: Plan,
): WrittenPlan {
  const { address, wholes, floats } = newRecord(memory, HouseholdField.Count);
  const { whole, accounts, annuity } = plan;
  const { stepsPerYear, inflation, income } = plan.scenario;
  wholes[HouseholdField.Steps] = whole.steps;
  wholes[HouseholdField.FirstIncomeStep] = whole.first;
  wholes[HouseholdField.AssetCount] = investing.assets;
  wholes[HouseholdField.AccountCount] = accounts.length;
  wholes[HouseholdField.HasLiquid] = Number(accounts.some(({ kind }) => kind !== 'deferred'));
  wholes[HouseholdField.HasTaxable] = Number(plan.savingAccount >= 0);
  wholes[HouseholdField.HasTradingCosts] = Number(investing.tradingCosts.some((cost) => cost > 0));
  wholes[HouseholdField.OnlyConverts] = Number(plan.onlyConverts);
  wholes[HouseholdField.SavingAccount] = plan.savingAccount;
  wholes[HouseholdField.AnnuityStep] = annuity?.step ?? -1;
  wholes[HouseholdField.PayerCount] = plan.payers.length;
  wholes.set(plan.payers, HouseholdField.Payers);
  floats[HouseholdField.StepsPerYear] = stepsPerYear;
  floats[HouseholdField.CashGrowth] = whole.cashGrowth;
  floats[HouseholdField.BorrowingSpread] = investing.borrowingSpread;
  floats[HouseholdField.Deflator] = (1 + inflation) ** (-1 / stepsPerYear);
  floats[HouseholdField.LegacyYears] = income.legacyYears;
  floats[HouseholdField.LegacyTax] = income.legacyTax ?? 0;
  floats[HouseholdField.AnnuityShare] = annuity?.pinnedShare ?? -1;
  floats.set(
    plan.freeCashLeft.map((left) => Math.min(left / whole.unit, NO_LIMIT)),
    HouseholdField.FreeCashLeft,
  );
  floats.set(investing.meanExcess, HouseholdField.MeanExcess);
  floats.set(investing.tradingCosts, HouseholdField.TradingCosts);
  for (const [index, { owner, freeShare, taxOnReturn }] of accounts.entries()) {
    const fields = HouseholdField.Accounts + index * AccountField.Count;
    const paysAnnuity = annuity?.accounts.includes(index) ?? false;
    wholes[fields + AccountField.Owner] = PEOPLE.indexOf(owner);
    wholes[fields + AccountField.PaysAnnuity] = Number(paysAnnuity);
    wholes[fields + AccountField.IsDrained] = Number(isDrained(plan, index));
    floats[fields + AccountField.Balance] = plan.balances[index] / whole.unit;
    floats[fields + AccountField.FreeShare] = freeShare;
    floats[fields + AccountField.TaxOnReturn] = taxOnReturn;
    if (paysAnnuity) floats[HouseholdField.AnnuityPools + pools[index]] = 1;
  }
  return { address, stages: writeStages(memory, plan, pools) };
}

/** Makes each key's value once. */
export function remembered<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => known.get(key) ?? (known.set(key, make(key)).get(key) as Value);
}
