// How the kernel's data lies in memory. Both TypeScript and AssemblyScript compile this file.

/** Paths are simulated in blocks small enough for a block's tape to stay in cache. */
export const BLOCK_PATHS = 256;
/** One 32-bit value for each path of a block. A block of returns is [step][asset] such rows. */
export const ROW_BYTES = 1024;

/** A policy table starts with these, as byte offsets. All but the last are integers. */
export const STEPS_AT = 0;
export const ASSETS_AT = 4;
export const QUARTER_CELLS_AT = 8;
export const CELL_BYTES_AT = 12;
export const STEP_BYTES_AT = 16;
export const MARGINAL_VALUES_AT = 20;
export const IS_BY_AGE_AT = 24;
export const INITIAL_WEALTH_AT = 28;
export const TABLE_HEAD_BYTES = 32;

/** A step starts with these. Then come the upper edges of its cells, as [cell in the quarter][quarter], and the cells. */
export const ORIGIN_AT = 0;
export const FLOW_AT = 4;
export const CASH_RETURN_AT = 8;
export const LEAST_WEALTH_AT = 12;
export const MOST_WEALTH_AT = 16;
export const STEP_HEAD_BYTES = 32;

/**
 * A cell holds pairs (value at the origin, slope in wealth): the marginal value β, the expected excess return
 * Σ pᵢ·μᵢ, each weight pᵢ, and a second β. The sums of a backward sweep have the same shape. A policy by age has
 * the same weights in every cell, and its sums are one cell for each step.
 */
export const DRIFT_AT = 8;
export const CELL_HEAD_BYTES = 16;

/** The rows that the tape has for each step, after that of wealth: its cell, ∂W′/∂W, ∂(control variate)/∂W, and β. */
export const CELL_ROW = 1;
export const GROWTH_ROW = 2;
export const VARIATE_SLOPE_ROW = 3;
export const BETA_ROW = 4;
export const TAPE_ROWS = 5;
