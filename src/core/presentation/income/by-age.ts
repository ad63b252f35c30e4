// Income, its sources, the balance and survival, age by age.
import { chanceAlive } from '../../income/plan.ts';
import type { IncomeResult } from '../../income/result/schema.ts';
import type { IncomeStrategy } from '../../income/result/strategies.ts';
import { incomePolicyAt, incomePoliciesAt, type NamedIncomePolicy } from '../../income/result/select.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import { formatDecimal } from '../../text/format.ts';
import { percentFormat, quantity, type Table } from '../../text/table.ts';
import { describeFan } from '../charts/bands.ts';
import type { Chart } from '../charts/chart.ts';
import { framed, type Axis } from '../charts/frame.ts';
import { line, type XY } from '../charts/marks.ts';
import type { Ink } from '../charts/palette.ts';
import { nearestRowTooltip } from '../charts/tooltips.ts';
import { CHANCE_FORMAT, moneyUnit, percentileName, timeAxis } from '../charts/units.ts';
import { livedTimes, spanning, ageCell, atTheEnd, whoLives, whileBothLive, ageHeading } from './ages.ts';
import {
  incomeFormatOf,
  moneyCells,
  POOR,
  LIKELY,
  GOOD,
  CASES_NOTE,
  moneyInWords,
  incomeBands,
} from './amounts.ts';
import { titleFor, STRATEGY_INKS } from './strategies.ts';

const YEARS_BETWEEN_ROWS = 5;

/** Said of a chart that stops before the plan does. */
function cutShort(result: IncomeResult): string {
  const isCut = livedTimes(result, 0).length < result.timeline.ages.length;
  return isCut ? ' It ends at the age that about 1 in 100 reach.' : '';
}

function fanOf(
  result: IncomeResult,
  named: NamedIncomePolicy,
  { of, title, axis }: { of: 'income' | 'wealth'; title: string; axis: string },
): Omit<Chart, 'id' | 'caption'> {
  const { bands } = named.valued.profile;
  const times = livedTimes(result, of === 'wealth' ? 0 : undefined);
  const ages = times.map((time) => result.timeline.ages[time]);
  const unit = moneyUnit(result.scenario);
  return describeFan({
    title: titleFor(title, named),
    scenario: spanning(result.scenario, ages),
    strategy: STRATEGY_INKS[named.strategy],
    years: ages.map((age) => age - ages[0]),
    levels: bands.levels,
    values: times.map((time) => (of === 'income' ? incomeBands(named.valued) : bands.wealth)[time]),
    format: incomeFormatOf(result),
    unit,
    y: { name: `${axis} (${unit})`, fromZero: true },
  });
}

export function incomeByAgeChart(
  result: IncomeResult,
  point: number,
  strategy: IncomeStrategy = 'dynamic',
): Chart {
  const axis = result.scenario.income.tax ? 'A year, after tax' : 'A year';
  return {
    id: `income-by-age-${strategy}`,
    caption: `The range of income at each age${whileBothLive(result.scenario)}. No single future follows the smooth line.${cutShort(result)}`,
    ...fanOf(result, incomePolicyAt(result, point, strategy), { of: 'income', title: 'Income by age', axis }),
  };
}

export function incomeBalanceChart(
  result: IncomeResult,
  point: number,
  strategy: IncomeStrategy = 'dynamic',
): Chart {
  return {
    id: `balance-by-age-${strategy}`,
    caption: `The range of the balance at each age, before that age’s draw.${cutShort(result)}`,
    ...fanOf(result, incomePolicyAt(result, point, strategy), {
      of: 'wealth',
      title: 'Balance by age',
      axis: 'Balance',
    }),
  };
}

/** The start of income, and round ages after it: every fifth, or as many tenths as `mostRows` allows. */
export function incomeByAgeTable(
  result: IncomeResult,
  point: number,
  strategy: IncomeStrategy = 'dynamic',
  mostRows = Infinity,
): Table {
  const { scenario, timeline } = result;
  const { valued } = incomePolicyAt(result, point, strategy);
  const { bands } = valued.profile;
  const gap = (mostRows < Infinity ? 2 : 1) * YEARS_BETWEEN_ROWS;
  const lived = livedTimes(result);
  const isRound = (time: number): boolean => Math.floor(timeline.ages[time]) % gap === 0;
  const headings = [
    ageHeading(scenario),
    'Poor',
    'Likely',
    'Good',
    'Likely balance',
    ...(scenario.income.life ? [scenario.income.partner ? 'Either alive' : 'Chance alive'] : []),
  ];
  return {
    title: `Income a year${scenario.income.tax ? ' after tax' : ''}, by age${whileBothLive(scenario)}`,
    columns: headings.map((heading) => ({ heading })),
    rows: lived
      .filter(
        (time, row) =>
          row === 0 || lived.length <= Math.min(mostRows, 2 * YEARS_BETWEEN_ROWS) || isRound(time),
      )
      .slice(0, mostRows)
      .map((time) => [
        ageCell(scenario, timeline.ages[time]),
        ...moneyCells(result, [
          ...[POOR, LIKELY, GOOD].map((level) => incomeBands(valued)[time][level]),
          bands.wealth[time][LIKELY],
        ]),
        ...(scenario.income.life ? [quantity(timeline.alive[time], percentFormat(0))] : []),
      ]),
    note: CASES_NOTE,
  };
}

export function leftTable(result: IncomeResult, point: number): Table {
  const policies = incomePoliciesAt(result, point);
  const { levels } = policies[0].valued.profile.bands;
  return {
    title: `What is left ${atTheEnd(result.scenario)}`,
    columns: ['Strategy', ...levels.map(percentileName), 'Average'].map((heading) => ({ heading })),
    rows: policies.map(({ name, valued: { profile } }) => [
      name,
      ...moneyCells(result, [...profile.left.percentiles, profile.left.mean]),
    ]),
    note: `In ${moneyUnit(result.scenario)}, before any tax on it. ± is one standard error.`,
  };
}

export function leftInWords(
  result: IncomeResult,
  point: number,
  strategy: IncomeStrategy = 'dynamic',
): string {
  const { scenario } = result;
  const { percentiles } = incomePolicyAt(result, point, strategy).valued.profile.left;
  const [poor, likely, good] = [POOR, LIKELY, GOOD].map((level) => moneyInWords(result)(percentiles[level]));
  const range = poor === good ? '' : `, and between ${poor} and ${good} in 9 futures out of 10`;
  const why =
    scenario.income.life && poor !== good ? ' It depends on the age reached as well as on the markets.' : '';
  return `What is left ${atTheEnd(scenario)} is likely to be ${likely}${range}.${why}`;
}

/** The chance of being alive at each age. It needs no result. */
export function survivalChart(scenario: IncomeScenario): Chart {
  const { startAge, years, income } = scenario;
  const { partner, life } = income;
  const alone = (own: typeof life, age: number): IncomeScenario => ({
    ...scenario,
    startAge: age,
    income: { ...income, fromAge: income.fromAge + age - startAge, life: own, partner: undefined },
  });
  const lives: { label: string; of: IncomeScenario; ink: Ink }[] = partner
    ? [
        { label: 'One or both', of: scenario, ink: 0 },
        { label: 'Saver', of: alone(life, startAge), ink: 1 },
        { label: 'Partner', of: alone(partner.life, partner.age), ink: 2 },
      ]
    : [{ label: 'Chance alive', of: scenario, ink: 0 }];
  const first = Math.max(0, income.fromAge - startAge);
  const times = [...Array.from({ length: Math.ceil(years - first) }, (_, year) => first + year), years];
  const ages = times.map((year) => startAge + year);
  const chances = lives.map(({ of }) => times.map((year) => chanceAlive(of, year)));
  const table: Table = {
    title: 'Chance of being alive',
    columns: [{ heading: 'Age' }, ...lives.map(({ label }) => ({ heading: label }))],
    rows: ages.map((age, row) => [
      ageCell(scenario, age),
      ...chances.map((byAge) => quantity(byAge[row], CHANCE_FORMAT)),
    ]),
  };
  const half = ages.find((_, row) => chances[0][row] < 0.5);
  const remarks = [
    life
      ? `Given that ${partner ? 'both reach' : 'the saver reaches'} the start of income.`
      : 'The saver is taken to live to the end of the plan.',
    half !== undefined &&
      `It is more likely than not that ${whoLives(scenario)} is alive at ${formatDecimal(Math.max(ages[0], half - 1))}.`,
  ];
  const x: Axis = { ...timeAxis(spanning(scenario, ages)), name: partner ? 'The saver’s age' : 'Age' };
  const y: Axis = { name: 'Chance alive', ticks: 'percent', min: 0, max: 1 };
  const legend = partner ? lives.map(({ label }) => ({ key: label, label })) : [];
  return {
    id: 'survival',
    title: table.title,
    caption: remarks.filter(Boolean).join(' '),
    table,
    tooltip: nearestRowTooltip(
      table,
      lives.map(({ ink }) => ink),
    ),
    option: (surface) =>
      framed(
        surface,
        { x, y, legend },
        lives.map(({ label, ink }, index) =>
          line(
            label,
            ages.map((age, row): XY => [age, chances[index][row]]),
            { ink, width: index === 0 ? 2.5 : 1.5 },
            surface.palette,
          ),
        ),
      ),
  };
}
