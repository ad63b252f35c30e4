// What every sentence and chart of an income result starts from: one strategy at one point, and the ages worth showing.
import type {
  IncomePoint,
  IncomeResult,
  IncomeStrategy,
  MapPoint,
  RulePoint,
} from '../../income/result/schema.ts';
import { incomeStrategyName, mapPoint, rivalsAt } from '../../income/result/select.ts';
import { InputError } from '../../input-error.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import type { Estimate } from '../../statistics/estimate.ts';
import { formatAmount } from '../../text/amounts.ts';
import { moneyFormat, quantity, type Cell, type NumberFormat } from '../../text/table.ts';
import type { Ink } from '../charts/palette.ts';
import { timeCell } from '../charts/units.ts';

/** Indices into a band of percentiles: the 5th, the median and the 95th. */
export const [POOR, LIKELY, GOOD] = [0, 2, 4];
export const CASES_NOTE = 'Likely is the median. 1 future in 20 is below poor, and 1 in 20 is above good.';
export const WORTH_NOTE =
  'Worth is the sure, level income after tax that would be as good, at the chosen attitude to risk.';

/** Charts end at the age that fewer than this share live to see. */
const RARELY_ALIVE = 0.01;

export const STRATEGY_INKS: Record<IncomeStrategy, Ink> = {
  dynamic: 'dynamic',
  level: 'constant-mix',
  guardrails: 'glide-path',
  amortised: 6,
  own: 'own',
};

/** A strategy at one point of a result. */
export interface IncomeContender {
  strategy: IncomeStrategy;
  name: string;
  valued: MapPoint | RulePoint;
}

/** The map, and then its rivals. */
export function contendersAt(result: IncomeResult, point: number): IncomeContender[] {
  const name = incomeStrategyName('dynamic', result.scenario);
  return [
    { strategy: 'dynamic', name, valued: mapPoint(result, point) },
    ...rivalsAt(result, point).map((rival) => ({
      strategy: rival.strategy,
      name: rival.name,
      valued: rival,
    })),
  ];
}

export function contenderAt(result: IncomeResult, point: number, strategy: IncomeStrategy): IncomeContender {
  const found = contendersAt(result, point).find((contender) => contender.strategy === strategy);
  if (found) return found;
  throw new InputError(`The result has no "${strategy}" strategy.`);
}

/** Inside a sentence: "the glide map", "guardrails", or the planner's own name in quotes. */
export function strategyInWords({ strategy, name }: Omit<IncomeContender, 'valued'>): string {
  if (strategy === 'own') return `“${name}”`;
  return {
    dynamic: 'the glide map',
    level: 'a level income',
    guardrails: 'the guardrails rule',
    amortised: 'amortisation',
  }[strategy];
}

/** A chart's title, which names any strategy but the map. */
export function titleFor(title: string, { strategy, name }: IncomeContender): string {
  return strategy === 'dynamic' ? title : `${title}: ${name}`;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function figureOf(
  { outcome, standardError }: IncomePoint,
  figure: keyof IncomePoint['outcome'],
): Estimate {
  return { value: outcome[figure], standardError: standardError[figure] };
}

/** Rounds estimated amounts as a client reads them, beside an income of about `scale`. A crumb of rounding error is nothing. */
export function amountsInWords(scale: number, currency?: string): (amount: number) => string {
  return (amount) =>
    formatAmount(Math.abs(amount) < 1e-4 * scale ? 0 : scale >= 1000 ? Math.round(amount) : amount, currency);
}

export function moneyInWords({ scenario, allCashIncome }: IncomeResult): (amount: number) => string {
  return amountsInWords(allCashIncome, scenario.currency);
}

export function incomeFormatOf({ allCashIncome }: IncomeResult): NumberFormat {
  return moneyFormat(allCashIncome);
}

export function moneyCells(result: IncomeResult, figures: (number | Estimate | undefined)[]): Cell[] {
  return figures.map((figure) => quantity(figure, incomeFormatOf(result)));
}

export function ageCell(scenario: IncomeScenario, age: number): Cell {
  return timeCell(scenario, age - scenario.startAge);
}

/** The indices of the timeline from `first` on, while anyone is likely to be alive. */
export function livedTimes(
  { timeline: { alive, firstIncome } }: IncomeResult,
  first = firstIncome,
): number[] {
  return [...alive.keys()].filter((time) => time >= first && alive[time] >= RARELY_ALIVE);
}

/** The scenario cut down to a span of ages, for an axis. A single age is given one step. */
export function spanning(scenario: IncomeScenario, ages: number[]): IncomeScenario {
  const years = Math.max(ages[ages.length - 1] - ages[0], 1 / scenario.stepsPerYear);
  return { ...scenario, startAge: ages[0], years };
}

/** Whose life the plan follows, as the subject of "is alive". */
export function whoLives({ income }: IncomeScenario): string {
  return income.partner ? 'one of the couple' : 'the saver';
}

/** The end of the plan for one life, to follow "left". */
export function atTheEnd({ income }: IncomeScenario): string {
  if (!income.life) return 'at the end of the plan';
  return income.partner ? 'at the second death' : 'at death';
}
