// The working space of the kernel's statistics. Both TypeScript and AssemblyScript compile this file.

/** Quantiles are found through a histogram of at most this many bins. */
export const MOST_BINS = 4096;
/** Values are put into their bins this many at a time. */
export const BINNED_AT_ONCE = 256;
/** The bins of some values, and two counts for each bin. */
export const HISTOGRAM_BYTES = 4 * (BINNED_AT_ONCE + 2 * MOST_BINS);

/** One policy's bands by age. It is a record of 64-bit floats, addresses and counts included. */
export const enum BandField {
  Times,
  /** The address of [time]: its step. */
  Steps,
  Paths,
  /** The address of [time][path], in 32 bits. */
  History,
  Nodes,
  Assets,
  /** The addresses of the policy's [step][node] and [step][node][asset]. */
  Wealth,
  Weights,
  /** Holdings are read at this many quantiles of wealth, whose levels lie at the next address. */
  Readings,
  Levels,
  /** Each band lies at a rank among those readings. One that is not whole is midway between two. */
  Bands,
  Ranks,
  /** The address of the answer: [time][asset, then their total, then the balance][band]. */
  Found,
  /** The address of working space: [asset, then their total, then the balance][reading], and then a quantile's. */
  Work,
  Length,
}
