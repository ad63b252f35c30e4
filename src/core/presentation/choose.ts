import type { Aim } from '../model/fields/aim.ts';
import { pickIncome } from '../studies/choice/aim.ts';
import type { Chosen } from '../studies/choice/chosen.ts';
import { isIncomeResult, type AnyResult } from '../studies/kinds.ts';
import { chooseLikeEarlier } from './advice/replanned.ts';
import { chooseByAim, type Reasoned } from './choice/choose.ts';

/** The policy that an aim picks, and why. `earlier` is what the earlier map held, in a plan that was made again. */
export function choose(result: AnyResult, aim?: Aim, earlier?: number[]): Chosen & Reasoned {
  if (isIncomeResult(result))
    return { result, selection: pickIncome(result, aim).selection, reason: '', isMet: true };
  const { choice, ...why } = earlier
    ? chooseLikeEarlier(result, earlier, aim?.risk)
    : chooseByAim(result, aim);
  return { result, selection: choice, ...why };
}
