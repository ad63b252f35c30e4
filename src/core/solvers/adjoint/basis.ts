import type { Derivatives, Simulator } from '../../simulation/simulator.ts';
import type { Workbench } from '../../simulation/workbench.ts';
import type { GridPolicy } from '../../model/plan/grid-policy.ts';
import type { Plan } from '../../model/plan/plan.ts';

/**
 * What a strategy is free to choose: a mix at each time knot, and for a dynamic policy at each node of each
 * knot. Parameters are [knot][node][asset], and a policy is linear in time between knots.
 */
export interface Basis {
  steps: number;
  assets: number;
  /** Rising steps. */
  knots: number[];
  nodes: number;
  /** If false, a knot has one mix, which all its nodes share. */
  byWealth: boolean;
  /** See `blendOf`. */
  blend: Float64Array;
  workbench: Workbench;
}

/** As a share of all the plan's payments. */
const LARGE_PAYMENT = 0.03;
/** In one iteration, of the slope in wealth of a step's deviation of wealth. */
const MOST_SLOPE_CHANGE = 0.3;
const SMOOTHING = 0.25;

/** The steps at which a limit bends. Between them, a line through two mixes that keep the limits keeps them too. */
function cornersOf({ stepLimits }: Plan): number[] {
  const bounds = stepLimits.map(({ min, max, minTotal, maxTotal }) =>
    [...min, ...max, minTotal, maxTotal].map((bound) => Math.max(bound, -1e3)),
  );
  const bends = (step: number): boolean =>
    bounds[step].some((bound, i) => Math.abs(bounds[step - 1][i] - 2 * bound + bounds[step + 1][i]) > 1e-5);
  return [...bounds.keys()].slice(1, -1).filter(bends);
}

/** Closer together towards the end, where a policy changes fastest, and on both sides of a large payment or a change of limits. */
function placeKnots(plan: Plan, count: number): number[] {
  const { steps, flows, stepLimits, hasRange } = plan;
  if (count >= steps) return Array.from({ length: steps }, (_, step) => step);
  const changes = [...stepLimits.keys()].filter(
    (step) => step > 0 && stepLimits[step] !== stepLimits[step - 1],
  );
  if (count === 1) return [0, ...changes];
  const knots = Array.from({ length: count }, (_, knot) => {
    const along = knot / (count - 1);
    const step = Math.round((steps - 1) * (along + 0.6 * along * (1 - along) * (2 * along - 0.4)));
    return Math.min(Math.max(step, knot), steps - count + knot);
  });
  const jumps: { step: number; size: number }[] = [];
  for (let step = 0; step < steps - 1; step++) {
    const size = Math.abs(flows[step]) - Math.abs(flows[step + 1]);
    if (size > LARGE_PAYMENT) jumps.push({ step, size });
  }
  jumps.sort((a, b) => b.size - a.size).splice(count >> 1);
  const breaks = [...jumps.map(({ step }) => step + 1), ...(hasRange ? [] : changes)];
  const extra = [...breaks.flatMap((step) => [step - 1, step]), ...(hasRange ? cornersOf(plan) : [])];
  return [...new Set([...knots, ...extra])].sort((a, b) => a - b);
}

const KNOTS = new WeakMap<Plan, number[][]>();

/** About `count` of them. Every round of every search asks for the same few lists. */
export function timeKnots(plan: Plan, count: number): number[] {
  const known = KNOTS.get(plan) ?? [];
  KNOTS.set(plan, known);
  return (known[count] ??= placeKnots(plan, count));
}

/** [step][the knot before it or at it, the knot after it, the share of that later one] */
export function blendOf(steps: number, knots: number[], isStepwise = false): Float64Array {
  const blend = new Float64Array(3 * steps);
  for (let step = 0, earlier = 0; step < steps; step++) {
    if (earlier + 1 < knots.length && knots[earlier + 1] === step) earlier++;
    const later = Math.min(earlier + 1, knots.length - 1);
    blend[3 * step] = earlier;
    blend[3 * step + 1] = later;
    if (later > earlier && !isStepwise)
      blend[3 * step + 2] = (step - knots[earlier]) / (knots[later] - knots[earlier]);
  }
  return blend;
}

/** With `isStepwise`, a knot's mix holds until the next knot. */
export function basisOf(
  { plan: { steps }, workbench }: Simulator,
  { assets, knots, nodes, byWealth }: Pick<Basis, 'assets' | 'knots' | 'nodes' | 'byWealth'>,
  isStepwise = false,
): Basis {
  return { steps, assets, knots, nodes, byWealth, blend: blendOf(steps, knots, isStepwise), workbench };
}

export function mixesPerKnot({ byWealth, nodes }: Basis): number {
  return byWealth ? nodes : 1;
}

/** The weights of a grid policy, as [step][node][asset]. */
export function expand(basis: Basis, parameters: Float64Array): Float64Array {
  const { steps, assets, nodes, workbench } = basis;
  const { arena, kernel } = workbench;
  return workbench.borrowing(() => {
    const weights = arena.allocate(8 * steps * nodes * assets);
    const perKnot = mixesPerKnot(basis) * assets;
    kernel.expandKnots(
      arena.write(basis.blend),
      steps,
      arena.write(parameters),
      perKnot,
      weights,
      nodes * assets,
    );
    return arena.doubles(weights, steps * nodes * assets).slice();
  });
}

/** The transpose of `expand`, for `width` values at each node. Where a step's nodes share a mix, they may come summed. */
function gather(basis: Basis, values: Float64Array, width: number): Float64Array {
  const { steps, knots, workbench } = basis;
  const { arena, kernel } = workbench;
  const perKnot = mixesPerKnot(basis) * width;
  return workbench.borrowing(() => {
    const sums = arena.doubles(arena.allocate(8 * knots.length * perKnot), knots.length * perKnot).fill(0);
    kernel.gatherKnots(
      arena.write(basis.blend),
      steps,
      sums.byteOffset,
      perKnot,
      arena.write(values),
      values.length / steps,
    );
    return sums.slice();
  });
}

export function contract(basis: Basis, { gradient, noise, curvature }: Derivatives): Derivatives {
  return {
    gradient: gather(basis, gradient, basis.assets),
    noise: gather(basis, noise, basis.assets),
    curvature: gather(basis, curvature, 1),
  };
}

/** The parameters with which a policy on the nodes `wealth` agrees with `policy` at every knot. */
export function resample(basis: Basis, wealth: Float64Array, policy: GridPolicy): Float64Array {
  const { assets, nodes, knots } = basis;
  const parameters = new Float64Array(knots.length * mixesPerKnot(basis) * assets);
  let at = 0;
  for (const step of knots) {
    const last = (step + 1) * policy.nodes - 1;
    for (let node = 0, low = step * policy.nodes; node < mixesPerKnot(basis); node++) {
      const balance = wealth[step * nodes + node];
      while (low < last && policy.wealth[low + 1] <= balance) low++;
      const high = Math.min(low + 1, last);
      const along =
        high > low
          ? Math.max(0, (balance - policy.wealth[low]) / (policy.wealth[high] - policy.wealth[low]))
          : 0;
      for (let i = 0; i < assets; i++) {
        const first = policy.weights[low * assets + i];
        parameters[at++] = first + along * (policy.weights[high * assets + i] - first);
      }
    }
  }
  return parameters;
}

/**
 * How far each mix may move in one iteration, in deviation of a step's return. A policy that changes much within
 * one step's move of wealth makes paths chaotic, and their gradients useless.
 */
export function reachOf(basis: Basis, wealth: Float64Array): Float64Array {
  const { nodes } = basis;
  if (!basis.byWealth) return new Float64Array(basis.knots.length).fill(Infinity);
  const spacings = wealth.map((balance, at) => {
    // All paths start at one balance, so the first step's narrow spacing does no harm.
    if (at < nodes) return 0.15;
    const low = at % nodes > 0 ? at - 1 : at;
    const high = at % nodes < nodes - 1 ? at + 1 : at;
    return (wealth[high] - wealth[low]) / (high - low) / Math.max(balance, wealth[high] / 2);
  });
  const counts = gather(basis, new Float64Array(wealth.length).fill(1), 1);
  return gather(basis, spacings, 1).map((sum, at) => (MOST_SLOPE_CHANGE * sum) / counts[at]);
}

/** Draws each mix some way towards the line between its neighbours, which takes out what noise has put in. */
export function smoothed(basis: Basis, wealth: Float64Array, parameters: Float64Array): Float64Array {
  const { assets, nodes, knots } = basis;
  const result = parameters.slice();
  for (let knot = 0; basis.byWealth && knot < knots.length; knot++) {
    for (let node = 1; node < nodes - 1; node++) {
      const place = knots[knot] * nodes + node;
      const along = (wealth[place] - wealth[place - 1]) / (wealth[place + 1] - wealth[place - 1]);
      for (let i = 0, at = (knot * nodes + node) * assets; i < assets; i++, at++) {
        const between = parameters[at - assets] + along * (parameters[at + assets] - parameters[at - assets]);
        result[at] += SMOOTHING * (between - parameters[at]);
      }
    }
  }
  return result;
}
