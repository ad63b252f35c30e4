import type { Comparison, Result } from '../core/result/schema.ts';
import type { Selection } from '../core/result/select.ts';
import type { CallOptions } from '../core/rpc/calls.ts';
import type { Scenario } from '../core/scenario/schema.ts';

const missing = (): Promise<never> => Promise.reject(new Error('The solver is not built yet.'));

export class Solver {
  readonly options: { threads?: number };
  constructor(options: { threads?: number } = {}) {
    this.options = options;
  }
  solve: (scenario: Scenario, options?: CallOptions) => Promise<Result> = missing;
  match: (result: Result, selection: Selection, options?: CallOptions) => Promise<Comparison[]> = missing;
  async close(): Promise<void> {}
}
