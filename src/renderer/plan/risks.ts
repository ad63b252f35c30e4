import { targetOf } from '../../core/wealth/result/select.ts';
import { paymentSchedule } from '../../core/model/scenario/cash-flows.ts';
import type { Scenario, ScenarioInput } from '../../core/model/scenario/schema.ts';
import type { GoalInput, RiskInput } from './inputs.ts';

export type GoalKind = keyof GoalInput;

export const RISK_CHOICES: { value: RiskInput['measure']; label: string; meaning: string }[] = [
  {
    value: 'semivariance',
    label: 'Downside (semivariance)',
    meaning: 'Counts only outcomes below the average, so good luck is not a risk.',
  },
  { value: 'cvar', label: 'Worst outcomes (CVaR)', meaning: 'Raises the average of the worst outcomes.' },
  {
    value: 'shortfall',
    label: 'Shortfall below an amount',
    meaning: 'Counts only outcomes below the amount, and large misses most.',
  },
  {
    value: 'variance',
    label: 'Any spread (variance)',
    meaning: 'Counts good and bad surprises alike, so it gives up the upside.',
  },
];

/** With the format's default written out. */
export function risksOf({ risks }: ScenarioInput): RiskInput[] {
  return risks ?? [{ measure: 'variance' }];
}

/** A round amount of the plan's own size, to start a field from: its target, else what is paid in. */
export function typicalWealth(scenario: Scenario | undefined): number {
  if (!scenario) return 1;
  const paidIn = paymentSchedule(scenario).reduce(
    (sum, amount) => sum + Math.max(0, amount),
    scenario.initialWealth,
  );
  return targetOf(scenario) || Number(paidIn.toPrecision(2)) || 1;
}

export function riskOfMeasure(measure: RiskInput['measure'], wealth: number): RiskInput {
  return measure === 'shortfall' || measure === 'miss' ? { measure, target: wealth } : { measure };
}

export function withNewRisk(input: ScenarioInput, wealth: number): ScenarioInput {
  const risks = risksOf(input);
  const unused = RISK_CHOICES.find(({ value }) => risks.every(({ measure }) => measure !== value));
  return { ...input, risks: [...risks, riskOfMeasure(unused?.value ?? 'shortfall', wealth)] };
}

export function goalKindOf(goal: GoalInput | undefined): GoalKind {
  if (goal?.expectedWealth !== undefined) return 'expectedWealth';
  return goal?.riskAversion ? 'riskAversion' : 'frontierPoints';
}

export function goalOfKind(kind: GoalKind, wealth: number): GoalInput {
  if (kind === 'frontierPoints') return { frontierPoints: 11 };
  if (kind === 'riskAversion') return { riskAversion: [Number((2 / wealth).toPrecision(1))] };
  return { expectedWealth: Number(wealth.toPrecision(3)) };
}
