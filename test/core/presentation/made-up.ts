// Results written by hand, so that a test knows every figure that a sentence should hold.
import { parseScenario } from '../../../src/core/model/scenario/parse.ts';

/** 58, saves until 65, has a state pension from 67 and spends 30,000 a year from 65 to 95. */
export const clientPlan = (changes = {}) => ({
  format: 1,
  name: 'Client',
  currency: 'GBP',
  startAge: 58,
  years: 37,
  stepsPerYear: 1,
  initialWealth: 400_000,
  inflation: 0.02,
  cashFlows: [
    { name: 'Saving', perYear: 12_000, toYear: 7 },
    { name: 'State pension', perYear: 11_500, fromYear: 9 },
    { name: 'Spending', perYear: -30_000, fromYear: 7 },
  ],
  market: {
    model: 'lognormal',
    cashRate: 0.025,
    assets: [
      { name: 'Equity', expectedReturn: 0.07, volatility: 0.16, fee: 0.005 },
      { name: 'Bonds', expectedReturn: 0.04, volatility: 0.06, fee: 0.004 },
    ],
  },
  risks: [{ measure: 'miss', target: 0 }],
  solver: { quality: 'draft' },
  ...changes,
});

export const exactly = (value) => ({ value, standardError: 0 });
const eachYear = (count, of) => Array.from({ length: count }, (_, year) => of(year));

/** A point of a 37-year plan. `step` gives a year's nodes and weights, and `band` its five percentiles of the balance. */
export function pointWith({
  mean = 500_000,
  ruin = 0,
  risk = ruin,
  medianYear = null,
  atEnd = ruin,
  poor = 100_000,
  likely = 400_000,
  target = null,
  step = () => [[0], [[0.6, 0.4]]],
  band = () => [100_000, 200_000, 300_000, 400_000, 600_000],
  ...fields
} = {}) {
  const steps = eachYear(37, step);
  const figures = { mean, variance: 1e10, semivariance: 4e9, risk, objective: null };
  const amounts = [poor, poor, poor, poor, likely, 2 * likely, 2 * likely, 2 * likely, 2 * likely];
  return {
    riskAversion: 1,
    stop: 'converged',
    iterations: 1,
    outcome: figures,
    standardError: { ...figures, mean: 0, variance: 0, semivariance: 0, risk: 0 },
    risks: [exactly(risk)],
    policy: { wealth: steps.map(([nodes]) => nodes), weights: steps.map(([, weights]) => weights) },
    profile: {
      percentiles: [0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99].map((level, i) => ({
        level,
        ...exactly(amounts[i]),
      })),
      density: { wealth: [], density: [] },
      worstFivePercent: exactly(poor),
      chanceOfTarget: target === null ? null : exactly(target),
      chanceOfRunningOut: exactly(ruin),
      runningOut: { atEnd: exactly(atEnd), by: eachYear(38, (year) => (ruin * year) / 37), medianYear },
      bands: {
        years: eachYear(38, (year) => year),
        levels: [0.05, 0.25, 0.5, 0.75, 0.95],
        wealth: eachYear(38, band),
        weights: steps.map(([, [mix]]) => mix.map((share) => Array(5).fill(share))),
        riskyTotal: steps.map(() => Array(5).fill(1)),
      },
    },
    ...fields,
  };
}

export function resultWith(plan, dynamic, glidePath = dynamic, mix = glidePath) {
  const scenario = parseScenario(plan);
  const frontiers = Object.entries({ dynamic, 'glide-path': glidePath, 'constant-mix': mix }).map(
    ([strategy, points]) => ({ strategy, risk: scenario.risks[0], points }),
  );
  return {
    format: 1,
    version: '0',
    scenario,
    paths: { optimisation: 1, evaluation: 1 },
    frontiers,
    warnings: [],
  };
}

export const FIRST = { risk: 0, point: 0 };
