import type { Optimum } from '../search/search.ts';
import { ownPolicy } from '../../model/policy/own-strategy.ts';
import type { Policy } from '../../model/policy/policy.ts';
import { RIVALS, STRATEGIES, type Rival, type Strategy } from '../result/strategies.ts';
import type { Goal } from '../../model/fields/goal.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import type { Estimate } from '../../statistics/estimate.ts';
import { UNSOUGHT, type Found } from '../search/found.ts';
import { middleAversion, utilityAversions } from '../utility/preference.ts';
import { policiesOf, type Match } from './match.ts';

export interface Candidate extends Found {
  /** Kept only for a rival's lone point, which matching starts from. */
  optimum?: Optimum;
  matches?: Match[];
  /** The other solver's answer to the same question, until the two have been valued. */
  challenger?: Found;
  leadOverOtherMethod?: Estimate;
  /** The glide path round which a dynamic policy keeps its range. */
  centre?: Found;
}

/** A frontier before it is valued. */
export interface Draft {
  strategy: Strategy;
  riskIndex: number;
  goal: Goal;
  /** Under utility, the goal as it was given. `goal` then lists the risk aversions that it comes to. */
  askedGoal?: Goal;
  candidates: Candidate[];
}

/** In the result's order. Only the planner's own strategy has its candidate already. */
export function draftsOf(scenario: Scenario, strategies: readonly Strategy[]): Draft[] {
  const { ownStrategy } = scenario;
  const own: Candidate[] = ownStrategy
    ? [
        {
          policy: ownPolicy(scenario, ownStrategy),
          riskAversion: null,
          stop: 'given',
          iterations: 0,
          ...UNSOUGHT,
        },
      ]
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

/** For a utility risk: the aversions at which a policy must be valued. The first is the one in its list of risks. */
export function aversionsIn(drafts: Draft[], policy: Policy, riskIndex: number): number[] {
  const ofRisk = drafts.filter((draft) => draft.riskIndex === riskIndex);
  const all = utilityAversions(ofRisk[0]?.goal ?? { riskAversion: [] });
  const held = ofRisk
    .flatMap(({ candidates }) => candidates)
    .filter((point) => point.policy === policy || point.challenger?.policy === policy)
    .flatMap(({ riskAversion }) => riskAversion ?? all);
  // Under several risks a policy may be on another's frontier too, which shows it at the middle aversion.
  const needsMiddle = held.length !== 1 || ofRisk.length < drafts.length;
  return [...new Set([...(needsMiddle ? [middleAversion(all)] : []), ...held])];
}

export function policiesIn(drafts: Draft[]): Policy[] {
  return drafts.flatMap(({ candidates }) =>
    candidates.flatMap(({ policy, challenger, matches = [] }) => [
      policy,
      challenger?.policy ?? policy,
      ...policiesOf(matches),
    ]),
  );
}
