import type { AmortisedRule } from '../../model/income/rules.ts';
import type { IncomePlan } from '../plan.ts';

/** One step of the amortised rule: draw = drawPerBalance × balance + baseDraw. */
export interface AmortisationStep {
  drawPerBalance: number;
  baseDraw: number;
}

/**
 * [step]. The rule pays the level income before tax which the balance, and the guaranteed income and cash flows to
 * come, would pay to the assumed age. From that age on, everything is drawn. Beyond the plan's end, guaranteed income
 * is taken to stay as it was.
 */
export function amortisationOf(plan: IncomePlan, { toAge, realReturn }: AmortisedRule): AmortisationStep[] {
  const { stepsPerYear, startAge } = plan.scenario;
  const end = (toAge - startAge) * stepsPerYear;
  const discount = (1 + realReturn) ** (-1 / stepsPerYear);
  const schedule = new Array<AmortisationStep>(plan.steps).fill({
    drawPerBalance: stepsPerYear,
    baseDraw: 0,
  });
  let [annuityFactor, presentValue] = [0, 0];
  for (let step = Math.ceil(end) - 1; step >= 0; step--) {
    const guaranteed = plan.guaranteed[Math.min(step, plan.steps - 1)];
    const years = Math.min(1, end - step) / stepsPerYear;
    const flow = step + 1 < end && step < plan.steps ? plan.flows[step] : 0;
    annuityFactor = years + discount * annuityFactor;
    presentValue = years * guaranteed + discount * (flow + presentValue);
    if (step < plan.steps && step + 1 < end) {
      schedule[step] = {
        drawPerBalance: 1 / annuityFactor,
        baseDraw: presentValue / annuityFactor - guaranteed,
      };
    }
  }
  return schedule;
}
