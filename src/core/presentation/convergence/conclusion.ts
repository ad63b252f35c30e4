import { formatValue, type NumberFormat } from '../../text/table.ts';
import { formatPercent } from '../../text/format.ts';
import type { Convergence, Refinement, Trial } from '../../studies/convergence/convergence.ts';

export interface Conclusion {
  answer: 'no' | 'yes' | 'unclear';
  headline: string;
  details: string[];
  /** The trial to adopt, where the answer is yes. */
  better?: Trial;
}

export const REFINEMENT_NAMES: Record<Refinement['change'], string> = {
  paths: 'More paths',
  nodes: 'More nodes',
  both: 'More of both',
};

/** A difference is taken as real from this many standard errors. */
export const SURE_ERRORS = 2;
/** A change of allocation that a planner would notice. */
const NOTICEABLE_SHARE = 0.05;
const LEAST_SHOWN_SHARE = 0.0005;

const atLeast = ({ gain }: Trial): number => gain.value - SURE_ERRORS * gain.standardError;
const atMost = ({ gain }: Trial): number => gain.value + SURE_ERRORS * gain.standardError;

function remarksOn({ trials, tolerance }: Convergence, isSettled: boolean): string[] {
  const asGood = trials.filter((trial) => atMost(trial) >= -tolerance);
  const reallocated = Math.max(0, ...asGood.map((trial) => trial.reallocated));
  const moved = `The finer policies place up to ${formatPercent(reallocated, 1)} of the balance differently, on average.`;
  const remarks = reallocated < LEAST_SHOWN_SHARE ? [] : [moved];
  if (isSettled && reallocated >= NOTICEABLE_SHARE)
    remarks.push('Several allocations are about equally good here.');
  if (trials.some((trial) => trial.change === 'nodes' && atMost(trial) < -tolerance)) {
    remarks.push('More nodes without more paths did worse, as they can when they fit the noise in a sample.');
  }
  if (trials.some(({ stop }) => stop !== 'converged')) {
    remarks.push('Not every finer solve converged, so the gain may be understated.');
  }
  return remarks;
}

/** "No" and "yes" are said only where sampling error cannot turn one into the other. */
export function conclusionOf(convergence: Convergence, money: NumberFormat): Conclusion {
  const { trials, tolerance, basis } = convergence;
  const amount = (value: number): string => formatValue(value, money);
  const gained = (text: string): string =>
    basis === 'wealth' ? `add ${text} to expected wealth at equal risk` : `take ${text} off the risk`;
  const threshold = `Less than ${amount(tolerance)} is taken not to matter.`;

  const isSmall = trials.every((trial) => atMost(trial) <= tolerance);
  // The last trial is the finest. If it fell short of the original, it has shown nothing about the optimum.
  const finest = trials[trials.length - 1];
  if (isSmall && atMost(finest) < -tolerance) {
    const loss = `The finest solve came out ${amount(-finest.gain.value)} worse than this policy, so it cannot show that no better one exists.`;
    const details = [loss, ...remarksOn(convergence, false)];
    return {
      answer: 'unclear',
      headline: 'Not settled: no finer solve did better, and the finest did worse.',
      details,
    };
  }
  if (isSmall) {
    const most = Math.max(...trials.map(atMost));
    const bound =
      most > 0 && /[1-9]/.test(amount(most))
        ? `Allowing for sampling error, they ${gained(`at most ${amount(most)}`)}.`
        : 'None of the finer solves did better.';
    const details = [`${bound} ${threshold}`, ...remarksOn(convergence, true)];
    return { answer: 'no', headline: 'No: more paths or nodes would not change this answer.', details };
  }

  const sure = trials.filter((trial) => atLeast(trial) > tolerance);
  const [best] = (sure.length > 0 ? sure : trials).toSorted((a, b) => atMost(b) - atMost(a));
  const range = `between ${amount(atLeast(best))} and ${amount(atMost(best))}`;
  const details = [
    `${REFINEMENT_NAMES[best.change]} would ${gained(range)}. ${threshold}`,
    ...remarksOn(convergence, false),
  ];
  return sure.length > 0
    ? { answer: 'yes', headline: 'Yes: a finer solve finds a better policy.', details, better: best }
    : {
        answer: 'unclear',
        headline: 'Too close to call: sampling error hides whether the gain matters.',
        details,
      };
}
