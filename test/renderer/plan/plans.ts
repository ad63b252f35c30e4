import type { ScenarioInput } from '../../../src/core/model/scenario/schema.ts';
import { blankScenario } from '../../../src/renderer/plan/inputs.ts';

/** Assets A, B and C with these correlations. */
export function threeAssets(ab = 0.1, ac = 0.5, bc = -0.2): ScenarioInput {
  const assets = ['A', 'B', 'C'].map((name) => ({ name, expectedReturn: 0.06, volatility: 0.15 }));
  const correlation = [
    [1, ab, ac],
    [ab, 1, bc],
    [ac, bc, 1],
  ];
  return { ...blankScenario(), market: { model: 'lognormal', cashRate: 0.02, assets, correlation } };
}

export function matrixOf({ market }: ScenarioInput) {
  return 'correlation' in market ? market.correlation : undefined;
}
