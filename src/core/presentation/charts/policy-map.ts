import type { EChartsOption, SeriesOption } from 'echarts';
import type { Point, Result } from '../../wealth/result/schema.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { ageAt, stepAt } from '../../model/scenario/timeline.ts';
import { adviceAt, balanceCeiling, ignoresBalance, REACH_NOTES, wealthBandAt } from './advice.ts';
import { allocationTable } from './allocation-table.ts';
import type { Chart, Surface, Tooltip } from './chart.ts';
import { bandColours, colourKey, COLOUR_KEY_WIDTH } from './colour-key.ts';
import { framed } from './frame.ts';
import { holdingId, holdingName, shareOf, VISIBLE_SHARE, type Holding } from './holdings.ts';
import { area, between, line, type LineStyle, type XY } from './marks.ts';
import { policyContours } from './policy-contours.ts';
import { formatValue } from '../../text/table.ts';
import { moneyFormatOf, moneyUnit, SHARE_FORMAT, timeAxis, timeName } from './units.ts';
import { chosenPolicy, type Choice } from '../choice/choice.ts';

/** The percentiles drawn over the map, by their index in a profile's bands. */
const PERCENTILE_LINES: { label: string; levels: number[]; style: Omit<LineStyle, 'ink'> }[] = [
  { label: 'Median balance', levels: [2], style: { width: 2.25, dash: 'solid' } },
  { label: '25th and 75th percentiles', levels: [1, 3], style: { width: 1.25, dash: [6, 4] } },
  { label: '5th and 95th', levels: [0, 4], style: { width: 1.25, dash: [2, 3] } },
];
const MOST_TOOLTIP_ASSETS = 8;

/** Each line has a casing in the page's colour, to show on pale and dark bands alike. */
function percentileLines(
  scenario: Scenario,
  { profile: { bands } }: Point,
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

function mapOption(
  scenario: Scenario,
  point: Point,
  holding: Holding,
  surface: Surface,
  marked?: XY,
): EChartsOption {
  const { palette } = surface;
  const { bands } = point.profile;
  const top = balanceCeiling(bands) || 1;
  const map = policyContours(scenario, point.policy, holding, top);
  const colours = bandColours(map.bands, palette);
  const usual = map.ages.map((age) => wealthBandAt(bands, age - ageAt(scenario, 0)));
  const usualEdge = (level: number): number[] =>
    usual.map((band, i) => Math.min(Math.max(band[level], map.low[i]), map.high[i]));
  const rarelyVisited = ignoresBalance(point.policy)
    ? []
    : [between(map.ages, map.low, usualEdge(0)), between(map.ages, usualEdge(4), map.high)];
  const markStyle = { color: palette.background, borderColor: palette.text, borderWidth: 2.5, opacity: 1 };
  const option = framed(
    surface,
    {
      x: timeAxis(scenario),
      y: { name: `Balance (${moneyUnit(scenario)})`, min: 0, max: top },
      legend: PERCENTILE_LINES.map(({ label }) => ({ key: label, label })),
      rightMargin: COLOUR_KEY_WIDTH,
    },
    [
      ...map.bands.map(({ outlines }, i) => area(`band ${i}`, outlines, { colour: colours[i] })),
      area('rarely visited', rarelyVisited, { colour: palette.background, opacity: 0.55, rimmed: true }),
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
  return { ...option, graphic: colourKey(map.bands, surface) };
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
  return { ...tooltip, lines: [...lines, { label: 'Cash', text: formatValue(cash, SHARE_FORMAT) }] };
}

function captionFor({ policy }: Point): string {
  if (ignoresBalance(policy)) return `Colour is the share to hold. ${REACH_NOTES.any}`;
  if (policy.wealth.length === 1)
    return 'This plan has one step, so there is one decision: at today’s balance.';
  return 'Colour is the share to hold: faded where paths rarely go, and blank where the policy gives no advice.';
}

/** `marked` is an age and balance to point out. */
export function policyMapChart(result: Result, selection: Choice, holding: Holding, marked?: XY): Chart {
  const { scenario } = result;
  const point = chosenPolicy(result, selection);
  return {
    id: `policy-map-${holdingId(holding)}`,
    title: `Policy map: ${holdingName(scenario, holding)}`,
    caption: captionFor(point),
    table: allocationTable(result, selection, holding),
    option: (surface) => mapOption(scenario, point, holding, surface, marked),
    tooltip: ({ x, y }) => mapTooltip(result, point, holding, [x, y]),
  };
}
