// Writes plans and strategies into the kernel's memory, as income-layout.ts describes.
import { hasCharges, type Plan } from '../../model/plan/plan.ts';
import type { Arena } from '../../simulation/arena.ts';
import * as at from '../../simulation/income-layout.ts';
import type { IncomePlan } from '../plan.ts';
import type { IncomePolicy, RuleWithMixes } from '../result/schema.ts';
import { amortisationOf } from '../rules/amortisation.ts';
import { bridgeOf } from '../rules/bridge.ts';
import { subsistenceOf } from '../subsistence.ts';

/** The arena, with the means to reserve part of it until the job ends. */
export interface Memory {
  arena: Arena;
  reserve(bytes: number): number;
}

/** Stands for no ceiling, and is finite as a 32-bit float. */
const UNLIMITED = 1e30;

export function writeRecord({ arena, reserve }: Memory, fields: ArrayLike<number>): number {
  const address = reserve(8 * fields.length);
  arena.doubles(address, fields.length).set(fields);
  return address;
}

export function planBytes({ steps }: IncomePlan): number {
  return 8 * (at.PLAN_FIELDS + steps * at.INCOME_STEP_FIELDS);
}

export function writePlan(memory: Memory, plan: IncomePlan, investing: Plan): number {
  const { meanExcess, tradingCosts, borrowingSpread } = investing;
  const { unit, scenario } = plan;
  const { least = 0, most = Infinity, legacyYears } = scenario.income;
  const table = new Float64Array(planBytes(plan) / 8);
  table[at.PlanField.Steps] = plan.steps;
  table[at.PlanField.Assets] = meanExcess.length;
  table[at.PlanField.FirstIncomeStep] = plan.first;
  table[at.PlanField.StepsPerYear] = scenario.stepsPerYear;
  table[at.PlanField.CashGrowth] = plan.cashGrowth;
  table[at.PlanField.InitialWealth] = plan.initialWealth / unit;
  table[at.PlanField.LegacyYears] = legacyYears;
  table[at.PlanField.LeastIncome] = least / unit;
  table[at.PlanField.MostIncome] = Math.min(most / unit, UNLIMITED);
  table[at.PlanField.HasCorners] = Number(plan.hasCorners);
  table[at.PlanField.HasCharges] = Number(hasCharges(investing));
  table[at.PlanField.BorrowingSpread] = borrowingSpread;
  table.set(tradingCosts, at.PLAN_TRADING_COSTS);
  table.set(meanExcess, at.PlanField.MeanExcess);
  const subsistence = subsistenceOf(plan);
  let later = 0;
  for (let step = plan.steps - 1; step >= 0; step--) {
    const record = table.subarray(at.PLAN_FIELDS + step * at.INCOME_STEP_FIELDS);
    const [incomeWeight, legacyWeight] = [plan.incomeWeights[step], plan.legacyWeights[step]];
    record[at.StepField.Flow] = plan.flows[step] / unit;
    record[at.StepField.LeastDraw] = plan.leastDraws[step] / unit;
    record[at.StepField.MostDraw] = Math.min(plan.mostDraws[step] / unit, UNLIMITED);
    record[at.StepField.SubsistenceRate] = subsistence[step].rate;
    record[at.StepField.SubsistenceDraw] = subsistence[step].mostDraw / unit;
    record[at.StepField.IncomeWeight] = incomeWeight;
    record[at.StepField.LegacyWeight] = legacyWeight;
    record[at.StepField.ShareOfYears] = plan.sharesOfYears[step];
    record[at.StepField.Alive] = plan.alive[step];
    later += legacyWeight;
    record[at.StepField.LegacyShare] = later > 0 ? legacyWeight / later : 0;
    later += incomeWeight;
    record[at.StepField.IncomeShare] = later > 0 ? incomeWeight / later : 1;
    record[at.StepField.LineCount] = plan.lines[step].length;
    for (const [index, { base, netShare }] of plan.lines[step].entries()) {
      record.set([base / unit, netShare], at.StepField.Lines + 2 * index);
    }
  }
  return writeRecord(memory, table);
}

export function writeRuleSteps(memory: Memory, plan: IncomePlan, { rule, mixes }: RuleWithMixes): number {
  const { unit } = plan;
  const fields = at.RuleField.Mix + mixes[0].length;
  const address = memory.reserve(8 * plan.steps * fields);
  const table = memory.arena.doubles(address, plan.steps * fields);
  table.fill(0);
  for (const [step, mix] of mixes.entries()) table.set(mix, step * fields + at.RuleField.Mix);
  if (rule.rule === 'amortised') {
    for (const [step, { drawPerBalance, baseDraw }] of amortisationOf(plan, rule).entries()) {
      table[step * fields + at.RuleField.DrawPerBalance] = drawPerBalance;
      table[step * fields + at.RuleField.BaseDraw] = baseDraw / unit;
    }
  } else if (rule.rule === 'guardrails') {
    for (const [step, { reserve, draw }] of bridgeOf(plan).entries()) {
      table[step * fields + at.RuleField.BridgeReserve] = reserve / unit;
      table[step * fields + at.RuleField.BridgeDraw] = draw / unit;
    }
  }
  return address;
}

/** The least balance of each entry of a guide, lowered by more than the kernel's rounding. */
const GUIDE_EDGES = Float64Array.from({ length: at.GUIDE_ENTRIES }, (_, entry) => {
  const perOctave = 2 ** (23 - at.GUIDE_SHIFT);
  const stretched = 2 ** Math.floor(entry / perOctave) * (1 + (entry % perOctave) / perOctave);
  return entry === 0 ? -Infinity : (stretched * (1 - 1e-6) - 1) / at.GUIDE_SCALE;
});

function mapStepBytes(nodes: number, assets: number): number {
  return 2 * at.GUIDE_ENTRIES + (nodes + 1) * (at.MAP_CELL_HEAD_BYTES + 8 * assets);
}

export function mapBytes({ wealth, weights }: IncomePolicy): number {
  return wealth.reduce((sum, nodes) => sum + 4 + mapStepBytes(nodes.length, weights[0][0].length), 0);
}

/** A step of n nodes has n + 1 cells, of which the first and the last are level. */
export function writeMapSteps({ arena, reserve }: Memory, plan: IncomePlan, policy: IncomePolicy): number {
  const { unit } = plan;
  const list = reserve(mapBytes(policy));
  let address = list + 4 * plan.steps;
  for (const [step, nodes] of policy.wealth.entries()) {
    const [draws, weights] = [policy.draws[step], policy.weights[step]];
    const assets = weights[0].length;
    const cellFields = at.MAP_CELL_HEAD_BYTES / 4 + 2 * assets;
    const cells = arena.floats(address + 2 * at.GUIDE_ENTRIES, (nodes.length + 1) * cellFields);
    for (let cell = 0, field = 0; cell <= nodes.length; cell++) {
      const [low, high] = [Math.max(cell - 1, 0), Math.min(cell, nodes.length - 1)];
      const width = (nodes[high] - nodes[low]) / unit || 1;
      cells[field++] = cell < nodes.length ? nodes[cell] / unit : Infinity;
      cells[field++] = nodes[low] / unit;
      cells[field++] = draws[low] / unit;
      cells[field++] = (draws[high] - draws[low]) / unit / width;
      for (let asset = 0; asset < assets; asset++) {
        cells[field++] = weights[low][asset];
        cells[field++] = (weights[high][asset] - weights[low][asset]) / width;
      }
    }
    const guide = new Uint16Array(arena.memory.buffer, address, at.GUIDE_ENTRIES);
    for (let entry = 0, cell = 0; entry < at.GUIDE_ENTRIES; entry++) {
      while (cell < 0xffff && cells[cell * cellFields] < GUIDE_EDGES[entry]) cell++;
      guide[entry] = cell;
    }
    arena.integers(list, plan.steps)[step] = address;
    address += mapStepBytes(nodes.length, assets);
  }
  return list;
}

/** Cuts work into batches that each fit a budget of bytes. A batch has at least one item. */
export function batchesOf<Item>(items: Item[], bytesOf: (item: Item) => number, budget: number): Item[][] {
  const batches: Item[][] = [];
  let used = Infinity;
  for (const item of items) {
    const bytes = bytesOf(item);
    if (used + bytes > budget) {
      batches.push([]);
      used = 0;
    }
    batches[batches.length - 1].push(item);
    used += bytes;
  }
  return batches;
}
