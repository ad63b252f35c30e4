import type { Simulator } from '../../simulation/simulator.ts';
import type { Comparison, Frontier, Point } from '../result/schema.ts';
import { utilityAversions } from '../utility/preference.ts';
import { extraWealthOver } from '../valuation/extra-wealth.ts';
import { atAversion, objectiveWeighting, weightedSum } from '../valuation/valuation.ts';
import { rivalsOf, type Candidate, type Draft } from './drafts.ts';
import type { Valuer } from './evaluate.ts';
import { matchedComparisons } from './match.ts';
import { leadOf } from './settle.ts';
import { valuedPolicy } from './valued-policy.ts';

/** The drafts in the result format. */
export function frontiersOf(simulator: Simulator, drafts: Draft[], valuer: Valuer): Frontier[] {
  const { risks } = simulator.scenario;
  const comparisonsOf = (point: Candidate, riskIndex: number): Comparison[] => {
    const { policy, matches, riskAversion } = point;
    if (matches) return matchedComparisons(simulator, matches, policy, valuer, riskIndex);
    return rivalsOf(drafts, riskIndex).map(({ against, candidates }) => {
      const peer = candidates.find((rival) => rival.riskAversion === riskAversion);
      if (risks[riskIndex].measure === 'utility' && peer) {
        const extraWealth = leadOf(point, peer, riskAversion ?? 0, { risks, riskIndex, valuer });
        return { against, basis: 'matched', extraWealth };
      }
      const frontier = candidates.map((rival) => ({ ...rival, valuation: valuer(rival.policy) }));
      const extraWealth = extraWealthOver(valuer(policy), frontier, riskIndex);
      return { against, basis: 'interpolated', extraWealth };
    });
  };
  const certaintyEquivalentsOf = (
    { policy }: Candidate,
    { goal, riskIndex }: Draft,
  ): Point['certaintyEquivalents'] =>
    utilityAversions(goal).map((riskAversion) => ({
      riskAversion,
      ...weightedSum(
        atAversion(valuer(policy), riskIndex, riskAversion),
        objectiveWeighting(risks[riskIndex], riskAversion, riskIndex),
      ),
    }));

  return drafts.map((draft) => {
    const { strategy, riskIndex } = draft;
    const risk = risks[riskIndex];
    const points = draft.candidates.map((candidate): Point => ({
      ...valuedPolicy(simulator, candidate, valuer(candidate.policy), riskIndex),
      ...(strategy === 'dynamic' && {
        comparisons: comparisonsOf(candidate, riskIndex),
        method: candidate.method,
        forgone: candidate.forgone,
      }),
      ...(strategy === 'dynamic' &&
        candidate.leadOverOtherMethod && { leadOverOtherMethod: candidate.leadOverOtherMethod }),
      ...(candidate.centre && { rangeCentre: candidate.centre.policy.weights.flat() }),
      ...(strategy === 'own' &&
        risk.measure === 'utility' && { certaintyEquivalents: certaintyEquivalentsOf(candidate, draft) }),
    }));
    return { strategy, risk, points };
  });
}
