import type { EChartsOption, GraphicComponentOption, SeriesOption } from 'echarts';
import { chosenPolicy, type Choice } from '../../studies/choice/choice.ts';
import type { Point, Result } from '../../wealth/result/schema.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { ageAt, stepAt } from '../../model/scenario/timeline.ts';
import { adviceAt, balanceCeiling, ignoresBalance, REACH_NOTES, type MappedPolicy } from './advice.ts';
import { allocationTable } from './allocation-table.ts';
import type { Chart, Surface, Tooltip } from './chart.ts';
import { bandColours, colourKey, COLOUR_KEY_WIDTH } from './colour-key.ts';
import { framed } from './frame.ts';
import { holdingId, holdingName, shareOf, VISIBLE_SHARE, type Holding } from './holdings.ts';
import { area, between, line, type LineStyle, type XY } from './marks.ts';
import { sharesOf, yearOf } from '../../model/scenario/age-limits.ts';
import type { LegendEntry } from './legend.ts';
import { alongRamp } from './palette.ts';
import { holdsPortfolios, portfolioName, portfolioRanges } from './portfolios.ts';
import { policyContours } from './policy-contours.ts';
import { formatValue } from '../../text/table.ts';
import { moneyFormatOf, moneyUnit, SHARE_FORMAT, timeAxis, timeName } from './units.ts';

/** The percentiles drawn over the map, by their index in a profile's bands. */
const PERCENTILE_LINES: { label: string; levels: number[]; style: Omit<LineStyle, 'ink'> }[] = [
  { label: 'Median balance', levels: [2], style: { width: 2.25, dash: 'solid' } },
  { label: '25th and 75th percentiles', levels: [1, 3], style: { width: 1.25, dash: [6, 4] } },
  { label: '5th and 95th', levels: [0, 4], style: { width: 1.25, dash: [2, 3] } },
];
const MOST_TOOLTIP_ASSETS = 8;
const NO_ADVICE = 'No advice';
const LIMITS_CHANGE = 'Limits change';

/** Each line has a casing in the page's colour, to show on pale and dark bands alike. */
function percentileLines(
  scenario: Scenario,
  { profile: { bands } }: MappedPolicy,
  { palette }: Surface,
): SeriesOption[] {
  return PERCENTILE_LINES.toReversed().flatMap(({ label, levels, style }) =>
    levels.flatMap((level): SeriesOption[] => {
      const data = bands.years.map((year, time): XY => [ageAt(scenario, year), bands.wealth[time][level]]);
      const drawn = line(label, data, { ink: 'text', ...style }, palette);
      const casing = { color: palette.background, width: (style.width ?? 0) + 1.75, opacity: 0.8 };
      return [{ ...drawn, name: undefined, lineStyle: casing }, drawn];
    }),
  );
}

/** What is painted under the lines, with the key to its colours. */
export interface Painting {
  series: SeriesOption[];
  legend: LegendEntry[];
  colourKey?: GraphicComponentOption[];
}

const rectangle = (left: number, right: number, low: number, high: number): XY[] =>
  between([left, right], [low, low], [high, high]);

function paintShares(
  scenario: Scenario,
  { policy }: MappedPolicy,
  holding: Holding,
  top: number,
  surface: Surface,
): Painting {
  const { ages, low, high, bands } = policyContours(scenario, policy, holding, top);
  const colours = bandColours(bands, surface.palette);
  const hasGaps = ages.some((_, i) => low[i] > 0 || high[i] < top);
  const whole = rectangle(ages[0], ages[ages.length - 1], 0, top);
  return {
    series: [
      area(NO_ADVICE, [whole], { colour: surface.palette.gridLine }),
      ...bands.map(({ outlines }, i) => area(`band ${i}`, outlines, { colour: colours[i] })),
    ],
    legend: hasGaps ? [{ key: NO_ADVICE, label: NO_ADVICE, block: true }] : [],
    colourKey: colourKey(bands, surface),
  };
}

/** Portfolios take the colours of the shares' scale, in order of how much of the holding they have. */
function paintPortfolios(
  scenario: Scenario,
  { policy }: MappedPolicy,
  holding: Holding,
  top: number,
  surface: Surface,
): Painting {
  const ageOf = (step: number): number => ageAt(scenario, step / scenario.stepsPerYear);
  const cells = policy.wealth.flatMap((_, step) =>
    portfolioRanges(scenario, policy, step)
      .filter(({ from }) => from < top)
      .map(({ portfolio, from, to }) => ({
        portfolio,
        outline: rectangle(ageOf(step), ageOf(step + 1), from, Math.min(to, top)),
      })),
  );
  const held = (scenario.portfolios ?? [])
    .map(({ name, mix }, index) => ({
      key: `portfolio ${index}`,
      label: name,
      share: shareOf(sharesOf(scenario, mix), holding),
      outlines: cells.filter(({ portfolio }) => portfolio === index).map(({ outline }) => outline),
    }))
    .filter(({ outlines }) => outlines.length > 0)
    .sort((a, b) => a.share - b.share);
  const colourAt = (rank: number): string =>
    alongRamp(surface.palette.longRamp, rank / Math.max(1, held.length - 0.5));
  return {
    series: held.map(({ key, outlines }, rank) => area(key, outlines, { colour: colourAt(rank) })),
    legend: held.map(({ key, label }) => ({ key, label, block: true })),
  };
}

/** An upright line at each age from which other limits hold. */
function limitLines(scenario: Scenario, top: number, { palette }: Surface): SeriesOption[] {
  const years = (scenario.limits.byAge ?? []).map((entry) => yearOf(entry, scenario.startAge));
  return years
    .filter((year) => year > 0 && year < scenario.years)
    .map((year) => {
      const ends = [0, top].map((balance): XY => [ageAt(scenario, year), balance]);
      return line(LIMITS_CHANGE, ends, { ink: 'glide-path', width: 1.5, dash: 'solid' }, palette);
    });
}

export function mapOption(
  scenario: Scenario,
  point: MappedPolicy,
  holding: Holding,
  surface: Surface,
  marked?: XY,
  paint = holdsPortfolios(scenario, point.policy) ? paintPortfolios : paintShares,
): EChartsOption {
  const { palette } = surface;
  const top = balanceCeiling(point.profile.bands) || 1;
  const painting = paint(scenario, point, holding, top, surface);
  const limits = limitLines(scenario, top, surface);
  const lineLabels = [
    ...PERCENTILE_LINES.map(({ label }) => label),
    ...(limits.length > 0 ? [LIMITS_CHANGE] : []),
  ];
  const markStyle = { color: palette.background, borderColor: palette.text, borderWidth: 2.5, opacity: 1 };
  const option = framed(
    surface,
    {
      x: timeAxis(scenario),
      y: { name: `Balance (${moneyUnit(scenario)})`, min: 0, max: top },
      legend: [...lineLabels.map((label) => ({ key: label, label })), ...painting.legend],
      rightMargin: painting.colourKey && COLOUR_KEY_WIDTH,
    },
    [
      ...painting.series,
      ...limits,
      ...percentileLines(scenario, point, surface),
      {
        type: 'scatter',
        data: marked ? [marked] : [],
        symbolSize: 11,
        silent: true,
        itemStyle: markStyle,
        z: 5,
      },
    ],
  );
  return { ...option, graphic: painting.colourKey ?? [] };
}

function mapTooltip(result: Result, point: Point, holding: Holding, [age, balance]: XY): Tooltip {
  const { scenario } = result;
  const year = stepAt(scenario, age - ageAt(scenario, 0)) / scenario.stepsPerYear;
  const advice = adviceAt(scenario, point, year, balance);
  const tooltip = {
    heading: `${timeName(scenario, year)}, balance ${formatValue(balance, moneyFormatOf(result))}`,
    note: advice.reach === 'usual' ? undefined : REACH_NOTES[advice.reach],
  };
  if (!('weights' in advice)) return { ...tooltip, lines: [] };
  const { weights, cash } = advice;
  const others = [...weights.keys()]
    .filter((asset) => asset !== holding && Math.abs(weights[asset]) >= VISIBLE_SHARE)
    .sort((a, b) => Math.abs(weights[b]) - Math.abs(weights[a]));
  const lines = [holding, ...others.slice(0, MOST_TOOLTIP_ASSETS)].map((shown) => ({
    label: holdingName(scenario, shown),
    text: formatValue(shareOf(weights, shown), SHARE_FORMAT),
  }));
  const unlisted = others.slice(MOST_TOOLTIP_ASSETS).reduce((sum, asset) => sum + weights[asset], 0);
  if (unlisted !== 0) lines.push({ label: 'Other assets', text: formatValue(unlisted, SHARE_FORMAT) });
  const name = portfolioName(scenario, weights);
  if (name !== undefined) lines.unshift({ label: 'Portfolio', text: name });
  return { ...tooltip, lines: [...lines, { label: 'Cash', text: formatValue(cash, SHARE_FORMAT) }] };
}

function captionFor({ policy }: Point, byPortfolio: boolean): string {
  const colour = `Colour is the ${byPortfolio ? 'portfolio' : 'share'} to hold.`;
  if (ignoresBalance(policy)) return `${colour} ${REACH_NOTES.any}`;
  if (policy.wealth.length === 1)
    return 'This plan has one step, so there is one decision: at today’s balance.';
  return `${colour} At any time, nine futures in ten are between the dotted lines.`;
}

/** `marked` is an age and balance to point out. */
export function policyMapChart(result: Result, selection: Choice, holding: Holding, marked?: XY): Chart {
  const { scenario } = result;
  const point = chosenPolicy(result, selection);
  const byPortfolio = holdsPortfolios(scenario, point.policy);
  return {
    id: `policy-map-${holdingId(holding)}`,
    title: `Policy map: ${byPortfolio ? 'model portfolios' : holdingName(scenario, holding)}`,
    caption: captionFor(point, byPortfolio),
    table: allocationTable(result, selection, holding),
    option: (surface) => mapOption(scenario, point, holding, surface, marked),
    tooltip: ({ x, y }) => mapTooltip(result, point, holding, [x, y]),
  };
}
