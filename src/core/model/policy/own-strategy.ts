import type { OwnStrategy, Scenario } from '../scenario/schema.ts';
import { stepCount } from '../scenario/timeline.ts';
import { policyByAge, weightsAt, type Policy } from './policy.ts';

/** The planner's own strategy, as it stands at the start of each step. */
export function ownPolicy(
  scenario: Scenario,
  { mix = {}, glidePath = [{ year: 0, mix }] }: OwnStrategy,
): Policy {
  const years = glidePath.map(({ year, age = 0 }) => year ?? age - (scenario.startAge ?? 0));
  const mixes = glidePath.map((entry) =>
    scenario.market.assets.map(({ name }) => (Object.hasOwn(entry.mix, name) ? entry.mix[name] : 0)),
  );
  // A glide path is linear in years just as a policy's step is linear in wealth.
  const byYear: Policy = { wealth: [years], weights: [mixes] };
  return policyByAge(
    Array.from({ length: stepCount(scenario) }, (_, step) =>
      weightsAt(byYear, 0, step / scenario.stepsPerYear),
    ),
  );
}
