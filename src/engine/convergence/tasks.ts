import { checkConvergence } from './check.ts';
import type { ConvergenceApi } from './contract.ts';
import type { Tasks } from '../task-context.ts';

export const convergenceTasks: Tasks<ConvergenceApi> = {
  async checkConvergence({ runId, selection }, { project, solver, signal, onProgress }) {
    const { result } = await project.loadRun({ runId });
    return checkConvergence(solver, result, selection, { signal, onProgress });
  },
};
