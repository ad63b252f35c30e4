// Expected utility on induction's grid. Utility is a payoff as it stands, so no search for a kink or a price is needed.
import { hasFrictions } from '../../model/plan/plan.ts';
import type { Policy } from '../../model/policy/policy.ts';
import { STRAIGHT_BELOW, utilityCurve, type Preference } from '../../model/risk/utility.ts';
import { stateGrid } from '../../solvers/induction/grid.ts';
import type { Inductive, Pass } from '../../solvers/induction/inductor.ts';
import type { InductionProblem } from '../induction/optimiser.ts';
import type { Resolution } from '../induction/resolution.ts';
import type { Found } from '../search/found.ts';

export interface UtilityProblem extends InductionProblem {
  risk: Preference;
}

/** In the plan's units. */
export interface UtilitySolution {
  pass: Pass;
  choices: Float32Array;
  mean: number;
  certaintyEquivalent: number;
}

/** The grid reaches this many times the boldest mean and the cushion. */
const REACH = 24;
/** Utility bends within a cell in proportion to γ. Above this γ the grid is denser in proportion. */
const USUAL_AVERSION = 3;

/** The state that leads the grid's kink by a multiple of the boldest mean and the cushion. */
export function leadAt(
  { risk, extremes, inductor: { plan, frame } }: UtilityProblem,
  multiple: number,
): number {
  const rich = Math.max(extremes.greatest.gridMean + risk.cushion / plan.unit, risk.scale / plan.unit);
  return multiple * rich + Math.max(0, ...frame.floor);
}

/** What a loss is a share of. */
export function sizeOfSure(
  { risk, inductor }: UtilityProblem,
  { certaintyEquivalent }: UtilitySolution,
): number {
  return Math.max(Math.abs(certaintyEquivalent), (STRAIGHT_BELOW * risk.scale) / inductor.plan.unit);
}

/** Whether the grid is the plan's true model, so that a search on paths has nothing to add but noise. */
export function isGridExact({ inductor: { plan } }: Pick<UtilityProblem, 'inductor'>): boolean {
  return plan.market.independentSteps && !hasFrictions(plan);
}

/** The best policy; or what a given one is worth; or a given glide path improved. */
export function* utilityPass(
  problem: UtilityProblem,
  resolution: Resolution,
  given: Pick<Pass, 'policy' | 'glidePath'> = {},
): Inductive<UtilitySolution> {
  const { inductor, risk } = problem;
  const { plan, frame } = inductor;
  const curve = utilityCurve(risk, plan.unit);
  // With the kink where the straight part ends, and this scale, each cell above spans an equal ratio of W + cushion.
  const scale = (STRAIGHT_BELOW * risk.scale) / plan.unit;
  const kink = scale - risk.cushion / plan.unit;
  const density = resolution.density * Math.max(1, risk.riskAversion / USUAL_AVERSION);
  const pass: Pass = {
    ladders: inductor.laddersAt(resolution),
    grid: stateGrid(scale, density, kink - Math.min(frame.start, ...frame.floor), leadAt(problem, REACH)),
    kink,
    payoffs: [(lead) => curve.of(kink + lead), (lead) => kink + lead],
    isQuadratic: false,
    ...given,
  };
  const [{ expectations, choices }] = yield [pass];
  return { pass, choices, mean: expectations[1], certaintyEquivalent: curve.inverse(expectations[0]) };
}

export function foundOnGrid(
  { risk }: UtilityProblem,
  { mean, certaintyEquivalent }: UtilitySolution,
  policy: Policy,
): Found {
  const { riskAversion } = risk;
  return {
    policy,
    riskAversion,
    stop: 'converged',
    iterations: 0,
    price: 1,
    mean,
    risk: mean - certaintyEquivalent,
  };
}
