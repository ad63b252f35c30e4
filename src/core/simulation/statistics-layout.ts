// The working space of the kernel's statistics. Both TypeScript and AssemblyScript compile this file.

/** Quantiles are found through a histogram of at most this many bins. */
export const MOST_BINS = 4096;
/** Values are put into their bins this many at a time. */
export const BINNED_AT_ONCE = 256;
/** The bins of some values, and two counts for each bin. */
export const HISTOGRAM_BYTES = 4 * (BINNED_AT_ONCE + 2 * MOST_BINS);
