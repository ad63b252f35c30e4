import { isIncome } from '../choice/chosen.ts';
import { WITHOUT_SETTINGS, type Study } from '../study.ts';
import { incomeGauge } from './income.ts';
import { pullLevers, type Levers } from './levers.ts';
import { wealthGauge } from './wealth.ts';

/** What each of a few changes to the plan does to the chosen policy's headline figure. */
export const leversStudy: Study<object, Levers> = {
  ...WITHOUT_SETTINGS,
  appliesTo: () => true,
  isRoutineFor: () => true,
  run: (onPaths, chosen, _, watch) =>
    pullLevers(isIncome(chosen) ? incomeGauge(onPaths, chosen) : wealthGauge(onPaths, chosen), watch),
};
