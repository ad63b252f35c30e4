// The searches for the payoff whose policy is the best at a price, or the least risky with a mean.
import type { Policy } from '../../model/policy/policy.ts';
import type { Inductive } from '../../solvers/induction/inductor.ts';
import { findPeak, findRoot, type Line } from '../../solvers/induction/line-search.ts';
import type { Guess } from './guess.ts';
import type { PayoffSolver, Solution } from './payoff-solver.ts';

export interface MeanTarget {
  mean: number;
  /** How far the mean may be off. */
  slack: number;
}

const LOG_SLOPES = { least: Math.log(1e-12), most: Math.log(1e9) };
/** A price that is off by this share loses a negligible amount, since the loss is of second order. */
const PRICE_SLACK = 0.004;

const objectiveOf = ({ mean, risk }: Solution, price: number): number => mean - risk / price;

/** What a loss is a share of: the mean, unless that is close to zero. */
export function sizeOf({ range }: PayoffSolver, mean: number): number {
  return Math.max(Math.abs(mean), 0.1 * Math.min(range, 1));
}

/** With the kink fixed, the mean rises with the slope. */
function* slopeForMean(solver: PayoffSolver, { mean, slack }: MeanTarget, guess: Guess): Inductive<Solution> {
  const { kink } = guess;
  // Only semivariance can want a slope below zero. Its parameter is an inverse sinh, and the others' a logarithm.
  const isSigned = solver.form.kink === 'mean';
  const least = 0.01 * Math.max(mean - solver.span.calmest, 1e-3 * solver.size);
  const line: Line<Solution> = {
    attempt: (parameter) =>
      solver.solve({ kink, slope: isSigned ? least * Math.sinh(parameter) : Math.exp(parameter) }),
    start: isSigned ? Math.asinh(guess.slope / least) : Math.log(Math.max(guess.slope, 1e-12)),
    stride: guess.doubt,
    ...(isSigned ? { least: -12, most: 24 } : LOG_SLOPES),
  };
  return yield* findRoot(line, (solution) => (solution.mean - mean) / slack);
}

/** A kink above the calmest mean, by the logarithm of its lead. */
function leadLine(
  solver: PayoffSolver,
  guess: Guess,
  attempt: (kink: number) => Inductive<Solution>,
): Line<Solution> {
  const { calmest } = solver.span;
  const least = 1e-5 * solver.size;
  return {
    attempt: (parameter) => attempt(calmest + Math.exp(parameter)),
    start: Math.log(Math.max(guess.kink - calmest, least)),
    stride: guess.doubt / 2,
    least: Math.log(least),
    most: Math.log(solver.range * (solver.form.kink === 'mean' ? 0.9995 : 1e6)),
  };
}

function edgeLine(
  { size, span }: PayoffSolver,
  guess: Guess,
  attempt: (kink: number) => Inductive<Solution>,
): Line<Solution> {
  const reach = 10 * Math.max(1, Math.abs(span.calmest));
  return {
    attempt,
    start: guess.kink,
    stride: 0.1 * size * guess.doubt,
    least: span.calmest - reach,
    most: span.greatest + reach,
  };
}

/** The least risky policy with a mean. `tolerance` is what may be lost, as a share of that mean. */
export function* atMean(
  solver: PayoffSolver,
  target: MeanTarget,
  guess: Guess,
  tolerance: number,
): Inductive<Solution> {
  const { kink } = solver.form;
  if (typeof kink === 'number') return yield* slopeForMean(solver, target, { ...guess, kink });
  if (kink === 'mean') {
    const slack = Math.min(
      target.slack,
      0.3 * Math.sqrt(tolerance) * Math.min(solver.size, target.mean - solver.span.calmest),
    );
    return yield* slopeForMean(solver, { ...target, slack }, { ...guess, kink: target.mean });
  }
  if (kink === 'peak') {
    const line = leadLine(solver, guess, (peak) => solver.solve({ kink: peak, slope: 0 }));
    return yield* findRoot(line, ({ mean }) => (mean - target.mean) / target.slack);
  }
  // Each edge is tried at this mean. A search by price could not reach the straight parts of the frontier.
  let latest: Solution | undefined;
  let firstPrice: number | undefined;
  const line = edgeLine(solver, guess, function* (edge) {
    const slope = latest && Math.abs(latest.mean - target.mean) <= target.slack ? latest.slope : guess.slope;
    return (latest = yield* slopeForMean(solver, target, {
      kink: edge,
      slope,
      doubt: Math.max(0.3, guess.doubt),
    }));
  });
  return yield* findPeak(line, ({ mean, risk, price }) => {
    firstPrice ??= Math.max(1e-3, guess.slope);
    const riskAtTarget = risk + Math.min(price, 10 * firstPrice) * (target.mean - mean);
    return -riskAtTarget / (firstPrice * tolerance * sizeOf(solver, target.mean));
  });
}

/** The best policy at a price. */
export function* atPrice(
  solver: PayoffSolver,
  price: number,
  guess: Guess,
  tolerance: number,
): Inductive<Solution> {
  const { kink } = solver.form;
  if (typeof kink === 'number') return yield* solver.solve({ kink, slope: price });
  if (kink === 'edge') {
    let unit: number | undefined;
    const line = edgeLine(solver, guess, (edge) => solver.solve({ kink: edge, slope: price }));
    return yield* findPeak(
      line,
      (solution) => objectiveOf(solution, price) / (unit ??= tolerance * sizeOf(solver, solution.mean)),
    );
  }
  let { slope } = guess;
  const line = leadLine(solver, guess, function* (centre) {
    if (kink === 'peak') return yield* solver.solve({ kink: centre, slope: 0 });
    const room = Math.min(centre - solver.span.calmest, solver.span.greatest - centre, solver.size);
    const solution = yield* slopeForMean(
      solver,
      { mean: centre, slack: 1e-3 * room },
      { kink: centre, slope, doubt: 0.5 },
    );
    slope = solution.slope;
    return solution;
  });
  // Near the least-risk end a price is the small difference of two amounts, and need only be right beside those.
  return yield* findRoot(
    line,
    (solution) =>
      Math.asinh((solution.price - price) / price) /
      (PRICE_SLACK * (1 + (0.05 * Math.sqrt(Math.abs(solution.risk))) / price)),
  );
}

/** What the grid says of any policy. The kink is its own, found from a guess. */
export function* measured(
  solver: PayoffSolver,
  policy: Policy,
  guess: Guess,
  tolerance: number,
): Inductive<Solution> {
  const form = solver.form.kink;
  const at = (kink: number): Inductive<Solution> => solver.solve({ kink, slope: guess.slope }, policy);
  if (form === 'edge') return yield* findPeak(edgeLine(solver, guess, at), ({ risk }) => -risk / tolerance);
  const first = yield* at(typeof form === 'number' ? form : guess.kink);
  return form === 'mean' ? yield* at(first.mean) : first;
}
