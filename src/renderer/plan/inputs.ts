import type { GompertzLaw } from '../../core/model/life/life.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';

export type MarketInput = ScenarioInput['market'];
export type AssetInput = MarketInput['assets'][number];
export type FlowInput = NonNullable<ScenarioInput['cashFlows']>[number];
export type RiskInput = NonNullable<ScenarioInput['risks']>[number];
export type GoalInput = NonNullable<ScenarioInput['goal']>;

/** For a new life, until the planner types another. */
export const USUAL_LIFE: GompertzLaw = { model: 'gompertz', modalAge: 89, dispersion: 9 };

/** Left free, a map that only keeps the chance of running out low swings between extremes, and halves the median. */
export const FIRST_RANGE = 0.05;

/** What every new plan starts from. The market's figures are illustrative. */
export function blankScenario(): ScenarioInput {
  return {
    format: 1,
    name: 'New plan',
    startAge: 40,
    retirementAge: 65,
    endAge: 65,
    stepsPerYear: 1,
    initialWealth: 100_000,
    inflation: 0.02,
    market: {
      model: 'lognormal',
      cashRate: 0.025,
      assets: [
        { name: 'Equity', expectedReturn: 0.07, volatility: 0.16, fee: 0.005 },
        { name: 'Bonds', expectedReturn: 0.04, volatility: 0.06, fee: 0.004 },
      ],
      correlation: [
        [1, 0.1],
        [0.1, 1],
      ],
    },
    risks: [{ measure: 'semivariance' }],
  };
}
