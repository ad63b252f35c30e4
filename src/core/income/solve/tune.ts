// Finds each rule's best mix and settings for each risk aversion, on paths that are not those it is valued on.
import type { Watched } from '../../progress.ts';
import { SumRow } from '../../simulation/income-layout.ts';
import { wholeBlocks, type Paths, type Simulator } from '../../simulation/simulator.ts';
import { sampleMean } from '../../statistics/estimate.ts';
import { incomeEffort, type IncomeEffort } from '../effort.ts';
import { simulate } from '../kernel/simulate.ts';
import { rounderFor, type IncomePlan } from '../plan.ts';
import type { RuleWithMixes } from '../result/schema.ts';
import { sureIncome } from '../valuation/worth.ts';
import type { FixedMixes } from './fixed-mixes.ts';
import type { RuleSpace } from './rule-spaces.ts';
import { climbSimplex, type BatchedSearch, type Vertex } from './simplex.ts';

/** One space of settings, with the mixes to choose from or the [step][asset] that must be held. */
interface RuleSearch {
  space: RuleSpace;
  mixes: (FixedMixes & { leastRisk: number }) | number[][];
}

/** The best rule that any of these searches finds, or one of the finalists if that is better. */
export interface Tuning {
  riskAversion: number;
  searches: RuleSearch[];
  finalists?: RuleWithMixes[];
}

/** From the least risk that a rule may take to the most. */
const STARTING_RISKS = [0, 0.25, 0.55, 1];
/** Starting points are compared on this share of the paths. */
const SCOUTING_SHARE = 1 / 8;
/** Every so many rounds, any search but a tuning's first is given up if it is behind another by a quarter of `hopeless`, and by LEAST_LAG. */
const CULLING_ROUNDS = 15;
const LEAST_LAG = 0.015;
/** Shares of a tuned first income that are checked on other paths, of which there are this many times as many. */
const CAUTIONS = [0.98, 0.94, 0.88];
const CHECKING_TIMES = 4;
/** From this risk aversion, paths too rare for that check decide what guardrails are worth, so the best few meet again on many more. */
const RUN_OFF = { riskAversion: 7, rules: 6, times: 24 };
/** A calmer form of a rule keeps this share of its risk above the least. */
const CALMER_SHARE = 0.4;
/** For the progress bar. */
const USUAL_ROUNDS = 70;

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

/** The best rule on the tuning paths, and a calmer mix that it could hold. */
interface Find {
  best: RuleWithMixes;
  calmer?: number[][];
}

/** The first points that it hands out only choose where to start. */
function* search({ space, mixes }: RuleSearch, effort: IncomeEffort): BatchedSearch<RuleWithMixes, Find> {
  const { ruleAt, sizes, bounds } = space;
  const stopping = { tolerance: effort.tuningTolerance, restarts: effort.restarts };
  const holding =
    (held: number[][]) =>
    (settings: number[]): RuleWithMixes => ({ rule: ruleAt(settings), mixes: held });
  const withMixHeld = (start: number[], held: number[][]): BatchedSearch<RuleWithMixes, Vertex> =>
    over(climbSimplex(start, { sizes, bounds, ...stopping }), holding(held));

  const rounded: RuleWithMixes[] = [];
  let calmer: Find['calmer'];
  if (Array.isArray(mixes)) {
    const { at } = yield* withMixHeld(bestOf(space.starts, yield space.starts.map(holding(mixes))), mixes);
    rounded.push(...space.roundings(at).map(holding(mixes)));
  } else {
    const meaning = ([risk, ...settings]: number[]): RuleWithMixes => holding(mixes.blended(risk))(settings);
    const { leastRisk } = mixes;
    const starts = STARTING_RISKS.flatMap((share) =>
      space.starts.map((settings) => [leastRisk + share * (1 - leastRisk), ...settings]),
    );
    const box = { sizes: [0.12, ...sizes], bounds: [[leastRisk, 1], ...bounds], ...stopping };
    const { at } = yield* over(climbSimplex(bestOf(starts, yield starts.map(meaning)), box), meaning);
    const [risk, ...settings] = at;
    calmer = mixes.held(leastRisk + CALMER_SHARE * (risk - leastRisk));
    const portfolios = mixes.portfoliosAround(risk);
    for (const held of (portfolios ?? [risk]).map(mixes.held)) {
      const best = portfolios ? (yield* withMixHeld(settings, held)).at : settings;
      rounded.push(...space.roundings(best).map(holding(held)));
    }
  }
  return { best: bestOf(rounded, yield rounded), calmer };
}

/** [tuning][rule]: each one's worth, in the plan's unit of money, from one sweep of the paths. */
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
  const [{ least = 0 }, { perYear, drawRate = 0 }] = [plan.scenario.income, rule];
  if (perYear === undefined) {
    const rates = [1, ...CAUTIONS].map((share) => Math.round(1e4 * share * drawRate) / 1e4);
    return rates.map((rate) => ({ rule: { ...rule, drawRate: rate }, mixes }));
  }
  const lower = CAUTIONS.map((share) => Math.max(least, rounderFor(plan, 4)(share * perYear)));
  return [...new Set([perYear, ...lower])].map((income) => ({ rule: { ...rule, perYear: income }, mixes }));
}

/** Guardrails can also be made safer by a calmer mix, or by cuts that go on for longer. */
function saferGuardrails({ scenario }: IncomePlan, { best: { rule, mixes }, calmer }: Find): RuleWithMixes[] {
  if (rule.rule !== 'guardrails' || !((rule.cutsUntilAge ?? 0) > scenario.income.fromAge)) return [];
  const end = Math.ceil(scenario.startAge + scenario.years);
  const longer = { ...rule, cutsUntilAge: Math.ceil(((rule.cutsUntilAge ?? end) + end) / 2) };
  return [
    { rule: longer, mixes },
    ...(calmer ? [rule, longer].map((one) => ({ rule: one, mixes: calmer })) : []),
  ];
}

const needsRunOff = ({ riskAversion }: Tuning, { rule }: RuleWithMixes): boolean =>
  riskAversion >= RUN_OFF.riskAversion && rule.rule === 'guardrails';

/** [tuning]: its rules from best to worst, on paths that they were not tuned on. */
async function ranked(
  simulator: Simulator,
  plan: IncomePlan,
  tunings: Tuning[],
  candidates: RuleWithMixes[][],
  count: number,
): Promise<RuleWithMixes[][]> {
  const contested = candidates.map((rules) => (rules.length > 1 ? rules : []));
  if (contested.every(({ length }) => length === 0)) return candidates;
  const worths = await worthsOf(simulator, plan, tunings, contested, { stream: 'calibration', count });
  return candidates.map((rules, index) =>
    [...rules.keys()].sort((a, b) => worths[index][b] - worths[index][a]).map((place) => rules[place]),
  );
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
    tuning.searches.map((one, rank) => {
      const steps = search(one, effort);
      return { tuning, rank, steps, turn: steps.next(), best: -Infinity };
    }),
  );
  for (let round = 0; searches.some(({ turn }) => !turn.done); round++) {
    const count = round === 0 ? wholeBlocks(paths * SCOUTING_SHARE) : paths;
    const asked = searches.map(({ turn }) => (turn.done ? [] : turn.value));
    const owners = searches.map(({ tuning }) => tuning);
    const worths = await worthsOf(simulator, plan, owners, asked, { stream: 'optimisation', count });
    for (const [index, one] of searches.entries()) {
      if (one.turn.done) continue;
      // The scouting round is on fewer paths, so its worths are not compared with later ones.
      one.best = Math.max(round === 1 ? -Infinity : one.best, ...worths[index]);
      one.turn = one.steps.next(worths[index]);
    }
    const lagOf = (one: (typeof searches)[number]): number =>
      Math.max(...searches.filter(({ tuning }) => tuning === one.tuning).map(({ best }) => best)) - one.best;
    const mostLag = round === 0 ? effort.hopeless : Math.max(LEAST_LAG, effort.hopeless / 4);
    if (round % CULLING_ROUNDS === 0)
      searches = searches.filter((one) => one.rank === 0 || !(lagOf(one) > mostLag));
    onProgress?.({
      fraction: 1 - Math.exp((-2 * round) / USUAL_ROUNDS),
      activity: 'Tuning the spending rules',
    });
  }
  const finalists = tunings.map((wanted) => [
    ...searches.flatMap(({ tuning, turn }) =>
      turn.done && tuning === wanted
        ? [
            ...withCautious(plan, turn.value.best),
            ...(needsRunOff(tuning, turn.value.best) ? saferGuardrails(plan, turn.value) : []),
          ]
        : [],
    ),
    ...(wanted.finalists ?? []),
  ]);
  const checked = await ranked(simulator, plan, tunings, finalists, CHECKING_TIMES * paths);
  const leaders = checked.map((rules, index) =>
    rules.slice(0, needsRunOff(tunings[index], rules[0]) ? RUN_OFF.rules : 1),
  );
  return (await ranked(simulator, plan, tunings, leaders, RUN_OFF.times * paths)).map(([best]) => best);
}
