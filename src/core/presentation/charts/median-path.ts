import type { SeriesOption } from 'echarts';
import { totalOf } from '../../statistics/sum.ts';
import { chosenPolicy, strategyOf, type Choice } from '../../studies/choice/choice.ts';
import type { Result } from '../../wealth/result/schema.ts';
import { ageAt, timeWord } from '../../model/scenario/timeline.ts';
import { strategyName } from '../../wealth/result/select.ts';
import { adviceAt } from './advice.ts';
import type { Chart } from './chart.ts';
import { framed } from './frame.ts';
import { holdingName, VISIBLE_SHARE } from './holdings.ts';
import type { LegendEntry } from './legend.ts';
import { line } from './marks.ts';
import { colourOf, PALETTES, type Ink } from './palette.ts';
import { quantity, type Table } from '../../text/table.ts';
import { nearestRowTooltip } from './tooltips.ts';
import { moneyFormatOf, moneyUnit, timeAxis, timeCell, timeColumn, shareCells } from './units.ts';

/** A share at each time; null where the policy gives none. */
interface Layer {
  label: string;
  ink: Ink;
  shares: (number | null)[];
}

const COLOURS = PALETTES.light.categories.length;

const sizesOf = ({ shares }: Layer): number[] => shares.map((share) => Math.abs(share ?? 0));
const isHeld = (layer: Layer): boolean => sizesOf(layer).some((size) => size >= VISIBLE_SHARE);
const areaOf = (layer: Layer): number => totalOf(sizesOf(layer));

/** With what is too small to be drawn. */
const withRest = (shares: number[]): number[] => [...shares, 1 - totalOf(shares)];

/** With more assets than colours, the largest keep their own and the rest are added up. */
function visibleLayers(assets: Layer[], cash: Layer): Layer[] {
  const held = assets.filter(isHeld);
  if (assets.length <= COLOURS) return [...held, ...[cash].filter(isHeld)];
  const rest = held.length > COLOURS ? held.toSorted((a, b) => areaOf(b) - areaOf(a)).slice(COLOURS - 1) : [];
  const others: Layer = {
    label: `${rest.length} other assets`,
    ink: COLOURS - 1,
    shares: cash.shares.map((share, time) =>
      share === null ? null : totalOf(rest.map(({ shares }) => shares[time] ?? 0)),
    ),
  };
  const largest = held.filter((layer) => !rest.includes(layer)).map((layer, ink) => ({ ...layer, ink }));
  return [...largest, ...[others, cash].filter(isHeld)];
}

/** What the chosen policy holds over time. For a glide map, that is while the balance stays at its median. */
export function medianPathChart(result: Result, selection: Choice): Chart & { legend: LegendEntry[] } {
  const { scenario } = result;
  const point = chosenPolicy(result, selection);
  const { years, wealth, levels } = point.profile.bands;
  const isByAge = strategyOf(selection) !== 'dynamic';
  const name = strategyName(strategyOf(selection), scenario);
  const title = isByAge ? `Holdings by ${timeWord(scenario)}: ${name}` : 'Allocation along the median path';
  const times = years.slice(0, -1);
  const medians = wealth.map((band) => band[levels.indexOf(0.5)]);
  const held = times.map((year, time) => {
    const advice = adviceAt(scenario, point, year, isByAge ? 0 : medians[time]);
    return 'weights' in advice ? advice : undefined;
  });
  const assets = scenario.market.assets.map((_, asset): Layer => {
    return {
      label: holdingName(scenario, asset),
      ink: asset,
      shares: held.map((advice) => advice?.weights[asset] ?? null),
    };
  });
  const cash: Layer = { label: 'Cash', ink: 'cash', shares: held.map((advice) => advice?.cash ?? null) };
  const layers = visibleLayers(assets, cash);
  // Areas cannot be stacked where some are negative.
  const stacked = layers.every(({ shares }) => shares.every((share) => (share ?? 0) > -VISIBLE_SHARE));

  const legend = layers.map(({ label }, i) => ({ key: `layer ${i}`, label, block: stacked }));

  const money = moneyFormatOf(result);
  const tableOf = (shown: Layer[]): Table => ({
    title,
    columns: [
      timeColumn(scenario),
      ...shown.map(({ label }) => ({ heading: label })),
      { heading: 'Median balance', unit: moneyUnit(scenario) },
    ],
    rows: times.map((year, time) => [
      timeCell(scenario, year),
      ...(held[time]
        ? shareCells(withRest(shown.map(({ shares }) => shares[time] ?? 0))).slice(0, -1)
        : shown.map(() => null)),
      quantity(medians[time], money),
    ]),
  });
  const remarks = [
    `What the policy holds ${isByAge ? 'whatever the balance' : 'while the balance follows its median'}.`,
    ...(stacked ? [] : ['Below zero is a short position, or borrowed cash.']),
    ...(!isByAge && medians.slice(0, -1).some((median) => median < 0)
      ? ['It is blank where the median path has run out.']
      : []),
  ];
  return {
    id: 'median-path',
    title,
    caption: remarks.join(' '),
    legend,
    table: tableOf([...assets, cash]),
    tooltip: nearestRowTooltip(
      tableOf(layers),
      layers.map(({ ink }) => ink),
    ),
    option(surface) {
      const { palette } = surface;
      const series = layers.map(({ ink, shares }, i): SeriesOption => {
        // The last allocation is held to the end.
        const data = years.map((year, time): [number, number | null] => [
          ageAt(scenario, year),
          shares[Math.min(time, times.length - 1)],
        ]);
        const drawn = line(`layer ${i}`, data, { ink }, palette);
        if (!stacked) return drawn;
        const areaStyle = { color: colourOf(ink, palette), opacity: 1 };
        return {
          ...drawn,
          stack: 'shares',
          stackStrategy: 'all',
          areaStyle,
          lineStyle: { color: palette.background, width: 0.75 },
        };
      });
      return framed(
        surface,
        {
          x: timeAxis(scenario),
          y: {
            name: 'Share of the balance',
            ticks: 'percent',
            fromZero: true,
            ...(stacked ? { min: 0, max: 1 } : {}),
          },
          legend,
        },
        series,
      );
    },
  };
}
