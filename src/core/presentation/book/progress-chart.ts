// A client's actual balances against what their first plan foresaw.
import type { SeriesOption } from 'echarts';
import type { ReviewSummary } from '../../studies/book/review-summary.ts';
import { moneyFormat, numberFormat, quantity, type Table } from '../../text/table.ts';
import type { Chart } from '../charts/chart.ts';
import { framed } from '../charts/frame.ts';
import { area, between, line, type XY } from '../charts/marks.ts';
import { colourOf, type Palette } from '../charts/palette.ts';
import { roundStep } from '../charts/round-step.ts';
import { nearestRowTooltip } from '../charts/tooltips.ts';
import { percentileName } from '../charts/units.ts';

type Foreseen = ReviewSummary['foreseen'];

const LEVELS = [0.05, 0.25, 0.5, 0.75, 0.95];
const MEDIAN = 2;
const BANDS = [
  { label: 'Middle half of futures', lower: 1, upper: 3, opacity: 0.3 },
  { label: 'Nine futures in ten', lower: 0, upper: 4, opacity: 0.16 },
];
const ACTUAL = 'Actual balance';
/** Decades of bands would squeeze a few years of reviews into a corner. */
const YEARS_AHEAD = 5;

/** Linear between the plan's steps. None past its end. */
function percentilesAt(foreseen: Foreseen, age: number): number[] | undefined {
  const next = foreseen.findIndex((step) => step.age >= age - 1e-9);
  if (next <= 0) return foreseen[next]?.percentiles;
  const [from, to] = [foreseen[next - 1], foreseen[next]];
  const share = (age - from.age) / (to.age - from.age);
  return from.percentiles.map((value, level) => value + share * (to.percentiles[level] - value));
}

/**
 * By age, in the first plan's money. They start at that plan's own balance. A review's inflation counts from the
 * start of the plan that it reviewed, which is not the review before if that one was done again, or deleted.
 */
function actualBalances(reviews: ReviewSummary[]): XY[] {
  const [start] = reviews[0].foreseen;
  const known = [{ age: start.age, prices: 1, balance: start.percentiles[MEDIAN] }];
  for (const { age, balance, priceGrowth, foreseen } of reviews) {
    const since = foreseen.at(0)?.age ?? known[known.length - 1].age;
    const base = known.findLast((point) => point.age <= since + 1e-6) ?? known[0];
    // Years that no review covers are given this review's rate.
    const stretch = age > since ? (age - base.age) / (age - since) : 1;
    known.push({ age, balance, prices: base.prices * priceGrowth ** stretch });
  }
  return known.map(({ age, balance, prices }) => [age, balance / prices]);
}

function seriesOf(foreseen: Foreseen, actual: XY[], palette: Palette): SeriesOption[] {
  const ages = foreseen.map(({ age }) => age);
  const curve = (level: number): number[] =>
    foreseen.map(({ percentiles }) => Math.max(0, percentiles[level]));
  const colour = colourOf('dynamic', palette);
  const median = curve(MEDIAN).map((balance, step): XY => [ages[step], balance]);
  return [
    ...BANDS.map(({ label, lower, upper, opacity }) =>
      area(label, [between(ages, curve(lower), curve(upper))], { colour, opacity }),
    ),
    line('Median', median, { ink: 'dynamic', width: 1.5, dash: [4, 3] }, palette),
    line(ACTUAL, actual, { ink: 'text', width: 2.5, dash: 'solid', symbols: true }, palette),
  ];
}

/** `reviews` are oldest first. There is no chart before the first. */
export function progressChart(reviews: ReviewSummary[], currency?: string): Chart | undefined {
  const foreseen = reviews.at(0)?.foreseen ?? [];
  if (foreseen.length < 2) return undefined;
  const actual = actualBalances(reviews);
  const lastAge = Math.max(...actual.map(([age]) => age));
  const shown = foreseen.filter((_, step) => step < 2 || foreseen[step - 1].age < lastAge + YEARS_AHEAD);
  const amounts = [
    ...shown.flatMap(({ percentiles }) => percentiles),
    ...actual.map(([, balance]) => balance),
  ];
  const highest = Math.max(1, ...amounts);
  const format = moneyFormat(highest);
  const tick = roundStep(highest / 5, [1, 2, 5]);
  const unit = `${currency ? `${currency}, ` : ''}the first plan’s money`;
  const title = 'Actual balances against the first plan';
  const table: Table = {
    title,
    columns: [
      { heading: 'Age' },
      ...[ACTUAL, ...LEVELS.map(percentileName)].map((heading) => ({ heading, unit })),
    ],
    rows: actual.map(([age, balance]) => [
      quantity(age, numberFormat(1)),
      quantity(balance, format),
      ...LEVELS.map((_, level) => quantity(percentilesAt(foreseen, age)?.[level], format)),
    ]),
  };
  const legend = [
    { key: ACTUAL, label: ACTUAL },
    { key: 'Median', label: 'Median foreseen' },
    ...BANDS.map(({ label }) => ({ key: label, label, block: true })),
  ];
  const x = {
    name: 'Age',
    ticks: 'plain',
    min: shown[0].age,
    max: Math.max(lastAge, shown[shown.length - 1].age),
  } as const;
  // An axis does not fit itself to an area.
  const y = { name: `Balance (${unit})`, fromZero: true, max: tick * Math.ceil(highest / tick) };
  return {
    id: 'actual-balances',
    title,
    caption:
      'The bands are what the first plan foresaw. Each actual balance has the inflation since then taken out.',
    table,
    tooltip: nearestRowTooltip(table),
    option: (surface) => framed(surface, { x, y, legend }, seriesOf(shown, actual, surface.palette)),
  };
}
