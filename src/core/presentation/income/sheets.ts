// The figures behind an income report, unrounded, for a workbook and CSV files.
import type { IncomeResult } from '../../income/result/schema.ts';
import { incomeStrategyName, figureOf, incomePolicyAt } from '../../income/result/select.ts';
import { totalOf } from '../../statistics/sum.ts';
import {
  numberFormat,
  percentFormat,
  quantity,
  type Cell,
  type Column,
  type Table,
} from '../../text/table.ts';
import { portfolioName } from '../charts/portfolios.ts';
import { CHANCE_FORMAT, moneyUnit, timeCell } from '../charts/units.ts';
import { present, type WorkbookSheet } from '../report/document.ts';
import { detailTables, planTable } from '../report/input-tables.ts';
import { actionTables, mapActions, todaysAction } from './action.ts';
import { moneyCells, withMoneyUnits } from './amounts.ts';
import { annuityChart } from './annuity.ts';
import { incomeAnswer } from './answer.ts';
import { incomeBalanceChart, incomeByAgeChart, leftTable, survivalChart } from './by-age.ts';
import { comparedIncomeChart, comparedIncomeInputs, comparedIncomeTable } from './compare.ts';
import { figureCells, figureColumns } from './frontier.ts';
import { householdSheets } from './household-report.ts';
import { incomeInputTables, lifeTables } from './inputs.ts';
import { typicalNote } from './maps.ts';
import { incomeRunTable } from './method.ts';
import { belowChart, cutsChart, cutsTable } from './risks.ts';
import { rivalsTable, rulesTable } from './rivals.ts';
import { incomeSourcesChart } from './sources.ts';
import { isOfMap, type IncomeSubject } from './subject.ts';
import { incomeWarningsFor, stepsInWords } from './summary.ts';

/** Every point of every strategy. */
function frontiersTable(result: IncomeResult): Table {
  const unit = moneyUnit(result.scenario);
  return {
    title: 'Frontiers',
    columns: [
      ...['Strategy', 'Choice', 'Relative risk aversion'].map((heading) => ({ heading })),
      ...figureColumns(unit),
      { heading: 'Worth', unit },
      { heading: 'Chance of using up the pot' },
      { heading: 'Share traded a year' },
    ],
    rows: result.frontiers.flatMap(({ strategy, points }) =>
      points.map((point, index) => [
        incomeStrategyName(strategy, result.scenario),
        quantity(index + 1, numberFormat(0)),
        quantity(point.riskAversion, numberFormat(2)),
        ...figureCells(result, point),
        ...moneyCells(result, [figureOf(point, 'worth')]),
        quantity(point.profile.chanceOfEverEmpty, CHANCE_FORMAT),
        quantity(point.profile.turnover, CHANCE_FORMAT),
      ]),
    ),
    note: 'Worth compares strategies at one risk aversion. It does not compare choices.',
  };
}

/** The strategy itself: a row for each node of each step of a map, or for each step of a rule. */
function strategyTable({ result, selection: { point, strategy = 'dynamic' } }: IncomeSubject): Table {
  const { scenario } = result;
  const { valued } = incomePolicyAt(result, point, strategy);
  const age = (step: number): Cell => timeCell(scenario, step / scenario.stepsPerYear);
  const holdings: Column[] = [
    ...scenario.market.assets.map(({ name }) => name),
    'Cash',
    ...(scenario.portfolios ? ['Portfolio'] : []),
  ].map((heading) => ({ heading }));
  const holdingCells = (weights: number[]): Cell[] => [
    ...[...weights, 1 - totalOf(weights)].map((weight) => quantity(weight, percentFormat(1))),
    ...(scenario.portfolios ? [portfolioName(scenario, weights) ?? null] : []),
  ];
  if ('rule' in valued) {
    const rows = valued.mixes.map((mix, step) => [age(step), ...holdingCells(mix)]);
    return { title: 'Policy', columns: [{ heading: 'Age' }, ...holdings], rows };
  }
  const [unit, actionAt] = [moneyUnit(scenario), mapActions(result, point)];
  const amounts = ['Balance', 'Draw', 'Guaranteed income', 'Tax', 'To spend'].map((heading) => ({
    heading,
    unit,
  }));
  return {
    title: 'Policy',
    columns: [{ heading: 'Age' }, ...amounts, ...holdings],
    rows: valued.policy.wealth.flatMap((balances, step) =>
      balances.map((balance, node) => {
        const { draw, guaranteed, tax, income } = actionAt(step, balance);
        return [
          age(step),
          ...moneyCells(result, [balance, draw, guaranteed, tax, income]),
          ...holdingCells(valued.policy.weights[step][node]),
        ];
      }),
    ),
    note: `The balance is before the draw, and other amounts are yearly rates. Draws and shares are linear between one age’s balances. Shares are of what the draw leaves.${typicalNote(result)}`,
  };
}

function answerTable(subject: IncomeSubject): Table {
  const { result, selection } = subject;
  const { title, headline, details } = incomeAnswer(result, selection.point, selection.strategy);
  const lines = [headline, ...details, ...stepsInWords(subject), ...incomeWarningsFor(subject)];
  return { title, columns: [{ heading: 'In words' }], rows: lines.map((line) => [line]) };
}

function comparedTables({ compared = [] }: IncomeSubject): WorkbookSheet['tables'] {
  if (compared.length < 2) return {};
  return {
    'compared-figures': comparedIncomeTable(compared),
    'compared-inputs': comparedIncomeInputs(compared),
    'compared-income': comparedIncomeChart(compared).table,
  };
}

export function incomeSheets(subject: IncomeSubject): WorkbookSheet[] {
  const {
    result,
    selection: { point, strategy },
  } = subject;
  const { scenario } = result;
  const { spending, holdings } = actionTables(result, todaysAction(result, point, strategy), {
    isExact: true,
  });
  const rules = rulesTable(result, point);
  return [
    {
      name: 'Summary',
      tables: present({
        'key-figures': withMoneyUnits(result, rivalsTable(result, point)),
        'spend-now': withMoneyUnits(result, spending),
        'hold-now': withMoneyUnits(result, holdings),
        run: incomeRunTable(subject),
        answer: answerTable(subject),
        rules: rules.rows.length > 0 ? rules : undefined,
      }),
    },
    {
      name: 'Inputs',
      tables: {
        inputs: planTable(scenario),
        ...incomeInputTables(scenario),
        ...detailTables(scenario),
        ...lifeTables(scenario),
      },
    },
    { name: 'Frontiers', tables: { frontiers: frontiersTable(result) } },
    { name: 'Policy', tables: { policy: strategyTable(subject) } },
    { name: 'Income by age', tables: { 'income-by-age': incomeByAgeChart(result, point, strategy).table } },
    { name: 'Sources', tables: { 'income-sources': incomeSourcesChart(result, point, strategy).table } },
    {
      name: 'Balance by age',
      tables: present({
        'balance-by-age': incomeBalanceChart(result, point, strategy).table,
        'what-is-left': withMoneyUnits(result, leftTable(result, point)),
      }),
    },
    {
      name: 'Cuts',
      tables: {
        'cuts-how-often': cutsTable(result, point),
        'cuts-how-deep': cutsChart(result, point).table,
        'income-below': belowChart(result, point).table,
      },
    },
    ...householdSheets(subject),
    { name: 'Survival', tables: scenario.income.life ? { survival: survivalChart(scenario).table } : {} },
    {
      name: 'Annuity',
      tables: present({
        annuity: withMoneyUnits(result, isOfMap(subject) ? annuityChart(result, point)?.table : undefined),
      }),
    },
    { name: 'Comparison', tables: comparedTables(subject) },
  ];
}
