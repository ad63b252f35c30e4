// How a scheme's data lies in memory. Both TypeScript and AssemblyScript compile this file.
// Every member retires at the end of the last step, and joins the paths as many steps before it as they have to go.

/**
 * The head of a strategy's table, in 32-bit fields. The first five are integers. Then come each asset's expected
 * return over cash, each asset's trading cost, and the steps.
 */
export const enum SchemeField {
  Steps,
  Assets,
  /** Those that have a row in a block of returns. Any further asset is riskless. */
  DrawnAssets,
  /** How many mixes a step has: one for a glide path. */
  Nodes,
  HasCosts,
  CashGrowth,
  /** What a total over 100% pays over cash in one step. It must be 0 for a backward sweep. */
  Spread,
  Length,
}

/** The head of a step. Then come its mixes, as [node][asset]. */
export const enum SchemeStepField {
  /** Paid at the step's end, for a yearly contribution of 1 at retirement. */
  Payment,
  /** What 1 at retirement is worth at the step's start, at the cash rate. */
  Discount,
  /** What the payments that are still to come are worth then. */
  PaymentsWorth,
  Length,
}

/** The rows of a block of sampled members, one member for each path. Money is in each member's own unit. */
export const enum MemberRow {
  FirstStep,
  Pot,
  /** A year's contributions at the pay of retirement. */
  Contribution,
  /** The pot that would buy the state pension. */
  Cushion,
  FinalPot,
  /** The objective's first derivative in the final pot, and minus its second. */
  Slope,
  Curvature,
  Length,
}

/** A block's working rows. Then come a mix, holdings and derivatives by asset, one for curvature, and a hat for each node. */
export const enum SchemeWorkRow {
  /** Between the nodes, from 0 to their number less one. */
  Position,
  PositionSlope,
  Adjoint,
  Curvature,
  Length,
}

export const HISTOGRAM_BINS = 2048;

/** The head of a histogram, as integers: the bits of its least and greatest value. Bins are even in those bits. */
export const enum HistogramField {
  LeastBits,
  MostBits,
  Length,
}
