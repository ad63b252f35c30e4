import { drawFor, incomeLines, NO_TAX, type IncomeLine } from '../model/income/tax.ts';
import { survival } from '../model/life/life.ts';
import {
  firstIncomeStep,
  incomeSchedule,
  incomeSources,
  type IncomeSchedule,
} from '../model/scenario/income-schedule.ts';
import type { IncomeScenario } from '../model/scenario/schema.ts';
import { stepCount } from '../model/scenario/timeline.ts';
import { totalOf } from '../statistics/sum.ts';
import { leanYearsOf, utilityUnit, type LeanYears } from './borrowing-limit.ts';

/** An income scenario by step, in today's money. Incomes and draws are yearly rates. */
export interface IncomePlan extends IncomeSchedule {
  scenario: IncomeScenario;
  steps: number;
  /** The step at which income starts. */
  first: number;
  /** Where the all-cash income could be paid only by borrowing. */
  lean?: LeanYears;
  /** The all-cash income, or the lower one of the lean years. The kernel counts money in this unit. */
  unit: number;
  /** The last step at which a guaranteed income starts or ends, or else the first step of income. */
  settled: number;
  /** [step]: income after tax as a function of the draw. */
  lines: IncomeLine[][];
  /** [step]: what the floor calls for and the ceiling allows, where the balance is enough. */
  leastDraws: number[];
  mostDraws: number[];
  /** A floor, a ceiling, a cost or lean years put corners into the value of a balance, which is otherwise smooth and concave. */
  hasCorners: boolean;
  /** [step boundary]: the chance of being alive. It is 1 until income starts, and 0 at the plan's end. */
  alive: number[];
  /** [step]: the weights of its income and of its legacy in expected utility. Together they add up to 1. */
  incomeWeights: number[];
  legacyWeights: number[];
  /** [step]: its share of the years lived in retirement. */
  sharesOfYears: number[];
}

/** The chance that the saver, or either of a couple, is alive `year` years from today, if they reach the start of income. */
export function chanceAlive(scenario: IncomeScenario, year: number): number {
  const { life, partner } = scenario.income;
  const start = firstIncomeStep(scenario) / scenario.stepsPerYear;
  if (!life || year <= start) return 1;
  const own = survival(life, scenario.startAge + start, scenario.startAge + year);
  const theirs = partner ? survival(partner.life, partner.age + start, partner.age + year) : 0;
  return own + theirs - own * theirs;
}

function settledStep(scenario: IncomeScenario, first: number): number {
  const lastChanges = incomeSources(scenario).map(({ perYear }) =>
    perYear.findLastIndex((paid, step) => step > 0 && paid > 0 !== perYear[step - 1] > 0),
  );
  return Math.max(first, ...lastChanges);
}

export function incomePlanOf(
  scenario: IncomeScenario,
  schedule: IncomeSchedule = incomeSchedule(scenario),
): IncomePlan {
  const { stepsPerYear, income } = scenario;
  const [steps, first] = [stepCount(scenario), firstIncomeStep(scenario)];
  const lines = schedule.guaranteed.map((guaranteed) => incomeLines(income.tax ?? NO_TAX, guaranteed));
  const drawsFor = (amount: number | undefined, otherwise: number): number[] =>
    lines.map((line) => (amount === undefined ? otherwise : Math.max(0, drawFor(line, amount))));

  const alive = [...lines.map((_, step) => chanceAlive(scenario, step / stepsPerYear)), 0];
  const inRetirement = (weight: (step: number) => number): number[] =>
    lines.map((_, step) => (step < first ? 0 : weight(step)));
  const discount = (step: number): number => (1 + income.impatience) ** ((first - step) / stepsPerYear);
  const lived = inRetirement((step) => alive[step]);
  const incomeWeights = inRetirement((step) => (alive[step] * discount(step)) / stepsPerYear);
  const legacyWeights = inRetirement(
    (step) => (alive[step] - alive[step + 1]) * discount(step + 1) * income.legacyYears,
  );
  const [whole, years] = [totalOf(incomeWeights) + totalOf(legacyWeights), totalOf(lived)];
  const lean = leanYearsOf(schedule, first, stepsPerYear);
  return {
    ...schedule,
    lean,
    unit: utilityUnit(schedule.allCashIncome, lean),
    scenario,
    steps,
    first,
    settled: settledStep(scenario, first),
    lines,
    leastDraws: drawsFor(income.least, 0),
    mostDraws: drawsFor(income.most, Infinity),
    hasCorners: Boolean(income.least || income.most || lean) || schedule.flows.some((flow) => flow < 0),
    alive,
    incomeWeights: incomeWeights.map((weight) => weight / whole),
    legacyWeights: legacyWeights.map((weight) => weight / whole),
    sharesOfYears: lived.map((chance) => chance / years),
  };
}

/** A draw brought within what the floor, the ceiling and the balance allow. Nothing is drawn before income starts. */
export function drawWithinRange(plan: IncomePlan, step: number, wealth: number, draw: number): number {
  if (step < plan.first) return 0;
  const wanted = Math.min(Math.max(draw, plan.leastDraws[step]), plan.mostDraws[step]);
  return Math.min(wanted, wealth * plan.scenario.stepsPerYear);
}

/** Rounds amounts to the place of the plan's unit's last significant digit, where it is given so many digits. */
export function rounderFor({ unit }: IncomePlan, digits: number): (amount: number) => number {
  const decimals = digits - Math.ceil(Math.log10(unit));
  const factor = 10 ** Math.abs(decimals);
  return (amount) =>
    (decimals > 0 ? Math.round(amount * factor) / factor : Math.round(amount / factor) * factor) + 0;
}
