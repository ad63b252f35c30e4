import { VISIBLE_SHARE } from '../charts/holdings.ts';
import { formatValue, moneyFormat, quantity, type Table } from '../../text/table.ts';
import { SHARE_FORMAT, timeName } from '../charts/units.ts';
import type { ValuedPolicy } from '../../wealth/result/schema.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { stepAt } from '../../model/scenario/timeline.ts';
import { formatNumber } from '../../text/format.ts';
import { lookupBalances } from './lookup-balances.ts';

/** In years. The first that keeps the tables within two pages is used. */
const INTERVALS = [1, 2, 5, 10];
const ROWS_ON_TWO_PAGES = 84;
/** With many assets, this many are listed however long they are. */
const FEW_TABLES = 10;

export const NEGATIVE_SHARES = 'A share below zero is borrowed or sold short.';

/** From here on, eight balances in full would not fit across a page. */
const LONG_BALANCE = 1e7;
const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 5 });

function balanceText(balance: number): string {
  if (balance >= LONG_BALANCE) return compact.format(balance);
  return formatValue(balance, moneyFormat(balance)).replace(/\.0+$|(\.\d*[1-9])0+$/, '$1');
}

function timeHeading(scenario: Scenario, year: number): string {
  const time = timeName(scenario, year);
  if (year === 0) return `${time} (today)`;
  return scenario.inflation === 0
    ? time
    : `${time} (prices × ${formatNumber((1 + scenario.inflation) ** year, 2)})`;
}

/** A column for each balance and a row for each asset that is held. Nothing where every path has run out. */
function holdingsAt(scenario: Scenario, valued: ValuedPolicy, year: number): Table | undefined {
  const covered = lookupBalances(scenario, valued, year);
  if (covered.length === 0) return undefined;
  const names = [...scenario.market.assets.map(({ name }) => name), 'Cash'];
  const heading = timeHeading(scenario, year);
  return {
    title: heading,
    columns: [{ heading }, ...covered.map(({ balance }) => ({ heading: balanceText(balance) }))],
    rows: names.flatMap((name, holding) =>
      covered.some(({ shares }) => Math.abs(shares[holding]) >= VISIBLE_SHARE)
        ? [[name, ...covered.map(({ shares }) => quantity(shares[holding], SHARE_FORMAT))]]
        : [],
    ),
  };
}

/** The whole policy, to be followed by hand: a small table for today and for each of some round ages. */
export function holdingsByAge(scenario: Scenario, valued: ValuedPolicy): Table[] {
  const { years, stepsPerYear, startAge = 0 } = scenario;
  const known = new Map<number, Table | undefined>();
  const tableAt = (step: number): Table | undefined => {
    if (!known.has(step)) known.set(step, holdingsAt(scenario, valued, step / stepsPerYear));
    return known.get(step);
  };
  const everyYears = (interval: number): Table[] => {
    const steps = new Set([0]);
    for (let year = interval - (startAge % interval); year < years; year += interval) {
      steps.add(stepAt(scenario, year));
    }
    // A policy changes fastest near its end.
    if (years - Math.max(...steps) / stepsPerYear > 2) steps.add(stepAt(scenario, years - 1));
    return [...steps].flatMap((step) => tableAt(step) ?? []);
  };
  const rowCount = (tables: Table[]): number =>
    tables.reduce((rows, table) => rows + table.rows.length + 1, 0);
  let tables: Table[] = [];
  for (const interval of INTERVALS) {
    tables = everyYears(interval);
    if (rowCount(tables) <= ROWS_ON_TWO_PAGES || tables.length <= FEW_TABLES) break;
  }
  return tables;
}
