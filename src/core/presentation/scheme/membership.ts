// The membership as charts and tables, by age, pay and section.
import type { SeriesOption } from 'echarts';
import { CHANCE_EDGES } from '../../scheme/bands.ts';
import {
  NOTICEABLE_CHANGE,
  ON_TRACK_CHANCE,
  type MemberBand,
  type FurtherGain,
  type SchemeSummary,
} from '../../scheme/result.ts';
import { capitalised, formatPercent } from '../../text/format.ts';
import {
  moneyFormat,
  numberFormat,
  percentFormat,
  quantity,
  type Cell,
  type Table,
} from '../../text/table.ts';
import type { Chart } from '../charts/chart.ts';
import { framed } from '../charts/frame.ts';
import { colourOf, type Ink, type Palette } from '../charts/palette.ts';
import { rowTooltip } from '../charts/tooltips.ts';
import { moneyUnit } from '../charts/units.ts';
import { labelledBars, labelRoom, type LabelledBar } from '../charts/bars.ts';
import { BEST_NAME, formatGain, NUMBER_WORDS } from './words.ts';

export const BANDINGS = { byAge: 'age', byPay: 'pay', bySection: 'section' } as const;
export type BandingName = keyof typeof BANDINGS;

const COUNT = numberFormat(0);
const GAIN = percentFormat(2);
export const GAIN_NOTE =
  'A gain is the rise in the sure income that a member would accept in place of their uncertain one.';

/** Those that the scheme has. */
export function bandingsOf(summary: SchemeSummary): BandingName[] {
  return (Object.keys(BANDINGS) as BandingName[]).filter((name) => summary[name].length > 0);
}

const headingOf = (banding: BandingName): string => capitalised(BANDINGS[banding]);

/** A total under one band would only repeat it. */
const withTotal = (summary: SchemeSummary, banding: BandingName): MemberBand[] =>
  summary[banding].length > 1 ? [...summary[banding], summary.total] : summary[banding];

export function outlookTable(summary: SchemeSummary, banding: BandingName): Table {
  const money = moneyFormat(summary.total.medianIncome);
  return {
    title: `Outlook under the current default, by ${BANDINGS[banding]}`,
    columns: [
      headingOf(banding),
      'Members',
      'Off track',
      'Share off track',
      'Median income',
      'Poor income',
      'Extra saving',
    ].map((heading) => ({ heading })),
    rows: withTotal(summary, banding).map((band) => [
      band.name,
      quantity(band.members, COUNT),
      quantity(band.offTrack, COUNT),
      quantity(band.withTarget > 0 ? band.offTrack / band.withTarget : null, percentFormat(0)),
      quantity(band.medianIncome, money),
      quantity(band.poorIncome, money),
      quantity(band.extraRate, percentFormat(1)),
    ]),
    note: `Incomes are the typical member’s, a year (${moneyUnit(summary.scenario)}). One future in ten is worse than the poor income. Extra saving is the share of pay that would put the typical off-track member on track.`,
  };
}

export function changeTable(summary: SchemeSummary, banding: BandingName): Table {
  return {
    title: `The change to the best default, by ${BANDINGS[banding]}`,
    columns: [
      headingOf(banding),
      'Mean gain',
      'Least gain',
      'Better off',
      'Worse off',
      'Median income',
      'Poor income',
    ].map((heading) => ({ heading })),
    rows: withTotal(summary, banding).map((band) => [
      band.name,
      quantity(band.gain, GAIN),
      quantity(band.worstGain, GAIN),
      quantity(band.winners, COUNT),
      quantity(band.losers, COUNT),
      quantity(band.medianIncomeChange, percentFormat(1)),
      quantity(band.poorIncomeChange, percentFormat(1)),
    ]),
    note: `Members are better or worse off where their gain or loss is over ${formatPercent(NOTICEABLE_CHANGE)}. The last two columns are the changes for the typical member.`,
  };
}

interface BarSeries {
  name: string;
  ink: Ink;
  counts: number[];
}

function barsOf(series: BarSeries[], palette: Palette, stack?: string): SeriesOption[] {
  return series.map(({ ink, counts }, index) => ({
    type: 'bar',
    name: `bars-${index}`,
    data: counts,
    stack,
    silent: true,
    barGap: '10%',
    barMaxWidth: 22,
    itemStyle: { color: colourOf(ink, palette) },
  }));
}

const legendOf = (series: BarSeries[]): { key: string; label: string; block: true }[] =>
  series.map(({ name }, index) => ({ key: `bars-${index}`, label: name, block: true }));

function countsTable(title: string, heading: string, labels: string[], series: BarSeries[]): Table {
  return {
    title,
    columns: [{ heading }, ...series.map(({ name }) => ({ heading: name }))],
    rows: labels.map((label, row) => [label, ...series.map(({ counts }) => quantity(counts[row], COUNT))]),
  };
}

export function offTrackChart(summary: SchemeSummary, banding: BandingName): Chart {
  const bands = summary[banding];
  const all: BarSeries[] = [
    { name: 'Off track', ink: 'glide-path', counts: bands.map(({ offTrack }) => offTrack) },
    {
      name: 'On track',
      ink: 'dynamic',
      counts: bands.map(({ withTarget, offTrack }) => withTarget - offTrack),
    },
    { name: 'No target', ink: 'cash', counts: bands.map(({ members, withTarget }) => members - withTarget) },
  ];
  const series = all.filter(({ counts }) => counts.some(Boolean));
  const categories = bands.map(({ name }) => name);
  const table = countsTable(
    `Members off track, by ${BANDINGS[banding]}`,
    headingOf(banding),
    categories,
    series,
  );
  return {
    id: `off-track-by-${BANDINGS[banding]}`,
    title: table.title,
    caption: `Under the current default. On track is at least a ${formatPercent(ON_TRACK_CHANCE)} chance of the target.`,
    table,
    tooltip: ({ y }) =>
      rowTooltip(
        table,
        Math.round(y),
        series.map(({ ink }) => ink),
      ),
    option: (surface) =>
      framed(
        surface,
        { x: { name: 'Members', fromZero: true }, y: { name: '', categories }, legend: legendOf(series) },
        barsOf(series, surface.palette, 'members'),
      ),
  };
}

export function chancesChart({ chances, scenario }: SchemeSummary): Chart {
  const series: BarSeries[] = [
    { name: scenario.ownStrategy.name, ink: 'own', counts: chances.current },
    { name: BEST_NAME, ink: 'dynamic', counts: chances.best },
  ];
  const categories = [0, ...CHANCE_EDGES].map(
    (from, bin) => `${100 * from}–${100 * (CHANCE_EDGES[bin] ?? 1)}%`,
  );
  const table = countsTable('Members by their chance of the target', 'Chance', categories, series);
  return {
    id: 'chances',
    title: table.title,
    caption: `Those below ${formatPercent(ON_TRACK_CHANCE)} are off track.`,
    table,
    tooltip: ({ x }) => rowTooltip(table, Math.round(x), ['own', 'dynamic']),
    option: (surface) =>
      framed(
        surface,
        {
          x: { name: 'Chance of the target', categories },
          y: { name: 'Members', fromZero: true },
          legend: legendOf(series),
        },
        barsOf(series, surface.palette),
      ),
  };
}

function gainBars(id: string, table: Table, caption: string, gains: number[]): Chart {
  const bars = gains.map((value): LabelledBar => ({
    value,
    label: formatGain(value, 2),
    ink: value < 0 ? 'glide-path' : 'dynamic',
  }));
  const categories = table.rows.slice(0, gains.length).map(([name]) => String(name));
  const x = { name: 'Gain over the current default', ticks: 'percent', fromZero: true } as const;
  return {
    id,
    title: table.title,
    caption,
    table,
    tooltip: ({ y }) => rowTooltip(table, Math.round(y)),
    option: (surface) =>
      framed(surface, { x, y: { name: '', categories }, rightMargin: labelRoom(bars) }, [
        labelledBars(bars, surface),
      ]),
  };
}

export function gainChart(summary: SchemeSummary, banding: BandingName): Chart {
  const table = {
    ...changeTable(summary, banding),
    title: `Gain from the best default, by ${BANDINGS[banding]}`,
  };
  return gainBars(
    `gain-by-${BANDINGS[banding]}`,
    table,
    GAIN_NOTE,
    summary[banding].map(({ gain }) => gain),
  );
}

export function tailoringTable({ default: best, several, personal }: SchemeSummary): Table {
  const row = (name: string, { gain, furtherGain, standardError }: FurtherGain): Cell[] => [
    name,
    quantity(gain, GAIN),
    quantity({ value: furtherGain, standardError }, GAIN),
  ];
  return {
    title: 'What tailoring would add',
    columns: [
      { heading: 'Members are given' },
      { heading: 'Gain over the current default' },
      { heading: 'Over the best single default' },
    ],
    rows: [
      [
        'The best single default',
        quantity({ value: best.gain, standardError: best.standardError }, GAIN),
        null,
      ],
      ...several.map((one) => row(`One of ${NUMBER_WORDS[one.groups.length]} defaults`, one)),
      row('A personal map each', personal),
    ],
    note: `${GAIN_NOTE} ± is the simulation’s standard error.`,
  };
}

export function tailoringChart(summary: SchemeSummary): Chart {
  const gains = [summary.default, ...summary.several, summary.personal].map(({ gain }) => gain);
  const caption = 'A personal map changes each member’s mix with their age, pot and pay.';
  return gainBars('tailoring', tailoringTable(summary), caption, gains);
}
