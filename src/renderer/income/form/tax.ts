// Edits of income tax: the planner's own bands, or a named system.
import type { ScenarioInput } from '../../../core/model/scenario/schema.ts';
import { taxYearsOf, type TaxSystemName } from '../../../core/model/tax/systems.ts';
import { without, withValue } from '../../plan/field-path.ts';
import { incomeOf } from './edits.ts';

export type BandList = 'bands' | 'jointBands';

const UK_FREE_SHARE = 0.25;

/** Above the last, and at its rate, so that the plan stays valid and its tax unchanged. */
export function withTaxBand(input: ScenarioInput, list: BandList = 'bands'): ScenarioInput {
  const bands = incomeOf(input).tax?.[list] ?? [];
  const { above, rate } = bands.at(-1) ?? { above: -1, rate: 0 };
  const added = { above: above < 0 ? 0 : Math.max(2 * above, 10_000), rate };
  return withValue(input, ['income', 'tax', list], [...bands, added]);
}

export function withoutTaxBand(input: ScenarioInput, index: number, list: BandList = 'bands'): ScenarioInput {
  const { tax = {} } = incomeOf(input);
  if (tax[list]?.length !== 1) return withValue(input, ['income', 'tax', list, index], undefined);
  const rest = without(tax, list);
  return withValue(input, ['income', 'tax'], (rest.bands ?? rest.jointBands) && rest);
}

/** How a couple with the planner's own bands is taxed. */
export type Filing = 'one' | 'joint' | 'each';

export function filingOf(input: ScenarioInput): Filing {
  const { perPerson, jointBands } = incomeOf(input).tax ?? {};
  return perPerson ? 'each' : jointBands?.length ? 'joint' : 'one';
}

/** Joint bands start at twice the single ones. */
export function withFiling(input: ScenarioInput, filing: Filing): ScenarioInput {
  const tax = without(incomeOf(input).tax ?? {}, 'perPerson', 'jointBands');
  const jointBands = tax.bands?.map(({ above, rate }) => ({ above: 2 * above, rate }));
  const added = { one: {}, joint: { jointBands }, each: { perPerson: true } }[filing];
  return withValue(input, ['income', 'tax'], { ...tax, ...added });
}

/** In its latest year, in place of the planner's own bands. Only British pensions have tax-free cash. */
export function withTaxSystem(input: ScenarioInput, system: TaxSystemName | undefined): ScenarioInput {
  if (!system) return withValue(input, ['income', 'tax'], undefined);
  const { year, freeShare = UK_FREE_SHARE } = incomeOf(input).tax ?? {};
  const years = taxYearsOf(system);
  const known = years.find((each) => each === year) ?? years.at(-1);
  return withValue(input, ['income', 'tax'], { system, year: known, ...(system !== 'us' && { freeShare }) });
}
