/** Paths are simulated in blocks small enough for a block's tape to stay in cache. */
export const BLOCK_PATHS = 256;
