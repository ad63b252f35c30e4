import { ageAt, timeWord } from '../../model/scenario/timeline.ts';
import { chosenPolicy, strategyOf, type Choice } from '../../studies/choice/choice.ts';
import { valuedPoliciesBeside } from '../../studies/choice/side-by-side.ts';
import { quantity, type Table } from '../../text/table.ts';
import type { Result } from '../../wealth/result/schema.ts';
import type { Chart } from './chart.ts';
import { framed } from './frame.ts';
import { line, type XY } from './marks.ts';
import { nearestRowTooltip } from './tooltips.ts';
import { CHANCE_FORMAT, timeAxis, timeCell, timeColumn } from './units.ts';

/** The chance that the money has run out by each age. Nothing where it hardly ever does, or the result does not say. */
export function runningOutChart(result: Result, choice: Choice): Chart | undefined {
  const { scenario } = result;
  const { runningOut, chanceOfRunningOut, bands } = chosenPolicy(result, choice).profile;
  // A balance that is below zero only for a time, and in every future, has not run out.
  const isLoan = chanceOfRunningOut.value === 1 && runningOut?.atEnd.value === 0;
  if (!runningOut || chanceOfRunningOut.value < 0.001 || isLoan) return undefined;
  const curves = valuedPoliciesBeside(result, choice).flatMap(({ strategy, name, valued: { profile } }) =>
    profile.runningOut ? [{ strategy, name, by: profile.runningOut.by }] : [],
  );
  const table: Table = {
    title: `Chance of having run out, by ${timeWord(scenario)}`,
    columns: [timeColumn(scenario), ...curves.map(({ name }) => ({ heading: name }))],
    rows: bands.years.map((year, time) => [
      timeCell(scenario, year),
      ...curves.map(({ by }) => quantity(by[time], CHANCE_FORMAT)),
    ]),
  };
  return {
    id: 'running-out',
    title: table.title,
    caption:
      'The share of futures in which the balance has been below zero by then. Lower and later is better.',
    table,
    tooltip: nearestRowTooltip(
      table,
      curves.map(({ strategy }) => strategy),
    ),
    option: (surface) =>
      framed(
        surface,
        {
          x: timeAxis(scenario),
          y: { name: 'Share of futures', ticks: 'percent', fromZero: true },
          legend: curves.map(({ strategy, name }) => ({ key: strategy, label: name })),
        },
        curves.map(({ strategy, by }) => {
          const data = bands.years.map((year, time): XY => [ageAt(scenario, year), by[time]]);
          const width = strategy === strategyOf(choice) ? 2.5 : 1.75;
          return line(strategy, data, { ink: strategy, width }, surface.palette);
        }),
      ),
  };
}
