import type { StressApi } from '../service/contract/stress.ts';
import type { Tasks } from './context.ts';
import { matchedResult } from './matched-result.ts';

export const stressTasks: Tasks<StressApi> = {
  async stress({ runId, selection, stresses }, context) {
    const { runStress } = await import('../stress.ts');
    const { solver, signal, onProgress } = context;
    const result = await matchedResult(context, runId, selection);
    return runStress(solver, result, selection, stresses, { signal, onProgress });
  },
};
