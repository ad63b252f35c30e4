import { wholePercents } from '../../text/amounts.ts';
import { formatDecimal } from '../../text/format.ts';
import type { Result } from '../../wealth/result/schema.ts';
import { middlePoint, selectedPoint } from '../../wealth/result/select.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { ageAt } from '../../model/scenario/timeline.ts';
import type { Axis } from './frame.ts';
import {
  moneyFormat,
  numberFormat,
  percentFormat,
  type Column,
  type NumberFormat,
  type Quantity,
} from '../../text/table.ts';

export const SHARE_FORMAT = percentFormat(0);
export const CHANCE_FORMAT = percentFormat(1);

export function moneyUnit({ currency }: Pick<Scenario, 'currency'>): string {
  return currency ? `${currency}, today’s money` : 'today’s money';
}

/** One format for all of a result's amounts, so that digits do not come and go between its points. */
export function moneyFormatOf(result: Result): NumberFormat {
  const { mean } = selectedPoint(result, middlePoint(result)).outcome;
  return moneyFormat(Math.max(Math.abs(mean), result.scenario.initialWealth));
}

export function timeColumn({ startAge }: Scenario): Column {
  return { heading: startAge === undefined ? 'Year' : 'Age' };
}

/** "Age 60", or "Year 10" in a plan without ages. */
export function timeName(scenario: Scenario, year: number): string {
  return `${timeColumn(scenario).heading} ${formatDecimal(ageAt(scenario, year))}`;
}

export function timeAxis(scenario: Scenario): Axis {
  return {
    name: scenario.startAge === undefined ? 'Years from now' : 'Age',
    ticks: 'plain',
    min: ageAt(scenario, 0),
    max: ageAt(scenario, scenario.years),
  };
}

/** The age, or the year of the plan. */
export function timeCell(scenario: Scenario, year: number): Quantity {
  const value = ageAt(scenario, year);
  return { value, format: numberFormat(formatDecimal(value).split('.').at(1)?.length ?? 0) };
}

/** 0.05 gives "5th percentile". */
export function percentileName(level: number): string {
  const rank = Math.round(100 * level);
  return rank === 50 ? 'Median' : `${rank}${rank === 1 ? 'st' : 'th'} percentile`;
}

/** Shares that add up to 1, as cells that add up to 100% when they are printed. */
export function shareCells(shares: number[]): Quantity[] {
  return wholePercents(shares).map((percent, i) => ({
    value: shares[i],
    format: SHARE_FORMAT,
    printed: percent / 100,
  }));
}
