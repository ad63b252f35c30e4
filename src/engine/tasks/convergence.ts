import { checkConvergence } from '../convergence.ts';
import type { ConvergenceApi } from '../service/contract/convergence.ts';
import type { Tasks } from './context.ts';

export const convergenceTasks: Tasks<ConvergenceApi> = {
  async checkConvergence({ runId, selection }, { project, solver, signal, onProgress }) {
    const { result } = await project.loadRun({ runId });
    return checkConvergence(solver, result, selection, { signal, onProgress });
  },
};
