import type { IncomeStress } from '../../core/studies/income/result.ts';
import type { StressRequest } from '../../core/studies/stress/request.ts';

export interface IncomeStudiesApi {
  stressIncome(request: {
    runId: number;
    selection: { point: number };
    stresses: StressRequest;
  }): IncomeStress;
}
