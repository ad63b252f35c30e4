// The sections, sheets and charts that only a household's result has. Each is empty for a plan with one pot.
import { mapPoint } from '../../income/result/select.ts';
import { totalOf } from '../../statistics/sum.ts';
import { wholePercents } from '../../text/amounts.ts';
import { formatList } from '../../text/format.ts';
import type { Cell, Table } from '../../text/table.ts';
import type { Chart } from '../charts/chart.ts';
import { portfolioName } from '../charts/portfolios.ts';
import { moneyUnit } from '../charts/units.ts';
import {
  chartBlock,
  factsBlock,
  givenBlocks,
  present,
  roundedBlock,
  tableBlock,
  type SectionBody,
  type WorkbookSheet,
} from '../report/document.ts';
import { mapActions, type Action } from './action.ts';
import { ageHeading, listedTimes, ageCell } from './ages.ts';
import { withMoneyUnits, POOR, LIKELY, GOOD, moneyCells, CASES_NOTE } from './amounts.ts';
import { claimCharts, claimsInWords } from './claims.ts';
import { laterAnnuityInWords, laterAnnuityTable } from './later-annuity.ts';
import { heldAssets } from './maps.ts';
import { ordersChart, ordersInWords } from './orders.ts';
import { accountBalancesChart, drawsByAccountTable } from './sources.ts';
import { isOfMap, type IncomeSubject } from './subject.ts';
import { survivorChart, survivorInWords } from './survivor.ts';
import { taxChart, taxInWords, taxRulesTable } from './tax.ts';

/** No shares are listed for less than this share of a year's income. */
const NEXT_TO_NOTHING = 0.05;

/** Orders and choices are found for the map, and so are left out where a rule is on show. */
function ofTheMap(subject: IncomeSubject): {
  orders?: Chart;
  claims: Chart[];
  annuity: ReturnType<typeof laterAnnuityTable>;
} {
  const {
    result,
    selection: { point },
  } = subject;
  if (!isOfMap(subject)) return { claims: [], annuity: undefined };
  return {
    orders: ordersChart(result, point),
    claims: claimCharts(result, point),
    annuity: laterAnnuityTable(result, point),
  };
}

export function drawsSection({ result, selection: { point, strategy } }: IncomeSubject): SectionBody {
  const [table, balances] = [
    drawsByAccountTable(result, point, strategy),
    accountBalancesChart(result, point, strategy),
  ];
  return {
    title: 'What to draw, account by account',
    introduction:
      'These are the draws if markets are typical. The right draws depend on each account’s balance and on who is alive, so look them up again at every review.',
    blocks: givenBlocks([table && roundedBlock(table), balances && chartBlock(balances, 230)]),
  };
}

/** The map's shares at three total balances for each age. */
export function holdingsSection({ result, selection: { point } }: IncomeSubject): SectionBody {
  const { scenario, timeline } = result;
  const [actionAt, assets] = [mapActions(result, point), heldAssets(result, point).sort((a, b) => a - b)];
  const holding = ({ invested, weights }: Action): Cell => {
    if (invested <= NEXT_TO_NOTHING * result.allCashIncome) return null;
    const percents = wholePercents([...weights, 1 - totalOf(weights)]);
    return portfolioName(scenario, weights) ?? assets.map((asset) => percents[asset]).join(' / ');
  };
  const table: Table = {
    title: 'Shares by age and total balance',
    columns: [
      ageHeading(scenario),
      ...['Poor', 'Likely', 'Good'].flatMap((name) => [`${name} balance`, 'Hold']),
    ].map((heading) => ({ heading })),
    rows: listedTimes(result, 0).map((time) => [
      ageCell(scenario, timeline.ages[time]),
      ...[POOR, LIKELY, GOOD].flatMap((level) => {
        const balance = Number(mapPoint(result, point).profile.bands.wealth[time][level].toPrecision(3));
        return [
          ...moneyCells(result, [balance]),
          holding(actionAt(timeline.steps[time], Math.max(0, balance))),
        ];
      }),
    ]),
    note: `Balances are in ${moneyUnit(scenario)}, before the draws. ${CASES_NOTE}`,
  };
  const names = formatList(assets.map((asset) => scenario.market.assets[asset].name));
  const what = scenario.portfolios
    ? 'the portfolio shown'
    : `the percentages shown in ${names}, and any rest in cash`;
  return {
    title: 'What to hold',
    introduction: `Take the nearest age and total of the accounts. In every account, hold ${what}.`,
    blocks: [tableBlock(table)],
  };
}

export function householdSections(subject: IncomeSubject): SectionBody[] {
  const {
    result,
    selection: { point, strategy },
  } = subject;
  if (!result.timeline.household) return [];
  const [survivor, tax] = [survivorChart(result, point, strategy), taxChart(result, point, strategy)];
  const { orders, claims, annuity } = ofTheMap(subject);
  return [
    {
      title: 'After the first death',
      introduction: survivorInWords(result, point, strategy).join(' '),
      blocks: givenBlocks([survivor && chartBlock(survivor, 230)]),
    },
    {
      title: orders ? 'Tax, and the order of drawing' : 'Tax',
      introduction: [
        ...taxInWords(result, point, strategy),
        ...(orders ? ordersInWords(result, point) : []),
      ].join(' '),
      blocks: givenBlocks([
        orders && roundedBlock(orders.table),
        tax && chartBlock(tax, 190),
        factsBlock(taxRulesTable(result.scenario)),
      ]),
    },
    {
      title: 'When to claim',
      introduction: claimsInWords(result, point).join(' '),
      blocks: claims.map((chart) => chartBlock(chart, 70 + 20 * chart.table.rows.length)),
    },
    {
      title: 'An annuity, later',
      introduction: laterAnnuityInWords(result, point).join(' '),
      blocks: givenBlocks([annuity && roundedBlock(annuity)]),
    },
  ];
}

export function householdSheets(subject: IncomeSubject): WorkbookSheet[] {
  const {
    result,
    selection: { point, strategy },
  } = subject;
  if (!result.timeline.household) return [];
  const { orders, claims, annuity } = ofTheMap(subject);
  return [
    {
      name: 'Accounts',
      tables: present({ 'account-balances': accountBalancesChart(result, point, strategy)?.table }),
    },
    {
      name: 'Survivor',
      tables: present({ 'survivor-income': survivorChart(result, point, strategy)?.table }),
    },
    {
      name: 'Tax',
      tables: present({
        'draw-orders': withMoneyUnits(result, orders?.table),
        'tax-by-age': taxChart(result, point, strategy)?.table,
        'tax-rules': taxRulesTable(result.scenario),
      }),
    },
    {
      name: 'Choices',
      tables: present({
        ...Object.fromEntries(claims.map(({ id, table }) => [id, withMoneyUnits(result, table)])),
        'later-annuity': withMoneyUnits(result, annuity),
      }),
    },
  ];
}

export function householdCharts(subject: IncomeSubject): Chart[] {
  const {
    result,
    selection: { point, strategy },
  } = subject;
  const { orders, claims } = ofTheMap(subject);
  const charts = [accountBalancesChart, survivorChart, taxChart].map((chart) =>
    chart(result, point, strategy),
  );
  return [...charts, orders, ...claims].filter((chart) => chart !== undefined);
}
