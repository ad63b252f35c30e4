import { aimSchema } from '../../core/model/fields/aim.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { plainAim } from '../../core/studies/choice/aim.ts';
import type { Strategy } from '../../core/wealth/result/strategies.ts';
import { risksOf, withMissAsRisk } from '../plan/risks.ts';
import { useNoticesStore } from './notices.ts';
import { useScenariosStore } from './scenarios.ts';

export interface ChanceAim {
  target: number;
  strategy?: Strategy;
  /** Left out, the best chance there is. */
  chance?: number;
}

/** Takes a plan, as one step of undo, and shows the policy that ends at or above the target with that chance. */
export function aimAtChance(input: ScenarioInput, { target, strategy, chance }: ChanceAim): void {
  const known = risksOf(input).findIndex((risk) => risk.measure === 'miss' && risk.target === target);
  const keepsRisks = known >= 0 || strategy === 'own';
  const aim = plainAim({ risk: Math.max(0, known), strategy, chance });
  useScenariosStore().replace({ ...(keepsRisks ? input : withMissAsRisk(input, target)), aim });
  if (keepsRisks) return;
  const risk = target === 0 ? 'running out' : 'missing the target';
  useNoticesStore().show({
    text: `The plan now keeps the chance of ${risk} low, in place of its other risks.`,
  });
}

/** Why a typed chance or poor case cannot be the scenario's aim, if it cannot. */
export function refusalOf(field: 'chance' | 'poorCase' | 'riskAversion', value: number): string | undefined {
  if (aimSchema.safeParse({ [field]: value }).success) return undefined;
  return {
    chance: 'Must be from 1% to 100%.',
    poorCase: 'This amount is too large.',
    riskAversion: 'Must not be below 0.',
  }[field];
}
