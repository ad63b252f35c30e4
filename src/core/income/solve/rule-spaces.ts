// The settings among which each kind of rule is tuned. A kind has several spaces where its worth has several peaks.
import type { GuardrailsRule, SpendingRule } from '../../model/income/rules.ts';
import { incomeFrom } from '../../model/income/tax.ts';
import { rounderFor, type IncomePlan } from '../plan.ts';
import type { TunedRule } from '../result/strategies.ts';

/** A rule's settings as a point in a box. */
export interface RuleSpace {
  ruleAt(settings: number[]): SpendingRule;
  /** Settings that a planner could write down, at or beside these. */
  roundings(settings: number[]): number[][];
  starts: number[][];
  sizes: number[];
  bounds: number[][];
}

/** The ways to set a rule's first income, along one axis. */
interface FirstIncomeAxis extends Omit<RuleSpace, 'ruleAt'> {
  field: 'perYear' | 'drawRate';
}

type Rails = Pick<GuardrailsRule, 'band' | 'change'>;

const USUAL_RAILS: Rails = { band: 0.2, change: 0.1 };
/** Searches start from these multiples of what cash would pay. */
const MULTIPLES = [0.6, 0.8, 0.99, 1.2, 1.5, 2, 3];
/** An assumed age a little past a birthday leaves something for that last year, and is often worth more than a whole one. */
const PART_YEARS = [-0.7, 0.3, 0.7];
const [LEAST_DRAW_RATE, MOST_DRAW_RATE] = [0.001, 0.99];

const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

/** Amounts after tax, round `beforeTax`. */
function amountAxis(plan: IncomePlan, beforeTax: number): FirstIncomeAxis {
  const { scenario, guaranteed, lines, first } = plan;
  const { least = 0, most = Infinity } = scenario.income;
  const afterTax = incomeFrom(lines[first], beforeTax - guaranteed[first]);
  const round = rounderFor(plan, 4);
  return {
    field: 'perYear',
    // Rounding up can turn an income that just lasts into one that does not.
    roundings: ([perYear]) =>
      [perYear - plan.unit / 2000, perYear].map((income) => [clamp(round(income), least, most)]),
    starts: MULTIPLES.map((times) => [clamp(times * afterTax, least, most)]),
    sizes: [Math.min(0.08 * Math.abs(afterTax), (most - least) / 2)],
    bounds: [[least, most]],
  };
}

/** For a saver, a share of the balance when income starts follows the markets until then, as an amount set today cannot. */
function drawRateAxis({
  initialWealth,
  flows,
  cashGrowth,
  first,
  unit,
  guaranteed,
}: IncomePlan): FirstIncomeAxis {
  const balance = flows.slice(0, first).reduce((sum, flow) => sum * cashGrowth + flow, initialWealth);
  const inCash = clamp((unit - guaranteed[first]) / Math.max(balance, unit / 100), 0.01, MOST_DRAW_RATE);
  const within = (rate: number): number[] => [clamp(rate, LEAST_DRAW_RATE, MOST_DRAW_RATE)];
  return {
    field: 'drawRate',
    roundings: ([rate]) => [Math.floor, Math.ceil].map((round) => within(round(rate * 1e4) / 1e4)),
    starts: MULTIPLES.slice(0, 5).map((times) => within(times * inCash)),
    sizes: [0.08 * inCash],
    bounds: [[LEAST_DRAW_RATE, MOST_DRAW_RATE]],
  };
}

/** The likeliest to be best comes first. */
function firstIncomeAxes(plan: IncomePlan): FirstIncomeAxis[] {
  return [
    ...(plan.first > 0 ? [drawRateAxis(plan)] : []),
    amountAxis(plan, plan.unit),
    ...(plan.unit < 0.8 * plan.allCashIncome ? [amountAxis(plan, plan.allCashIncome)] : []),
  ];
}

/**
 * A balance that is being spent down crosses the guardrail every year, so the age at which cuts stop is tuned too.
 * Guardrails that only ever raise have a peak of their own, which a search among those that cut does not reach.
 */
function guardrailSpaces({ scenario }: IncomePlan, axis: FirstIncomeAxis, rails: Rails): RuleSpace[] {
  const [start, end] = [
    Math.max(scenario.startAge, scenario.income.fromAge),
    scenario.startAge + scenario.years,
  ];
  const ruleAt = ([first, cutsUntilAge = start]: number[]): SpendingRule => ({
    rule: 'guardrails',
    [axis.field]: first,
    band: rails.band,
    change: rails.change,
    cutsUntilAge,
  });
  const withCuts: RuleSpace = {
    ruleAt,
    roundings: ([first, age]) => axis.roundings([first]).map((rounded) => [...rounded, Math.ceil(age)]),
    starts: axis.starts.map((first) => [...first, end - (end - start) / 3]),
    sizes: [...axis.sizes, (end - start) / 5],
    bounds: [...axis.bounds, [start, end]],
  };
  return [withCuts, { ...axis, ruleAt }];
}

/** `ages` are the assumed ages to start from. */
function amortisedSpace({ scenario, cashGrowth }: IncomePlan, ages: number[], ageSize: number): RuleSpace {
  const { startAge, years, stepsPerYear, income } = scenario;
  const [end, cashReturn] = [startAge + years, cashGrowth ** stepsPerYear - 1];
  const bounds = [
    [Math.max(startAge, income.fromAge) + 1 / stepsPerYear, Math.min(220, end + 60)],
    [-0.2, 0.3],
  ];
  const within = (settings: number[]): number[] =>
    settings.map((x, i) => clamp(x, bounds[i][0], bounds[i][1]));
  return {
    ruleAt: ([toAge, realReturn]) => ({ rule: 'amortised', toAge, realReturn }),
    roundings: ([toAge, realReturn]) =>
      [
        Math.round(toAge),
        Math.round(10 * toAge) / 10,
        ...PART_YEARS.map((part) => Number((Math.floor(toAge) + part).toFixed(1))),
        ...(Math.abs(toAge - end) < 1 ? [end] : []),
      ].map((age) => within([age, Math.round(realReturn * 1e4) / 1e4])),
    starts: ages.flatMap((toAge) => [0.005, 0.03].map((more) => within([toAge, cashReturn + more]))),
    sizes: [ageSize, 0.01],
    bounds,
  };
}

/** `typed` is the planner's own rule of this kind, whose guardrails are kept in place of the usual ones. */
export function ruleSpaces(plan: IncomePlan, kind: TunedRule, typed?: SpendingRule): RuleSpace[] {
  if (kind === 'level') {
    return firstIncomeAxes(plan).map((axis) => ({
      ...axis,
      ruleAt: ([first]) => ({ rule: 'level', [axis.field]: first }),
    }));
  }
  if (kind === 'guardrails') {
    const rails = typed?.rule === 'guardrails' ? typed : USUAL_RAILS;
    return firstIncomeAxes(plan).flatMap((axis) => guardrailSpaces(plan, axis, rails));
  }
  const { startAge, years, stepsPerYear } = plan.scenario;
  const end = startAge + years;
  return [
    amortisedSpace(plan, [end - 6, end, end + 10], 4),
    // Spread beyond the lean years, it would count on money that cannot be borrowed.
    ...(plan.lean ? [amortisedSpace(plan, [startAge + plan.lean.end / stepsPerYear], 0.3)] : []),
  ];
}
