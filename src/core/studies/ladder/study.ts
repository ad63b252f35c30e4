import { isHousehold } from '../../model/income/schema.ts';
import { isIncome } from '../choice/chosen.ts';
import { WITHOUT_SETTINGS, type Study } from '../study.ts';
import { incomeRungs } from './income.ts';
import { ladderOf, type SimplicityLadder } from './ladder.ts';
import { wealthRungs } from './wealth.ts';

export const ladderStudy: Study<object, SimplicityLadder> = {
  ...WITHOUT_SETTINGS,
  appliesTo: () => true,
  // It takes several solves, which for a household is too long to spend unasked.
  isRoutineFor: (scenario) => !isHousehold(scenario),
  async run(onPaths, chosen, _, watch) {
    const rungs = isIncome(chosen)
      ? incomeRungs(onPaths, chosen, watch)
      : wealthRungs(onPaths, chosen, watch);
    return ladderOf(chosen.result.scenario, await rungs);
  },
};
