import type { StressApi } from './contract.ts';
import { type Tasks, matchedResult } from '../task-context.ts';

export const stressTasks: Tasks<StressApi> = {
  async stress({ runId, selection, stresses }, context) {
    const { runStress } = await import('./run.ts');
    const { solver, signal, onProgress } = context;
    const result = await matchedResult(context, runId, selection);
    return runStress(solver, result, selection, stresses, { signal, onProgress });
  },
};
