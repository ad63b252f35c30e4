import { targetOf } from '../../core/wealth/result/select.ts';
import { AVERSIONS } from '../../core/wealth/utility/preference.ts';
import { measureOf, type RiskSpec } from '../../core/model/risk/measures.ts';
import { paymentSchedule } from '../../core/model/scenario/cash-flows.ts';
import type { Scenario, ScenarioInput } from '../../core/model/scenario/schema.ts';
import { takesTarget } from '../../core/model/scenario/target.ts';
import { without, withValue } from './field-path.ts';
import type { GoalInput, RiskInput } from './inputs.ts';

export type GoalKind = keyof GoalInput;

export const RISK_CHOICES: { value: RiskInput['measure']; label: string; meaning: string }[] = [
  {
    value: 'utility',
    label: 'Losses that hurt (utility)',
    meaning: 'The less there is, the more a loss hurts. The mix changes gently with age and balance.',
  },
  {
    value: 'miss',
    label: 'Chance of missing the target',
    meaning: 'Without a target, it is the chance of running out. A small miss counts as much as a large one.',
  },
  {
    value: 'semivariance',
    label: 'Downside (semivariance)',
    meaning: 'Counts only outcomes below the average, so good luck is not a risk.',
  },
  { value: 'cvar', label: 'Worst outcomes (CVaR)', meaning: 'Raises the average of the worst outcomes.' },
  {
    value: 'shortfall',
    label: 'Shortfall below the target',
    meaning: 'Counts only outcomes below the target, and large misses most.',
  },
  {
    value: 'variance',
    label: 'Any spread (variance)',
    meaning: 'Counts good and bad surprises alike, so it gives up the upside.',
  },
];

/** With the format's defaults written out. */
export function risksOf({ risks = [{ measure: 'variance' }], targetWealth = 0 }: ScenarioInput): RiskInput[] {
  return risks.map((risk) => (takesTarget(risk) ? { target: targetWealth, ...risk } : risk));
}

/** As they are stored: a risk that follows the plan's target names none. */
function writtenRisks({ risks }: ScenarioInput): RiskInput[] {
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

/** Only a plan without ages must be given a target of 0. */
function riskWithTarget(input: ScenarioInput, measure: 'miss' | 'shortfall', target: number): RiskInput {
  const shared = input.targetWealth ?? (input.endAge === undefined ? undefined : 0);
  return target === shared ? { measure } : { measure, target };
}

/** A plan that only saves has no use for a target of nothing, so it is given `wealth`. */
function withRiskAt(
  input: ScenarioInput,
  index: number,
  measure: RiskInput['measure'],
  wealth: number,
): ScenarioInput {
  const risks = writtenRisks(input);
  if (measure !== 'shortfall' && measure !== 'miss')
    return { ...input, risks: risks.toSpliced(index, 1, { measure }) };
  const spends = input.cashFlows?.some(({ perYear = 0 }) => perYear < 0);
  const plan = spends ? input : { targetWealth: wealth, ...input };
  return { ...plan, risks: risks.toSpliced(index, 1, riskWithTarget(plan, measure, plan.targetWealth ?? 0)) };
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
  const changed = withRiskAt(input, index, measure, wealth);
  const goal = risks.length === 1 ? kept(input.goal) : input.goal;
  if (input.aim?.riskAversion !== undefined && (input.aim.risk ?? 0) === index) {
    changed.aim = { ...without(input.aim, 'riskAversion'), recommended: true };
  }
  return withValue(withValue(changed, ['risks', index, 'goal'], kept(risks[index].goal)), ['goal'], goal);
}

/** The chance of ending below `target`, or of running out, in place of the plan's risks. A goal that was set for another measure goes with them. */
export function withMissAsRisk(input: ScenarioInput, target = 0): ScenarioInput {
  const goal = goalKindOf(input.goal) === 'frontierPoints' ? input.goal : undefined;
  return withValue({ ...input, risks: [riskWithTarget(input, 'miss', target)] }, ['goal'], goal);
}

/** Every trade-off for that risk, in place of its one goal. */
export function withFrontier(input: ScenarioInput, risk: number): ScenarioInput {
  const path = input.risks?.[risk]?.goal ? ['risks', risk, 'goal'] : ['goal'];
  return withValue(input, path, goalOfKind('frontierPoints', 1));
}

export function withNewRisk(input: ScenarioInput, wealth: number): ScenarioInput {
  const risks = risksOf(input);
  const unused = RISK_CHOICES.find(({ value }) => risks.every(({ measure }) => measure !== value));
  return withRiskAt(input, risks.length, unused?.value ?? 'shortfall', wealth);
}

export function goalKindOf(goal: GoalInput | undefined): GoalKind {
  if (goal?.expectedWealth !== undefined) return 'expectedWealth';
  return goal?.riskAversion ? 'riskAversion' : 'frontierPoints';
}

/** The size of a typical λ follows from the power of money that the risk is in. */
export function goalOfKind(
  kind: GoalKind,
  wealth: number,
  risk: RiskInput = { measure: 'variance' },
): GoalInput {
  if (kind === 'frontierPoints') return { frontierPoints: 11 };
  if (kind === 'riskAversion' && risk.measure === 'utility') return { riskAversion: [AVERSIONS.usual] };
  const { degree } = measureOf(risk as RiskSpec);
  if (kind === 'riskAversion') return { riskAversion: [Number((2 * wealth ** (1 - degree)).toPrecision(1))] };
  return { expectedWealth: Number(wealth.toPrecision(3)) };
}
