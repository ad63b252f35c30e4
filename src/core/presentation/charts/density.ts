import type { SeriesOption } from 'echarts';
import { chosenPolicy, strategyOf, type Choice } from '../../studies/choice/choice.ts';
import { valuedPoliciesBeside, meansAgree, type NamedPolicy } from '../../studies/choice/side-by-side.ts';
import { formatExact } from '../../text/format.ts';
import type { Profile, Result, ValuedPolicy } from '../../wealth/result/schema.ts';
import { RIVALS, type Strategy } from '../../wealth/result/strategies.ts';
import { targetOf } from '../../wealth/result/select.ts';
import type { Chart } from './chart.ts';
import { framed } from './frame.ts';
import { line, type LineStyle, type XY } from './marks.ts';
import { colourOf, type Palette } from './palette.ts';
import { formatValue, quantity, type Table } from '../../text/table.ts';
import { roundStep } from './round-step.ts';
import { rowTooltip } from './tooltips.ts';
import { CHANCE_FORMAT, moneyFormatOf, moneyUnit } from './units.ts';

const MOST_BINS = 40;

/** Ranges of final wealth, numbered from the one that starts at zero. */
interface Bins {
  width: number;
  numbers: number[];
}

/** An amount to point out with an upright line. */
interface Landmark {
  label: string;
  amount: number;
  dash: LineStyle['dash'];
}

const isCertain = ({ profile }: ValuedPolicy): boolean => profile.density.wealth.length === 0;

/** The area under a density from `from` to `to`, taking it as linear between its points. */
function areaBetween({ wealth, density }: Profile['density'], from: number, to: number): number {
  let area = 0;
  for (let i = 1; i < wealth.length; i++) {
    const [left, right] = [Math.max(from, wealth[i - 1]), Math.min(to, wealth[i])];
    const along = ((left + right) / 2 - wealth[i - 1]) / (wealth[i] - wealth[i - 1]);
    if (right > left) area += (right - left) * (density[i - 1] + along * (density[i] - density[i - 1]));
  }
  return area;
}

function chanceIn(valued: ValuedPolicy, bin: number, width: number): number {
  if (isCertain(valued)) return Number(Math.floor(valued.outcome.mean / width) === bin);
  return areaBetween(valued.profile.density, bin * width, (bin + 1) * width);
}

/** From the 1st percentile to the 99th, or less far where a long tail would squeeze the rest into a corner. */
function binsFor(policies: ValuedPolicy[]): Bins {
  const ends = policies.flatMap(({ profile, outcome: { mean } }) => {
    const at = (level: number): number =>
      profile.percentiles.find((each) => each.level === level)?.value ?? mean;
    return [at(0.01), mean, Math.min(at(0.99), Math.max(at(0.9), at(0.75) + 2 * (at(0.75) - at(0.25))))];
  });
  const [least, most] = [Math.min(...ends), Math.max(...ends)];
  const margin = Math.max(0.06 * (most - least), 0.01 * Math.abs(most)) || MOST_BINS / 2;
  const width = roundStep((most - least + 2 * margin) / MOST_BINS);
  const first = Math.floor(Math.max(least - margin, least >= 0 ? 0 : -Infinity) / width);
  const count = Math.floor((most + margin) / width) - first + 1;
  return { width, numbers: Array.from({ length: count }, (_, i) => first + i) };
}

/** A spike more than this many times as high as every other curve is cut off, or it would flatten them. */
const TALLEST_SPIKE = 4;

/** The greatest density that is drawn, and whether a curve goes above it. */
function ceilingOf(named: Required<NamedPolicy>[]): { density: number; isCut: boolean } {
  const [highest, next] = named
    .map(({ valued }) => Math.max(0, ...valued.profile.density.density))
    .sort((a, b) => b - a);
  const isCut = next > 0 && highest > TALLEST_SPIKE * next;
  return { density: isCut ? (TALLEST_SPIKE / 2) * next : highest, isCut };
}

/** The amount that a curve's height is the chance per: a bin, or less where a sharp peak would pass 100%. */
function densityUnit(named: Required<NamedPolicy>[], binWidth: number): number {
  const highest = ceilingOf(named).density;
  return highest * binWidth <= 1 ? binWidth : roundStep(0.4 / highest, [1, 2, 5]);
}

function densitySeries(
  named: Required<NamedPolicy>[],
  landmarks: Landmark[],
  per: number,
  chosen: Strategy,
  palette: Palette,
): SeriesOption[] {
  const peak = per * ceilingOf(named).density || 1;
  const upright = (amount: number): XY[] => [0, peak].map((height) => [amount, height]);
  const curves = named.map(({ strategy, valued }): SeriesOption => {
    const { wealth, density } = valued.profile.density;
    const data = isCertain(valued)
      ? upright(valued.outcome.mean)
      : wealth.map((amount, i): XY => [amount, per * density[i]]);
    const drawn = line(strategy, data, { ink: strategy }, palette);
    return strategy === chosen
      ? { ...drawn, z: 4, areaStyle: { color: colourOf(strategy, palette), opacity: 0.12 } }
      : drawn;
  });
  return [
    ...landmarks.map(({ label, amount, dash }) =>
      line(label, upright(amount), { ink: 'mutedText', width: 1, dash }, palette),
    ),
    ...curves,
  ];
}

function captionFor(named: Required<NamedPolicy>[], areMatched: boolean): string {
  const hasRival = areMatched && named.some(({ strategy }) => strategy !== 'dynamic' && strategy !== 'own');
  const policies = named.map(({ valued }) => valued);
  return [
    ...(policies.every(isCertain)
      ? []
      : ['The higher the curve, the likelier the amount; the tails go on past the edges.']),
    ...(ceilingOf(named).isCut ? ['The tallest peak is cut off.'] : []),
    ...(policies.some(isCertain) ? ['An outcome that is certain is an upright line.'] : []),
    ...(hasRival ? ['The optimised strategies have the same expected wealth.'] : []),
  ].join(' ');
}

/** Final wealth under each strategy, the rivals at the selected point's expected wealth. */
export function densityChart(result: Result, selection: Choice): Chart {
  const named = valuedPoliciesBeside(result, selection);
  const money = moneyFormatOf(result);
  const unit = moneyUnit(result.scenario);
  const { width, numbers } = binsFor(named.map(({ valued }) => valued));
  const [min, max] = [numbers[0] * width, (numbers[0] + numbers.length) * width];
  const per = densityUnit(named, width);
  const ceiling = ceilingOf(named);
  const landmarks: Landmark[] = [
    { label: 'Expected', amount: chosenPolicy(result, selection).outcome.mean, dash: 'solid' },
  ];
  const target = targetOf(result.scenario);
  if (target !== undefined && target >= min && target <= max)
    landmarks.push({ label: target === 0 ? 'Nothing left' : 'Target', amount: target, dash: [2, 3] });

  const table: Table = {
    title: 'Distribution of final wealth',
    columns: [{ heading: 'Final wealth from', unit }, ...named.map(({ name }) => ({ heading: name }))],
    rows: numbers.map((bin) => [
      quantity(bin * width, money),
      ...named.map(({ valued }) => quantity(chanceIn(valued, bin, width), CHANCE_FORMAT)),
    ]),
    note: `The chance of ending within ${formatValue(width, money)} above each amount, read off the smoothed curves.`,
  };
  return {
    id: 'final-wealth',
    title: table.title,
    caption: captionFor(named, meansAgree(result, selection, RIVALS)),
    table,
    tooltip({ x }) {
      const bin = Math.floor(x / width);
      const tooltip = rowTooltip(
        table,
        bin - numbers[0],
        named.map(({ strategy }) => strategy),
      );
      const heading = `Ending with ${formatValue(bin * width, money)} to ${formatValue((bin + 1) * width, money)}`;
      return tooltip && { ...tooltip, heading, anchor: { x: (bin + 0.5) * width } };
    },
    option: (surface) =>
      framed(
        surface,
        {
          x: { name: `Final wealth (${unit})`, min, max },
          y: {
            name: `Chance per ${formatExact(per)} of final wealth`,
            ticks: 'percent',
            fromZero: true,
            max: ceiling.isCut ? Number((per * ceiling.density).toPrecision(1)) : undefined,
          },
          legend: [
            ...named.map(({ strategy, name }) => ({ key: strategy, label: name })),
            ...landmarks.map(({ label }) => ({ key: label, label })),
          ],
        },
        densitySeries(named, landmarks, per, strategyOf(selection), surface.palette),
      ),
  };
}
