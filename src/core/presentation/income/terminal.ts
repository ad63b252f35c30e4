import { adviceAt } from '../../income/follow.ts';
import { incomePlanOf } from '../../income/plan.ts';
import type { IncomeFigures, IncomePoint, IncomeResult, MapPoint } from '../../income/result/schema.ts';
import { incomeStrategyName, mapPoint, mapPoints, rivalsAt } from '../../income/result/select.ts';
import { ruleInWords } from '../../income/rules/words.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { totalOf } from '../../statistics/sum.ts';
import { formatAmount, formatChance } from '../../text/amounts.ts';
import { formatDecimal, formatList, formatNumber, formatPercent } from '../../text/format.ts';
import {
  moneyFormat,
  numberFormat,
  percentFormat,
  quantity,
  type Cell,
  type Table,
} from '../../text/table.ts';

const [POOR, LIKELY, GOOD] = [0, 2, 4];
const YEARS_BETWEEN_ROWS = 5;

const columnsOf = (...headings: string[]): Table['columns'] => headings.map((heading) => ({ heading }));

function mixInWords({ market }: Scenario, weights: number[]): string {
  const names = [...market.assets.map(({ name }) => name), 'cash'];
  const shares = [...weights, 1 - totalOf(weights)];
  return formatList(
    shares.flatMap((share, i) =>
      Math.abs(share) < 0.005 ? [] : [`${formatPercent(share, 0)} in ${names[i]}`],
    ),
  );
}

function actionInWords({ scenario, timeline }: IncomeResult, { policy, profile }: MapPoint): string {
  const money = (amount: number): string => formatAmount(amount, scenario.currency);
  const plan = incomePlanOf(scenario);
  const { income, draw, guaranteed, tax, weights } = adviceAt(plan, policy, 0, plan.initialWealth);
  const mix = mixInWords(scenario, weights);
  if (plan.first > 0) {
    const first = profile.bands.income[timeline.firstIncome];
    return `Hold ${mix} now. Income from ${formatDecimal(timeline.ages[timeline.firstIncome])} is likely to start at ${money(first[LIKELY])} a year after tax; in 1 future out of 20 it starts below ${money(first[POOR])}.`;
  }
  const parts = [
    `${money(draw)} drawn`,
    ...(guaranteed > 0 ? [`plus ${money(guaranteed)} guaranteed`] : []),
    ...(tax > 0 ? [`less ${money(tax)} of tax`] : []),
  ];
  const isEmptied = draw >= plan.initialWealth * scenario.stepsPerYear;
  return `Spend ${money(income)} a year now${parts.length > 1 ? ` (${parts.join(', ')})` : ''}${isEmptied ? '' : `, and hold ${mix}`}.`;
}

function verdictInWords(result: IncomeResult, point: number): string[] {
  const money = (amount: number): string => formatAmount(amount, result.scenario.currency);
  const { outcome, profile } = mapPoint(result, point);
  const [best] = rivalsAt(result, point).sort((a, b) => a.extraWorth.value - b.extraWorth.value);
  const sentences = [
    `Income follows the markets: it averages ${money(outcome.meanIncome)} a year, and ${money(outcome.lowIncome)} in the worst 5% of years. At this attitude to risk, that is worth a sure ${money(outcome.worth)} a year.`,
  ];
  if (profile.chanceBelowLeast) {
    sentences.push(
      `The chance that it ever falls below the floor is ${formatChance(profile.chanceBelowLeast.value)}.`,
    );
  }
  if (!best) return sentences;
  const { value, standardError } = best.extraWorth;
  const lead =
    value > Math.max(2 * standardError, 1e-4 * Math.abs(outcome.worth))
      ? `is worth ${money(value)} a year less${best.isNearlyAsGood ? ', which is nearly as good' : ''}`
      : 'is worth as much or more';
  return [...sentences, `The best simple rule (${best.name}) ${lead}.`];
}

function figureCells({ outcome, standardError }: IncomePoint, scale: number): Cell[] {
  const figures: (keyof IncomeFigures)[] = ['worth', 'firstIncome', 'meanIncome', 'lowIncome'];
  return figures.map((figure) =>
    quantity({ value: outcome[figure], standardError: standardError[figure] }, moneyFormat(scale)),
  );
}
const FIGURE_HEADINGS = ['Worth', 'At first', 'Mean', 'Worst 5%'];

function byAgeTable({ timeline, allCashIncome }: IncomeResult, { profile: { bands } }: MapPoint): Table {
  const { ages, alive, firstIncome } = timeline;
  const times = [...ages.keys()].filter(
    (time) => time >= firstIncome && (time - firstIncome) % YEARS_BETWEEN_ROWS === 0 && alive[time] >= 0.005,
  );
  return {
    title: 'Income after tax, by age',
    columns: columnsOf('Age', 'Poor', 'Likely', 'Good', 'Likely balance', 'Alive'),
    rows: times.map((time) => [
      formatDecimal(ages[time]),
      ...[...[POOR, LIKELY, GOOD].map((level) => bands.income[time][level]), bands.wealth[time][LIKELY]].map(
        (amount) => quantity(amount, moneyFormat(allCashIncome)),
      ),
      quantity(alive[time], percentFormat(0)),
    ]),
    note: 'Likely is the median. 1 future out of 20 is below poor, and 1 is above good.',
  };
}

function rivalParts(result: IncomeResult, point: number): (string | Table)[] {
  const { scenario, allCashIncome } = result;
  const rivals = rivalsAt(result, point);
  if (rivals.length === 0) return [];
  const table = {
    title: 'Beside simple rules',
    columns: columnsOf('', ...FIGURE_HEADINGS, 'Map gains'),
    rows: [
      [incomeStrategyName('dynamic', scenario), ...figureCells(mapPoint(result, point), allCashIncome), null],
      ...rivals.map((rival) => [
        rival.name,
        ...figureCells(rival, allCashIncome),
        quantity(rival.extraWorth, moneyFormat(allCashIncome)),
      ]),
    ],
  };
  return [
    table,
    ...rivals.map(
      ({ name, rule, mixes }) =>
        `${name}: ${ruleInWords(rule, scenario.currency)}. Today it holds ${mixInWords(scenario, mixes[0])}.`,
    ),
  ];
}

function annuityTables({ allCashIncome }: IncomeResult, { annuity }: MapPoint): Table[] {
  if (!annuity) return [];
  const rows = annuity.shares.map(({ share, perYear, worth, gain }) => [
    formatPercent(share),
    ...[perYear, worth, gain].map((figure) => quantity(figure, moneyFormat(allCashIncome))),
  ]);
  const note = `The highest worth is at ${formatPercent(annuity.bestShare)}. A purchase cannot be undone, and its price is not left to heirs.`;
  return [
    {
      title: 'Spending part of the pot on the annuity',
      columns: columnsOf('Share', 'Pays', 'Worth', 'Gain'),
      rows,
      note,
    },
  ];
}

/** An income result for the terminal, with the chosen point's advice first. A string is a paragraph. */
export function incomeTerminal(result: IncomeResult, point: number): (string | Table)[] {
  const { scenario, paths, allCashIncome } = result;
  const [selected, points] = [mapPoint(result, point), mapPoints(result)];
  const frontier: Table = {
    title: 'From steadier to higher income',
    columns: columnsOf('Point', ...FIGURE_HEADINGS, 'Risk aversion'),
    rows: points.map((one, index) => [
      `${index + 1}${index === point ? ' *' : ''}`,
      ...figureCells(one, allCashIncome),
      quantity(one.riskAversion, numberFormat(1)),
    ]),
    note: '* is the point described above; --point chooses another. Worth is the sure, level income that is as good at that risk aversion, so it compares strategies and not points.',
  };
  const { quality, seed } = scenario.solver;
  return [
    `${scenario.name}: what income for life?`,
    [actionInWords(result, selected), ...verdictInWords(result, point)].join(' '),
    byAgeTable(result, selected),
    ...rivalParts(result, point),
    ...annuityTables(result, selected),
    ...(points.length > 1 ? [frontier] : []),
    `Amounts are in today's money, from ${formatNumber(paths.evaluation, 0)} fresh paths, and percentiles from ${formatNumber(paths.profile, 0)} (${quality} quality, seed ${seed}). ± is one standard error.`,
  ];
}
