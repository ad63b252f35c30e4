// A strategy as it is followed: a policy with its tables unpacked, or a rule.
import { InputError } from '../../../input-error.ts';
import type { SpendingRule } from '../../../model/income/rules.ts';
import type { IncomeScenario } from '../../../model/scenario/schema.ts';
import { stepFromAge } from '../../../model/scenario/income-schedule.ts';
import { stepAt } from '../../../model/scenario/timeline.ts';
import { ANNUITY_LEVELS, Pool } from '../../../simulation/household-layout.ts';
import { totalOf } from '../../../statistics/sum.ts';
import type { HouseholdPolicy } from '../../result/household.ts';
import type { Drawdown, RuleWithMixes } from '../../result/schema.ts';
import { amortisationOf } from '../../rules/amortisation.ts';
import { bridgeOf } from '../../rules/bridge.ts';
import type { HouseholdPlan } from '../model/plan.ts';
import { poolsOf } from '../model/pools.ts';
import type { Grid } from './grid.ts';
import { keptSteps, withStepsBetween } from './kept-steps.ts';
import { packTable, unpackTable } from './pack.ts';

export interface HouseholdStrategy extends Omit<HouseholdPolicy, 'tables' | 'annuity'> {
  /** Each is [node][NodeField]. A rule has none. */
  tables: Float32Array[][];
  annuity?: { step: number; prices: number[]; tables: Float32Array[] };
  rule?: SpendingRule;
  /** What the tables were unpacked from. */
  stored?: HouseholdPolicy;
}

interface Tables<Table> {
  tables: Table[][];
  annuity?: { step: number; prices: number[]; tables: Table[] };
}

export function gridAt(
  { grids, gridOfStage }: Pick<HouseholdStrategy, 'grids' | 'gridOfStage'>,
  step: number,
  state: number,
): Grid {
  return grids[gridOfStage[step][state]];
}

function mapTables<From, To>(
  policy: Tables<From> & Pick<HouseholdStrategy, 'grids' | 'gridOfStage'>,
  convert: (grid: Grid, table: From) => To,
): Tables<To> {
  const { tables, annuity, gridOfStage } = policy;
  const convertAll = (some: From[], step: number): To[] =>
    some.map((table, index) => convert(gridAt(policy, step, index % gridOfStage[step].length), table));
  return {
    tables: tables.map(convertAll),
    ...(annuity && { annuity: { ...annuity, tables: convertAll(annuity.tables, annuity.step) } }),
  };
}

export function storedPolicyOf(strategy: HouseholdStrategy): HouseholdPolicy {
  if (strategy.stored) return strategy.stored;
  const { order, unit, claimAges, pools, grids, gridOfStage, costs, ladders, ladderOfStep, isDiscrete } =
    strategy;
  const fields = {
    order,
    unit,
    claimAges,
    pools,
    grids,
    gridOfStage,
    costs,
    ladders,
    ladderOfStep,
    isDiscrete,
  };
  return { ...fields, ...mapTables(strategy, packTable) };
}

function unpackPolicy(policy: HouseholdPolicy): HouseholdStrategy {
  const unpack = (grid: Grid, text: string): Float32Array => {
    const table = unpackTable(grid, text);
    if (!table) throw new InputError('The household’s policy is damaged. Solve the plan again.');
    return table;
  };
  const { tables, annuity } = mapTables(policy, unpack);
  return { ...policy, tables: withStepsBetween(tables), annuity, stored: policy };
}

/** As it will be once it has been stored and read back. */
export function asStored(strategy: HouseholdStrategy, plan: HouseholdPlan): HouseholdStrategy {
  const isKept = keptSteps(plan, strategy.gridOfStage);
  const tables = strategy.tables.map((some, step) => (isKept[step] ? some : []));
  return unpackPolicy(storedPolicyOf({ ...strategy, tables }));
}

/** A rule draws on taxable accounts first, and claims every income on its own terms. */
export function ruleStrategy(plan: HouseholdPlan, { rule, mixes }: RuleWithMixes): HouseholdStrategy {
  return {
    order: 'taxable-first',
    unit: plan.whole.unit,
    claimAges: [],
    pools: poolsOf(plan),
    grids: [],
    gridOfStage: [],
    costs: [],
    ladders: mixes.map((mix) => [mix]),
    ladderOfStep: [...mixes.keys()],
    isDiscrete: true,
    tables: [],
    rule,
  };
}

const rises = (values: number[]): boolean =>
  values.every((value, index) => index === 0 || value > values[index - 1]);

function policyFits(policy: HouseholdPolicy, { whole, states, accounts, scenario }: HouseholdPlan): boolean {
  const { grids, tables, annuity, ladders, pools } = policy;
  const levelsAt = (step: number): number => (annuity && step >= annuity.step ? ANNUITY_LEVELS : 1);
  const shapeAt = (step: number): string => `${policy.gridOfStage[step]} ${levelsAt(step)}`;
  const isBetweenLikeSteps = (step: number): boolean =>
    shapeAt(step - 1) === shapeAt(step) && shapeAt(step + 1) === shapeAt(step);
  const poolKinds = { [Pool.Free]: 'free', [Pool.Taxable]: 'taxable' } as Record<number, string>;
  const isAxis = (nodes: number[]): boolean =>
    nodes.length === 1 || (nodes[0] === 0 && nodes.at(-1) === 1 && rises(nodes));
  return (
    [tables, policy.gridOfStage, policy.costs, policy.ladderOfStep].every(
      ({ length }) => length === whole.steps,
    ) &&
    tables.every(({ length }, step) =>
      length === 0 ? isBetweenLikeSteps(step) : length === states.length * levelsAt(step),
    ) &&
    policy.gridOfStage.every(
      (row) => row.length === states.length && row.every((grid) => grid < grids.length),
    ) &&
    grids.every(({ shares }) => shares.every(isAxis)) &&
    pools.length === accounts.length &&
    pools.every((pool, index) => (poolKinds[pool] ?? 'deferred') === accounts[index].kind) &&
    policy.ladderOfStep.every((ladder) => ladder < ladders.length) &&
    ladders.flat().every(({ length }) => length === scenario.market.assets.length) &&
    (!annuity ||
      (annuity.step < whole.steps &&
        annuity.tables.length === states.length &&
        annuity.prices.length === ANNUITY_LEVELS &&
        rises(annuity.prices)))
  );
}

/** Throws an InputError where a strategy from outside does not fit the plan. */
export function householdStrategyOf(plan: HouseholdPlan, drawdown: Drawdown): HouseholdStrategy {
  const [steps, assets] = [plan.whole.steps, plan.scenario.market.assets.length];
  if ('rule' in drawdown) {
    const { mixes } = drawdown;
    if (mixes.length === steps && mixes.every(({ length }) => length === assets))
      return ruleStrategy(plan, drawdown);
  } else if (drawdown.householdPolicy && policyFits(drawdown.householdPolicy, plan)) {
    return unpackPolicy(drawdown.householdPolicy);
  }
  throw new InputError(
    `A strategy does not fit the household’s people, its ${plan.accounts.length} accounts, ${steps} steps and ${assets} assets.`,
  );
}

/** A policy of `planned`, consulted only at the steps of a plan. Past its own end it repeats its last step. */
export function householdPolicyAtSteps(
  policy: HouseholdStrategy,
  planned: IncomeScenario,
  { whole, scenario, annuity }: HouseholdPlan,
): HouseholdStrategy {
  const steps = Array.from({ length: whole.steps }, (_, step) =>
    stepAt(planned, step / scenario.stepsPerYear),
  );
  // The table of what to pay for an annuity lies on the grid of its own step.
  if (annuity && policy.annuity) steps[annuity.step] = policy.annuity.step;
  return {
    ...policy,
    stored: undefined,
    annuity: annuity && policy.annuity && { ...policy.annuity, step: annuity.step },
    tables: steps.map((step) => policy.tables[step]),
    gridOfStage: steps.map((step) => policy.gridOfStage[step]),
    ladderOfStep: steps.map((step) => policy.ladderOfStep[step]),
    costs: steps.map((step, index) => totalOf(policy.costs.slice((steps[index - 1] ?? -1) + 1, step + 1))),
  };
}

export function claimAgesOf(drawdown: Drawdown): HouseholdPolicy['claimAges'] {
  return ('rule' in drawdown ? undefined : drawdown.householdPolicy?.claimAges) ?? [];
}

/** What a rule needs in one stage. */
export interface RuleTerms {
  /** Amortised: draw = drawPerBalance × balance + baseDraw. Guardrails: the bridge's draw and reserve. */
  drawPerBalance: number;
  baseDraw: number;
  reserve: number;
  isReview: boolean;
  mayCut: boolean;
}

/** [state][step]. A rule looks ahead as if nobody else were to die. */
export function ruleTermsOf(
  { whole, stages, states, scenario }: HouseholdPlan,
  rule: SpendingRule,
): RuleTerms[][] {
  const cutsEnd = stepFromAge(
    scenario,
    (rule.rule === 'guardrails' ? rule.cutsUntilAge : undefined) ?? Infinity,
  );
  return states.map((_, state) => {
    const seen = { ...whole, guaranteed: stages.map((row) => row[state].guaranteed) };
    const amortisation = rule.rule === 'amortised' ? amortisationOf(seen, rule) : undefined;
    return bridgeOf(seen).map(({ draw, reserve }, step) => ({
      ...(amortisation?.[step] ?? { drawPerBalance: 0, baseDraw: draw }),
      reserve,
      isReview: (step - whole.first) % scenario.stepsPerYear === 0,
      mayCut: step < cutsEnd,
    }));
  });
}
