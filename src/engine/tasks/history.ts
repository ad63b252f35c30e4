import type { HistoryApi } from '../service/contract/history.ts';
import type { Tasks } from './context.ts';

export const historyTasks: Tasks<HistoryApi> = {
  async readHistory({ name, source, options }) {
    const { readHistory } = await import('../history/read.ts');
    return readHistory(source, name, options);
  },

  async stress({ runId, selection, stresses }, { solver, project, signal, onProgress }) {
    const { runStress } = await import('../stress.ts');
    // The project keeps the matched rivals with the run, so they are the ones that the other views show.
    await project.match({ runId, selection }, { signal });
    const { result } = await project.loadRun({ runId });
    return runStress(solver, result, selection, stresses, { signal, onProgress });
  },
};
