import { targetOf } from '../../core/wealth/result/select.ts';
import { paymentSchedule } from '../../core/model/scenario/cash-flows.ts';
import type { Scenario, ScenarioInput } from '../../core/model/scenario/schema.ts';
import { withValue } from './field-path.ts';
import type { GoalInput, RiskInput } from './inputs.ts';

export type GoalKind = keyof GoalInput;

export const RISK_CHOICES: { value: RiskInput['measure']; label: string; meaning: string }[] = [
  {
    value: 'miss',
    label: 'Chance of ending below an amount',
    meaning: 'Below 0, it is the chance of running out. A small miss counts as much as a large one.',
  },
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

/** In a plan that spends, the amount not to end below starts at nothing. */
function riskOfMeasure(input: ScenarioInput, measure: RiskInput['measure'], wealth: number): RiskInput {
  if (measure !== 'shortfall' && measure !== 'miss') return { measure };
  const spends = input.cashFlows?.some(({ perYear = 0 }) => perYear < 0);
  return { measure, target: measure === 'miss' && spends ? 0 : wealth };
}

/** A risk aversion is in the units of one measure, so it does not carry over to another. */
export function withMeasure(
  input: ScenarioInput,
  index: number,
  measure: RiskInput['measure'],
  wealth: number,
): ScenarioInput {
  const kept = (goal: GoalInput | undefined): GoalInput | undefined =>
    goal?.riskAversion ? undefined : goal;
  const risks = risksOf(input);
  const changed = withValue(riskOfMeasure(input, measure, wealth), ['goal'], kept(risks[index].goal));
  const goal = risks.length === 1 ? kept(input.goal) : input.goal;
  return withValue({ ...input, risks: risks.with(index, changed) }, ['goal'], goal);
}

/** The chance of ending below `target`, or of running out, in place of the plan's risks. A goal that was set for another measure goes with them. */
export function withMissAsRisk(input: ScenarioInput, target = 0): ScenarioInput {
  const goal = goalKindOf(input.goal) === 'frontierPoints' ? input.goal : undefined;
  return withValue({ ...input, risks: [{ measure: 'miss', target }] }, ['goal'], goal);
}

/** A risk that is measured from the plan's target follows it. One measured from 0 is about running out, and stays. */
export function withTarget(input: ScenarioInput, target: number | undefined): ScenarioInput {
  const risks = input.risks?.map((risk) =>
    'target' in risk && target && risk.target && risk.target === input.targetWealth
      ? { ...risk, target }
      : risk,
  );
  return withValue(withValue(input, ['risks'], risks), ['targetWealth'], target);
}

/** Every trade-off for that risk, in place of its one goal. */
export function withFrontier(input: ScenarioInput, risk: number): ScenarioInput {
  const path = input.risks?.[risk]?.goal ? ['risks', risk, 'goal'] : ['goal'];
  return withValue(input, path, goalOfKind('frontierPoints', 1));
}

export function withNewRisk(input: ScenarioInput, wealth: number): ScenarioInput {
  const risks = risksOf(input);
  const unused = RISK_CHOICES.find(({ value }) => risks.every(({ measure }) => measure !== value));
  return { ...input, risks: [...risks, riskOfMeasure(input, unused?.value ?? 'shortfall', wealth)] };
}

export function goalKindOf(goal: GoalInput | undefined): GoalKind {
  if (goal?.expectedWealth !== undefined) return 'expectedWealth';
  return goal?.riskAversion ? 'riskAversion' : 'frontierPoints';
}

/** `degree` is the power of money that the risk is in, which sets the size of a typical λ. */
export function goalOfKind(kind: GoalKind, wealth: number, degree = 2): GoalInput {
  if (kind === 'frontierPoints') return { frontierPoints: 11 };
  if (kind === 'riskAversion') return { riskAversion: [Number((2 * wealth ** (1 - degree)).toPrecision(1))] };
  return { expectedWealth: Number(wealth.toPrecision(3)) };
}
