import { InputError } from '../../input-error.ts';
import { isIncome } from '../choice/chosen.ts';
import type { Study } from '../study.ts';
import type { IncomeStress } from './income-result.ts';
import { stressIncome } from './income.ts';
import { stressRequestSchema, standardRequest, type StressRequest } from './request.ts';
import type { StressResult } from './result.ts';
import { stressWealth } from './wealth.ts';

export type AnyStress = StressResult | IncomeStress;

export const stressStudy: Study<StressRequest, AnyStress> = {
  request: stressRequestSchema,
  usualRequest: standardRequest,
  appliesTo: () => true,
  isRoutineFor: () => false,
  async run(onPaths, chosen, request, watch) {
    if (isIncome(chosen)) return stressIncome(onPaths, chosen, request, watch);
    if (request.earlyDeath !== undefined || request.care)
      throw new InputError('An early death and years of care are stresses for a plan with "income".');
    return stressWealth(onPaths, chosen, request, watch);
  },
};
