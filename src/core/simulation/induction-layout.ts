// How one backward induction lies in memory. Both TypeScript and AssemblyScript compile this file.
// A job and a step are records of 64-bit floats, addresses and counts included. Each enum numbers a record's fields.

export const enum JobField {
  Steps,
  /** The address of the steps' records. */
  StepTable,
  CashGrowth,
  IsDiscrete,
  Nodes,
  /** The node at the payoff's kink, where the state is 0. */
  KinkNode,
  Kink,
  Scale,
  CellsPerOctave,
  /** Whether the first payoff stays a parabola above the last node. Otherwise it goes on as a straight line. */
  IsQuadratic,
  /** How many payoffs are carried back. The first one chooses the rungs. */
  Payoffs,
  /** The address of the state at [node], and then today's. */
  States,
  /** The address of [payoff][node and then today]. It starts as the payoffs and ends as their expectations. */
  Values,
  /** The address of working space: [payoff][node + 1] cells, then a lookup, then one row of returns. */
  Work,
  /**
   * The address of [step][node, and then today], in 32 bits. A choice is a position on the ladder. Among model portfolios
   * its whole part is the rung, and its fraction says where, between the node before and this one, the policy switches.
   */
  Choices,
  /** For a glide path, the address of working space: [step][node, and then today]. */
  Laws,
  Length,
}

export const enum StageField {
  /** The final wealth that cash alone would give from an empty balance. */
  Floor,
  /** Rungs of a ladder, or nodes of a given policy. */
  Rows,
  /** The address of [row][point]. */
  Returns,
  /** The address of [row]: a rung's length along the ladder, or the final wealth in cash at a policy's node. */
  Places,
  /** The address of [row][mean, deviation, covariance with the next row]. */
  Moments,
  /** A multiple of four. */
  Points,
  /** The address of [point]. */
  Chances,
  Length,
}

/** What finding a state's cell needs, in 32 bits each. Constants are among them, since V8 loads one faster than it builds one. */
export const enum LookupField {
  PerScale,
  PerOctave,
  KinkCell,
  LastCell,
  Chances,
  RowBytes,
  One,
  PerMantissa,
  Mantissa,
  Third,
  MinusHalf,
  Rounder,
  Length,
}

/** A cell holds the three coefficients of a parabola in the state, and room for one more. */
export const PARABOLA_BYTES = 32;
export const LOOKUP_BYTES = 4 * LookupField.Length;

/** Nodes closer than this share of their balance would be one and the same in the kernel's 32 bits. */
export const LEAST_GAP = 2e-5;
export const LEAST_BALANCE = 1e-7;

/** One step's choices, on their way into a policy. It too is a record of 64-bit floats. */
export const enum CurveField {
  Assets,
  Unit,
  MoneyPrecision,
  Kink,
  StateCount,
  /** The address of [state]. */
  States,
  Nodes,
  /** The addresses of [node]. */
  Balances,
  Positions,
  Rungs,
  /** The address of [rung]: its length along the ladder. */
  Lengths,
  /** The address of [rung][asset]. */
  Mixes,
  TurnCount,
  /** The address of the rungs at which the ladder turns. */
  Turns,
  /** Added to a mix's length along the ladder, to give the risk that a miss is a share of. */
  LeastRisk,
  Tolerance,
  MostNodes,
  /** The address of working space: three rows of [node]. */
  Work,
  Length,
}
