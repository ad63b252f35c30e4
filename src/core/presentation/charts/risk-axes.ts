import type { ValuedPolicy } from '../../wealth/result/schema.ts';
import { measureOf, riskInMoney, type RiskSpec } from '../../model/risk/measures.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import type { Estimate } from '../../statistics/estimate.ts';
import type { Column, NumberFormat } from '../../text/table.ts';
import { CHANCE_FORMAT } from './units.ts';

/** A way to measure a policy's risk, as an amount of money or as a chance. Equal labels mean equal measures. */
export interface RiskAxis {
  label: string;
  higherIsSafer: boolean;
  isChance: boolean;
  of(valued: ValuedPolicy): Estimate;
}

function axisFor(risk: RiskSpec, of: (valued: ValuedPolicy) => Estimate): RiskAxis {
  const { moneyLabel, higherIsSafer, degree } = measureOf(risk);
  return {
    label: moneyLabel(risk),
    higherIsSafer,
    isChance: degree === 0,
    of: (valued) => riskInMoney(risk, of(valued)),
  };
}

const WORST_AXIS = axisFor({ measure: 'cvar', level: 0.05 }, ({ profile: { worstFivePercent } }) => ({
  ...worstFivePercent,
  value: -worstFivePercent.value,
}));

const ALWAYS_KNOWN: RiskAxis[] = [
  ...(['variance', 'semivariance'] as const).map((measure) =>
    axisFor({ measure }, ({ outcome, standardError }) => ({
      value: outcome[measure],
      standardError: standardError[measure],
    })),
  ),
  WORST_AXIS,
];

/** Every result has this too, though it is offered only beside a plan that keeps it low. */
export const RUNNING_OUT_AXIS = axisFor(
  { measure: 'miss', target: 0 },
  ({ profile }) => profile.runningOut?.atEnd ?? profile.chanceOfRunningOut,
);

/**
 * The axis of the scenario's risk number `risk`. Under utility each point's cost of risk is at its own aversion, so points
 * cannot be set side by side on it, and the mean of the worst 5% stands in.
 */
export function ownRiskAxis(scenario: Scenario, risk: number): RiskAxis {
  if (scenario.risks[risk].measure === 'utility') return WORST_AXIS;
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

/** `money` is the format that amounts have beside it. */
export function riskFormat({ isChance }: RiskAxis, money: NumberFormat): NumberFormat {
  return isChance ? CHANCE_FORMAT : money;
}

/** `unit` is that of the amounts beside it. */
export function riskColumn({ label, isChance }: RiskAxis, unit: string): Column {
  return isChance ? { heading: label } : { heading: label, unit };
}

/** The name for the chance of a balance below zero at any time, beside a risk that is the chance of ending there. */
export function runningOutLabel({ risks }: Scenario): string {
  const isTaken = risks.some((risk) => risk.measure === 'miss' && risk.target === 0);
  return isTaken ? 'Chance of ever being below zero' : 'Chance of running out';
}
