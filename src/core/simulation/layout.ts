// How the kernel's data lies in memory. Both TypeScript and AssemblyScript compile this file.
// Each enum numbers the 32-bit fields of a record, so a field's byte offset is four times its number.

/** Paths are simulated in blocks small enough for a block's tape to stay in cache. */
export const BLOCK_PATHS = 256;
/** One 32-bit value for each path of a block. A block of returns is [step][asset] such rows. */
export const ROW_BYTES = 4 * BLOCK_PATHS;

/** The head of a policy table. All but the last two are integers. */
export const enum TableField {
  Steps,
  Assets,
  QuarterCells,
  CellBytes,
  StepBytes,
  MarginalValues,
  IsByAge,
  /** The address of [asset][trading cost, mean return over cash]. */
  AssetTerms,
  InitialWealth,
  BorrowingSpread,
  Length,
}

/** The head of a step. Then come the upper edges of its cells, as [cell in the quarter][quarter], and the cells. */
export const enum StepHeadField {
  Origin,
  Flow,
  CashReturn,
  LeastWealth,
  MostWealth,
  /** An integer. It is less than the table's where the step's last nodes all hold one mix. */
  QuarterCells,
  Length,
}

/**
 * The head of a cell: the marginal value β and the expected excess return Σ pᵢ·μᵢ, each as its value at the origin and
 * its slope in wealth. Such pairs follow for each weight pᵢ and for a second β. The sums of a backward sweep have the
 * same shape. A policy by age has the same weights in every cell, and its sums are one cell for each step.
 */
export const enum CellField {
  Beta,
  BetaSlope,
  Drift,
  DriftSlope,
  Length,
}

/** Heads are padded to whole vectors of 16 bytes. */
export const TABLE_HEAD_BYTES = 16 * ((TableField.Length + 3) >> 2);
export const STEP_HEAD_BYTES = 16 * ((StepHeadField.Length + 3) >> 2);
export const CELL_HEAD_BYTES = 4 * CellField.Length;

/** Where a sweep tracks trading, these rows take the place of the tape's last three. */
export const enum TradingTapeRow {
  Wealth,
  Cell,
  AfterCosts,
  /** A bit for each asset, set unless it was sold. */
  Bought,
}

/** What a forward sweep sums for each path, with one more row for working. */
export const enum TotalRow {
  StepsSinceRuin,
  /** The first control variate or, in a trading sweep without any, the amount traded one way. */
  First,
  /** The second control variate, or the balance at each rebalancing. */
  Second,
  Cell,
  Length,
}

/** The rows that the tape has for each step. */
export const enum TapeRow {
  Wealth,
  Cell,
  /** ∂W′/∂W */
  Growth,
  /** ∂(control variate)/∂W */
  VariateSlope,
  Beta,
  Length,
}
