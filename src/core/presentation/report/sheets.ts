import { chosenPolicy } from '../../studies/choice/choice.ts';
import { METHOD_NAMES } from '../../studies/convergence/convergence.ts';
import { fanChart } from '../charts/bands.ts';
import { comparedFiguresTable } from '../charts/compare.ts';
import { medianPathChart } from '../charts/median-path.ts';
import { keyFiguresTable, percentilesTable } from '../charts/outcome-tables.ts';
import { meanOfPolicy, riskAxes, riskColumn, riskFormat, runningOutLabel } from '../charts/risk-axes.ts';
import { moneyFormat, numberFormat, percentFormat, quantity, type Table } from '../../text/table.ts';
import { CHANCE_FORMAT, moneyFormatOf, moneyUnit, timeCell, timeColumn } from '../charts/units.ts';
import { totalOf } from '../../statistics/sum.ts';
import type { Result } from '../../wealth/result/schema.ts';
import { strategyName } from '../../wealth/result/select.ts';
import { accuracyOf } from '../advice/accuracy.ts';
import { answerOf } from '../advice/answer.ts';
import { todayInWords } from '../advice/action.ts';
import { holdingsByAgeTable } from '../charts/holdings-by-age.ts';
import { portfolioName } from '../charts/portfolios.ts';
import { runningOutChart } from '../charts/running-out.ts';
import { measureName } from '../choice/question.ts';
import { differingInputsTable } from '../inputs/differences.ts';
import { present, type WorkbookSheet } from './document.ts';
import { warningsFor } from './sections/summary.ts';
import { detailTables, planTable } from './input-tables.ts';
import { runTable } from './run-table.ts';
import type { Subject } from './subject.ts';

/** Every point of every strategy, under every measure of risk. */
function frontiersTable(result: Result): Table {
  const { scenario } = result;
  const money = moneyFormatOf(result);
  const unit = moneyUnit(scenario);
  const axes = riskAxes(scenario);
  const hasUtility = scenario.risks.some(({ measure }) => measure === 'utility');
  return {
    title: 'Frontiers',
    columns: [
      { heading: 'Strategy' },
      { heading: 'Optimised for' },
      { heading: 'Point' },
      { heading: 'Expected final wealth', unit },
      ...axes.map((axis) => riskColumn(axis, unit)),
      { heading: runningOutLabel(scenario) },
      { heading: 'Risk aversion' },
      { heading: 'Optimiser' },
      { heading: 'Solver' },
      { heading: 'Expected wealth forgone', unit },
      { heading: 'Lead over the other solver', unit },
      { heading: 'Balance traded a year' },
      ...(hasUtility ? [{ heading: 'Certainty equivalent', unit }] : []),
    ],
    rows: result.frontiers.flatMap(({ strategy, risk, points }) =>
      points.map((point, index) => [
        strategyName(strategy, scenario),
        measureName(risk),
        quantity(index + 1, numberFormat(0)),
        quantity(meanOfPolicy(point), money),
        ...axes.map((axis) => quantity(axis.of(point), riskFormat(axis, money))),
        quantity(point.profile.chanceOfRunningOut, CHANCE_FORMAT),
        quantity(point.riskAversion, moneyFormat(point.riskAversion ?? 0)),
        point.stop,
        point.method ? METHOD_NAMES[point.method] : null,
        quantity(point.forgone, money),
        quantity(point.leadOverOtherMethod, money),
        quantity(point.profile.turnover, CHANCE_FORMAT),
        ...(hasUtility
          ? [
              quantity(
                risk.measure === 'utility' && strategy !== 'own' ? point.outcome.objective : null,
                money,
              ),
            ]
          : []),
      ]),
    ),
  };
}

/** The policy itself: a row for each node of each step. */
export function policyTable({ result, selection }: Subject): Table {
  const { scenario } = result;
  const { policy } = chosenPolicy(result, selection);
  const money = moneyFormatOf(result);
  const share = percentFormat(1);
  return {
    title: 'Policy',
    columns: [
      timeColumn(scenario),
      { heading: 'Balance', unit: moneyUnit(scenario) },
      ...scenario.market.assets.map(({ name }) => ({ heading: name })),
      { heading: 'Cash' },
      ...(scenario.portfolios ? [{ heading: 'Portfolio' }] : []),
    ],
    rows: policy.wealth.flatMap((balances, step) =>
      balances.map((balance, node) => {
        const weights = policy.weights[step][node];
        return [
          timeCell(scenario, step / scenario.stepsPerYear),
          quantity(balance, money),
          ...[...weights, 1 - totalOf(weights)].map((weight) => quantity(weight, share)),
          ...(scenario.portfolios ? [portfolioName(scenario, weights) ?? null] : []),
        ];
      }),
    ),
    note: 'Shares are linear between one time’s balances. Outside them the policy gives no advice.',
  };
}

function answerTable({ result, selection }: Subject): Table {
  const { title, headline, details } = answerOf(result, selection);
  const { sentences } = accuracyOf(result, chosenPolicy(result, selection));
  const lines = [
    headline,
    ...details,
    todayInWords(result, selection),
    sentences.join(' '),
    ...warningsFor(result),
  ];
  return { title, columns: [{ heading: 'In words' }], rows: lines.map((line) => [line]) };
}

export function wealthSheets(subject: Subject): WorkbookSheet[] {
  const { result, selection, compared = [] } = subject;
  const { scenario } = result;
  const comparison: WorkbookSheet['tables'] =
    compared.length > 1
      ? {
          'compared-figures': comparedFiguresTable(compared),
          'compared-inputs': differingInputsTable(compared),
        }
      : {};
  return [
    {
      name: 'Summary',
      tables: {
        'key-figures': keyFiguresTable(result, selection),
        run: runTable(subject),
        answer: answerTable(subject),
      },
    },
    { name: 'Inputs', tables: { inputs: planTable(scenario), ...detailTables(scenario) } },
    { name: 'Frontiers', tables: { frontiers: frontiersTable(result) } },
    { name: 'Policy', tables: { policy: policyTable(subject) } },
    { name: 'Holdings', tables: { 'holdings-by-age': holdingsByAgeTable(result, selection) } },
    { name: 'Median path', tables: { 'median-path': medianPathChart(result, selection).table } },
    { name: 'Percentiles', tables: { percentiles: percentilesTable(result, selection) } },
    { name: 'Balance over time', tables: { 'balance-over-time': fanChart(result, selection).table } },
    { name: 'Running out', tables: present({ 'running-out': runningOutChart(result, selection)?.table }) },
    { name: 'Comparison', tables: comparison },
  ];
}
