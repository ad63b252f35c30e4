// Edits of guaranteed incomes, and of the ages at which they could be claimed.
import type { IncomeInput } from '../../../core/model/income/schema.ts';
import type { ScenarioInput } from '../../../core/model/scenario/schema.ts';
import {
  fullRetirementAge,
  socialSecurityOptions,
  statePensionOptions,
  type ClaimOption,
} from '../../../core/model/tax/claiming.ts';
import { without, withValue } from '../../plan/field-path.ts';
import { STATE_PENSION_AGE } from '../../plan/flows.ts';
import { ageNowOf } from './accounts.ts';
import { incomeOf } from './edits.ts';

export type GuaranteedInput = NonNullable<IncomeInput['guaranteed']>[number];

export const NEW_GUARANTEED: (Omit<GuaranteedInput, 'perYear'> & { name: string; detail: string })[] = [
  { name: 'State pension', detail: 'From its own age', fromAge: STATE_PENSION_AGE },
  { name: 'Social Security', detail: 'The US benefit', fromAge: STATE_PENSION_AGE, kind: 'social-security' },
  { name: 'Workplace pension', detail: 'A defined benefit, for life' },
  { name: 'Annuity already bought', detail: 'Level, for life', indexed: false },
  { name: 'Other income', detail: 'Rent or part-time pay' },
];

export function guaranteedOf(input: ScenarioInput): GuaranteedInput[] {
  return incomeOf(input).guaranteed ?? [];
}

export function incomeName({ name }: GuaranteedInput, index: number): string {
  return name || `Guaranteed income ${index + 1}`;
}

/** It has no amount yet. In a couple it is the saver's, or the partner's if the saver has one of that name. */
export function withGuaranteed(input: ScenarioInput, added: Omit<GuaranteedInput, 'perYear'>): ScenarioInput {
  const guaranteed = guaranteedOf(input);
  const isSecond = guaranteed.some(({ name, owner }) => name === added.name && owner !== 'partner');
  const owned: Partial<GuaranteedInput> = isSecond
    ? { owner: 'partner', name: `Partner’s ${added.kind ? added.name : added.name?.toLowerCase()}` }
    : { owner: 'saver' };
  const income = { ...added, ...(incomeOf(input).partner && owned), perYear: 0 };
  return withValue(input, ['income', 'guaranteed'], [...guaranteed, income]);
}

/** By the rules of Social Security, or else of the UK state pension, for someone aged `since` or more. */
function optionsByRule(input: ScenarioInput, income: GuaranteedInput, since: number): ClaimOption[] {
  const { fromAge = incomeOf(input).fromAge, perYear, kind, owner } = income;
  if (!kind) return statePensionOptions({ fromAge, perYear }, since);
  const year = input.asOf
    ? Number(input.asOf.slice(0, 4))
    : (incomeOf(input).tax?.year ?? new Date().getFullYear());
  const fullAge = fullRetirementAge(year - Math.floor(ageNowOf(input, owner)));
  return socialSecurityOptions({ fromAge, perYear }, since, fullAge);
}

/** Whether the form knows other ages at which an income that has not started could be claimed. */
export function hasClaimingRule(input: ScenarioInput, income: GuaranteedInput): boolean {
  const { name = '', kind, owner, fromAge = -Infinity } = income;
  const age = ageNowOf(input, owner);
  const isKnown = kind !== undefined || /state pension/i.test(name);
  return isKnown && fromAge >= Math.floor(age) && optionsByRule(input, income, age).length > 1;
}

export function withClaimingOptions(input: ScenarioInput, income: GuaranteedInput): GuaranteedInput {
  return { ...income, options: optionsByRule(input, income, ageNowOf(input, income.owner)) };
}

export function withoutClaimingOptions(income: GuaranteedInput): GuaranteedInput {
  return without(income, 'options', 'pinned');
}

/** Options that the form filled in follow the income's amount, age and owner. Those that were typed stay. */
export function withIncomeField(
  input: ScenarioInput,
  index: number,
  field: 'perYear' | 'fromAge' | 'owner',
  value: unknown,
): ScenarioInput {
  const before = guaranteedOf(input)[index];
  const byRule = optionsByRule(input, before, 0);
  const wasFilledIn = before.options?.every(({ fromAge, perYear }) =>
    byRule.some((option) => option.fromAge === fromAge && option.perYear === perYear),
  );
  const changed = withValue(before, [field], value);
  const owned = changed.owner ? changed : without(changed, 'survivorShare');
  return withValue(
    input,
    ['income', 'guaranteed', index],
    wasFilledIn ? withClaimingOptions(input, owned) : owned,
  );
}

/** Pins an income to one of its options, or with no age leaves the choice to the solve. */
export function claimedAt(income: GuaranteedInput, age: number | undefined): GuaranteedInput {
  if (age === undefined) return without(income, 'pinned');
  return { ...income, ...income.options?.find(({ fromAge }) => fromAge === age), pinned: true };
}
