// The one figure by which a plan is followed from review to review, and listed in the book.
import { incomePolicyAt } from '../../income/result/select.ts';
import type { Aim } from '../../model/fields/aim.ts';
import { ageAt } from '../../model/scenario/timeline.ts';
import { formatAmount, formatChance } from '../../text/amounts.ts';
import { formatDecimal } from '../../text/format.ts';
import { targetOf } from '../../wealth/result/select.ts';
import { pickIncome, pickWealth } from '../choice/aim.ts';
import { chosenPolicy } from '../choice/choice.ts';
import { isIncome, type Chosen, type ChosenWealth } from '../choice/chosen.ts';
import { CASE_LEVELS, questionOf } from '../choice/question.ts';
import { isIncomeResult, type AnyResult } from '../kinds.ts';

export interface Headline {
  /** Two headlines can be compared when this is the same. `worth` is the certainty equivalent of income. */
  measure: 'lasting' | 'target' | 'median' | 'worth';
  label: string;
  value: number;
  /** An income is money a year. */
  unit: 'chance' | 'money' | 'income';
  standardError?: number;
}

/** The policy that an aim picks. */
export function chosenByAim(result: AnyResult, aim: Aim | undefined = result.scenario.aim): Chosen {
  return isIncomeResult(result)
    ? { result, selection: pickIncome(result, aim).selection }
    : { result, selection: pickWealth(result, aim).selection };
}

function usualMeasure({ result: { scenario }, selection }: ChosenWealth): Headline['measure'] {
  if (questionOf(scenario) === 'last') return 'lasting';
  return scenario.risks[selection.risk].measure === 'miss' && targetOf(scenario) ? 'target' : 'median';
}

/** With `measure`, a plan for a pot gives that figure in place of its usual one, so that it can be set beside another plan. */
export function chosenHeadline(chosen: Chosen, measure?: Headline['measure']): Headline {
  if (isIncome(chosen)) {
    const { point, strategy = 'dynamic' } = chosen.selection;
    const { outcome, standardError } = incomePolicyAt(chosen.result, point, strategy).valued;
    const estimate = { value: outcome.worth, standardError: standardError.worth };
    return { measure: 'worth', label: 'Worth as a steady income', unit: 'income', ...estimate };
  }
  const { scenario } = chosen.result;
  const { profile, outcome } = chosenPolicy(chosen.result, chosen.selection);
  const wanted = measure ?? usualMeasure(chosen);
  const { value: runsOut, standardError } = profile.chanceOfRunningOut;
  if (wanted === 'lasting')
    return {
      measure: wanted,
      label: 'Chance the money lasts',
      unit: 'chance',
      value: 1 - runsOut,
      standardError,
    };
  if (wanted === 'target' && profile.chanceOfTarget)
    return { measure: wanted, label: 'Chance of the target', unit: 'chance', ...profile.chanceOfTarget };
  const median = profile.percentiles.find(({ level }) => level === CASE_LEVELS.likely);
  const end = `${scenario.startAge === undefined ? 'year ' : ''}${formatDecimal(scenario.endAge ?? ageAt(scenario, scenario.years))}`;
  const estimate = { value: median?.value ?? outcome.mean, standardError: median?.standardError };
  return { measure: 'median', label: `Likely pot at ${end}`, unit: 'money', ...estimate };
}

/** For a pot, an income or a household, at the policy that the aim picks. */
export function headlineOf(result: AnyResult, aim?: Aim): Headline {
  return chosenHeadline(chosenByAim(result, aim));
}

/** In the money of a day by which prices have risen by this factor. */
export function restatedHeadline(headline: Headline, priceGrowth: number): Headline {
  if (headline.unit === 'chance') return headline;
  const { value, standardError } = headline;
  return {
    ...headline,
    value: value * priceGrowth,
    standardError: standardError && standardError * priceGrowth,
  };
}

/** "87%", "£538,000" or "£31,200 a year". */
export function formatHeadline({ value, unit }: Pick<Headline, 'value' | 'unit'>, currency?: string): string {
  if (unit === 'chance') return formatChance(value);
  return `${formatAmount(Math.max(0, value), currency)}${unit === 'income' ? ' a year' : ''}`;
}

/** The last digit that a headline of this size is shown to. */
export function headlineStep({ value, unit }: Pick<Headline, 'value' | 'unit'>): number {
  return unit === 'chance' ? 0.01 : 10 ** (Math.floor(Math.log10(Math.abs(value) || 1)) - 2);
}

/** "+3 points", "−£12,000" or "no change". It has no more digits than `headline` is shown with. */
export function formatHeadlineChange(
  change: number,
  headline: Pick<Headline, 'value' | 'unit'>,
  currency?: string,
): string {
  const step = headlineStep(headline);
  const steps = Math.round(Math.abs(change) / step);
  if (steps === 0) return 'no change';
  const sign = change > 0 ? '+' : '−';
  if (headline.unit === 'chance') return `${sign}${steps} point${steps === 1 ? '' : 's'}`;
  return `${sign}${formatAmount(steps * step, currency, 4)}${headline.unit === 'income' ? ' a year' : ''}`;
}
