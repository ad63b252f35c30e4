// What an income plan pays in at each step, whatever the markets do.
import type { GuaranteedIncome } from '../income/schema.ts';
import { createMarket } from '../market/models.ts';
import { boundaryAt, inSteps, paymentSchedule, shareOfStep } from './cash-flows.ts';
import type { IncomeScenario, Scenario } from './schema.ts';
import { stepCount } from './timeline.ts';

export function isIncomeScenario(scenario: Scenario): scenario is IncomeScenario {
  return scenario.income !== undefined;
}

/** The first step that starts at or after an age. */
export function stepFromAge({ startAge, stepsPerYear }: IncomeScenario, age: number): number {
  return boundaryAt(age - startAge, stepsPerYear);
}

export function firstIncomeStep(scenario: IncomeScenario): number {
  return stepFromAge(scenario, scenario.income.fromAge);
}

export interface IncomeSource {
  name: string;
  /** [step], as a yearly rate in today's money, before tax. It is zero until income starts. */
  perYear: number[];
}

export function annuityPrice({ initialWealth, income }: IncomeScenario): number {
  return initialWealth * (income.annuity?.share ?? 0);
}

/** The plan's own, and after them the annuity if one is bought. */
export function guaranteedIncomes(scenario: IncomeScenario): GuaranteedIncome[] {
  const { guaranteed, annuity } = scenario.income;
  const price = annuityPrice(scenario);
  if (!annuity || price === 0) return guaranteed;
  return [...guaranteed, { name: 'Annuity', perYear: price * annuity.rate, indexed: annuity.indexed }];
}

/** Each is paid in proportion for the part of a step that it covers. */
export function incomeSources(scenario: IncomeScenario): IncomeSource[] {
  const { startAge, inflation, stepsPerYear } = scenario;
  const stepsTo = (age: number): number => inSteps(age - startAge, stepsPerYear);
  return guaranteedIncomes(scenario).map(({ name, perYear, fromAge = 0, toAge, indexed }, index) => {
    const start = Math.max(stepsTo(fromAge), firstIncomeStep(scenario));
    const end = stepsTo(toAge ?? Infinity);
    const paidAt = (step: number): number =>
      (shareOfStep(step, start, end) * perYear) / (indexed ? 1 : (1 + inflation) ** (step / stepsPerYear));
    return {
      name: name || `Guaranteed income ${index + 1}`,
      perYear: Array.from({ length: stepCount(scenario) }, (_, step) => paidAt(step)),
    };
  });
}

export interface IncomeSchedule {
  /** Today's balance, after today's cash flows and any annuity's price. */
  initialWealth: number;
  /** Paid at the end of each step. */
  flows: Float64Array;
  /** [step], the total of the sources. */
  guaranteed: number[];
  /** Of one step, after inflation. */
  cashGrowth: number;
  /** The level income before tax that cash alone would pay to the plan's end. */
  allCashIncome: number;
}

export function incomeSchedule(scenario: IncomeScenario): IncomeSchedule {
  const { stepsPerYear, inflation, market } = scenario;
  const cashGrowth = createMarket(market, stepsPerYear).cashGrowth / (1 + inflation) ** (1 / stepsPerYear);
  const payments = paymentSchedule(scenario);
  const initialWealth = scenario.initialWealth - annuityPrice(scenario) + payments[0];
  const flows = payments.subarray(1);
  const sources = incomeSources(scenario);
  const guaranteed = Array.from(flows, (_, step) =>
    sources.reduce((sum, { perYear }) => sum + perYear[step], 0),
  );

  const first = firstIncomeStep(scenario);
  let [means, years] = [initialWealth, 0];
  for (const [step, flow] of flows.entries()) {
    const discount = cashGrowth ** -step;
    means += discount * (guaranteed[step] / stepsPerYear + flow / cashGrowth);
    if (step >= first) years += discount / stepsPerYear;
  }
  return { initialWealth, flows, guaranteed, cashGrowth, allCashIncome: means / years };
}
