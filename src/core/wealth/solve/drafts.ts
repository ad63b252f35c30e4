import type { Optimum } from '../search/search.ts';
import { ownPolicy } from '../../model/policy/own-strategy.ts';
import type { Policy } from '../../model/policy/policy.ts';
import { RIVALS, STRATEGIES, type Rival, type Strategy } from '../result/schema.ts';
import type { Goal } from '../../model/fields/goal.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { policiesOf, type Match } from './match.ts';
import type { Found } from './workbench.ts';

export interface Candidate extends Found {
  /** Kept only for a rival's lone point, which matching starts from. */
  optimum?: Optimum;
  matches?: Match[];
}

/** A frontier before it is valued. */
export interface Draft {
  strategy: Strategy;
  riskIndex: number;
  goal: Goal;
  candidates: Candidate[];
}

/** In the result's order. Only the planner's own strategy has its candidate already. */
export function draftsOf(scenario: Scenario, strategies: readonly Strategy[]): Draft[] {
  const { ownStrategy } = scenario;
  const own: Candidate[] = ownStrategy
    ? [{ policy: ownPolicy(scenario, ownStrategy), riskAversion: null, stop: 'given', iterations: 0 }]
    : [];
  const wanted = STRATEGIES.filter(
    (strategy) => strategies.includes(strategy) && (strategy !== 'own' || ownStrategy),
  );
  return scenario.risks.flatMap(({ goal = scenario.goal }, riskIndex) =>
    wanted.map((strategy) => ({ strategy, riskIndex, goal, candidates: strategy === 'own' ? own : [] })),
  );
}

export function rivalsOf(drafts: Draft[], riskIndex: number): { against: Rival; candidates: Candidate[] }[] {
  return RIVALS.flatMap((against) =>
    drafts
      .filter((draft) => draft.strategy === against && draft.riskIndex === riskIndex)
      .map(({ candidates }) => ({ against, candidates })),
  );
}

export function policiesIn(drafts: Draft[]): Policy[] {
  return drafts.flatMap(({ candidates }) =>
    candidates.flatMap(({ policy, matches = [] }) => [policy, ...policiesOf(matches)]),
  );
}
