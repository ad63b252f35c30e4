// What the map is worth over the rules that planners use.
import type { IncomeResult, RulePoint } from '../../income/result/schema.ts';
import type { IncomeStrategy } from '../../income/result/strategies.ts';
import {
  mapPoint,
  rivalsAt,
  incomePoliciesAt,
  figureOf,
  incomePolicyAt,
  type RivalAtPoint,
} from '../../income/result/select.ts';
import { mostCashBeside } from '../../income/rules/cash-cap.ts';
import { ruleInWords } from '../../income/rules/words.ts';
import type { SpendingRule } from '../../model/income/rules.ts';
import { incomeSchedule } from '../../model/scenario/income-schedule.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import { totalOf } from '../../statistics/sum.ts';
import { formatDecimal, formatList, formatPercent, capitalised } from '../../text/format.ts';
import type { Table } from '../../text/table.ts';
import { labelRoom, labelledBars, type LabelledBar } from '../charts/bars.ts';
import type { Chart } from '../charts/chart.ts';
import { framed } from '../charts/frame.ts';
import { rowTooltip } from '../charts/tooltips.ts';
import { moneyUnit } from '../charts/units.ts';
import { holdingInWords } from './action.ts';
import { moneyInWords, moneyCells, WORTH_NOTE, directionOf } from './amounts.ts';
import { figureCells, figureColumns } from './frontier.ts';
import { incomeStrategyInWords, STRATEGY_INKS } from './strategies.ts';

/** A rule is said to do better in the worst years where it leads by this share. */
const NOTICEABLE = 0.02;
/** A share of cash this near its cap is taken to be at it. */
const AT_CAP = 0.002;

/** For the first mention of a rule whose name says too little. */
const GLOSSES: Partial<Record<IncomeStrategy, string>> = {
  amortised: ' (spreading the pot over the years left)',
  guardrails: ' (level, with an occasional cut or rise)',
};

function standingInWords(result: IncomeResult, worth: number, rival: RivalAtPoint, rank: string): string {
  const [name, { value }] = [
    incomeStrategyInWords(rival) + (GLOSSES[rival.strategy] ?? ''),
    rival.extraWorth,
  ];
  const size = `${moneyInWords(result)(Math.abs(value))} a year`;
  const direction = directionOf(rival.extraWorth, worth);
  if (direction === 0) return `A simple rule does as well as the glide map here: ${name}.`;
  if (direction < 0)
    return `A simple rule does better here: ${name} is worth ${size} more than the glide map.`;
  const share = worth > 0 ? `, or ${formatPercent(value / worth, 1)}` : '';
  return rival.isNearlyAsGood
    ? `A simple rule is nearly as good: ${name} gives up only ${size}${share}.`
    : `The glide map is worth ${size} more than ${rank}${name}.`;
}

/** Says which of these rules hold all the cash that tuning allows, since the map's gain may then owe something to that. */
function cashCapInWords(result: IncomeResult, point: number, rivals: RivalAtPoint[]): string[] {
  const { scenario } = result;
  const behind = rivals.filter(({ strategy, isNearlyAsGood }) => strategy !== 'own' && !isNearlyAsGood);
  if (scenario.portfolios || behind.length === 0) return [];
  const cap = mostCashBeside(mapPoint(result, point).policy, incomeSchedule(scenario).initialWealth);
  const held = behind.filter(({ mixes }) => Math.abs(1 - totalOf(mixes[0]) - cap) < AT_CAP);
  if (held.length === 0 || cap > 1 - AT_CAP) return [];
  const names = formatList(held.map((rival) => incomeStrategyInWords(rival)));
  return [
    `${capitalised(names)} ${held.length > 1 ? 'are' : 'is'} held to at most ${formatPercent(cap, 0)} in cash, and might do better with more.`,
  ];
}

/** The first item is about the rule that is on show, or else the best one. There are none without rivals. */
export function rivalsInWords(
  result: IncomeResult,
  point: number,
  strategy: IncomeStrategy = 'dynamic',
): string[] {
  const money = moneyInWords(result);
  const { outcome } = mapPoint(result, point);
  const rivals = rivalsAt(result, point).sort((a, b) => a.extraWorth.value - b.extraWorth.value);
  const first = rivals.find((rival) => rival.strategy === strategy) ?? rivals.at(0);
  if (!first) return [];
  const rank = first === rivals[0] && rivals.length > 1 ? 'the best simple rule, ' : '';
  const others = rivals.filter((rival) => rival !== first);
  const margins = others.map((rival) => {
    const direction = directionOf(rival.extraWorth, outcome.worth);
    const margin = `${money(Math.abs(rival.extraWorth.value))} a year ${direction > 0 ? 'more' : 'less'} than`;
    return `${direction === 0 ? 'the same as' : margin} ${incomeStrategyInWords(rival)}`;
  });
  const safest = rivals.reduce((best, rival) =>
    rival.outcome.lowIncome > best.outcome.lowIncome ? rival : best,
  );
  const isSafer = safest.outcome.lowIncome - outcome.lowIncome > NOTICEABLE * Math.abs(outcome.lowIncome);
  return [
    [standingInWords(result, outcome.worth, first, rank), ...cashCapInWords(result, point, [first])].join(
      ' ',
    ),
    ...(margins.length > 0 ? [`The map is worth ${formatList(margins)}.`] : []),
    ...cashCapInWords(result, point, others),
    ...(isSafer
      ? [
          `${capitalised(incomeStrategyInWords(safest))} pays more than the map in the worst 1 year out of 20 (${money(safest.outcome.lowIncome)} against ${money(outcome.lowIncome)}), and averages ${money(safest.outcome.meanIncome)} against ${money(outcome.meanIncome)}.`,
        ]
      : []),
  ];
}

export function rivalsTable(result: IncomeResult, point: number): Table {
  const gains = [undefined, ...rivalsAt(result, point).map(({ extraWorth }) => extraWorth)];
  return {
    title: 'Beside simple rules',
    columns: [{ heading: 'Strategy' }, ...figureColumns(), { heading: 'Worth' }, { heading: 'Map’s gain' }],
    rows: incomePoliciesAt(result, point).map(({ name, valued }, row) => [
      name,
      ...figureCells(result, valued),
      ...moneyCells(result, [figureOf(valued, 'worth'), gains[row]]),
    ]),
    note: `Income a year, in ${moneyUnit(result.scenario)}. ${WORTH_NOTE} ± is one standard error.`,
  };
}

/** A rule's mix, to follow "Hold". */
export function ruleMixInWords(scenario: IncomeScenario, { mixes }: RulePoint, most?: number): string {
  const [first, last] = [0, mixes.length - 1].map((step) => holdingInWords(scenario, mixes[step], most));
  const settled = mixes.findLastIndex((mix) => holdingInWords(scenario, mix, most) !== last) + 1;
  const age = formatDecimal(scenario.startAge + settled / scenario.stepsPerYear);
  return settled === 0 ? first : `${first} today, changing to ${last} by ${age}`;
}

/** A rule with its settings, as a phrase that someone who has not met it can follow. */
export function ruleInFull(rule: SpendingRule, currency?: string): string {
  if (rule.rule !== 'amortised') return ruleInWords(rule, currency);
  return `the level income that the pot and any guaranteed income would pay to age ${formatDecimal(rule.toAge)} at a return of ${formatPercent(rule.realReturn)} above inflation, worked out again at each review`;
}

/** Nothing for a stored result that lacks its turnover. */
export function incomeTurnoverInWords(
  result: IncomeResult,
  point: number,
  strategy: IncomeStrategy = 'dynamic',
): string[] {
  const shown = incomePolicyAt(result, point, strategy);
  const { turnover } = shown.valued.profile;
  if (!turnover) return [];
  const costs = result.scenario.market.assets.some(({ tradingCost }) => tradingCost)
    ? 'Every figure is after trading costs.'
    : 'No trading costs are charged.';
  return [
    `${capitalised(incomeStrategyInWords(shown))} trades about ${formatPercent(turnover.value, 0)} of the balance a year, sales for draws included. ${costs}`,
  ];
}

export function rulesTable(result: IncomeResult, point: number): Table {
  const { scenario } = result;
  const { least, most } = scenario.income;
  return {
    title: 'The rules and their settings',
    columns: [{ heading: 'Rule' }, { heading: 'Settings' }],
    rows: rivalsAt(result, point).map((rival) => [
      rival.name,
      `${capitalised(ruleInFull(rival.rule, scenario.currency))}. Hold ${ruleMixInWords(scenario, rival)}.`,
    ]),
    note:
      least === undefined && most === undefined
        ? undefined
        : 'The plan’s limits on income override every rule.',
  };
}

export function rivalsChart(result: IncomeResult, point: number): Chart | undefined {
  const rivals = rivalsAt(result, point);
  if (rivals.length === 0) return undefined;
  const [table, { worth }] = [rivalsTable(result, point), mapPoint(result, point).outcome];
  const bars = rivals.map(({ strategy, extraWorth, isNearlyAsGood }): LabelledBar => {
    const direction = directionOf(extraWorth, worth);
    const label = `${moneyInWords(result)(extraWorth.value)}${isNearlyAsGood && direction > 0 ? ', nearly as good' : ''}`;
    return {
      value: extraWorth.value,
      label: direction === 0 ? 'as good' : label,
      ink: STRATEGY_INKS[strategy],
    };
  });
  const frame = {
    x: { name: `The map’s gain in worth, a year (${moneyUnit(result.scenario)})`, fromZero: true },
    y: { name: '', categories: rivals.map(({ name }) => name) },
    rightMargin: labelRoom(bars),
  };
  return {
    id: 'income-rivals',
    title: 'What the map is worth over each rule',
    caption: `Every rule meets the same futures. ${WORTH_NOTE}`,
    table,
    option: (surface) => framed(surface, frame, [labelledBars(bars, surface)]),
    tooltip: ({ y }) => (y < -0.5 ? undefined : rowTooltip(table, Math.round(y) + 1)),
  };
}
