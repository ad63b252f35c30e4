import { isWithin } from '../../model/scenario/age-limits.ts';
import type { Frontier } from '../result/schema.ts';
import { strategyName } from '../result/select.ts';
import { measureOf } from '../../model/risk/measures.ts';
import { isFixedMix } from '../../model/policy/policy.ts';
import type { Plan } from '../../model/plan/plan.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { formatMoney, formatPercent } from '../../text/format.ts';

/** Past this relative error, a figure rests on a few extreme paths and its own error cannot be trusted. */
const HEAVY_TAIL_ERROR = 0.1;

function* convergenceWarnings(frontiers: Frontier[], { unit }: Plan): Generator<string> {
  const points = frontiers.flatMap((frontier) => frontier.points);
  const count = (stop: string): string | undefined => {
    const stopped = points.filter((point) => point.stop === stop).length;
    return stopped > 0 ? `${stopped} of ${points.length} points did not converge` : undefined;
  };
  const [limited, stalled] = [count('iteration-limit'), count('stalled')];
  const caveat = 'Their figures are right for the policies found, but better policies may exist.';
  if (limited) yield `${limited} within the limit on iterations. ${caveat}`;
  if (stalled) yield `${stalled}: the search stalled. ${caveat} More paths or a higher quality may help.`;
  if (
    points.some(
      ({ outcome, standardError }) =>
        standardError.variance > HEAVY_TAIL_ERROR * outcome.variance &&
        standardError.mean > 0.02 * Math.max(Math.abs(outcome.mean), unit),
    )
  ) {
    yield 'Some figures rest on a few extreme paths, so their errors may be understated. Tighter limits make them steadier.';
  }
}

function* goalWarnings(scenario: Scenario, { risk, points }: Frontier): Generator<string> {
  const goal = risk.goal ?? scenario.goal;
  const name = measureOf(risk).name(risk);
  const [{ outcome, riskAversion }] = points;
  if (
    'expectedWealth' in goal &&
    riskAversion === null &&
    outcome.mean > goal.expectedWealth + 0.003 * Math.abs(goal.expectedWealth)
  ) {
    yield `The policy with the least ${name} already expects ${formatMoney(outcome.mean)}, more than the ${formatMoney(goal.expectedWealth)} asked for, so it is the answer.`;
  }
  if (!('frontierPoints' in goal) || points.length === goal.frontierPoints) return;
  yield points.length === 1
    ? `There is nothing to trade off: one policy has both the greatest mean and the least ${name}.`
    : `The frontier for ${name} has ${points.length} points, not ${goal.frontierPoints}: the others had no less risk than a point with a higher mean.`;
}

function* ownWarnings(scenario: Scenario, { stepLimits }: Plan, frontiers: Frontier[]): Generator<string> {
  const mixes = frontiers.find(({ strategy }) => strategy === 'own')?.points[0].policy.weights.flat() ?? [];
  if (mixes.some((mix, step) => !isWithin(mix, stepLimits[step], 1e-6)))
    yield `“${strategyName('own', scenario)}” breaks the limits that the optimised strategies keep to.`;
}

function* fixedMixWarnings(frontiers: Frontier[]): Generator<string> {
  const changes = frontiers
    .filter(({ strategy }) => strategy === 'constant-mix')
    .flatMap(({ points }) => points)
    .some(({ policy }) => !isFixedMix(policy));
  if (changes)
    yield 'No one mix keeps the limits of every age, so the best fixed mix changes where the limits do.';
}

/** What a reader must know before trusting a result. */
export function warningsOf(scenario: Scenario, plan: Plan, frontiers: Frontier[]): string[] {
  const leading = frontiers.filter(
    ({ strategy }) => strategy === frontiers[0].strategy && strategy !== 'own',
  );
  const ruin = frontiers.reduce(
    (least, { points }) =>
      Math.min(least, ...points.map(({ profile }) => profile.runningOut?.atEnd.value ?? 0)),
    1,
  );
  const remedy = 'Withdraw less, later, or pay in more.';
  return [
    ...(ruin === 1
      ? [
          `This plan always runs out of money, whatever the policy. Final wealth below zero is debt. ${remedy}`,
        ]
      : []),
    ...(ruin >= 0.5 && ruin < 1
      ? [
          `Under every policy found, this plan runs out of money on at least ${formatPercent(Math.floor(1000 * ruin) / 1000)} of paths. ${remedy}`,
        ]
      : []),
    ...convergenceWarnings(frontiers, plan),
    ...leading.flatMap((frontier) => [...goalWarnings(scenario, frontier)]),
    ...fixedMixWarnings(frontiers),
    ...ownWarnings(scenario, plan, frontiers),
    ...(plan.market.caveat ? [plan.market.caveat] : []),
  ];
}
