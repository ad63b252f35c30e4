import { InputError } from '../../core/input-error.ts';
import { isIncomeResult } from '../../core/studies/kinds.ts';
import type { Tasks } from '../task-context.ts';
import type { IncomeStudiesApi } from './contract.ts';

export const incomeStudiesTasks: Tasks<IncomeStudiesApi> = {
  async stressIncome({ runId, selection, stresses }, { project, solver, signal, onProgress }) {
    const { runIncomeStress } = await import('./stress.ts');
    const { result } = await project.loadAnyRun({ runId });
    if (!isIncomeResult(result)) throw new InputError('This run is not of an income plan.');
    return runIncomeStress(solver, result, selection.point, stresses, { signal, onProgress });
  },
};
