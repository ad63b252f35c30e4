// What the SIMD kernel is measured against: its taped forward sweep and its backward sweep for one asset, as a tight
// scalar loop on typed arrays. It does the same sums from the same table of cells, and searches without branching.
import { BLOCK_PATHS } from '../src/core/simulation/layout.ts';
import type { GridPolicy } from '../src/core/model/plan/grid-policy.ts';
import type { Plan } from '../src/core/model/plan/plan.ts';

/** Cells for each step, a power of two for the binary search. */
const CELLS = 32;

export class ScalarSweep {
  /** [step][cell]: curvature, then gradient, each as a sum and its moment in wealth. */
  readonly sums: Float64Array;
  private readonly edges: Float64Array;
  /** [step][cell]: the weight, then β, each as an intercept and a slope. */
  private readonly cells: Float64Array;
  private readonly tape: Float64Array;
  private readonly tapedCells: Int32Array;
  private readonly wealth = new Float64Array(BLOCK_PATHS);
  private readonly slope = new Float64Array(BLOCK_PATHS);
  private readonly curvature = new Float64Array(BLOCK_PATHS);

  constructor(
    private readonly plan: Plan,
    { nodes, wealth, weights }: GridPolicy,
    betas: Float64Array,
  ) {
    this.edges = new Float64Array(plan.steps * CELLS).fill(Infinity);
    this.cells = new Float64Array(plan.steps * CELLS * 4);
    this.sums = new Float64Array(plan.steps * CELLS * 4);
    this.tape = new Float64Array(plan.steps * BLOCK_PATHS * 4);
    this.tapedCells = new Int32Array(plan.steps * BLOCK_PATHS);
    for (let step = 0; step < plan.steps; step++) {
      this.edges.set(wealth.subarray(step * nodes, (step + 1) * nodes), step * CELLS);
      for (let cell = 0; cell <= nodes; cell++) {
        const [low, high] = [step * nodes + Math.max(cell - 1, 0), step * nodes + Math.min(cell, nodes - 1)];
        const line = (values: Float64Array): number[] => {
          const slope = high > low ? (values[high] - values[low]) / (wealth[high] - wealth[low]) : 0;
          return [values[low] - slope * wealth[low], slope];
        };
        this.cells.set([...line(weights), ...line(betas)], (step * CELLS + cell) * 4);
      }
    }
  }

  /** One block of surprises, as [step][path], for the objective "mean final wealth". */
  run(surprises: Float32Array): void {
    this.wealth.fill(this.plan.initialWealth);
    for (let step = 0; step < this.plan.steps; step++) this.advance(step, surprises);
    this.slope.fill(1);
    this.curvature.fill(1);
    for (let step = this.plan.steps - 1; step >= 0; step--) this.retreat(step, surprises);
  }

  private advance(step: number, surprises: Float32Array): void {
    const { edges, cells, tape, tapedCells, wealth } = this;
    const [growth, flow, mean] = [1 + this.plan.cashReturn, this.plan.flows[step], this.plan.meanExcess[0]];
    for (let path = 0, at = step * BLOCK_PATHS; path < BLOCK_PATHS; path++, at++) {
      const w = wealth[path];
      let cell = step * CELLS;
      cell += +(edges[cell + 15] <= w) << 4;
      cell += +(edges[cell + 7] <= w) << 3;
      cell += +(edges[cell + 3] <= w) << 2;
      cell += +(edges[cell + 1] <= w) << 1;
      cell = (cell + +(edges[cell] <= w)) << 2;
      const invested = w > 0 ? w : 0;
      const weight = cells[cell] + cells[cell + 1] * w;
      const beta = cells[cell + 2] + cells[cell + 3] * w;
      const amountSlope = w > 0 ? weight + w * cells[cell + 1] : 0;
      const surprise = surprises[at];
      wealth[path] = growth * w + invested * weight * (mean + surprise) + flow;
      tapedCells[at] = cell;
      tape[4 * at] = invested;
      tape[4 * at + 1] = growth + amountSlope * (mean + surprise);
      tape[4 * at + 2] = (cells[cell + 3] * invested * weight + beta * amountSlope) * surprise;
      tape[4 * at + 3] = beta;
    }
  }

  private retreat(step: number, surprises: Float32Array): void {
    const { sums, tape, tapedCells, slope, curvature } = this;
    const [mean] = this.plan.meanExcess;
    for (let path = 0, at = step * BLOCK_PATHS; path < BLOCK_PATHS; path++, at++) {
      const cell = tapedCells[at];
      const invested = tape[4 * at];
      const growth = tape[4 * at + 1];
      const bend = curvature[path] * invested * invested;
      const gain = invested * (slope[path] * mean + (slope[path] - tape[4 * at + 3]) * surprises[at]);
      sums[cell] += bend;
      sums[cell + 1] += bend * invested;
      sums[cell + 2] += gain;
      sums[cell + 3] += gain * invested;
      slope[path] = slope[path] * growth - tape[4 * at + 2];
      curvature[path] *= growth * growth;
    }
  }
}
