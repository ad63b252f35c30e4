// The sections, sheets and charts that only a household's result has. Each is empty for a plan with one pot.
import type { Chart } from '../charts/chart.ts';
import {
  chartBlock,
  factsBlock,
  givenBlocks,
  present,
  roundedBlock,
  type SectionBody,
  type WorkbookSheet,
} from '../report/document.ts';
import { withMoneyUnits } from './amounts.ts';
import { claimCharts, claimsInWords } from './claims.ts';
import { laterAnnuityInWords, laterAnnuityTable } from './later-annuity.ts';
import { ordersChart, ordersInWords } from './orders.ts';
import { accountBalancesChart, drawsByAccountTable } from './sources.ts';
import { isOfMap, type IncomeSubject } from './subject.ts';
import { survivorChart, survivorInWords } from './survivor.ts';
import { taxChart, taxInWords, taxRulesTable } from './tax.ts';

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
