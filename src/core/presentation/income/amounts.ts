// The amounts of an income result, in words and in cells.
import type { IncomePoint, IncomeResult } from '../../income/result/schema.ts';
import type { Estimate } from '../../statistics/estimate.ts';
import { formatAmount } from '../../text/amounts.ts';
import {
  moneyFormat,
  quantity,
  isQuantity,
  type Cell,
  type NumberFormat,
  type Table,
} from '../../text/table.ts';
import { moneyUnit } from '../charts/units.ts';

/** Indices into a band of percentiles: the 5th, the median and the 95th. */
export const [POOR, LIKELY, GOOD] = [0, 2, 4];
export const CASES_NOTE = 'Likely is the median. 1 future in 20 is below poor, and 1 in 20 is above good.';
export const WORTH_NOTE =
  'Worth is the sure, level income after tax that would be as good, at the chosen attitude to risk.';

/** As a share of the worth, a smaller difference is none. */
const NEGLIGIBLE = 5e-4;

/** 1 or −1 for a gain or loss that is beyond sampling error and large enough to matter, and otherwise 0. */
export function directionOf({ value, standardError }: Estimate, worth: number): number {
  return Math.abs(value) > Math.max(2 * standardError, NEGLIGIBLE * Math.abs(worth)) ? Math.sign(value) : 0;
}

/** Rounds estimated amounts as a client reads them, beside an income of about `scale`. A crumb of rounding error is nothing. */
export function amountsInWords(scale: number, currency?: string): (amount: number) => string {
  return (amount) =>
    formatAmount(
      Math.abs(amount) < 1e-4 * scale
        ? 0
        : scale >= 1000 && Math.abs(amount) < 100
          ? Math.round(amount)
          : amount,
      currency,
    );
}

/** [time][level]. A household's is while both of a couple live, since a survivor's is shown beside it. */
export function incomeBands({ profile }: IncomePoint): number[][] {
  return profile.household?.incomeBy.both ?? profile.bands.income;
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

/** A page gives the unit of money in a table's note, which a CSV file lacks. */
export function withMoneyUnits(result: IncomeResult, table: Table | undefined): Table | undefined {
  if (!table?.rows.length) return undefined;
  const isMoney = (column: number): boolean =>
    table.rows.some((row) => isQuantity(row[column]) && row[column].format.style === 'number');
  const unit = moneyUnit(result.scenario);
  return {
    ...table,
    columns: table.columns.map((one, column) => (isMoney(column) ? { ...one, unit: one.unit ?? unit } : one)),
  };
}
