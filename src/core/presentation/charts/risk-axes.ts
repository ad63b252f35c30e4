import type { ValuedPolicy } from '../../wealth/result/schema.ts';
import { measureOf, riskInMoney, type RiskSpec } from '../../model/risk/measures.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import type { Estimate } from '../../statistics/estimate.ts';

/** A way to measure a policy's risk, as an amount of money. Equal labels mean equal measures. */
export interface RiskAxis {
  label: string;
  higherIsSafer: boolean;
  of(valued: ValuedPolicy): Estimate;
}

function axisFor(risk: RiskSpec, of: (valued: ValuedPolicy) => Estimate): RiskAxis {
  const { moneyLabel, higherIsSafer } = measureOf(risk);
  return { label: moneyLabel(risk), higherIsSafer, of: (valued) => riskInMoney(risk, of(valued)) };
}

const ALWAYS_KNOWN: RiskAxis[] = [
  ...(['variance', 'semivariance'] as const).map((measure) =>
    axisFor({ measure }, ({ outcome, standardError }) => ({
      value: outcome[measure],
      standardError: standardError[measure],
    })),
  ),
  axisFor({ measure: 'cvar', level: 0.05 }, ({ profile: { worstFivePercent } }) => ({
    ...worstFivePercent,
    value: -worstFivePercent.value,
  })),
];

/** The axis of the scenario's risk number `risk`. */
export function ownRiskAxis(scenario: Scenario, risk: number): RiskAxis {
  const own = axisFor(scenario.risks[risk], ({ risks }) => risks[risk]);
  // A figure that a result holds twice has two estimates of its error, and only one may be shown.
  return ALWAYS_KNOWN.find(({ label }) => label === own.label) ?? own;
}

/** The scenario's own risks, then those that every result carries. */
export function riskAxes(scenario: Scenario): RiskAxis[] {
  const axes = [...scenario.risks.map((_, risk) => ownRiskAxis(scenario, risk)), ...ALWAYS_KNOWN];
  return axes.filter(({ label }, i) => axes.findIndex((axis) => axis.label === label) === i);
}

export function meanOfPolicy({ outcome, standardError }: ValuedPolicy): Estimate {
  return { value: outcome.mean, standardError: standardError.mean };
}
