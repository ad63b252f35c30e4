// A policy's outcome under the paper's market without sampling: the law of wealth is carried from step to step
// on a fine grid. It shares no code with the engine.
import type { Policy } from '../../src/core/model/policy/policy.ts';
import type { Scenario } from '../../src/core/model/scenario/schema.ts';
import { mixAt } from './as-documented.ts';
import type { TrueOptimum } from './optima.ts';

const POINTS = 12_000;
/** The grid is even in log(wealth + SHIFT), from 0 to about 2,000. */
const SHIFT = 1;
const SPACING = 7.6 / POINTS;
const GRID = Float64Array.from({ length: POINTS }, (_, point) => Math.exp(point * SPACING) - SHIFT);
/** The trapezoid rule in normal scores, which converges very fast for a normal density. */
const SCORES = Array.from({ length: 19 }, (_, index) => (index - 9) * 0.6);
const DENSITIES = SCORES.map((score) => Math.exp(-(score ** 2) / 2));
const WEIGHTS = DENSITIES.map((density) => density / DENSITIES.reduce((sum, value) => sum + value));

function deposit(law: Float64Array, wealth: number, mass: number): void {
  const point = Math.min(POINTS - 2, Math.floor(Math.log(Math.max(wealth, 0) + SHIFT) / SPACING));
  const share = Math.min(1, Math.max(0, (wealth - GRID[point]) / (GRID[point + 1] - GRID[point])));
  law[point] += mass * (1 - share);
  law[point + 1] += mass * share;
}

function finalLaw(
  { market, stepsPerYear, initialWealth, cashFlows }: Scenario,
  policy: Policy,
): Float64Array {
  if (market.model !== 'euler') throw new Error("Only the paper's market has an exact outcome here.");
  const { assets, cashRate, correlation = [[1]] } = market;
  const flow = cashFlows.reduce(
    (sum, entry) => sum + ('perYear' in entry ? entry.perYear / stepsPerYear : 0),
    0,
  );
  let law = new Float64Array(POINTS);
  deposit(law, initialWealth, 1);
  for (const [step, nodes] of policy.wealth.entries()) {
    const next = new Float64Array(POINTS);
    for (let point = 0; point < POINTS; point++) {
      if (law[point] < 1e-13) continue;
      const mix = mixAt(nodes, policy.weights[step], GRID[point]);
      let drift = cashRate;
      let variance = 0;
      for (let i = 0; i < mix.length; i++) {
        drift += mix[i] * (assets[i].drift - cashRate);
        for (let j = 0; j < mix.length; j++)
          variance += mix[i] * mix[j] * assets[i].volatility * assets[j].volatility * correlation[i][j];
      }
      const mean = GRID[point] * (1 + drift / stepsPerYear) + flow;
      const deviation = GRID[point] * Math.sqrt(variance / stepsPerYear);
      for (let k = 0; k < SCORES.length; k++)
        deposit(next, mean + deviation * SCORES[k], law[point] * WEIGHTS[k]);
    }
    law = next;
  }
  return law;
}

export interface ExactOutcome {
  mean: number;
  variance: number;
  /** 1 − J(policy)/J(optimum) */
  gap: number;
}

export function exactOutcome(
  scenario: Scenario,
  policy: Policy,
  { risk, riskAversion, objective }: TrueOptimum,
): ExactOutcome {
  const law = finalLaw(scenario, policy);
  const expected = (of: (wealth: number) => number): number =>
    law.reduce((sum, mass, point) => sum + mass * of(GRID[point]), 0);
  const mean = expected((wealth) => wealth);
  const variance = expected((wealth) => (wealth - mean) ** 2);
  let value = variance;
  if (risk.measure === 'cvar') {
    let below = 0;
    const edge = GRID[law.findIndex((mass) => (below += mass) >= risk.level)];
    value = expected((wealth) => Math.max(edge - wealth, 0)) / risk.level - edge;
  } else if (risk.measure !== 'variance') {
    const level = risk.measure === 'shortfall' ? risk.target : mean;
    value = expected((wealth) => Math.max(level - wealth, 0) ** 2);
  }
  return { mean, variance, gap: 1 - (mean - riskAversion * value) / objective };
}
