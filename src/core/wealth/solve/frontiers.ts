import { extraWealthOver } from '../valuation/extra-wealth.ts';
import type { Comparison, Frontier, Point } from '../result/schema.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { rivalsOf, type Candidate, type Draft } from './drafts.ts';
import type { Valuer } from './evaluate.ts';
import { matchedComparisons } from './match.ts';
import { valuedPolicy } from './valued-policy.ts';

/** The drafts in the result format. */
export function frontiersOf(scenario: Scenario, drafts: Draft[], valuer: Valuer): Frontier[] {
  const comparisonsOf = ({ policy, matches }: Candidate, riskIndex: number): Comparison[] => {
    if (matches) return matchedComparisons(matches, policy, valuer, riskIndex);
    return rivalsOf(drafts, riskIndex).map(({ against, candidates }) => {
      const frontier = candidates.map((rival) => ({ ...rival, valuation: valuer(rival.policy) }));
      const extraWealth = extraWealthOver(valuer(policy), frontier, riskIndex);
      return { against, basis: 'interpolated', extraWealth };
    });
  };
  return drafts.map((draft) => {
    const { strategy, riskIndex } = draft;
    const points = draft.candidates.map((candidate): Point => ({
      ...valuedPolicy(candidate, valuer(candidate.policy), riskIndex),
      ...(strategy === 'dynamic' && {
        comparisons: comparisonsOf(candidate, riskIndex),
        method: candidate.method,
        forgone: candidate.forgone,
      }),
      ...(candidate.leadOverOtherMethod && { leadOverOtherMethod: candidate.leadOverOtherMethod }),
    }));
    return { strategy, risk: scenario.risks[riskIndex], points };
  });
}
