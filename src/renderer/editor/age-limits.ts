import { withYears } from '../../core/model/scenario/ages.ts';
import { byAge } from '../../core/model/scenario/by-age.ts';
import { retirementYear } from '../../core/model/scenario/retirement.ts';
import { namesByVolatility, withNewAgeLimit } from '../plan/mixes.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { revealField, type FormSource } from './form.ts';

/** In a plan that ends at retirement, a first cap starts this long before it. */
const YEARS_BEFORE_END = 10;

/** Adds an entry to the limits by age, and moves to its cap on that asset, or else on the most volatile. */
export async function addAgeLimit(
  asset?: string,
  { input, replace }: Pick<FormSource, 'input' | 'replace'> = useScenariosStore(),
): Promise<void> {
  if (!input) return;
  const names = namesByVolatility(input);
  const capped = names.find((name) => name === asset) ?? names[0];
  const timed = withYears(input);
  const retirement = retirementYear(timed);
  replace(
    withNewAgeLimit(
      byAge(input),
      retirement < timed.years ? retirement : Math.max(0, retirement - YEARS_BEFORE_END),
      capped,
    ),
  );
  const added = input.limits?.byAge?.length ?? 0;
  await revealField('Limits', ['limits', 'byAge', added, 'max', capped]);
}

/** Moves to the plan's first cap by age on that asset, adding one if it has none. */
export function capByAge(asset: string): Promise<void> {
  const hasLimits = useScenariosStore().input?.limits?.byAge?.length;
  return hasLimits ? revealField('Limits', ['limits', 'byAge', 0, 'max', asset]) : addAgeLimit(asset);
}
