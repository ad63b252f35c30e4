// Finds each rule's best mix and settings for each risk aversion, on paths that are not those it is valued on.
import type { SpendingRule } from '../../model/income/schema.ts';
import { incomeFrom } from '../../model/income/tax.ts';
import type { Watched } from '../../progress.ts';
import { SumRow } from '../../simulation/income-layout.ts';
import { wholeBlocks, type Paths, type Simulator } from '../../simulation/simulator.ts';
import { sampleMean } from '../../statistics/estimate.ts';
import { incomeEffort, type IncomeEffort } from '../effort.ts';
import { simulate } from '../kernel/simulate.ts';
import { rounderFor, type IncomePlan } from '../plan.ts';
import type { RuleWithMixes, TunedRule } from '../result/schema.ts';
import { sureIncome } from '../valuation/worth.ts';
import type { FixedMixes } from './fixed-mixes.ts';
import { climbSimplex, type BatchedSearch, type Vertex } from './simplex.ts';

/** A rule's settings as a point in a box. */
interface RuleSpace {
  ruleAt(settings: number[]): SpendingRule;
  /** Settings that a planner could write down, at or beside these. */
  roundings(settings: number[]): number[][];
  starts: number[][];
  sizes: number[];
  bounds: number[][];
}

export interface Tuning {
  rule: TunedRule;
  riskAversion: number;
  /** The mixes to choose from, or the [step][asset] that must be held. */
  mixes: FixedMixes | number[][];
}

const STARTING_RISKS = [0, 0.25, 0.55, 1];
/** Starting points are compared on this share of the paths. */
const SCOUTING_SHARE = 1 / 8;
/** Shares of a tuned income that are checked on other paths, of which there are this many times as many. */
const CAUTIONS = [0.98, 0.94];
const CHECKING_TIMES = 4;
/** An assumed age a little past a birthday leaves something for that last year, and is often worth more than a whole one. */
const PART_YEARS = [-0.7, 0.3, 0.7];
/** For the progress bar. */
const USUAL_ROUNDS = 70;

function levelSpace(plan: IncomePlan): RuleSpace {
  const { allCashIncome, scenario, guaranteed, lines, first } = plan;
  const { least = 0, most = Infinity } = scenario.income;
  const inCash = incomeFrom(lines[first], allCashIncome - guaranteed[first]);
  const within = (income: number): number => Math.min(Math.max(income, least), most);
  const round = rounderFor(plan, 4);
  return {
    ruleAt: ([perYear]) => ({ rule: 'level', perYear }),
    // Rounding up can turn an income that just lasts into one that does not.
    roundings: ([perYear]) =>
      [perYear - allCashIncome / 2000, perYear].map((income) => [within(round(income))]),
    starts: [0.6, 0.8, 0.99, 1.2, 1.5, 2, 3].map((times) => [within(times * inCash)]),
    sizes: [Math.min(0.08 * inCash, (most - least) / 2)],
    bounds: [[least, most]],
  };
}

/** A balance that is being spent down crosses the guardrail every year, so the age at which cuts stop is tuned too. */
function guardrailSpace(plan: IncomePlan): RuleSpace {
  const { roundings, starts, sizes, bounds } = levelSpace(plan);
  const { startAge, years, income } = plan.scenario;
  const end = startAge + years;
  return {
    ruleAt: ([perYear, cutsUntilAge]) => ({
      rule: 'guardrails',
      perYear,
      band: 0.2,
      change: 0.1,
      cutsUntilAge,
    }),
    roundings: ([perYear, age]) => roundings([perYear]).map((first) => [...first, Math.ceil(age)]),
    starts: starts.map((first) => [...first, end - (end - income.fromAge) / 3]),
    sizes: [...sizes, (end - income.fromAge) / 5],
    bounds: [...bounds, [income.fromAge, end]],
  };
}

/** Guardrails that only ever raise have a peak of their own, which a search among those that cut does not reach. */
function ratchetSpace(plan: IncomePlan): RuleSpace {
  const { ruleAt } = guardrailSpace(plan);
  return { ...levelSpace(plan), ruleAt: ([perYear]) => ruleAt([perYear, plan.scenario.income.fromAge]) };
}

function amortisedSpace({ scenario, cashGrowth }: IncomePlan): RuleSpace {
  const { startAge, years, stepsPerYear, income } = scenario;
  const [end, cashReturn] = [startAge + years, cashGrowth ** stepsPerYear - 1];
  const bounds = [
    [income.fromAge + 1 / stepsPerYear, Math.min(220, end + 60)],
    [-0.2, 0.3],
  ];
  const within = (settings: number[]): number[] =>
    settings.map((x, i) => Math.min(Math.max(x, bounds[i][0]), bounds[i][1]));
  return {
    ruleAt: ([toAge, realReturn]) => ({ rule: 'amortised', toAge, realReturn }),
    roundings: ([toAge, realReturn]) =>
      [
        Math.round(toAge),
        Math.round(10 * toAge) / 10,
        ...PART_YEARS.map((part) => Number((Math.floor(toAge) + part).toFixed(1))),
        ...(Math.abs(toAge - end) < 1 ? [end] : []),
      ].map((age) => within([age, Math.round(realReturn * 1e4) / 1e4])),
    starts: [end - 6, end, end + 10].flatMap((toAge) =>
      [0.005, 0.03].map((more) => within([toAge, cashReturn + more])),
    ),
    sizes: [4, 0.01],
    bounds,
  };
}

const SPACES = {
  level: [levelSpace],
  guardrails: [guardrailSpace, ratchetSpace],
  amortised: [amortisedSpace],
};

/** Runs a search over plain points as one over the rules that they stand for. */
function* over<Found>(
  search: BatchedSearch<number[], Found>,
  meaning: (point: number[]) => RuleWithMixes,
): BatchedSearch<RuleWithMixes, Found> {
  let turn = search.next();
  while (!turn.done) turn = search.next(yield turn.value.map(meaning));
  return turn.value;
}

function bestOf<Item>(items: Item[], values: number[]): Item {
  return items[values.reduce((best, value, index) => (value > values[best] ? index : best), 0)];
}

/** Ends with the best rule on these paths. The first points that it hands out only choose where to start. */
function* search(
  space: RuleSpace,
  mixes: Tuning['mixes'],
  effort: IncomeEffort,
): BatchedSearch<RuleWithMixes, RuleWithMixes> {
  const { ruleAt, sizes, bounds } = space;
  const stopping = { tolerance: effort.tuningTolerance, restarts: effort.restarts };
  const holding =
    (held: number[][]) =>
    (settings: number[]): RuleWithMixes => ({ rule: ruleAt(settings), mixes: held });
  const withMixHeld = (start: number[], held: number[][]): BatchedSearch<RuleWithMixes, Vertex> =>
    over(climbSimplex(start, { sizes, bounds, ...stopping }), holding(held));

  const rounded: RuleWithMixes[] = [];
  if (Array.isArray(mixes)) {
    const { at } = yield* withMixHeld(bestOf(space.starts, yield space.starts.map(holding(mixes))), mixes);
    rounded.push(...space.roundings(at).map(holding(mixes)));
  } else {
    const meaning = ([risk, ...settings]: number[]): RuleWithMixes => holding(mixes.blended(risk))(settings);
    const starts = STARTING_RISKS.flatMap((risk) => space.starts.map((settings) => [risk, ...settings]));
    const box = { sizes: [0.12, ...sizes], bounds: [[0, 1], ...bounds], ...stopping };
    const { at } = yield* over(climbSimplex(bestOf(starts, yield starts.map(meaning)), box), meaning);
    const [risk, ...settings] = at;
    const portfolios = mixes.portfoliosAround(risk);
    for (const held of (portfolios ?? [risk]).map(mixes.held)) {
      const best = portfolios ? (yield* withMixHeld(settings, held)).at : settings;
      rounded.push(...space.roundings(best).map(holding(held)));
    }
  }
  return bestOf(rounded, yield rounded);
}

/** [tuning][rule]: each one's worth, in units of the all-cash income, from one sweep of the paths. */
async function worthsOf(
  simulator: Simulator,
  plan: IncomePlan,
  tunings: Tuning[],
  rules: RuleWithMixes[][],
  paths: Paths,
): Promise<number[][]> {
  const trials = rules.flatMap((some, index) =>
    some.map((drawdown) => ({ plan, drawdown, riskAversion: tunings[index].riskAversion })),
  );
  const worths = await simulate(simulator, trials, paths, (followed, { riskAversion }) =>
    sureIncome(sampleMean(followed.groupMeans(SumRow.Utility)), riskAversion),
  );
  return rules.map(({ length }) => worths.splice(0, length));
}

/** A rule that can run dry is tuned to the very edge of what its sample survives, so it stands against itself with less income. */
function withCautious(plan: IncomePlan, { rule, mixes }: RuleWithMixes): RuleWithMixes[] {
  if (rule.rule === 'amortised') return [{ rule, mixes }];
  const [{ least = 0 }, { perYear = 0 }] = [plan.scenario.income, rule];
  const lower = CAUTIONS.map((share) => Math.max(least, rounderFor(plan, 4)(share * perYear)));
  return [...new Set([perYear, ...lower])].map((income) => ({ rule: { ...rule, perYear: income }, mixes }));
}

/** The searches advance together, so that each round is one sweep of the paths. Their finds are then compared on other paths. */
export async function tuneRules(
  simulator: Simulator,
  plan: IncomePlan,
  tunings: Tuning[],
  { onProgress }: Watched,
): Promise<RuleWithMixes[]> {
  const effort = incomeEffort(plan.scenario);
  const paths = effort.tuningPaths;
  let searches = tunings.flatMap((tuning) =>
    SPACES[tuning.rule].map((space, rank) => {
      const steps = search(space(plan), tuning.mixes, effort);
      return { tuning, rank, steps, turn: steps.next() };
    }),
  );
  for (let round = 0; searches.some(({ turn }) => !turn.done); round++) {
    const count = round === 0 ? wholeBlocks(paths * SCOUTING_SHARE) : paths;
    const asked = searches.map(({ turn }) => (turn.done ? [] : turn.value));
    const owners = searches.map(({ tuning }) => tuning);
    const worths = await worthsOf(simulator, plan, owners, asked, { stream: 'optimisation', count });
    for (const [index, one] of searches.entries())
      if (!one.turn.done) one.turn = one.steps.next(worths[index]);
    if (round === 0) {
      const best = worths.map((some) => Math.max(...some));
      searches = searches.filter(({ rank }, index) => !(best[index] < best[index - rank] - effort.hopeless));
    }
    onProgress?.({
      fraction: 1 - Math.exp((-2 * round) / USUAL_ROUNDS),
      activity: 'Tuning the spending rules',
    });
  }
  const finalists = tunings.map((wanted) =>
    searches.flatMap(({ tuning, turn }) =>
      turn.done && tuning === wanted ? withCautious(plan, turn.value) : [],
    ),
  );
  const worths = await worthsOf(
    simulator,
    plan,
    tunings,
    finalists.map((rules) => (rules.length > 1 ? rules : [])),
    { stream: 'calibration', count: CHECKING_TIMES * paths },
  );
  return finalists.map((rules, index) => bestOf(rules, worths[index]));
}
