import { efficient, extraWealthOver } from '../valuation/extra-wealth.ts';
import type { Comparison, Frontier, Point } from '../result/schema.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { rivalsOf, type Candidate, type Draft } from './drafts.ts';
import type { Valuer } from './evaluate.ts';
import { matchedComparisons } from './match.ts';
import { valuedPolicy } from './valued-policy.ts';

/** By rising mean. Points that were asked for one by one all stay, even if dominated. */
function ordered({ candidates, goal, riskIndex }: Draft, valuer: Valuer): Candidate[] {
  if ('frontierPoints' in goal) return efficient(candidates, ({ policy }) => valuer(policy), riskIndex);
  return candidates.toSorted((a, b) => valuer(a.policy).mean.value - valuer(b.policy).mean.value);
}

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
    const points = ordered(draft, valuer).map((candidate): Point => ({
      ...valuedPolicy(candidate, valuer(candidate.policy), riskIndex),
      ...(strategy === 'dynamic' && { comparisons: comparisonsOf(candidate, riskIndex) }),
    }));
    return { strategy, risk: scenario.risks[riskIndex], points };
  });
}
