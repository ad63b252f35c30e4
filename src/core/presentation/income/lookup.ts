// The map's draws as one table to be followed by hand.
import type { IncomeResult } from '../../income/result/schema.ts';
import { mapPoint } from '../../income/result/select.ts';
import { formatShortAmount } from '../../text/amounts.ts';
import { formatDecimal } from '../../text/format.ts';
import { roundStep } from '../charts/units.ts';
import { timeCells, timeColumns, type Lookup } from '../report/lookup-table.ts';
import { mapActions } from './action.ts';
import { GOOD, LIKELY, livedTimes, moneyInWords, POOR } from './view.ts';

/** What fits on a page under its introduction, on either size of paper. */
const [MOST_AGES, MOST_BALANCES] = [37, 13];
/** The multiples of one gap at which balances are listed. Draws bend most at small balances. */
const GAPS = [0.5, 1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25];
const USUAL_TINT = 0.22;

/** A row for every year, since a pension's start changes the draw at once. Nothing where there is never a balance. */
export function drawLookup(result: IncomeResult, point: number): Lookup | undefined {
  const { scenario, timeline } = result;
  const { wealth } = mapPoint(result, point).profile.bands;
  const times = livedTimes(result).slice(0, MOST_AGES);
  const highest = Math.max(...times.map((time) => wealth[time][GOOD]));
  if (!(highest > 0)) return undefined;
  const gap = roundStep((1.2 * highest) / GAPS[MOST_BALANCES - 1], [1, 2, 4, 5]);
  const balances = GAPS.map((gaps) => gaps * gap);
  const actionAt = mapActions(result, point);
  const labels = timeColumns(scenario);

  const time = times[Math.min(5, times.length - 1)];
  const near = balances.find((balance) => balance >= wealth[time][LIKELY]) ?? balances[0];
  const { draw, income } = actionAt(timeline.steps[time], near);
  const money = moneyInWords(result);
  const example = `For example, at ${formatDecimal(timeline.ages[time])} with ${money(near)}, draw ${money(draw)} a year${draw === income ? '' : `, which gives ${money(income)} to spend`}.`;
  const isCut = times.length < timeline.ages.length - timeline.firstIncome;
  return {
    instructions: `Find the balance along the top, and draw the yearly amount under it${scenario.income.tax ? ', which is before tax' : ''}. Between two columns, draw something between their amounts. ${example}`,
    isDense: true,
    shades: times.map((at) => [
      ...labels.map(() => null),
      ...balances.map((balance) =>
        balance >= wealth[at][POOR] && balance <= wealth[at][GOOD] ? USUAL_TINT : null,
      ),
    ]),
    table: {
      title: 'Draw a year, by age and balance',
      columns: [...labels, ...balances.map((balance) => ({ heading: formatShortAmount(balance) }))],
      rows: times.map((at) => [
        ...timeCells(scenario, timeline.steps[at]),
        ...balances.map((balance) => formatShortAmount(actionAt(timeline.steps[at], balance).draw)),
      ]),
      note: `k is a thousand and M a million. Nine futures in ten stay within the tint.${isCut ? ' Plan again before the table ends.' : ''}`,
    },
  };
}
