// How the kernel's data lies in memory. Both TypeScript and AssemblyScript compile this file.

/** Paths are simulated in blocks small enough for a block's tape to stay in cache. */
export const BLOCK_PATHS = 256;
/** One 32-bit value for each path of a block. A block of returns is [step][asset] such rows. */
export const ROW_BYTES = 1024;

/** A policy table starts with integers: steps, assets, cells in a quarter, bytes in a cell, bytes in a step. */
export const TABLE_HEAD_BYTES = 32;
/** Then come the number of marginal values in a cell, and the initial wealth. */
export const MARGINAL_VALUES_AT = 20;
export const INITIAL_WEALTH_AT = 24;

/**
 * A step starts with its origin, cash flow and cash return. Then come the upper edges of its cells, as
 * [cell in the quarter][quarter], and then the cells.
 */
export const STEP_HEAD_BYTES = 16;

/**
 * A cell holds pairs (value at the origin, slope in wealth): the marginal value β, the expected excess return
 * Σ pᵢ·μᵢ, each weight pᵢ, and a second β. The sums of a backward sweep have the same shape.
 */
export const CELL_HEAD_BYTES = 16;

/** The tape has these rows for each step: wealth, cell, ∂W′/∂W, ∂(control variate)/∂W, and β. */
export const TAPE_ROWS = 5;
