// Quotes and fact sheets have columns that move as returns do, and are not the return of a period.
import type { Shape } from './column-shape.ts';
import type { DataColumn } from './columns.ts';
import { CASH_WORDS, INFLATION_WORDS, PERCENT_WORDS, RATE_WORDS, RUNNING_WORDS } from './headings.ts';
import type { Kind } from './reading.ts';
import type { Timeline } from './timeline.ts';

/** Whether most of a column's numbers are the rises of `levels`, as measured by `rise`. */
function follows(
  changes: DataColumn,
  levels: DataColumn,
  { rows }: Timeline,
  rise: (now: number, before: number) => number,
): boolean {
  const some = rows.slice(1, 200);
  const matches = some.filter((row, before) => {
    const expected = rise(levels.values[row], levels.values[rows[before]]);
    return Math.abs(changes.values[row] - expected) <= 0.011 + 0.002 * Math.abs(expected);
  });
  return matches.length > 0.9 * some.length;
}

/** Why a column is no series of its own, if so. `kinds` are those of `all` the file's columns. */
export function objectionTo(
  shape: Shape,
  all: Shape[],
  kinds: Kind[],
  timeline: Timeline,
): string | undefined {
  const { column, heading, count, roughness, periodsPerYear, deepestFall } = shape;
  const isYearly = periodsPerYear === 1 && !/\bcum|since/i.test(heading);
  const isRunning = RUNNING_WORDS.test(heading) && count >= 8 && roughness < 0.45 && deepestFall > 0;
  if (
    isRunning &&
    !isYearly &&
    ![RATE_WORDS, CASH_WORDS, INFLATION_WORDS].some((words) => words.test(heading))
  )
    return 'its returns each cover many rows, and only those of single periods can be used';
  if (!/change|chg|\+\/-/i.test(heading)) return undefined;
  const inPoints = !column.hasPercentSigns && !PERCENT_WORDS.test(heading);
  const source = all.slice(0, 20).find(({ column: levels }, at) => {
    if (levels === column || kinds[at] === 'returns') return false;
    const isRelative = follows(column, levels, timeline, (now, before) => 100 * (now / before - 1));
    if (isRelative) return kinds[at] === 'rates';
    return inPoints && follows(column, levels, timeline, (now, before) => now - before);
  });
  return source && `it is the change in "${source.column.name}", which is not a return`;
}
