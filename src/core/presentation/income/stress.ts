// An income plan's stress test and replay, led by the client's income.
import type { SeriesOption } from 'echarts';
import type { IncomeStrategy } from '../../income/result/schema.ts';
import { quantiles } from '../../statistics/quantiles.ts';
import type {
  IncomeReplay,
  IncomeStress,
  StressedIncome,
  StressedIncomeCase,
} from '../../studies/income/result.ts';
import { formatChance } from '../../text/amounts.ts';
import { formatNumber } from '../../text/format.ts';
import { moneyFormat, numberFormat, quantity, type NumberFormat, type Table } from '../../text/table.ts';
import type { Chart } from '../charts/chart.ts';
import { framed, type Frame } from '../charts/frame.ts';
import { line, type XY } from '../charts/marks.ts';
import { blend, colourOf } from '../charts/palette.ts';
import { rowTooltip } from '../charts/tooltips.ts';
import { CHANCE_FORMAT, moneyUnit } from '../charts/units.ts';
import { directionOf } from './rivals.ts';
import { amountsInWords, STRATEGY_INKS, strategyInWords, WORTH_NOTE } from './view.ts';

const FIGURES = [
  { key: 'meanIncome', label: 'Average income' },
  { key: 'lowIncome', label: 'Worst 1 year in 20' },
] as const;

/** A smaller chance of falling below the floor is not worth a sentence. */
const NOTABLE_CHANCE = 0.01;

/** A strategy that was not stressed gives way to the map. */
const placeOf = ({ strategies }: IncomeStress, wanted: IncomeStrategy): number =>
  Math.max(
    0,
    strategies.findIndex(({ strategy }) => strategy === wanted),
  );

const formatOf = ({ cases }: IncomeStress): NumberFormat =>
  moneyFormat(cases[0].outcomes[0].meanIncome.value);

function amountInWords({ cases, currency }: IncomeStress, amount: number): string {
  return amountsInWords(cases[0].outcomes[0].meanIncome.value, currency)(amount);
}

function leastBy<Item>(items: Item[], size: (item: Item) => number): Item {
  return items.reduce((least, item) => (size(item) < size(least) ? item : least));
}

function outcomeInWords(stress: IncomeStress, place: number): string[] {
  const [planned, ...stresses] = stress.cases;
  const money = ({ value }: { value: number }): string => amountInWords(stress, value);
  const of = ({ outcomes }: StressedIncomeCase): StressedIncome => outcomes[place];
  const asPlanned = of(planned);
  if (stresses.length === 0) {
    return [
      `Income averages ${money(asPlanned.meanIncome)} a year, and ${money(asPlanned.lowIncome)} in the worst 1 year out of 20.`,
    ];
  }
  const [lowMean, lowYears] = FIGURES.map(({ key }) => leastBy(stresses, (one) => of(one)[key].value));
  const move = (one: StressedIncomeCase, key: 'meanIncome' | 'lowIncome'): string => {
    const [from, to] = [asPlanned[key], of(one)[key]];
    if (money(from) === money(to)) return `stays at ${money(from)}`;
    return `${to.value < from.value ? 'falls' : 'rises'} from ${money(from)} to ${money(to)}`;
  };
  const isLowered = (one: StressedIncomeCase, key: 'meanIncome' | 'lowIncome'): boolean =>
    of(one)[key].value < asPlanned[key].value && money(of(one)[key]) !== money(asPlanned[key]);
  if (stresses.length > 1 && !isLowered(lowMean, 'meanIncome') && !isLowered(lowYears, 'lowIncome'))
    return [`No stress lowers the income. As planned, it averages ${money(asPlanned.meanIncome)} a year.`];
  const floorCase = leastBy(stresses, (one) => -(of(one).chanceBelowLeast?.value ?? 0));
  const [before, after] = [planned, floorCase].map((one) => of(one).chanceBelowLeast?.value ?? 0);
  const under = (one: StressedIncomeCase): string => (one === lowMean ? '' : `, under “${one.name}”`);
  return [
    `Under “${lowMean.name}”, average income ${move(lowMean, 'meanIncome')} a year${stresses.length > 1 ? ', the lowest of any test' : ''}.`,
    `In the worst 1 year out of 20, income ${move(lowYears, 'lowIncome')}${under(lowYears)}.`,
    ...(after >= NOTABLE_CHANCE && after > before && formatChance(after) !== formatChance(before)
      ? [
          `The chance of falling below the floor rises from ${formatChance(before)} to ${formatChance(after)}, under “${floorCase.name}”.`,
        ]
      : []),
  ];
}

function replayInWords(
  stress: IncomeStress,
  { windows, toAge, isDated }: IncomeReplay,
  place: number,
): string {
  const worst = leastBy(windows, ({ outcomes }) => outcomes[place].meanIncome);
  const { meanIncome, lowestIncome } = worst.outcomes[place];
  const which =
    windows.length > 1
      ? `the worst of the history’s ${formatNumber(windows.length, 0)} starts`
      : 'the history’s only start';
  return `From ${which} (${isDated ? worst.start : worst.start.toLowerCase()}), income would have averaged ${amountInWords(stress, meanIncome)} a year, and its lowest by age ${toAge} was ${amountInWords(stress, lowestIncome)}.`;
}

/** Whether the map is still worth more than every rule. Nothing without rivals. */
export function incomeLeadInWords(stress: IncomeStress): string[] {
  const { cases, strategies } = stress;
  if (strategies.length < 2) return [];
  const nearest = cases.map(({ name, outcomes: [map, ...rules] }) => {
    const best = leastBy(rules, ({ behindMap }) => behindMap.value);
    const rival = strategies[rules.indexOf(best) + 1];
    return {
      name,
      rival,
      lead: best.behindMap.value,
      direction: directionOf(best.behindMap, map.worth.value),
    };
  });
  const lost = nearest.filter(({ direction }) => direction < 0);
  const least = leastBy(nearest, ({ lead }) => lead);
  if (lost.length > 0) {
    const { name, rival, lead } = leastBy(lost, (one) => one.lead);
    const gap = `${strategyInWords(rival)} is worth ${amountInWords(stress, -lead)} a year more`;
    return [
      lost.length === 1
        ? `Under “${name}”, ${gap} than the glide map.`
        : `A simple rule is worth more than the glide map in ${lost.length} of the ${cases.length} cases. The gap is widest under “${name}”, where ${gap}.`,
    ];
  }
  return least.direction > 0
    ? [
        `The glide map is worth more than every rule in every test, by at least ${amountInWords(stress, least.lead)} a year.`,
      ]
    : ['No rule is measurably worth more than the glide map in any test.'];
}

/** The first is the headline. */
export function incomeStressInWords(stress: IncomeStress, strategy: IncomeStrategy = 'dynamic'): string[] {
  const place = placeOf(stress, strategy);
  return [
    ...outcomeInWords(stress, place),
    ...(stress.replay ? [replayInWords(stress, stress.replay, place)] : []),
    ...incomeLeadInWords(stress),
  ];
}

export function incomeStressTable(stress: IncomeStress, strategy: IncomeStrategy = 'dynamic'): Table {
  const place = placeOf(stress, strategy);
  const hasFloor = stress.cases[0].outcomes[0].chanceBelowLeast !== null;
  const headings = [
    'Stress',
    ...FIGURES.map(({ label }) => label),
    'Worth',
    'Pot used up',
    ...(hasFloor ? ['Below the floor'] : []),
  ];
  return {
    title: `Income under each stress: ${stress.strategies[place].name}`,
    columns: headings.map((heading) => ({ heading })),
    rows: stress.cases.map(({ name, outcomes }) => {
      const { meanIncome, lowIncome, worth, chanceOfEmpty, chanceBelowLeast } = outcomes[place];
      return [
        name,
        ...[meanIncome, lowIncome, worth].map((figure) => quantity(figure, formatOf(stress))),
        ...[chanceOfEmpty, ...(hasFloor ? [chanceBelowLeast] : [])].map((chance) =>
          quantity(chance, CHANCE_FORMAT),
        ),
      ];
    }),
    note: `Incomes are a year after tax, in ${moneyUnit(stress)}. Chances are of some time in life. ± is one standard error.`,
  };
}

export function stressedRivalsTable(stress: IncomeStress): Table {
  const [, ...rivals] = stress.strategies;
  return {
    title: 'What the map is worth over each rule, under each stress',
    columns: [{ heading: 'Stress' }, ...rivals.map(({ name }) => ({ heading: name }))],
    rows: stress.cases.map(({ name, outcomes: [, ...rules] }) => [
      name,
      ...rules.map(({ behindMap }) => quantity(behindMap, formatOf(stress))),
    ]),
    note: `A year, in ${moneyUnit(stress)}; below zero, the rule is ahead. ${WORTH_NOTE}`,
  };
}

export function incomeStressChart(stress: IncomeStress, strategy: IncomeStrategy = 'dynamic'): Chart {
  const { cases, strategies } = stress;
  const place = placeOf(stress, strategy);
  const table = incomeStressTable(stress, strategy);
  const frame: Frame = {
    x: { name: `Income a year (${moneyUnit(stress)})`, fromZero: true },
    y: { name: '', categories: cases.map(({ name }) => name) },
    legend: FIGURES.map(({ key, label }) => ({ key, label, block: true })),
    rightMargin: 64,
  };
  return {
    id: 'stress-income',
    title: 'Income under each stress',
    caption: `Following ${strategyInWords(strategies[place])} unchanged, under one stress at a time.`,
    table,
    tooltip: ({ y }) => rowTooltip(table, Math.round(y)),
    option(surface) {
      const { palette, fontFamily } = surface;
      const colour = colourOf(STRATEGY_INKS[strategies[place].strategy], palette);
      const bars = FIGURES.map(({ key }, index): SeriesOption => ({
        type: 'bar',
        name: key,
        silent: true,
        barMaxWidth: 13,
        barGap: '8%',
        barCategoryGap: '22%',
        itemStyle: { color: blend(colour, palette.background, 0.55 * index) },
        label: { show: true, position: 'right', color: palette.text, fontFamily, fontSize: 11 },
        data: cases.map(({ outcomes }) => {
          const { value } = outcomes[place][key];
          return { value, label: { formatter: () => amountInWords(stress, value) } };
        }),
      }));
      return framed(surface, frame, bars);
    },
  };
}

export function incomeReplayTable(stress: IncomeStress): Table | undefined {
  if (!stress.replay) return undefined;
  const { windows, toAge } = stress.replay;
  const headings = [
    'Strategy',
    'Worst start',
    'Average, worst start',
    'Average, median start',
    `Lowest by ${toAge}, any start`,
  ];
  return {
    title: 'The history replayed',
    columns: [
      ...headings.map((heading) => ({ heading })),
      { heading: `Pot used up by ${toAge}`, unit: 'starts' },
    ],
    rows: stress.strategies.map(({ name }, place) => {
      const outcomes = windows.map((window) => window.outcomes[place]);
      const worst = leastBy(outcomes, ({ meanIncome }) => meanIncome);
      const [median] = quantiles(
        Float64Array.from(outcomes, ({ meanIncome }) => meanIncome),
        [0.5],
      );
      const { lowestIncome } = leastBy(outcomes, (outcome) => outcome.lowestIncome);
      return [
        name,
        windows[outcomes.indexOf(worst)].start,
        ...[worst.meanIncome, median, lowestIncome].map((amount) => quantity(amount, formatOf(stress))),
        quantity(outcomes.filter(({ emptyAt }) => emptyAt !== null).length, numberFormat(0)),
      ];
    }),
    note: `Incomes are a year after tax, in ${moneyUnit(stress)}. Starts in all: ${formatNumber(windows.length, 0)}.`,
  };
}

/** One strategy's average and lowest income from each start. Its table has every strategy's. */
export function incomeReplayChart(
  stress: IncomeStress,
  strategy: IncomeStrategy = 'dynamic',
): Chart | undefined {
  if (!stress.replay) return undefined;
  const { windows, toAge, isDated, description } = stress.replay;
  const [place, unit] = [placeOf(stress, strategy), moneyUnit(stress)];
  const figures = [
    { key: 'meanIncome', label: 'Average income', word: 'average' },
    { key: 'lowestIncome', label: `Lowest by age ${toAge}`, word: `lowest by ${toAge}` },
  ] as const;
  const table: Table = {
    title: 'Income from each start in the history',
    columns: [
      { heading: 'Start' },
      ...stress.strategies.flatMap(({ name }) =>
        figures.map(({ word }) => ({ heading: `${name}, ${word}`, unit })),
      ),
    ],
    rows: windows.map(({ start, outcomes }) => [
      start,
      ...outcomes.flatMap((outcome) => figures.map(({ key }) => quantity(outcome[key], formatOf(stress)))),
    ]),
  };
  const [first, last] = [windows[0].at, windows[windows.length - 1].at];
  const frame: Frame = {
    x: {
      name: isDated ? 'When the plan began' : 'Period in which the plan began',
      ticks: 'plain',
      min: Math.floor(first),
      max: Math.max(Math.ceil(last), Math.floor(first) + 1),
    },
    y: { name: `Income a year (${unit})`, fromZero: true },
    legend: figures.map(({ key, label }) => ({ key, label })),
  };
  const ink = STRATEGY_INKS[stress.strategies[place].strategy];
  return {
    id: 'replay-income',
    title: table.title,
    caption: `Following ${strategyInWords(stress.strategies[place])}. ${description}`,
    table,
    tooltip({ x }) {
      const nearest = leastBy(windows, ({ at }) => Math.abs(at - x));
      const tooltip = rowTooltip(table, windows.indexOf(nearest));
      return tooltip && { ...tooltip, anchor: { x: nearest.at } };
    },
    option: (surface) =>
      framed(
        surface,
        frame,
        figures.map(({ key }, index) =>
          line(
            key,
            windows.map(({ at, outcomes }): XY => [at, outcomes[place][key]]),
            { ink, dash: index === 0 ? 'solid' : [5, 4] },
            surface.palette,
          ),
        ),
      ),
  };
}
