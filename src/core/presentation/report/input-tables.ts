import { resolveAge } from '../../model/scenario/ages.ts';
import { UNPAID_WORDS, whyUnpaid } from '../../model/scenario/remarks.ts';
import {
  moneyFormat,
  numberFormat,
  percentFormat,
  quantity,
  type Cell,
  type Column,
  type NumberFormat,
  type Table,
} from '../../text/table.ts';
import { moneyUnit, timeCell } from '../charts/units.ts';
import { ageAt, timeWord } from '../../model/scenario/timeline.ts';
import { blockLengthOf } from '../../model/market/bootstrap.ts';
import type { Jumps } from '../../model/market/jumps.ts';
import { countPeriods } from '../../model/history/calendar.ts';
import { totalOf } from '../../statistics/sum.ts';
import { correlationOf } from '../../model/market/correlation.ts';
import type { AgeLimits, OwnStrategy } from '../../model/fields/holdings.ts';
import type { CashFlow, FlowAge, Scenario } from '../../model/scenario/schema.ts';
import { describeStart, describeAgeLimits, describeRange } from '../inputs/describe.ts';

type Given = number | undefined;

/** Enough decimals, up to `most`, to show every value as it was given. */
function decimalsFor(values: Given[], most: number): number {
  const needed = (value = 0): number =>
    String(Number(value.toFixed(most)))
      .split('.')
      .at(1)?.length ?? 0;
  return Math.max(0, ...values.map(needed));
}

export const rates = (values: Given[]): NumberFormat =>
  percentFormat(
    decimalsFor(
      values.map((value = 0) => 100 * value),
      3,
    ),
  );
export const numbers = (values: Given[]): NumberFormat => numberFormat(decimalsFor(values, 3));
export const amounts = (values: Given[]): NumberFormat =>
  numberFormat(Math.max(...values.map((value = 0) => decimalsFor([value], 2 + moneyFormat(value).decimals))));

export function single(value: Given, formatFor: typeof rates): Cell {
  return quantity(value, formatFor([value]));
}

interface FilledColumn extends Column {
  cells: Cell[];
}

export function columnOf(
  heading: string,
  values: Given[],
  formatFor: typeof rates,
  unit?: string,
): FilledColumn {
  const format = formatFor(values);
  return { heading, unit, cells: values.map((value) => quantity(value, format)) };
}

/** A column with nothing in it is left out. */
export function tableOf(title: string, columns: FilledColumn[], note?: string): Table {
  const used = columns.filter(({ cells }) => cells.some((cell) => cell !== null));
  return {
    title,
    columns: used.map(({ heading, unit }) => ({ heading, unit })),
    rows: columns[0].cells.map((_, row) => used.map(({ cells }) => cells[row])),
    note,
  };
}

export function planTable(scenario: Scenario): Table {
  const { market, limits } = scenario;
  const unit = moneyUnit(scenario);
  const resampled = market.model === 'bootstrap' ? market : undefined;
  const rows: Cell[][] = [
    ['Scenario', scenario.name],
    ['Age today', single(scenario.startAge, numbers)],
    ['Retirement age', single(scenario.retirementAge, numbers)],
    ['Length of the plan (years)', single(scenario.years, numbers)],
    [`Starting balance (${unit})`, single(scenario.initialWealth, amounts)],
    [`Target (${unit})`, single(scenario.targetWealth, amounts)],
    [
      `Other wealth, as a cushion (${unit})`,
      single(scenario.risks.find((risk) => risk.measure === 'utility')?.cushion || undefined, amounts),
    ],
    [`Salary a year (${unit})`, single(scenario.salary, amounts)],
    ['Income a year for the pot', single(scenario.incomeRate, rates)],
    ['Inflation a year', single(scenario.inflation, rates)],
    ['Return on cash a year', single(market.cashRate, rates)],
    ['Extra interest on borrowing', single(market.borrowingSpread, rates)],
    ['Years of evidence for the returns', single(market.yearsOfEvidence, numbers)],
    ['Rebalancings a year', single(scenario.stepsPerYear, numbers)],
    ['Least share in risky assets', single(limits.minTotal, rates)],
    ['Greatest share in risky assets', single(limits.maxTotal, rates)],
    ['Range of each share', describeRange(scenario) ?? null],
    ['Market model', market.model],
    ['History', resampled?.history.name ?? null],
    [
      'Mean length of a block',
      resampled ? countPeriods(blockLengthOf(resampled), resampled.history.frequency) : null,
    ],
  ];
  return {
    title: 'The plan',
    columns: [{ heading: 'Input' }, { heading: 'Value' }],
    rows: rows.filter(([, value]) => value !== null),
  };
}

function cashFlowsTable(scenario: Scenario): Table {
  const flows = scenario.cashFlows;
  const time = timeWord(scenario);
  const recurring = flows.map((flow) => ('once' in flow ? undefined : flow));
  const howPaid = (flow: CashFlow): string => {
    const [often, unpaid] = ['once' in flow ? 'Once' : 'Each year', whyUnpaid(scenario, flow)];
    return unpaid ? `${often}; not counted: ${UNPAID_WORDS[unpaid]}` : often;
  };
  const typed = (age: FlowAge | undefined, year: number): number =>
    age === undefined ? year : resolveAge(scenario, age) - ageAt(scenario, 0);
  return tableOf(
    'Cash flows',
    [
      { heading: 'Cash flow', cells: flows.map(({ name }, index) => name || `Cash flow ${index + 1}`) },
      { heading: 'Paid', cells: flows.map(howPaid) },
      { heading: 'Follows inflation', cells: flows.map(({ indexed }) => (indexed ? 'Yes' : 'No')) },
      columnOf(
        'Amount',
        flows.map((flow) => ('once' in flow ? flow.once : flow.perYear)),
        amounts,
        scenario.currency,
      ),
      {
        heading: `From ${time}`,
        cells: flows.map((flow) =>
          timeCell(scenario, 'once' in flow ? flow.atYear : typed(flow.fromAge, flow.fromYear)),
        ),
      },
      {
        heading: `To ${time}`,
        cells: recurring.map((flow) => (flow ? timeCell(scenario, typed(flow.toAge, flow.toYear)) : null)),
      },
      columnOf(
        'Growth a year',
        recurring.map((flow) => flow?.growth),
        rates,
      ),
    ],
    'A negative amount is a withdrawal. An amount that follows inflation is in today’s money, and its growth is on top of inflation.',
  );
}

/** What an asset may have under one market model or another. */
interface AnyAsset {
  name: string;
  fee: number;
  tradingCost?: number;
  min: number;
  max: number;
  column?: string;
  expectedReturn?: number;
  drift?: number;
  volatility?: number;
  jumps?: Jumps;
}

function assetsTable({ market }: Scenario): Table {
  const assets: AnyAsset[] = market.assets;
  const rate = (heading: string, of: (asset: AnyAsset) => Given): FilledColumn =>
    columnOf(heading, assets.map(of), rates);
  return tableOf(
    'Assets',
    [
      { heading: 'Asset', cells: assets.map(({ name }) => name) },
      { heading: 'Series', cells: assets.map(({ column }) => column ?? null) },
      rate('Expected return', (asset) => asset.expectedReturn),
      rate('Drift', (asset) => asset.drift),
      rate('Volatility', (asset) => asset.volatility),
      rate('Fee', (asset) => asset.fee),
      rate('Trading cost', (asset) => asset.tradingCost),
      rate('Least share', (asset) => asset.min),
      rate('Greatest share', (asset) => asset.max),
      columnOf(
        'Jumps a year',
        assets.map(({ jumps }) => jumps?.perYear),
        numbers,
      ),
      rate('Jumps that are up', ({ jumps }) => jumps?.upProbability),
      rate('Mean jump up', ({ jumps }) => jumps?.meanUp),
      rate('Mean jump down', ({ jumps }) => jumps?.meanDown),
    ],
    'Rates are for one year. Returns are before fees and inflation.',
  );
}

/** Columns carry their row's number, since names would not fit. */
function correlationTable(names: string[], correlation: number[][]): Table {
  const format = numberFormat(Math.max(2, decimalsFor(correlation.flat(), 3)));
  return {
    title: 'Correlations',
    columns: [{ heading: 'Asset' }, ...names.map((_, index) => ({ heading: String(index + 1) }))],
    rows: correlation.map((row, index) => [
      `${index + 1}. ${names[index]}`,
      ...row.map((value) => quantity(value, format)),
    ]),
  };
}

/** A column for each mix, and a row for each asset that any of them names. */
function mixColumns(
  scenario: Scenario,
  mixes: { name: string; mix: Record<string, number> }[],
): FilledColumn[] {
  const names = scenario.market.assets
    .map(({ name }) => name)
    .filter((name) => mixes.some(({ mix }) => Object.hasOwn(mix, name)));
  const columns = mixes.map(({ name: heading, mix }) => {
    const shares = names.map((name) => (Object.hasOwn(mix, name) ? mix[name] : 0));
    return columnOf(heading, [...shares, 1 - totalOf(shares)], rates);
  });
  return [{ heading: 'Asset', cells: [...names, 'Cash'] }, ...columns];
}

function ageLimitsTable(entries: AgeLimits[]): Table {
  return {
    title: 'Limits that change with time',
    columns: [{ heading: 'From' }, { heading: 'Limits' }],
    rows: entries.map((entry) => [describeStart(entry), describeAgeLimits(entry)]),
    note: 'Each holds until the next, beside the plan’s own limits.',
  };
}

function ownStrategyTable(scenario: Scenario, own: OwnStrategy): Table {
  const stages: NonNullable<typeof own.glidePath> = own.glidePath ?? [{ mix: own.mix ?? {} }];
  const mixes = stages.map(({ age, year, mix }) => ({
    name: age !== undefined ? `Age ${age}` : year !== undefined ? `Year ${year}` : 'Share',
    mix,
  }));
  return tableOf(
    `For comparison: ${own.name}`,
    mixColumns(scenario, mixes),
    stages.length > 1
      ? 'The mix changes evenly between these times, and is constant outside them.'
      : undefined,
  );
}

/** The tables that a plan has besides its own, by a name that is fit for a file. */
export function detailTables(scenario: Scenario): Record<string, Table> {
  const { market, cashFlows, ownStrategy, portfolios, limits } = scenario;
  const names = market.assets.map(({ name }) => name);
  // Correlations that a plan leaves out are 0, which is an assumption too.
  const correlation = market.model !== 'bootstrap' && names.length > 1 ? correlationOf(market) : undefined;
  return {
    ...(cashFlows.length > 0 && { 'cash-flows': cashFlowsTable(scenario) }),
    assets: assetsTable(scenario),
    ...(correlation && { correlations: correlationTable(names, correlation) }),
    ...(limits.byAge?.length ? { 'limits-by-age': ageLimitsTable(limits.byAge) } : {}),
    ...(portfolios && { portfolios: tableOf('Model portfolios', mixColumns(scenario, portfolios)) }),
    ...(ownStrategy && { 'own-strategy': ownStrategyTable(scenario, ownStrategy) }),
  };
}
