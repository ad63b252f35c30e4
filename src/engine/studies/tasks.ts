import { chosenIn } from '../../core/studies/choice/chosen.ts';
import { withStoredRivals, type Tasks } from '../task-context.ts';
import type { StudiesApi } from './contract.ts';

export const studiesTasks: Tasks<StudiesApi> = {
  async runStudy({ study, runId, selection, request }, context) {
    const { runStudy, STUDIES } = await import('../../core/studies/studies.ts');
    const stored = chosenIn((await context.project.loadAnyRun({ runId })).result, selection);
    const chosen = STUDIES[study].ignoresChoice ? stored : await withStoredRivals(context, runId, stored);
    return runStudy(study, context.solver.onPaths(context), chosen, request, context);
  },
};
