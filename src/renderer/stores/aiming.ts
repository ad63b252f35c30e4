import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import type { Strategy } from '../../core/wealth/result/schema.ts';
import { risksOf, withMissAsRisk } from '../plan/risks.ts';
import { useNoticesStore } from './notices.ts';
import { useRunStore } from './run.ts';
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
  useScenariosStore().replace(keepsRisks ? input : withMissAsRisk(input, target));
  useRunStore().aimFor({ risk: Math.max(0, known), strategy, chance });
  if (keepsRisks) return;
  const risk = target === 0 ? 'running out' : 'missing the target';
  useNoticesStore().show({
    text: `The plan now keeps the chance of ${risk} low, in place of its other risks.`,
  });
}
