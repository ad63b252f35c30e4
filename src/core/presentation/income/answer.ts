import type { IncomePoint, IncomeResult, IncomeStrategy } from '../../income/result/schema.ts';
import { mapPoints, incomePolicyAt } from '../../income/result/select.ts';
import { annuityPrice } from '../../model/scenario/income-schedule.ts';
import { formatChance, formatFutures, formatGivenAmount } from '../../text/amounts.ts';
import { formatDecimal } from '../../text/format.ts';
import type { AnswerFigure, ClientAnswer } from '../advice/answer.ts';
import { actionInWords, firstHolding, hasPot, holdingInWords, todaysAction, type Action } from './action.ts';
import { livedTimes, atTheEnd } from './ages.ts';
import { moneyInWords, POOR, LIKELY } from './amounts.ts';
import { annuityInWords } from './annuity.ts';
import { rivalsInWords } from './rivals.ts';

export const INCOME_QUESTION = 'What income for life?';

/** The answer looks about this many years past the start of income, and late in life to an age that this share reach. */
const [YEARS_LATER, LATE_ALIVE] = [15, 0.15];
/** A pot that is likely to be gone while this share still live goes into the headline. */
const OFTEN_ALIVE = 0.25;
/** A headline names at most this many holdings. */
const HEADLINE_HOLDINGS = 4;
/** A smaller chance of an empty pot is not worth a sentence. */
const NOTABLE_CHANCE = 0.01;

/** Times of the timeline, at round ages where there are any: one in the middle of retirement, and one late in it. */
export function laterTimes(result: IncomeResult): { later: number; late: number } {
  const { ages, alive, firstIncome } = result.timeline;
  const reached = livedTimes(result).filter((time) => alive[time] >= LATE_ALIVE);
  const round = reached.filter((time) => time > firstIncome && Math.floor(ages[time]) % 5 === 0);
  const times = round.length > 1 ? round : reached;
  const late = times[times.length - 1];
  const aim = Math.min(ages[firstIncome] + YEARS_LATER, (ages[firstIncome] + 2 * ages[late]) / 3);
  const miss = (time: number): number => Math.abs(ages[time] - aim);
  return { later: times.reduce((best, time) => (miss(time) < miss(best) ? time : best)), late };
}

function outlookInWords(
  result: IncomeResult,
  { profile }: IncomePoint,
  time: number,
  opening: string,
): string {
  const money = moneyInWords(result);
  const [poor, likely] = [POOR, LIKELY].map((level) => money(profile.bands.income[time][level]));
  return poor === likely
    ? `${opening} is ${likely} a year or more in at least 19 futures out of 20.`
    : `${opening} is likely to be ${likely} a year; in 1 future out of 20 it is below ${poor}.`;
}

/** Where the pot is likely to be gone at an age that many reach, that is the outlook. */
function runningOutInWords(result: IncomeResult, { profile }: IncomePoint): string | undefined {
  const { ages, alive } = result.timeline;
  const { wealth, income } = profile.bands;
  const lastFunded = wealth.findLastIndex(
    (band, time) => band[LIKELY] > 0 && profile.chanceOfEmpty[time] < 0.5,
  );
  const time = lastFunded + 1;
  if (lastFunded < 0 || !(alive[time] >= OFTEN_ALIVE)) return undefined;
  return `The pot is likely to be used up by ${formatDecimal(ages[time])}, and income is then ${moneyInWords(result)(income[time][LIKELY])} a year.`;
}

function startInWords(result: IncomeResult, point: number, strategy: IncomeStrategy, action: Action): string {
  const first = !action.isDrawing && action.kept <= 0 && firstHolding(result, point, strategy);
  if (first)
    return `Hold ${holdingInWords(result.scenario, first.weights, HEADLINE_HOLDINGS)} once there is something to invest.`;
  const purchase = annuityPrice(result.scenario) > 0 ? 'Buy the annuity. ' : '';
  return purchase + actionInWords(result, action, 'now', HEADLINE_HOLDINGS);
}

function safetyInWords({ scenario }: IncomeResult, valued: IncomePoint): string[] {
  const { profile } = valued;
  const { least, life } = scenario.income;
  const [below, empty] = [profile.chanceBelowLeast?.value, profile.chanceOfEverEmpty.value];
  const floor = `the floor of ${formatGivenAmount(least ?? 0, scenario.currency)}`;
  return [
    ...(below === undefined
      ? []
      : [
          below > 0.5
            ? `Income falls below ${floor} in ${formatFutures(below)}.`
            : `Income stays at or above ${floor} in ${formatFutures(1 - below)}.`,
        ]),
    ...(empty < NOTABLE_CHANCE || !hasPot(valued)
      ? []
      : [
          `The chance that the pot is used up ${life ? 'during life' : 'before the end'} is ${formatChance(empty)}.`,
        ]),
  ];
}

function answerFigures(
  result: IncomeResult,
  { profile }: IncomePoint,
  now: number | undefined,
): AnswerFigure[] {
  const { scenario, timeline } = result;
  const money = moneyInWords(result);
  const atTime = (time: number, label: string): AnswerFigure => {
    const [poor, likely] = [POOR, LIKELY].map((level) => money(profile.bands.income[time][level]));
    return {
      label: `${label} ${formatDecimal(timeline.ages[time])}`,
      value: likely,
      note: `${poor} in a poor case`,
    };
  };
  const { later, late } = laterTimes(result);
  const { percentiles } = profile.left;
  return [
    now === undefined
      ? atTime(timeline.firstIncome, 'Likely income from')
      : { label: 'Spend now', value: money(now), note: scenario.income.tax ? 'a year, after tax' : 'a year' },
    ...[...new Set([later, late])]
      .filter((time) => time > timeline.firstIncome)
      .map((time) => atTime(time, 'Likely income at')),
    { label: 'Likely to be left', value: money(percentiles[LIKELY]), note: atTheEnd(scenario) },
  ];
}

/** What to do today, and the income that follows. A poor case is the one that 1 future in 20 falls short of. */
export function incomeAnswer(
  result: IncomeResult,
  point: number,
  strategy: IncomeStrategy = 'dynamic',
): ClientAnswer {
  const { ages, firstIncome } = result.timeline;
  const { valued } = incomePolicyAt(result, point, strategy);
  const action = todaysAction(result, point, strategy);
  const time = action.isDrawing ? laterTimes(result).later : firstIncome;
  const opening = `${action.isDrawing ? 'At' : 'From'} ${formatDecimal(ages[time])}, income`;
  const outlook = time > 0 ? [outlookInWords(result, valued, time, opening)] : [];
  const runningOut = runningOutInWords(result, valued);
  return {
    title: INCOME_QUESTION,
    headline: [
      startInWords(result, point, strategy, action),
      ...(runningOut && action.isDrawing ? [] : outlook),
      ...(runningOut ? [runningOut] : []),
    ].join(' '),
    details: [
      ...safetyInWords(result, valued),
      ...rivalsInWords(result, point, strategy).slice(0, 1),
      ...(strategy === 'dynamic' ? annuityInWords(result, point).slice(0, 1) : []),
    ],
    figures: answerFigures(result, valued, action.isDrawing ? action.income : undefined),
  };
}

/** What a point gives and risks, over all the years lived in retirement. */
export function pointInWords(
  result: IncomeResult,
  point: number,
  strategy: IncomeStrategy = 'dynamic',
): string {
  const money = moneyInWords(result);
  const { meanIncome, lowIncome } = incomePolicyAt(result, point, strategy).valued.outcome;
  return `Income averages ${money(meanIncome)} a year, and ${money(lowIncome)} in the worst 1 year out of 20.`;
}

/** Where the point lies among those that were solved. No figure can say which suits the client. */
export function placeInWords(result: IncomeResult, point: number): string {
  const { length } = mapPoints(result);
  return length === 1
    ? 'This is for the attitude to risk that the plan gives.'
    : `This is choice ${point + 1} of ${length}, from steadier to higher income. No figure can say which suits best.`;
}
