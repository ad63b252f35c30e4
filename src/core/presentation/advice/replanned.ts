import { measureOf } from '../../model/risk/measures.ts';
import { totalOf } from '../../statistics/sum.ts';
import { formatPercent } from '../../text/format.ts';
import type { Point, Result } from '../../wealth/result/schema.ts';
import { pointsOf } from '../../wealth/result/select.ts';
import { adviceAt } from '../charts/advice.ts';
import { firstChoice, type ReasonedChoice } from '../choice/choose.ts';

/** Shares that differ by less than this are the same advice. */
const NOTICEABLE_SHARE = 0.05;

/**
 * The policy of a plan that was made again from a later age and balance: the one that starts most like the earlier
 * map, which held `earlier` there. It is not met if the two differ, and the reason then says why.
 */
export function chooseLikeEarlier(result: Result, earlier: number[], risk = 0): ReasonedChoice {
  const { scenario } = result;
  const openingOf = (point: Point): number[] | undefined => {
    const advice = adviceAt(scenario, point, 0, scenario.initialWealth);
    return 'weights' in advice ? advice.weights : undefined;
  };
  const gapsOf = (weights: number[]): number[] => weights.map((share, i) => Math.abs(share - earlier[i]));
  const openings = pointsOf(result, 'dynamic', risk).map(openingOf);
  const distances = openings.map((weights) => (weights ? totalOf(gapsOf(weights)) : Infinity));
  const point = distances.indexOf(Math.min(...distances));
  const opening = openings[point];
  if (!opening) return firstChoice(result, { risk });

  const gaps = gapsOf(opening);
  const isAlike = Math.max(...gaps) < NOTICEABLE_SHARE;
  const asset = gaps.findIndex((gap) => gap >= Math.min(NOTICEABLE_SHARE, Math.max(...gaps)));
  const held = `${formatPercent(earlier[asset], 0)} in ${scenario.market.assets[asset].name}`;
  const spec = scenario.risks[risk];
  const keepsAim = spec.measure === 'utility' || measureOf(spec).hasFixedTarget;
  const choice = { risk, point };
  if (isAlike) {
    const reason = keepsAim
      ? 'This keeps the earlier plan’s aim, and holds today about what its map held here.'
      : 'Chosen because it holds today about what the earlier map held here.';
    return { choice, reason, isMet: true };
  }
  const why = keepsAim
    ? 'The aim is the same, so the gap comes from the solver’s precision: widest in a draft, and where several mixes are nearly as good.'
    : `Its risk, the ${measureOf(spec).name(spec)}, is judged among the futures still possible, and those have changed. No policy here is closer.`;
  const reason = `The earlier map held ${held} here, and this plan holds ${formatPercent(opening[asset], 0)}. ${why}`;
  return { choice, reason, isMet: false };
}
