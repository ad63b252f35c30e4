// Where a search for a payoff starts.
import type { PayoffSolver, Solution } from './payoff-solver.ts';
import type { Payoff } from './payoffs.ts';

export interface Guess extends Payoff {
  /** The search's first stride, from DOUBT: larger for a less certain guess. */
  doubt: number;
}

export const DOUBT = { wild: 1, between: 0.4, refining: 0.1 };

/** A payoff whose policy may have this mean: between the nearest answers on either side, or else from the measure's own scale. */
export function guessAt(solver: PayoffSolver, known: Solution[], mean: number): Guess {
  const { form, span, range, size } = solver;
  const sorted = known.toSorted((a, b) => a.mean - b.mean);
  const above = sorted.findIndex((solution) => solution.mean > mean);
  const lead = Math.max(mean - span.calmest, 1e-3 * size);
  if (above > 0) {
    const [low, high] = [sorted[above - 1], sorted[above]];
    const along = (mean - low.mean) / (high.mean - low.mean);
    const between = (from: number, to: number): number => from + along * (to - from);
    const isRatio = low.slope > 0 && high.slope < 30 * low.slope;
    const slope = isRatio ? low.slope * (high.slope / low.slope) ** along : between(low.slope, high.slope);
    return { kink: between(low.kink, high.kink), slope, doubt: DOUBT.between };
  }
  const near = sorted.at(above);
  if (near && near.mean - span.calmest > 0.3 * lead && near !== sorted[0]) {
    const ratio = lead / (near.mean - span.calmest);
    const kink = form.kink === 'peak' ? span.calmest + (near.kink - span.calmest) * ratio ** 2 : near.kink;
    return { kink, slope: near.slope * ratio ** 3, doubt: DOUBT.wild };
  }
  const kinks = { edge: near?.kink ?? span.calmest, mean, peak: span.calmest + 1.5 * lead };
  const kink = typeof form.kink === 'number' ? form.kink : kinks[form.kink];
  return {
    kink,
    slope: (0.1 * lead * (form.kink === 'edge' ? 3 / size : size)) / (form.kink === 'edge' ? 1 : range),
    doubt: DOUBT.wild,
  };
}

/** A guess from the mean of a policy that is nearly optimal at `price`. That mean locates the kink of a variance or a semivariance. */
export function guessNear(solver: PayoffSolver, known: Solution[], mean: number, price: number): Guess {
  const guess = guessAt(solver, known, mean);
  if (solver.form.kink === 'peak') return { ...guess, kink: mean + price / 2, doubt: DOUBT.refining };
  return solver.form.kink === 'mean' ? { ...guess, doubt: DOUBT.refining } : guess;
}
