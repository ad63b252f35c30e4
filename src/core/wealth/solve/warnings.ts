import type { Plan } from '../../model/plan/plan.ts';
import { isFixedMix } from '../../model/policy/policy.ts';
import { measureOf } from '../../model/risk/measures.ts';
import { isWithin, limitsByAge } from '../../model/scenario/age-limits.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { formatMoney, formatPercent } from '../../text/format.ts';
import type { Warning } from '../../warning.ts';
import type { Frontier, Point } from '../result/schema.ts';
import { strategyName } from '../result/select.ts';
import { AVERSIONS } from '../utility/preference.ts';

/** Past this relative error, a figure rests on a few extreme paths and its own error cannot be trusted. */
const HEAVY_TAIL_ERROR = 0.1;

/** The risk and the glide maps that a test picks out. Any other strategy's point can be set beside every glide map. */
function scopeOf(
  { risks }: Scenario,
  frontiers: Frontier[],
  test: (point: Point) => boolean,
): Pick<Warning, 'risk' | 'points'> {
  const concerned = frontiers.filter(({ points }) => points.some(test));
  const [{ risk, strategy, points }] = concerned;
  if (concerned.some((other) => other.risk !== risk)) return {};
  const indices = [...points.keys()].filter((index) => test(points[index]));
  return {
    risk: risks.indexOf(risk),
    ...(concerned.length === 1 && strategy === 'dynamic' && { points: indices }),
  };
}

function* ruinWarnings(frontiers: Frontier[]): Generator<Warning> {
  const ruin = frontiers.reduce(
    (least, { points }) =>
      Math.min(least, ...points.map(({ profile }) => profile.runningOut?.atEnd.value ?? 0)),
    1,
  );
  const remedy = 'Withdraw less, later, or pay in more.';
  if (ruin === 1) {
    const text = `This plan always runs out of money, whatever the policy. Final wealth below zero is debt. ${remedy}`;
    yield { code: 'always-runs-out', text };
  } else if (ruin >= 0.5) {
    const text = `Under every policy found, this plan runs out of money on at least ${formatPercent(Math.floor(1000 * ruin) / 1000)} of paths. ${remedy}`;
    yield { code: 'mostly-runs-out', text };
  }
}

function* convergenceWarnings(scenario: Scenario, { unit }: Plan, frontiers: Frontier[]): Generator<Warning> {
  const points = frontiers.flatMap((frontier) => frontier.points);
  const caveat = 'Their figures are right for the policies found, but better policies may exist.';
  const reasons = {
    'iteration-limit': ` within the limit on iterations. ${caveat}`,
    stalled: `: the search stalled. ${caveat} More paths or a higher quality may help.`,
  };
  for (const [code, reason] of Object.entries(reasons)) {
    const isStopped = ({ stop }: Point): boolean => stop === code;
    const count = points.filter(isStopped).length;
    const text = `${count} of ${points.length} points did not converge${reason}`;
    if (count > 0) yield { code, text, ...scopeOf(scenario, frontiers, isStopped) };
  }
  const isHeavyTailed = ({ outcome, standardError }: Point): boolean =>
    standardError.variance > HEAVY_TAIL_ERROR * outcome.variance &&
    standardError.mean > 0.02 * Math.max(Math.abs(outcome.mean), unit);
  if (!points.some(isHeavyTailed)) return;
  const text =
    'Some figures rest on a few extreme paths, so their errors may be understated. Tighter limits make them steadier.';
  yield { code: 'heavy-tails', text, ...scopeOf(scenario, frontiers, isHeavyTailed) };
}

function* goalWarnings(scenario: Scenario, { risk: spec, points }: Frontier): Generator<Warning> {
  const goal = spec.goal ?? scenario.goal;
  const risk = scenario.risks.indexOf(spec);
  const name = measureOf(spec).name(spec);
  const [{ outcome, riskAversion }] = points;
  if (
    'expectedWealth' in goal &&
    (riskAversion === null || (spec.measure === 'utility' && riskAversion === AVERSIONS.most)) &&
    outcome.mean > goal.expectedWealth + 0.003 * Math.abs(goal.expectedWealth)
  ) {
    const text = `The policy with the least ${name} already expects ${formatMoney(outcome.mean)}, more than the ${formatMoney(goal.expectedWealth)} asked for, so it is the answer.`;
    yield { code: 'goal-exceeded', text, risk };
  }
  if (!('frontierPoints' in goal) || points.length === goal.frontierPoints) return;
  if (points.length === 1) {
    const text = `There is nothing to trade off: one policy has both the greatest mean and the least ${name}.`;
    yield { code: 'no-trade-off', text, risk };
  } else {
    const text = `The frontier for ${name} has ${points.length} points, not ${goal.frontierPoints}: the others had no less risk than a point with a higher mean.`;
    yield { code: 'fewer-points', text, risk };
  }
}

function* limitWarnings(scenario: Scenario, { hasRange }: Plan, frontiers: Frontier[]): Generator<Warning> {
  const changes = frontiers
    .filter(({ strategy }) => strategy === 'constant-mix')
    .flatMap(({ points }) => points)
    .some(({ policy }) => !isFixedMix(policy));
  if (changes) {
    const text = hasRange
      ? 'No one mix stays within the range at every age, so the best fixed mix changes where it must.'
      : 'No one mix keeps the limits of every age, so the best fixed mix changes where the limits do.';
    yield { code: 'fixed-mix-changes', text };
  }
  const mixes = frontiers.find(({ strategy }) => strategy === 'own')?.points[0].policy.weights.flat() ?? [];
  const limits = limitsByAge(scenario);
  if (mixes.some((mix, step) => !isWithin(mix, limits[step], 1e-6))) {
    const text = `“${strategyName('own', scenario)}” breaks the limits that the optimised strategies keep to.`;
    yield { code: 'own-breaks-limits', text };
  }
}

/** What a reader must know before trusting a result. */
export function wealthWarnings(scenario: Scenario, plan: Plan, frontiers: Frontier[]): Warning[] {
  const leading = frontiers.filter(
    ({ strategy }) => strategy === frontiers[0].strategy && strategy !== 'own',
  );
  return [
    ...ruinWarnings(frontiers),
    ...convergenceWarnings(scenario, plan, frontiers),
    ...leading.flatMap((frontier) => [...goalWarnings(scenario, frontier)]),
    ...limitWarnings(scenario, plan, frontiers),
    ...(plan.market.caveat ? [{ code: 'market-caveat', text: plan.market.caveat }] : []),
  ];
}
