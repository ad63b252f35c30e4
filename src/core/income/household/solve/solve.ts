import { InputError } from '../../../input-error.ts';
import { pointCount } from '../../../model/fields/goal.ts';
import type { IncomeScenario } from '../../../model/scenario/schema.ts';
import { partOf, type Watched } from '../../../progress.ts';
import { NodeField } from '../../../simulation/household-layout.ts';
import type { Paths, Simulator } from '../../../simulation/simulator.ts';
import { SIZE_LIMITS } from '../../../size-limits.ts';
import { formatAmount } from '../../../text/amounts.ts';
import { formatNumber } from '../../../text/format.ts';
import { incomeEffort } from '../../effort.ts';
import { keepPaths } from '../../kernel/simulate.ts';
import type {
  IncomeResult,
  IncomeTimeline,
  MapPoint,
  RulePoint,
  RuleWithMixes,
} from '../../result/schema.ts';
import type { IncomeSolveOptions } from '../../solve/solve.ts';
import { likelyPoint, riskAversionsOf } from '../../solve/aversions.ts';
import { incomeResultOf } from '../../solve/result.ts';
import { incomeWarnings } from '../../solve/warnings.ts';
import { timelineOf } from '../../valuation/profile.ts';
import { worthAbove, type SampledWorth } from '../../valuation/worth.ts';
import { gridsFor, policyNodes, RESOLUTIONS } from '../kernel/resolution.ts';
import { simulateHousehold, type HouseholdTrial } from '../kernel/simulate.ts';
import { chancesOfStates } from '../model/people.ts';
import { householdPlanOf, type HouseholdPlan } from '../model/plan.ts';
import { poolsOf } from '../model/pools.ts';
import { asStored, ruleStrategy, storedPolicyOf } from '../policy/strategy.ts';
import { householdWorth } from '../valuation/figures.ts';
import { valueTrials } from '../valuation/valuation.ts';
import { annuityFields } from './annuity.ts';
import { householdAccuracyOf, householdWarnings } from './cautions.ts';
import { chooseClaims } from './claims.ts';
import { HouseholdContext } from './context.ts';
import { contestOrders } from './orders.ts';
import { ownRuleOf } from './own.ts';
import { sliceOf } from './slice.ts';

/** After the first, points are solved this many at a time, which bounds their memory. */
const POINTS_AT_ONCE = 3;
/** A packed value takes about one character, where another policy's takes several. */
const MOST_VALUES = 6 * SIZE_LIMITS.policyValues;

/** Refuses a household whose every field is within its limit, but whose result would be too large to hold. */
export function checkHouseholdSize(scenario: IncomeScenario): void {
  const plan = householdPlanOf(scenario);
  const grids = gridsFor(plan, poolsOf(plan), RESOLUTIONS[scenario.solver.quality]);
  const values = pointCount(scenario.goal) * policyNodes(plan, grids) * NodeField.Count;
  if (values <= MOST_VALUES) return;
  const message = `the result would hold about ${formatNumber(values, 0)} policy values, and the limit is ${formatNumber(MOST_VALUES, 0)}. Ask for fewer points or steps a year, or a lower quality.`;
  throw new InputError([{ path: ['goal'], message }]);
}

function householdTimeline(plan: HouseholdPlan): IncomeTimeline {
  const timeline = timelineOf(plan.whole);
  const chances = chancesOfStates(plan.transitions);
  const [both, saver, partner] = (['both', 'saver', 'partner'] as const).map((state) =>
    timeline.steps.map((step) => chances[step][plan.states.indexOf(state)] ?? 0),
  );
  const accounts = plan.accounts.map(({ name, kind, owner }) => ({ name, kind, owner }));
  return { ...timeline, household: { aliveBy: { both, saver, partner }, accounts } };
}

/** With each policy as it will be stored, so that every figure is that of the advice given. */
async function mapsFor(
  context: HouseholdContext,
  plans: HouseholdPlan[],
  riskAversions: number[],
  options: Watched,
): Promise<HouseholdTrial[]> {
  const problems = plans.map((plan, point) => ({
    plan,
    riskAversion: riskAversions[point],
    order: 'best' as const,
  }));
  const strategies = await context.inductor.solve(problems, options);
  return problems.map(({ plan, riskAversion }, point) => ({
    plan,
    riskAversion,
    strategy: asStored(strategies[point], plan),
  }));
}

interface SolvedPoint {
  plan: HouseholdPlan;
  map: MapPoint;
  own?: RulePoint;
}

async function solvePoints(
  context: HouseholdContext,
  riskAversions: number[],
  options: IncomeSolveOptions,
): Promise<SolvedPoint[]> {
  const { simulator, scenario } = context;
  const isCompared = options.rivals !== false;
  const hasOptions = scenario.income.guaranteed.some((income) => income.options?.length);
  const choosing = partOf(options, 0, hasOptions ? 0.5 : 0);
  const rest = partOf(options, hasOptions ? 0.5 : 0, 1);
  const claims = await chooseClaims(context, riskAversions, { ...choosing, isCompared });
  const plans = claims.map(({ claimAges }) => context.planFor(claimAges));
  const found = await mapsFor(context, plans, riskAversions, partOf(rest, 0, 0.3));
  const contests = isCompared
    ? await contestOrders(context, found, partOf(rest, 0.3, 0.6, 'Trying the usual orders of drawing'))
    : found.map((leader) => ({ leader, comparisons: () => [] }));

  rest.onProgress?.({ fraction: 0.6, activity: 'Valuing on fresh paths' });
  const leaders = contests.map(({ leader }) => leader);
  const maps = (await valueTrials(simulator, leaders)).map((valued, point) => ({
    ...leaders[point],
    ...valued,
  }));
  const annuities = isCompared ? await annuityFields(context, maps, partOf(rest, 0.85, 1)) : [];
  const solved: SolvedPoint[] = [];
  for (const [point, map] of maps.entries()) {
    const { riskAversion } = map;
    const rule = await ownRuleOf(context, riskAversion);
    const asTyped = context.planFor([]);
    const [own] = rule
      ? await valueTrials(simulator, [{ plan: asTyped, strategy: ruleStrategy(asTyped, rule), riskAversion }])
      : [];
    solved.push({
      plan: map.plan,
      map: {
        ...map.point,
        policy: sliceOf(map, map.course, simulator.plan.stepLimits),
        comparisons: own
          ? [{ against: 'own', extraWorth: worthAbove(map.figures.worth, own.figures.worth) }]
          : [],
        householdPolicy: storedPolicyOf(map.strategy),
        orders: contests[point].comparisons(map.figures),
        claims: claims[point].choices,
        ...annuities[point],
      },
      own: rule && { ...own.point, ...rule },
    });
  }
  return solved;
}

function resultOf({ scenario, simulator }: HouseholdContext, solved: SolvedPoint[]): IncomeResult {
  const { plan } = solved[Math.floor((solved.length - 1) / 2)];
  const points = solved.map(({ map }) => map);
  const own = solved.flatMap((point) => point.own ?? []);
  const inducedWorths = points.map(({ outcome }) => outcome.worth);
  const frontiers: IncomeResult['frontiers'] = [{ strategy: 'dynamic', points }];
  if (own.length > 0) frontiers.push({ strategy: 'own', points: own });
  const { allCashIncome } = plan.whole;
  return incomeResultOf(
    {
      scenario,
      allCashIncome,
      timeline: householdTimeline(plan),
      accuracy: householdAccuracyOf(plan),
      frontiers,
    },
    [
      ...incomeWarnings(plan.whole, simulator.plan.market, { points, inducedWorths }),
      ...householdWarnings(plan),
    ],
  );
}

/**
 * For each risk aversion: makes the choices, finds the policy and the usual orders, and values them on fresh paths. The
 * point most likely to be shown is solved first, and its answer leads every later report of progress.
 */
export async function solveHousehold(
  simulator: Simulator,
  options: IncomeSolveOptions = {},
): Promise<IncomeResult> {
  const context = new HouseholdContext(simulator);
  const { scenario } = context;
  const effort = incomeEffort(scenario);
  const riskAversions = riskAversionsOf(scenario);
  keepPaths(simulator, { stream: 'evaluation', count: effort.evaluationPaths });

  const shown = likelyPoint(scenario, riskAversions);
  const queue = [shown, ...[...riskAversions.keys()].filter((point) => point !== shown)];
  const solved: SolvedPoint[] = [];
  let answer = '';
  for (let done = 0; done < queue.length;) {
    const some = queue.slice(done, done === 0 ? 1 : done + POINTS_AT_ONCE);
    const onProgress: Watched['onProgress'] = ({ fraction, activity }) =>
      options.onProgress?.({
        fraction: (done + fraction * some.length) / queue.length,
        activity: answer + activity,
      });
    const points = await solvePoints(
      context,
      some.map((point) => riskAversions[point]),
      { ...options, onProgress },
    );
    for (const [index, point] of some.entries()) solved[point] = points[index];
    if (done === 0 && queue.length > 1 && options.onFirstResult) {
      options.onFirstResult(resultOf(context, points));
      await simulator.yieldToHost(true);
    }
    answer = `Start by spending about ${formatAmount(solved[shown].map.outcome.firstIncome, scenario.currency)} a year. `;
    done += some.length;
  }
  options.onProgress?.({ fraction: 1, activity: 'Done' });
  return resultOf(context, solved);
}

/** The worth of a rule, or without one of the best policy, with no rivals and no profile. */
export async function sampledHouseholdWorth(
  simulator: Simulator,
  { riskAversion, rule }: { riskAversion: number; rule?: RuleWithMixes },
  paths: Paths,
): Promise<SampledWorth> {
  const context = new HouseholdContext(simulator);
  const [{ claimAges }] = rule
    ? [{ claimAges: [] }]
    : await chooseClaims(context, [riskAversion], { isCompared: false });
  const plan = context.planFor(claimAges);
  const trials = rule
    ? [{ plan, strategy: ruleStrategy(plan, rule), riskAversion }]
    : await mapsFor(context, [plan], [riskAversion], {});
  return (await simulateHousehold(simulator, trials, paths, householdWorth))[0];
}
