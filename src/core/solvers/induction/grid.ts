import type { Plan } from '../../model/plan/plan.ts';

/**
 * A step's state is the final wealth that cash alone would give from there: balance·growth + floor. Holding cash
 * leaves it as it is, so a payoff's kink stays at one state through all steps.
 */
export interface CashFrame {
  /** [step boundary]: what a unit of balance grows to by the end. */
  growth: Float64Array;
  /** [step boundary]: what the flows still to come add by the end. */
  floor: Float64Array;
  /** The state today. */
  start: number;
}

export function cashFrameOf({ steps, flows, cashReturn, initialWealth }: Plan): CashFrame {
  const growth = new Float64Array(steps + 1).fill(1);
  const floor = new Float64Array(steps + 1);
  for (let step = steps - 1; step >= 0; step--) {
    growth[step] = growth[step + 1] * (1 + cashReturn);
    floor[step] = floor[step + 1] + flows[step] * growth[step + 1];
  }
  return { growth, floor, start: initialWealth * growth[0] + floor[0] };
}

/** Nodes that are about evenly spaced within `scale` of the kink, and in equal ratios beyond. */
export interface StateGrid {
  scale: number;
  cellsPerOctave: number;
  /** Rising, and measured from the kink. */
  states: Float64Array;
  kinkNode: number;
}

const MOST_OCTAVES = 40;
/** In all. A plan whose wealth spans very many octaves gets fewer cells in each. */
const USUAL_OCTAVES = 28;

/** The inverse of the kernel's `cellsAt`. */
function distanceAt(octaves: number): number {
  const whole = Math.floor(octaves);
  return 2 ** whole * (3 - Math.sqrt(4 - 3 * (octaves - whole))) - 1;
}

/** A grid that reaches at least `below` under the kink and `above` over it. */
export function stateGrid(scale: number, density: number, below: number, above: number): StateGrid {
  const spans = [below, above].map((reach) =>
    Math.min(MOST_OCTAVES, Math.ceil(Math.log2(2 + Math.max(0, reach) / scale))),
  );
  const cellsPerOctave = Math.fround(density * Math.min(1, USUAL_OCTAVES / (spans[0] + spans[1])));
  // Three cells more, so that the lowest lie where no balance is ever invested.
  const [kinkNode, higher] = spans.map((octaves) => Math.ceil(octaves * cellsPerOctave) + 3);
  const states = new Float64Array(kinkNode + higher + 1);
  for (let node = 0; node < states.length; node++) {
    states[node] =
      Math.sign(node - kinkNode) * scale * distanceAt(Math.abs(node - kinkNode) / cellsPerOctave);
  }
  return { scale, cellsPerOctave, states, kinkNode };
}
