// How the quadrature for a policy's marginal values lies in memory. Both TypeScript and AssemblyScript compile this file.

/** Each cell of the policy is cut into this many. */
export const SUBDIVISIONS = 3;
/** Points beyond each end of the nodes. */
export const MARGIN_POINTS = 4;

/** A record of 64-bit floats, addresses and counts included. */
export const enum MarginalField {
  Steps,
  Assets,
  Nodes,
  /** Of the fine grid. */
  Points,
  CashReturn,
  /** The addresses of [step], [asset] and [asset][asset]. */
  Flows,
  MeanExcess,
  Covariance,
  /** The addresses of the policy's [step][node] and [step][node][asset]. */
  Wealth,
  Weights,
  /** The address of the answer: [of the mean, of the risk][step][node]. */
  Betas,
  /** The address of working space: [MarginalRow][point]. */
  Rows,
  Length,
}

/** Each point of the fine grid fans out into three quadrature points, so the fan's rows come in threes. */
export const enum MarginalRow {
  /** The grid, with the mean and the deviation of the excess return that is held at each point. */
  Wealth,
  Drift,
  Deviation,
  /** The next step's grid, and G on it. */
  LaterWealth,
  LaterOfMean,
  LaterOfRisk,
  /** Where the fan lands, ∂W′/∂W there, and G there. */
  Landing,
  Slope = Landing + 3,
  OfMean = Slope + 3,
  OfRisk = OfMean + 3,
  Length = OfRisk + 3,
}
