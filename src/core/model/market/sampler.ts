/** What a market model draws a block of paths with. Every draw follows from the seed and the block's number. */
export interface BlockSampler {
  readonly steps: number;
  readonly paths: number;
  /** The block, as [step][asset][path]. */
  readonly values: Float32Array;
  indexOf(step: number, asset: number, path: number): number;
  /** Uniform on (0, 1). */
  uniform(): number;
  /** Sets every step of every path to means + factor·Z, for a lower triangular factor and standard normal Z. */
  drawNormals(means: number[], factor: number[][]): void;
  /** Replaces every value by its exponential. */
  exponentiate(): void;
}
