import type { IncomePoint, IncomeResult } from '../../income/result/schema.ts';
import type { IncomeStrategy } from '../../income/result/strategies.ts';
import { mapPoints, incomePolicyAt } from '../../income/result/select.ts';
import { formatChance, formatFutures, formatGivenAmount } from '../../text/amounts.ts';
import { spokenAge } from '../../text/spoken-age.ts';
import type { AnswerFigure, ClientAnswer } from '../advice/answer.ts';
import {
  actionInWords,
  firstHolding,
  hasPot,
  holdingInWords,
  todaysAction,
  priceToday,
  type Action,
} from './action.ts';
import { atTheEnd, laterTimes, whileBothLive } from './ages.ts';
import { moneyInWords, POOR, LIKELY, incomeBands } from './amounts.ts';
import { annuityInWords } from './annuity.ts';
import { ordersInWords } from './orders.ts';
import { rivalsInWords } from './rivals.ts';
import { survivorInWords, survivorFigure } from './survivor.ts';

export const INCOME_QUESTION = 'What income for life?';

/** A pot that is likely to be gone while this share still live goes into the headline. */
const OFTEN_ALIVE = 0.25;
/** A headline names at most this many holdings. */
const HEADLINE_HOLDINGS = 4;
/** A smaller chance of an empty pot is not worth a sentence. */
const NOTABLE_CHANCE = 0.01;

function outlookInWords(result: IncomeResult, valued: IncomePoint, time: number, opening: string): string {
  const money = moneyInWords(result);
  const [poor, likely] = [POOR, LIKELY].map((level) => money(incomeBands(valued)[time][level]));
  return poor === likely
    ? `${opening} is ${likely} a year or more in at least 19 futures out of 20.`
    : `${opening} is likely to be ${likely} a year; in 1 future out of 20 it is below ${poor}.`;
}

/** Where the pot is likely to be gone at an age that many reach, that is the outlook. */
function runningOutInWords(result: IncomeResult, valued: IncomePoint): string | undefined {
  const { profile } = valued;
  const { ages, alive } = result.timeline;
  const [{ wealth }, income] = [profile.bands, incomeBands(valued)];
  const lastFunded = wealth.findLastIndex(
    (band, time) => band[LIKELY] > 0 && profile.chanceOfEmpty[time] < 0.5,
  );
  const time = lastFunded + 1;
  if (lastFunded < 0 || !(alive[time] >= OFTEN_ALIVE)) return undefined;
  return `The pot is likely to be used up by ${spokenAge(result.scenario, ages[time])}, and income is then ${moneyInWords(result)(income[time][LIKELY])} a year.`;
}

function startInWords(result: IncomeResult, point: number, strategy: IncomeStrategy, action: Action): string {
  const first = !action.isDrawing && action.invested <= 0 && firstHolding(result, point, strategy);
  if (first)
    return `Hold ${holdingInWords(result.scenario, first.weights, HEADLINE_HOLDINGS)} once there is something to invest.`;
  const purchase = priceToday(result.scenario) > 0 ? 'Buy the annuity. ' : '';
  return purchase + actionInWords(result, action, 'now', HEADLINE_HOLDINGS);
}

function safetyInWords({ scenario }: IncomeResult, valued: IncomePoint): string[] {
  const { profile } = valued;
  const { least, life } = scenario.income;
  const [below, empty] = [profile.chanceBelowLeast?.value, profile.chanceOfEverEmpty.value];
  const floor = `the floor of ${formatGivenAmount(least ?? 0, scenario.currency)}${scenario.income.needs ? ', scaled to needs,' : ''}`;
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
  valued: IncomePoint,
  now: number | undefined,
  survivor: AnswerFigure | undefined,
): AnswerFigure[] {
  const { scenario, timeline } = result;
  const money = moneyInWords(result);
  const atTime = (time: number, label: string): AnswerFigure => {
    const [poor, likely] = [POOR, LIKELY].map((level) => money(incomeBands(valued)[time][level]));
    return {
      label: `${label} ${spokenAge(result.scenario, timeline.ages[time])}`,
      value: likely,
      note: `${poor} in a poor case`,
    };
  };
  const { later, late } = laterTimes(result);
  const { percentiles } = valued.profile.left;
  return [
    now === undefined
      ? atTime(timeline.firstIncome, 'Likely income from')
      : { label: 'Spend now', value: money(now), note: scenario.income.tax ? 'a year, after tax' : 'a year' },
    ...[...new Set(survivor ? [later] : [later, late])]
      .filter((time) => time > timeline.firstIncome)
      .map((time) => atTime(time, 'Likely income at')),
    ...(survivor ? [survivor] : []),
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
  const opening = `${action.isDrawing ? 'At' : 'From'} ${spokenAge(result.scenario, ages[time])}${action.isDrawing ? whileBothLive(result.scenario) : ''}, income`;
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
      ...survivorInWords(result, point, strategy).slice(0, 1),
      ...safetyInWords(result, valued),
      ...(strategy === 'dynamic' ? ordersInWords(result, point).slice(0, 1) : []),
      ...rivalsInWords(result, point, strategy).slice(0, 1),
      ...(strategy === 'dynamic' ? annuityInWords(result, point).slice(0, 1) : []),
    ],
    figures: answerFigures(
      result,
      valued,
      action.isDrawing ? action.income : undefined,
      survivorFigure(result, point, strategy),
    ),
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
  return `Income averages ${money(meanIncome)} a year, and ${money(lowIncome)} in the worst 1 year out of 20${whileBothLive(result.scenario) && ', counting a survivor’s years'}.`;
}

/** Where the point lies among those that were solved. No figure can say which suits the client. */
export function placeInWords(result: IncomeResult, point: number): string {
  const { length } = mapPoints(result);
  return length === 1
    ? 'This is for the attitude to risk that the plan gives.'
    : `This is choice ${point + 1} of ${length}, from steadier to higher income. No figure can say which suits best.`;
}
