import type { Market } from '../../model/market/market.ts';
import { lastAgeOf } from '../../model/life/life.ts';
import { ADJOINT_SETTINGS } from '../../model/scenario/schema.ts';
import { formatAmount, formatGivenAmount } from '../../text/amounts.ts';
import { formatDecimal, formatList, formatPercent } from '../../text/format.ts';
import { chanceAlive, type IncomePlan } from '../plan.ts';
import type { MapPoint } from '../result/schema.ts';
import type { IncomeMap } from './induce.ts';

/** The chance of outliving the plan, or the life table, that is worth a warning. */
const NOTABLE_CHANCE = 0.05;
/** As a share of the worth. */
const LARGE_ERROR = 0.01;

function* lifeWarnings({ scenario }: IncomePlan): Generator<string> {
  const { startAge, years, income } = scenario;
  if (!income.life) return;
  const whose = income.partner ? 'one of the couple is' : 'the saver is';
  const atEnd = chanceAlive(scenario, years);
  if (atEnd > NOTABLE_CHANCE) {
    yield `There is a ${formatPercent(atEnd, 0)} chance that ${whose} still alive when the plan ends, at the saver's age ${formatDecimal(startAge + years)}. Nothing is kept for the years after that: lengthen the plan to provide for them.`;
  } else if (income.life.model === 'table' && !income.partner) {
    const lastAge = lastAgeOf(income.life);
    const chance = chanceAlive(scenario, lastAge - startAge);
    if (chance <= NOTABLE_CHANCE) return;
    yield `The life table stops at age ${formatDecimal(lastAge)}, which the saver has a ${formatPercent(chance, 0)} chance of reaching. Nothing is kept for the years after that: use a longer table.`;
  }
}

function* inputWarnings({ scenario, allCashIncome }: IncomePlan): Generator<string> {
  const { income, solver, currency } = scenario;
  const early = income.guaranteed.filter(({ fromAge = Infinity }) => fromAge < income.fromAge);
  if (early.length > 0 && income.fromAge > scenario.startAge) {
    yield `Guaranteed income that is paid before age ${income.fromAge} is not counted. If it will be saved, enter it as a cash flow.`;
  }
  if (income.least !== undefined && income.least > allCashIncome) {
    yield `The floor of ${formatGivenAmount(income.least, currency)} a year is more than the ${formatAmount(allCashIncome, currency)} before tax that cash alone would pay to the plan's end. It is drawn while the balance lasts, and is not guaranteed.`;
  }
  const unused = ADJOINT_SETTINGS.filter((name) => solver[name] !== undefined);
  if (unused.length > 0)
    yield `An income plan is solved by induction, which does not use ${formatList(unused)}.`;
}

/** Such as "points 1 and 2". Empty where there is none. */
function pointsWhere(points: MapPoint[], test: (point: MapPoint, index: number) => boolean): string {
  const numbers = points.flatMap((point, index) => (test(point, index) ? [String(index + 1)] : []));
  if (numbers.length === 0) return '';
  return numbers.length === points.length
    ? 'every point'
    : `point${numbers.length > 1 ? 's' : ''} ${formatList(numbers)}`;
}

function* figureWarnings({ allCashIncome }: IncomePlan, points: MapPoint[]): Generator<string> {
  const noisy = pointsWhere(
    points,
    ({ outcome, standardError }) => standardError.worth > LARGE_ERROR * Math.abs(outcome.worth),
  );
  if (noisy)
    yield `At ${noisy}, the worth depends on a few very poor paths, and its sampling error is over ${formatPercent(LARGE_ERROR)}. A higher quality uses more paths.`;
  const destitute = pointsWhere(points, ({ outcome }) => outcome.lowIncome < allCashIncome / 4);
  if (destitute)
    yield `At ${destitute}, income in the worst years is below a quarter of what cash alone would pay. Look at the poor outcomes before relying on the worth.`;
  const beaten = pointsWhere(points, ({ outcome, comparisons }) =>
    comparisons.some(
      ({ extraWorth }) => extraWorth.value < -3 * extraWorth.standardError - 0.001 * Math.abs(outcome.worth),
    ),
  );
  if (beaten) yield `At ${beaten}, a simple rule is worth more than the map on these paths.`;
}

/** False for a warning that names other points only. `point` counts from 0. */
export function concernsPoint(warning: string, point: number): boolean {
  const named = /^At points? ((?:\d+(?:, | and )?)+),/.exec(warning)?.[1];
  return named?.split(/\D+/).includes(String(point + 1)) ?? true;
}

/** A sample that misses the rare paths which matter most is too hopeful, and so is its standard error. */
function* tailWarnings({ scenario }: IncomePlan, points: MapPoint[], maps: IncomeMap[]): Generator<string> {
  const excesses = points.map(({ outcome, standardError }, index) => {
    const excess = outcome.worth - maps[index].inducedWorth;
    return excess > 3 * standardError.worth + LARGE_ERROR * Math.abs(outcome.worth) ? excess : 0;
  });
  const hopeful = pointsWhere(points, (_, index) => excesses[index] > 0);
  if (!hopeful) return;
  yield `At ${hopeful}, the worth depends on outcomes too rare for these paths. It may be about ${formatAmount(Math.max(...excesses), scenario.currency, 2)} a year too high, which is more than its sampling error shows.`;
}

export function incomeWarnings(
  plan: IncomePlan,
  market: Market,
  points: MapPoint[],
  maps: IncomeMap[],
): string[] {
  const dependence =
    'The map was found as if each step were drawn from the history independently. Every figure comes from following it on whole blocks of the history, where a better map may exist.';
  return [
    ...(market.caveat ? [market.caveat] : []),
    ...(market.independentSteps ? [] : [dependence]),
    ...lifeWarnings(plan),
    ...inputWarnings(plan),
    ...figureWarnings(plan, points),
    ...(market.independentSteps ? tailWarnings(plan, points, maps) : []),
  ];
}
