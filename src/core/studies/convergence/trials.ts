import { pairedDifference, type Valuation } from '../../wealth/valuation/valuation.ts';
import { weightsAt, type Policy } from '../../model/policy/policy.ts';
import { totalOf } from '../../statistics/sum.ts';
import type { Point, Result } from '../../wealth/result/schema.ts';
import { selectedPoint, type Selection } from '../../wealth/result/select.ts';
import { measureOf, type RiskSpec } from '../../model/risk/measures.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { stepAt, stepCount } from '../../model/scenario/timeline.ts';
import { SIZE_LIMITS } from '../../size-limits.ts';
import { meanOf, type Estimate } from '../../statistics/estimate.ts';
import type { Fineness, Refinement } from './convergence.ts';

/** Even a draft is checked on this many fresh paths: with fewer, most checks would be too close to call. */
const LEAST_EVALUATION_PATHS = 262_144;
/** As closely as a target expected wealth is met. */
const TOLERANCE = 0.003;

/** Four times the paths halve the noise, and twice the nodes halve their spacing. None passes a limit of size. */
export function refinementsOf(scenario: Scenario, used: Fineness): Refinement[] {
  const paths = Math.min(4 * used.paths, SIZE_LIMITS.paths);
  const wealthNodes = Math.min(2 * used.wealthNodes + 1, SIZE_LIMITS.wealthNodes);
  const timeKnots = Math.max(used.timeKnots, Math.min(2 * used.timeKnots, stepCount(scenario)));
  const hasMorePaths = paths > used.paths;
  const hasMoreNodes = wealthNodes > used.wealthNodes || timeKnots > used.timeKnots;
  const refinements: Refinement[] = [];
  if (hasMorePaths) refinements.push({ change: 'paths', fineness: { ...used, paths } });
  if (hasMoreNodes) refinements.push({ change: 'nodes', fineness: { ...used, wealthNodes, timeKnots } });
  if (hasMorePaths && hasMoreNodes)
    refinements.push({ change: 'both', fineness: { paths, wealthNodes, timeKnots } });
  return refinements;
}

/** The plan whose first point answers the same question as the selected one. */
export function pointScenario(result: Result, selection: Selection): Scenario {
  const { scenario } = result;
  const { riskAversion } = selectedPoint(result, selection);
  const goal = riskAversion === null ? { frontierPoints: 2 } : { riskAversion: [riskAversion] };
  return { ...scenario, goal, risks: [{ ...scenario.risks[selection.risk], goal }] };
}

export function checkingPaths({ paths }: Result): number {
  return Math.max(paths.evaluation, LEAST_EVALUATION_PATHS);
}

/** A share of expected wealth, or of what is at stake where a plan ends near zero. */
export function toleranceFor({ outcome, profile }: Point): number {
  const medians = profile.bands.wealth.map((band) => Math.abs(band[profile.bands.levels.indexOf(0.5)]));
  return TOLERANCE * Math.max(Math.abs(outcome.mean), meanOf(medians));
}

/**
 * How much better `finer` is, in money. The objective, mean − λ·risk, prices a change in risk at the
 * frontier's slope, so its rise is to first order the extra expected wealth at equal risk.
 */
export function gainOf(
  finer: Valuation,
  original: Valuation,
  risk: RiskSpec,
  riskAversion: number | null,
): Estimate {
  if (riskAversion !== null) return pairedDifference(finer, original, { mean: 1, risk: -riskAversion });
  const { inMoney } = measureOf(risk);
  const { value, standardError } = pairedDifference(original, finer, { mean: 0, risk: 1 });
  const [before, after] = [original.risks[0].value, finer.risks[0].value];
  return {
    value: Math.sign(value) * Math.abs(inMoney(before) - inMoney(after)),
    standardError: Math.abs(inMoney(after + standardError) - inMoney(after)),
  };
}

/** The share of the balance that would have to move to turn one policy into the other, where paths go. */
export function reallocatedShare(
  scenario: Scenario,
  { policy, profile: { bands } }: Point,
  other: Policy,
): number {
  const moves = bands.years.slice(0, -1).flatMap((year, time) =>
    bands.wealth[time]
      .filter((balance) => balance > 0)
      .map((balance) => {
        const [ours, theirs] = [policy, other].map((each) =>
          weightsAt(each, stepAt(scenario, year), balance),
        );
        const changes = ours.map((weight, asset) => theirs[asset] - weight);
        // Cash takes up the difference, and every move is one sale and one purchase.
        return (totalOf(changes.map(Math.abs)) + Math.abs(totalOf(changes))) / 2;
      }),
  );
  return moves.length > 0 ? meanOf(moves) : 0;
}
