import type { SpendingRule } from '../../model/income/schema.ts';
import type { IncomePlan } from '../plan.ts';

/** The two numbers that a rule needs in one step. Each kind of rule says what they are. */
export type RuleTerms = [number, number];

/**
 * draw = terms[0] × balance + terms[1]. That is the level income before tax which the balance, and the guaranteed
 * income and cash flows to come, would pay to the assumed age, less this step's guaranteed income. From the assumed
 * age on, everything is drawn. Beyond the plan's end, guaranteed income is taken to stay as it was.
 */
function amortisedTerms(plan: IncomePlan, toAge: number, realReturn: number): RuleTerms[] {
  const { stepsPerYear, startAge } = plan.scenario;
  const end = (toAge - startAge) * stepsPerYear;
  const discount = (1 + realReturn) ** (-1 / stepsPerYear);
  const terms = new Array<RuleTerms>(plan.steps).fill([stepsPerYear, 0]);
  let [years, toCome] = [0, 0];
  for (let step = Math.ceil(end) - 1; step >= 0; step--) {
    const guaranteed = plan.guaranteed[Math.min(step, plan.steps - 1)];
    const length = Math.min(1, end - step) / stepsPerYear;
    const flow = step + 1 < end && step < plan.steps ? plan.flows[step] : 0;
    years = length + discount * years;
    toCome = length * guaranteed + discount * (flow + toCome);
    if (step < plan.steps && step + 1 < end) terms[step] = [1 / years, toCome / years - guaranteed];
  }
  return terms;
}

/**
 * The guardrails watch (draw − terms[1]) / (balance − terms[0]). Until the last guaranteed income has started or
 * ended, part of the draw only bridges the gap to it. That part is left out, and so is the money that the rest of
 * the bridge will take, so that a pension's start is not mistaken for good markets.
 */
function guardrailTerms({ steps, settled, guaranteed, scenario }: IncomePlan): RuleTerms[] {
  const terms = new Array<RuleTerms>(steps).fill([0, 0]);
  for (let step = settled - 1; step >= 0; step--) {
    const bridge = guaranteed[settled] - guaranteed[step];
    terms[step] = [terms[step + 1][0] + bridge / scenario.stepsPerYear, bridge];
  }
  return terms;
}

/** [step] */
export function termsOf(plan: IncomePlan, rule: SpendingRule): RuleTerms[] {
  return rule.rule === 'amortised' ? amortisedTerms(plan, rule.toAge, rule.realReturn) : guardrailTerms(plan);
}
