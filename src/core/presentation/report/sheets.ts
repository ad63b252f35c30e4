import { fanChart } from '../charts/bands.ts';
import { comparedFiguresTable } from '../charts/compare.ts';
import { differingInputsTable } from '../charts/inputs.ts';
import { medianPathChart } from '../charts/median-path.ts';
import { keyFiguresTable, percentilesTable } from '../charts/outcome-tables.ts';
import { meanOfPolicy, riskAxes } from '../charts/risk-axes.ts';
import { moneyFormat, numberFormat, percentFormat, quantity, type Table } from '../../text/table.ts';
import { CHANCE_FORMAT, moneyFormatOf, moneyUnit, timeCell, timeColumn } from '../charts/units.ts';
import { totalOf } from '../../statistics/sum.ts';
import type { Result } from '../../wealth/result/schema.ts';
import { selectedPoint, strategyName } from '../../wealth/result/select.ts';
import { measureOf } from '../../model/risk/measures.ts';
import { stressCharts } from '../stress/charts.ts';
import { stressTables } from '../stress/tables.ts';
import { detailTables, planTable } from './input-tables.ts';
import { runTable } from './run-table.ts';
import type { Subject } from './subject.ts';

/** A workbook's sheet. Each of its tables is also a CSV file. */
export interface WorkbookSheet {
  name: string;
  /** By a name that is fit for a file. */
  tables: Record<string, Table>;
}

/** Every point of every strategy, under every measure of risk. */
function frontiersTable(result: Result): Table {
  const { scenario } = result;
  const money = moneyFormatOf(result);
  const unit = moneyUnit(scenario);
  const axes = riskAxes(scenario);
  return {
    title: 'Frontiers',
    columns: [
      { heading: 'Strategy' },
      { heading: 'Optimised for' },
      { heading: 'Point' },
      { heading: 'Expected final wealth', unit },
      ...axes.map(({ label }) => ({ heading: label, unit })),
      { heading: 'Chance of running out' },
      { heading: 'Risk aversion' },
      { heading: 'Optimiser' },
    ],
    rows: result.frontiers.flatMap(({ strategy, risk, points }) =>
      points.map((point, index) => [
        strategyName(strategy, scenario),
        measureOf(risk).name(risk),
        quantity(index + 1, numberFormat(0)),
        quantity(meanOfPolicy(point), money),
        ...axes.map((axis) => quantity(axis.of(point), money)),
        quantity(point.profile.chanceOfRunningOut, CHANCE_FORMAT),
        quantity(point.riskAversion, moneyFormat(point.riskAversion ?? 0)),
        point.stop,
      ]),
    ),
  };
}

/** The policy itself: a row for each node of each step. */
export function policyTable({ result, selection }: Subject): Table {
  const { scenario } = result;
  const { policy } = selectedPoint(result, selection);
  const money = moneyFormatOf(result);
  const share = percentFormat(1);
  return {
    title: 'Policy',
    columns: [
      timeColumn(scenario),
      { heading: 'Balance', unit: moneyUnit(scenario) },
      ...scenario.market.assets.map(({ name }) => ({ heading: name })),
      { heading: 'Cash' },
    ],
    rows: policy.wealth.flatMap((balances, step) =>
      balances.map((balance, node) => {
        const weights = policy.weights[step][node];
        return [
          timeCell(scenario, step / scenario.stepsPerYear),
          quantity(balance, money),
          ...[...weights, 1 - totalOf(weights)].map((weight) => quantity(weight, share)),
        ];
      }),
    ),
    note: 'Shares are linear between one time’s balances. Outside them the policy gives no advice.',
  };
}

/** The figures behind a report, for a spreadsheet. */
export function describeSheets(subject: Subject): WorkbookSheet[] {
  const { result, selection, stress, compared = [] } = subject;
  const { scenario } = result;
  const stresses = stress ? [...stressCharts(stress).map(({ table }) => table), ...stressTables(stress)] : [];
  const comparison: WorkbookSheet['tables'] =
    compared.length > 1
      ? {
          'compared-figures': comparedFiguresTable(compared),
          'compared-inputs': differingInputsTable(compared),
        }
      : {};
  const sheets: WorkbookSheet[] = [
    {
      name: 'Summary',
      tables: { 'key-figures': keyFiguresTable(result, selection), run: runTable(subject) },
    },
    { name: 'Inputs', tables: { inputs: planTable(scenario), ...detailTables(scenario) } },
    { name: 'Frontiers', tables: { frontiers: frontiersTable(result) } },
    { name: 'Policy', tables: { policy: policyTable(subject) } },
    { name: 'Median path', tables: { 'median-path': medianPathChart(result, selection).table } },
    { name: 'Percentiles', tables: { percentiles: percentilesTable(result, selection) } },
    { name: 'Balance over time', tables: { 'balance-over-time': fanChart(result, selection).table } },
    { name: 'Stress', tables: Object.fromEntries(stresses.map((table, i) => [`stress-${i + 1}`, table])) },
    { name: 'Comparison', tables: comparison },
  ];
  return sheets.filter(({ tables }) => Object.keys(tables).length > 0);
}
