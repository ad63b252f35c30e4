import type { Estimate } from '../../statistics/estimate.ts';
import {
  refinementName,
  type Convergence,
  type RefinedSolve,
  type Standing,
} from '../../studies/convergence/convergence.ts';
import { formatAmount } from '../../text/amounts.ts';
import { formatNumber, formatPercent } from '../../text/format.ts';

/** How close a policy is to the best one. */
export interface Conclusion {
  /** `unclear` is for evidence that does not settle it, and `unknown` for none at all. */
  answer: 'close' | 'short' | 'unclear' | 'unknown';
  headline: string;
  details: string[];
  /** The solve to adopt, where one is surely better. */
  better?: RefinedSolve;
}

/** A difference is taken as real from this many standard errors. */
export const SURE_ERRORS = 2;
/** A change of allocation that a planner would notice. */
const NOTICEABLE_SHARE = 0.05;
const LEAST_SHOWN_SHARE = 0.0005;

const atLeast = ({ value, standardError }: Estimate): number => value - SURE_ERRORS * standardError;
const atMost = ({ value, standardError }: Estimate): number => value + SURE_ERRORS * standardError;
/** An estimate of a solver's error bears no more than two figures. */
const roughly = (amount: number, currency?: string): string => formatAmount(amount, currency, 2);

function forgoneInWords({ forgone, wealthTolerance, isByUtility }: Standing, currency?: string): string[] {
  if (forgone === null) return [];
  const least = wealthTolerance / 100;
  const amount =
    forgone < least ? `less than ${roughly(least, currency)}` : `about ${roughly(forgone, currency)}`;
  const lead = isByUtility ? `is worth ${amount} more` : `expects ${amount} more at equal risk`;
  return [`By the solver’s own estimate, the best policy ${lead}.`];
}

function leadInWords(
  { method, leadOverOtherMethod: lead, wealthTolerance }: Standing,
  currency?: string,
): string[] {
  if (!lead) return [];
  const other = method === 'adjoint' ? 'Backward induction' : 'The adjoint search';
  const size = Math.abs(lead.value);
  if (size <= wealthTolerance)
    return [
      `${other}, an independent method, came within ${roughly(size + SURE_ERRORS * lead.standardError, currency)} of it.`,
    ];
  return [
    `${other}, an independent method, came out about ${roughly(size, currency)} ${lead.value > 0 ? 'behind' : 'ahead'}.`,
  ];
}

/** What the point's own figures hold against it, if anything. */
function faultOf({
  stop,
  forgone,
  leadOverOtherMethod: lead,
  wealthTolerance,
}: Standing): string | undefined {
  if (Math.max(forgone ?? 0, lead ? -atMost(lead) : 0) > wealthTolerance)
    return 'Short of the best, by enough to matter.';
  return stop === 'converged' ? undefined : 'Not settled: the solver stopped before it converged.';
}

/** From the point alone, before any check. */
export function standingInWords(standing: Standing, currency?: string): Conclusion {
  const found = `It was found by ${standing.method === 'adjoint' ? 'the adjoint search' : 'backward induction'}.`;
  const evidence = [...forgoneInWords(standing, currency), ...leadInWords(standing, currency)];
  const threshold = `Less than ${roughly(standing.wealthTolerance, currency)} is taken not to matter.`;
  const details =
    evidence.length > 0
      ? [found, ...evidence, threshold]
      : [found, 'The result does not estimate its distance from the best.'];
  const fault = faultOf(standing);
  if (fault) return { answer: standing.stop === 'converged' ? 'short' : 'unclear', headline: fault, details };
  return standing.forgone === null
    ? { answer: 'unknown', headline: 'Not known until it is checked.', details }
    : { answer: 'close', headline: 'Close to the best, by the solver’s own estimate.', details };
}

function remarksOn({ trials, tolerance }: Convergence, isSettled: boolean): string[] {
  const isWorse = ({ gain }: RefinedSolve): boolean => atMost(gain) < -tolerance;
  const asGood = trials.filter((trial) => !isWorse(trial));
  const reallocated = Math.max(0, ...asGood.map((trial) => trial.reallocated));
  const moved = `Policies as good or better place up to ${formatPercent(reallocated, 1)} of the balance differently, on average.`;
  const remarks = reallocated < LEAST_SHOWN_SHARE ? [] : [moved];
  if (isSettled && reallocated >= NOTICEABLE_SHARE)
    remarks.push('Several allocations are about equally good here.');
  if (
    trials.some((trial) => trial.change !== 'paths' && trial.settings.method === 'adjoint' && isWorse(trial))
  ) {
    remarks.push('The adjoint search can do worse, since it may fit the noise in its sample.');
  }
  if (trials.some(({ stop }) => stop !== 'converged')) {
    remarks.push('Not every other solve converged, so the gain may be understated.');
  }
  return remarks;
}

/** "Close" and "short" are said only where sampling error cannot turn one into the other. */
export function conclusionOf(convergence: Convergence, currency?: string): Conclusion {
  const { trials, tolerance, wealthTolerance, basis } = convergence;
  if (trials.length === 0) {
    const own = standingInWords(convergence, currency);
    const none =
      'This is the finest grid already, and the other solver cannot choose among model portfolios.';
    const headline = own.answer === 'unknown' ? 'Not known: there is no other solve to try.' : own.headline;
    return { ...own, headline, details: [...own.details, none] };
  }
  const amount = (value: number): string =>
    basis === 'chance' ? `${formatNumber(100 * value, 2)} points` : roughly(value, currency);
  const gained = (text: string): string =>
    ({
      wealth: `add ${text} to ${convergence.isByUtility ? 'its worth' : 'expected wealth at equal risk'}`,
      risk: `take ${text} off the risk`,
      chance: `add ${text} to the chance of success`,
    })[basis];
  const conclude = (
    answer: Conclusion['answer'],
    headline: string,
    finding: string,
    better?: RefinedSolve,
  ): Conclusion => ({
    answer,
    headline,
    details: [
      finding,
      ...forgoneInWords(convergence, currency),
      ...remarksOn(convergence, answer === 'close'),
    ],
    better,
  });
  const threshold = `Less than ${amount(tolerance)} is taken not to matter.`;
  const rangeOf = (trial: RefinedSolve): string =>
    `${refinementName(trial)} would ${gained(`between ${amount(atLeast(trial.gain))} and ${amount(atMost(trial.gain))}`)}. ${threshold}`;
  const ranked = trials.toSorted((a, b) => atMost(b.gain) - atMost(a.gain));

  const beaten = 'Short of the best: another solve finds a better policy.';
  const better = ranked.find(({ gain }) => atLeast(gain) > tolerance);
  if (better) return conclude('short', beaten, rangeOf(better), better);
  // Many policies can share the least risk, and the best of them expects most.
  const richer = ranked.find(
    ({ gain, extraMean }) => basis !== 'wealth' && gain.value >= 0 && atLeast(extraMean) > wealthTolerance,
  );
  if (richer) {
    const finding = `${refinementName(richer)} would add about ${roughly(richer.extraMean.value, currency)} to expected wealth, with no more risk.`;
    return conclude('short', beaten, finding, richer);
  }
  const most = atMost(ranked[0].gain);
  if (most > tolerance) {
    return conclude(
      'unclear',
      'Too close to call: sampling error hides whether the gain matters.',
      rangeOf(ranked[0]),
    );
  }
  const bound =
    most > tolerance / 100
      ? `Allowing for sampling error, the other solves ${gained(`at most ${amount(most)}`)}.`
      : 'None of the other solves did better.';
  if (faultOf(convergence)) {
    return conclude(
      'unclear',
      'Not settled: no other solve did clearly better, but this one’s own figures leave a doubt.',
      `${bound} ${threshold}`,
    );
  }
  // A solve that fell short of the original has shown nothing about the optimum, and more paths alone show little.
  const isMatched = trials.some(
    ({ change, gain }) => change !== 'paths' && change !== 'nodes' && atMost(gain) >= -tolerance,
  );
  return isMatched || convergence.forgone !== null
    ? conclude(
        'close',
        'Close to the best: no other solve would change this answer.',
        `${bound} ${threshold}`,
      )
    : conclude(
        'unclear',
        'Not settled: the finest solves did worse than this policy.',
        'So they cannot show that no better one exists.',
      );
}
