import { ownMixes } from '../scenario/age-limits.ts';
import type { OwnStrategy } from '../fields/holdings.ts';
import type { Scenario } from '../scenario/schema.ts';
import { policyByAge, type Policy } from './policy.ts';

/** The planner's own strategy, as it stands at the start of each step. */
export function ownPolicy(scenario: Scenario, strategy: OwnStrategy): Policy {
  return policyByAge(ownMixes(scenario, strategy));
}
