import { pairedDifference, objectiveWeighting, type Valuation } from '../../wealth/valuation/valuation.ts';
import { weightsAt, type Policy } from '../../model/policy/policy.ts';
import { totalOf } from '../../statistics/sum.ts';
import type { Point, Result } from '../../wealth/result/schema.ts';
import { selectedPoint, type Selection } from '../../wealth/result/select.ts';
import { measureOf, type RiskSpec } from '../../model/risk/measures.ts';
import { ADJOINT_SETTINGS, type Scenario } from '../../model/scenario/schema.ts';
import { stepAt, stepCount } from '../../model/scenario/timeline.ts';
import { SIZE_LIMITS } from '../../size-limits.ts';
import { meanOf, type Estimate } from '../../statistics/estimate.ts';
import { settingsOf } from '../../wealth/search/effort.ts';
import type { Convergence, Fineness, Refinement, SolveSettings, Standing } from './convergence.ts';

/** Even a draft is checked on this many fresh paths: with fewer, most checks would be too close to call. */
const LEAST_EVALUATION_PATHS = 262_144;
/** As closely as a target expected wealth is met. */
const TOLERANCE = 0.003;
/** Of a chance, as a gain that matters: a fifth of a percentage point. */
const CHANCE_TOLERANCE = 0.002;

/** The settings that a result's point was found with. */
export function settingsUsed(result: Result, selection: Selection): SolveSettings {
  const { method } = selectedPoint(result, selection);
  if (method === 'induction') return { method, quality: result.scenario.solver.quality };
  const used = settingsOf(result.scenario, selection.risk);
  // A solve whose sample was noisy has gone on to a larger one.
  return { method: 'adjoint', ...used, paths: Math.max(used.paths, result.paths.optimisation) };
}

/** Four times the paths halve the noise, and twice the nodes halve their spacing. None passes a limit of size. */
function finerSearches(scenario: Scenario, used: Fineness): Refinement[] {
  const paths = Math.min(4 * used.paths, SIZE_LIMITS.paths);
  const wealthNodes = Math.min(2 * used.wealthNodes + 1, SIZE_LIMITS.wealthNodes);
  const timeKnots = Math.max(used.timeKnots, Math.min(2 * used.timeKnots, stepCount(scenario)));
  const hasMorePaths = paths > used.paths;
  const hasMoreNodes = wealthNodes > used.wealthNodes || timeKnots > used.timeKnots;
  const refinements: Refinement[] = [];
  const add = (change: Refinement['change'], finer: Partial<Fineness>): number =>
    refinements.push({ change, settings: { ...used, ...finer, method: 'adjoint' } });
  if (hasMorePaths) add('paths', { paths });
  if (hasMoreNodes) add('nodes', { wealthNodes, timeKnots });
  if (hasMorePaths && hasMoreNodes) add('both', { paths, wealthNodes, timeKnots });
  return refinements;
}

/**
 * The same solver more finely, and then the other one. A solver's finer runs share its faults, and the two solvers
 * share none. The adjoint search cannot choose among model portfolios.
 */
export function refinementsOf(scenario: Scenario, used: SolveSettings): Refinement[] {
  const finestGrid: SolveSettings = { method: 'induction', quality: 'thorough' };
  if ('paths' in used) return [...finerSearches(scenario, used), { change: 'solver', settings: finestGrid }];
  const isFinest = used.quality === 'thorough';
  const search: SolveSettings = { method: 'adjoint', quality: isFinest ? 'thorough' : 'standard' };
  return [
    ...(isFinest ? [] : [{ change: 'grid' as const, settings: finestGrid }]),
    ...(scenario.portfolios ? [] : [{ change: 'solver' as const, settings: search }]),
  ];
}

/** A plan's `solver` with these settings. The adjoint search's own would be refused beside induction. */
export function withSettings<Solver extends object>(solver: Solver, settings: SolveSettings): Solver {
  const dropped: readonly string[] = settings.method === 'induction' ? ADJOINT_SETTINGS : [];
  const others = Object.entries(solver).filter(([name]) => !dropped.includes(name));
  return { ...(Object.fromEntries(others) as Solver), ...settings };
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

const toleranceFor = (point: Point): number => TOLERANCE * stakeOf(point);

/** Expected wealth, or the usual balance where a plan ends near zero. */
export function stakeOf({ outcome, profile }: Point): number {
  const medians = profile.bands.wealth.map((band) => Math.abs(band[profile.bands.levels.indexOf(0.5)]));
  return Math.max(Math.abs(outcome.mean), meanOf(medians));
}

export function standingOf(point: Point): Standing {
  const { method = 'adjoint', stop, forgone = null, leadOverOtherMethod } = point;
  return { method, stop, forgone, leadOverOtherMethod, wealthTolerance: toleranceFor(point) };
}

export function basisOf(point: Point, risk: RiskSpec): Pick<Convergence, 'basis' | 'tolerance'> {
  if (point.riskAversion !== null) return { basis: 'wealth', tolerance: toleranceFor(point) };
  return measureOf(risk).degree === 0
    ? { basis: 'chance', tolerance: CHANCE_TOLERANCE }
    : { basis: 'risk', tolerance: toleranceFor(point) };
}

/**
 * How much better `finer` is. The objective, mean − λ·risk, prices a change in risk at the
 * frontier's slope, so its rise is to first order the extra expected wealth at equal risk.
 */
export function gainOf(
  finer: Valuation,
  original: Valuation,
  risk: RiskSpec,
  riskAversion: number | null,
): Estimate {
  if (riskAversion !== null) return pairedDifference(finer, original, objectiveWeighting(risk, riskAversion));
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
