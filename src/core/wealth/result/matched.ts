import type { Comparison, Result, Point } from './schema.ts';
import { selectedPoint, type Selection } from './select.ts';

/** The result with its selected point compared against rivals solved for it, never read off their frontiers. */
export async function withMatchedPoint(
  result: Result,
  selection: Selection,
  match: () => Promise<Comparison[]>,
): Promise<Result> {
  const selected = selectedPoint(result, selection);
  if (!isInterpolated(selected)) return result;
  const matched = { ...selected, comparisons: await match() };
  const frontiers = result.frontiers.map((frontier) => ({
    ...frontier,
    points: frontier.points.map((point) => (point === selected ? matched : point)),
  }));
  return { ...result, frontiers };
}

/** As closely as a target expected wealth is met. */
export const EQUAL_MEAN_TOLERANCE = 0.003;

/** Whether a point's rivals have yet to be matched. */
export function isInterpolated({ comparisons, stop }: Point): boolean {
  return comparisons ? comparisons.some(({ basis }) => basis === 'interpolated') : stop === 'given';
}
