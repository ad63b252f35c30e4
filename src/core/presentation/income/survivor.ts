// What either of a couple would have alone, beside what they have together.
import type { IncomeResult } from '../../income/result/schema.ts';
import type { IncomeStrategy } from '../../income/result/strategies.ts';
import { incomePolicyAt } from '../../income/result/select.ts';
import { formatChance } from '../../text/amounts.ts';
import { formatPercent } from '../../text/format.ts';
import { spokenAge } from '../../text/spoken-age.ts';
import { totalOf } from '../../statistics/sum.ts';
import type { Table } from '../../text/table.ts';
import type { AnswerFigure } from '../advice/answer.ts';
import type { Chart } from '../charts/chart.ts';
import { framed } from '../charts/frame.ts';
import { line, type XY } from '../charts/marks.ts';
import { nearestRowTooltip } from '../charts/tooltips.ts';
import { moneyUnit, timeAxis } from '../charts/units.ts';
import { ageCell, ageHeading, laterTimes, livedTimes, spanning } from './ages.ts';
import { LIKELY, moneyCells, moneyInWords, POOR } from './amounts.ts';
import { titleFor } from './strategies.ts';

export const ALIVE_LABELS = {
  both: 'Both alive',
  saver: 'The saver alone',
  partner: 'The partner alone',
} as const;

/** Each is [time][level]. */
type CoupleIncomes = Record<keyof typeof ALIVE_LABELS, number[][]>;

function coupleIncomes(
  result: IncomeResult,
  point: number,
  strategy: IncomeStrategy,
): CoupleIncomes | undefined {
  const { both, saver, partner } =
    incomePolicyAt(result, point, strategy).valued.profile.household?.incomeBy ?? {};
  return both && saver && partner && { both, saver, partner };
}

/** The first is the headline. There are none without a partner. */
export function survivorInWords(
  result: IncomeResult,
  point: number,
  strategy: IncomeStrategy = 'dynamic',
): string[] {
  const { scenario, timeline } = result;
  const incomes = coupleIncomes(result, point, strategy);
  if (!incomes || !timeline.household) return [];
  const time = laterTimes(result).later;
  const [both, saver, partner] = [incomes.both, incomes.saver, incomes.partner].map((bands) =>
    moneyInWords(result)(bands[time][LIKELY]),
  );
  const alone =
    saver === partner
      ? `either would have ${saver} a year alone`
      : `the partner would have ${partner} a year alone, and the saver ${saver}`;
  const times = livedTimes(result);
  const { aliveBy } = timeline.household;
  const widowed =
    1 - totalOf(times.map((at) => aliveBy.both[at])) / totalOf(times.map((at) => timeline.alive[at]));
  const share = scenario.income.needs?.survivor ?? 1;
  return [
    `After a death when the saver is ${spokenAge(result.scenario, timeline.ages[time])}, ${alone}, against ${both} together.`,
    `Only one of them is alive in ${formatChance(widowed)} of the years ahead.`,
    share === 1
      ? 'The plan takes one person to need as much as two.'
      : `The plan takes one person to need ${formatPercent(share)} of what two do.`,
  ];
}

/** The lower of the two survivors' likely incomes. */
export function survivorFigure(
  result: IncomeResult,
  point: number,
  strategy: IncomeStrategy,
): AnswerFigure | undefined {
  const incomes = coupleIncomes(result, point, strategy);
  if (!incomes) return undefined;
  const [time, money] = [laterTimes(result).later, moneyInWords(result)];
  const [saver, partner] = [incomes.saver[time][LIKELY], incomes.partner[time][LIKELY]];
  const who = money(saver) === money(partner) ? 'either' : saver < partner ? 'the saver' : 'the partner';
  return { label: 'For a survivor then', value: money(Math.min(saver, partner)), note: `${who} alone` };
}

export function survivorChart(
  result: IncomeResult,
  point: number,
  strategy: IncomeStrategy = 'dynamic',
): Chart | undefined {
  const { scenario, timeline } = result;
  const incomes = coupleIncomes(result, point, strategy);
  if (!incomes) return undefined;
  const [times, unit] = [livedTimes(result), moneyUnit(scenario)];
  const curves = (['both', 'saver', 'partner'] as const).map((who, ink) => ({
    label: ALIVE_LABELS[who],
    ink,
    bands: incomes[who],
  }));
  const columns = [LIKELY, POOR].flatMap((level) => curves.map((curve) => ({ ...curve, level })));
  const table: Table = {
    title: titleFor('The survivor’s income beside the couple’s', incomePolicyAt(result, point, strategy)),
    columns: [
      { heading: ageHeading(scenario) },
      ...columns.map(({ label, level }) => ({
        heading: `${label}, ${level === POOR ? 'poor' : 'likely'}`,
        unit,
      })),
    ],
    rows: times.map((time) => [
      ageCell(scenario, timeline.ages[time]),
      ...moneyCells(
        result,
        columns.map(({ bands, level }) => bands[time][level]),
      ),
    ]),
  };
  const frame = {
    x: {
      ...timeAxis(
        spanning(
          scenario,
          times.map((time) => timeline.ages[time]),
        ),
      ),
      name: ageHeading(scenario),
    },
    y: { name: `A year, after tax (${unit})`, fromZero: true },
    legend: curves.map(({ label }) => ({ key: label, label })),
  };
  return {
    id: `survivor-income-${strategy}`,
    title: table.title,
    caption: 'The likely income together, and what each would have if the other had just died.',
    table,
    tooltip: nearestRowTooltip(
      table,
      columns.map(({ ink }) => ink),
    ),
    option: (surface) =>
      framed(
        surface,
        frame,
        curves.map(({ label, ink, bands }) =>
          line(
            label,
            times.map((time): XY => [timeline.ages[time], bands[time][LIKELY]]),
            { ink, width: ink === 0 ? 2.5 : 2 },
            surface.palette,
          ),
        ),
      ),
  };
}
