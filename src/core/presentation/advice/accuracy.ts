import { METHOD_NAMES } from '../../studies/convergence/convergence.ts';
import { standingOf } from '../../studies/convergence/trials.ts';
import { formatAmount } from '../../text/amounts.ts';
import { formatPercent } from '../../text/format.ts';
import type { Point, Result } from '../../wealth/result/schema.ts';

/** A policy is far from the best if it forgoes this many times the least gap that matters. */
const FAR = 5;

/** How near a policy is to the best of its kind. */
export interface Accuracy {
  standing: 'close' | 'short' | 'far' | 'unknown';
  /** The sentence that says how far. */
  distance: string;
  /** All that there is to say, that sentence among it. */
  sentences: string[];
}

/** The larger of the point's own estimate and any lead of the other solver that is beyond sampling error. */
function forgoneBy({ forgone, leadOverOtherMethod: lead }: Point): number | undefined {
  const deficit = lead && lead.value < -2 * lead.standardError ? -lead.value : undefined;
  return typeof forgone === 'number' ? Math.max(0, forgone, deficit ?? 0) : deficit;
}

function agreementInWords({ scenario: { currency } }: Result, point: Point): string[] {
  const { leadOverOtherMethod: lead, method = 'adjoint' } = point;
  if (!lead) return [];
  const other = METHOD_NAMES[method === 'adjoint' ? 'induction' : 'adjoint'];
  const size = `${formatAmount(Math.abs(lead.value), currency, 2)} (±${formatAmount(lead.standardError, currency, 2)})`;
  return Math.abs(lead.value) <= 2 * lead.standardError
    ? [`A second solver, ${other}, agrees within sampling error.`]
    : [`At equal risk it expects ${size} ${lead.value > 0 ? 'more' : 'less'} than the policy from ${other}.`];
}

export function accuracyOf(result: Result, point: Point): Accuracy {
  if (point.stop === 'given') {
    const distance = 'This strategy was given, and not optimised.';
    return { standing: 'unknown', distance, sentences: [distance] };
  }
  const found = point.method ? [`This policy was found by ${METHOD_NAMES[point.method]}.`] : [];
  const unfinished = point.stop === 'converged' ? [] : ['The search did not converge.'];
  const closing = [...unfinished, ...agreementInWords(result, point)];
  const forgone = forgoneBy(point);
  const { wealthTolerance } = standingOf(point);
  const share = forgone ? forgone / Math.abs(point.outcome.mean) : 0;
  // The other solver's lead is only a lower bound on the distance, so it can warn but not reassure.
  if (forgone === undefined || (typeof point.forgone !== 'number' && forgone <= wealthTolerance)) {
    const unknown =
      'There is no estimate of how far the policy is from the best of its kind, so a better one may exist.';
    return { standing: 'unknown', distance: unknown, sentences: [...found, unknown, ...closing] };
  }
  const inShare = share <= 1 ? ` (${formatPercent(Number(share.toPrecision(2)))})` : '';
  const size =
    share < 1e-4 ? 'under 0.01%' : `about ${formatAmount(forgone, result.scenario.currency, 2)}${inShare}`;
  const estimate = result.scenario.risks.every(({ measure }) => measure === 'utility')
    ? `the best policy is estimated to be worth ${size} more.`
    : `at equal risk, the best policy is estimated to expect ${size} more.`;
  const isClose = forgone <= wealthTolerance && unfinished.length === 0;
  const standing = isClose ? 'close' : forgone <= FAR * wealthTolerance ? 'short' : 'far';
  const opening = { close: 'is close to', short: 'may fall a little short of', far: 'is far from' };
  const distance = `The policy ${opening[standing]} the best: ${estimate}`;
  return { standing, distance, sentences: [...found, distance, ...closing] };
}
