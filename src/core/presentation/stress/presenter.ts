import { strategyOf } from '../../studies/choice/choice.ts';
import { isIncome } from '../../studies/choice/chosen.ts';
import type { IncomeStress } from '../../studies/stress/income-result.ts';
import type { StressResult } from '../../studies/stress/result.ts';
import type { AnyStress } from '../../studies/stress/study.ts';
import type { StudyPresenter } from '../report/study.ts';
import { presentIncomeStress } from './income.ts';
import { presentWealthStress } from './wealth.ts';

export const stressPresenter: StudyPresenter<AnyStress> = {
  label: 'Stress',
  question: 'What if the assumptions are wrong?',
  sectionTitle: 'If the assumptions are wrong',
  waiting: 'The chosen policy and its rivals are valued again, unchanged, where the assumptions are wrong.',
  // An answer is of the same kind as the result that it was found for.
  present: (stress, chosen) =>
    isIncome(chosen)
      ? presentIncomeStress(stress as IncomeStress, chosen)
      : presentWealthStress(stress as StressResult, strategyOf(chosen.selection)),
};
