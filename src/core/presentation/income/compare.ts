import type { IncomeResult, IncomePoint } from '../../income/result/schema.ts';
import {
  mapPoints,
  figureOf,
  incomePolicyAt,
  type IncomeChoice,
  type NamedIncomePolicy,
} from '../../income/result/select.ts';
import type { Life } from '../../model/life/life.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import type { ChosenIncome } from '../../studies/choice/chosen.ts';
import { formatList, formatDecimal } from '../../text/format.ts';
import { quantity, type Cell, type Table } from '../../text/table.ts';
import type { Chart } from '../charts/chart.ts';
import { commonUnit, type Pairing } from '../charts/compare.ts';
import { framed } from '../charts/frame.ts';
import { line } from '../charts/marks.ts';
import { nearestRowTooltip } from '../charts/tooltips.ts';
import { CHANCE_FORMAT, timeAxis } from '../charts/units.ts';
import { differingInputsTable } from '../inputs/differences.ts';
import { ageCell, livedTimes, spanning } from './ages.ts';
import { moneyInWords, moneyCells, LIKELY, WORTH_NOTE, POOR, directionOf, incomeBands } from './amounts.ts';
import { describeFrontiers } from './frontier.ts';
import { describeIncomeInputs } from './inputs.ts';
import { pickIncome } from '../../studies/choice/aim.ts';

/** A scenario's result, and the point of it that is compared. Its policies are not read. */
export interface ComparedIncome extends ChosenIncome {
  name: string;
  /** How its point was chosen. Left out, by its own aim. */
  pairing?: Pairing;
}

const namedOf = ({ result, selection }: ChosenIncome): NamedIncomePolicy =>
  incomePolicyAt(result, selection.point, selection.strategy ?? 'dynamic');
const pointOf = (chosen: ChosenIncome): IncomePoint => namedOf(chosen).valued;

/** The point of `other` with the nearest attitude to risk, and the same strategy if it has it. */
export function incomeCounterpart(other: IncomeResult, current: ChosenIncome): IncomeChoice {
  const { riskAversion } = pointOf(current);
  return pickIncome(other, { strategy: current.selection.strategy, riskAversion }).selection;
}

/** A yearly figure does not count how many years it is paid for. A life table's name changes nothing. */
function livesOf({ startAge, years, income: { life, partner } }: IncomeScenario): unknown[] {
  const lawOf = (one?: Life): unknown =>
    one?.model === 'table' ? [one.fromAge, one.deathRates] : one && [one.modalAge, one.dispersion];
  return [
    formatDecimal(startAge + years),
    lawOf(life),
    partner && [formatDecimal(partner.age - startAge), lawOf(partner.life)],
  ];
}

/** Worths rank plans only where they are in one currency, at one attitude to risk, and for the same aims and lives. */
function whyNotRanked([first, ...others]: ComparedIncome[]): string | undefined {
  const differs = (read: (scenario: IncomeScenario) => unknown): boolean =>
    others.some(
      ({ result }) => JSON.stringify(read(result.scenario)) !== JSON.stringify(read(first.result.scenario)),
    );
  if (differs(({ currency = '' }) => currency)) return 'they are not in the same currency';
  if (differs(livesOf)) return 'they do not plan for the same lives';
  if (differs(({ income }) => [income.legacyYears, income.impatience]))
    return 'they do not have the same aims';
  if (differs(({ income: { needs } }) => [needs?.survivor ?? 1, needs?.byAge ?? []]))
    return 'they do not have the same needs';
  if (others.some((other) => pointOf(other).riskAversion !== pointOf(first).riskAversion))
    return 'they are not at the same place between steadier and higher income';
  return undefined;
}

export function incomePairingInWords(compared: ComparedIncome[]): string {
  return (compared.at(-1)?.pairing ?? 'aim') === 'aim'
    ? 'Each plan is shown with its own strategy and choice.'
    : 'Each plan is shown with the first’s strategy, at the nearest attitude to risk.';
}

export function comparedIncomeInWords(compared: ComparedIncome[]): string {
  const [first, ...others] = compared;
  const reason = whyNotRanked(compared);
  if (reason) return `These plans cannot be ranked by their worth, since ${reason}. Compare their incomes.`;
  const [money, own] = [moneyInWords(first.result), figureOf(pointOf(first), 'worth')];
  const margins = others.map((other) => {
    const { value, standardError } = figureOf(pointOf(other), 'worth');
    const gain = { value: value - own.value, standardError: Math.hypot(standardError, own.standardError) };
    const direction = directionOf(gain, own.value);
    const margin = `${money(Math.abs(gain.value))} a year ${direction > 0 ? 'more' : 'less'}`;
    return `“${other.name}” is worth ${direction === 0 ? 'about the same' : margin}`;
  });
  const starts = new Set(compared.map(({ result }) => result.scenario.income.fromAge));
  return [
    `“${first.name}” is worth a sure ${money(own.value)} a year.`,
    ...(margins.length > 0 ? [`${formatList(margins)}.`] : []),
    ...(starts.size > 1
      ? ['Their incomes start at different ages, which a yearly figure does not count.']
      : []),
  ].join(' ');
}

export function comparedIncomeTable(compared: ComparedIncome[]): Table {
  const row = (label: string, cell: (point: IncomePoint, result: IncomeResult) => Cell): Cell[] => [
    label,
    ...compared.map((one) => cell(pointOf(one), one.result)),
  ];
  const figure = (label: string, name: Parameters<typeof figureOf>[1]): Cell[] =>
    row(label, (point, result) => moneyCells(result, [figureOf(point, name)])[0]);
  const rows = [
    ['Strategy', ...compared.map((one) => namedOf(one).name)],
    [
      'Choice, from steadiest',
      ...compared.map(({ result, selection }) => `${selection.point + 1} of ${mapPoints(result).length}`),
    ],
    row('Income starts at', (_, { scenario, timeline }) =>
      ageCell(scenario, timeline.ages[timeline.firstIncome]),
    ),
    figure('Income at first', 'firstIncome'),
    figure('Average income', 'meanIncome'),
    figure('Income in the worst 1 year in 20', 'lowIncome'),
    ...(whyNotRanked(compared) ? [] : [figure('Worth', 'worth')]),
    row('Chance of falling below the floor', ({ profile }) =>
      quantity(profile.chanceBelowLeast, CHANCE_FORMAT),
    ),
    row('Chance of using up the pot', ({ profile }) => quantity(profile.chanceOfEverEmpty, CHANCE_FORMAT)),
    row(
      'Likely to be left',
      ({ profile }, result) => moneyCells(result, [profile.left.percentiles[LIKELY]])[0],
    ),
    row(
      'Tax over the retirement',
      ({ profile }, result) => moneyCells(result, [profile.household?.lifetimeTax])[0],
    ),
    row('Share of the balance traded a year', ({ profile }) =>
      quantity(profile.turnover?.value, CHANCE_FORMAT),
    ),
  ];
  return {
    title: 'Figures compared',
    columns: [
      { heading: 'Figure', unit: commonUnit(compared) },
      ...compared.map(({ name }) => ({ heading: name })),
    ],
    rows: rows.filter(([, ...cells]) => cells.some((cell) => cell !== null)),
    note: `${incomePairingInWords(compared)} Incomes are a year, after tax. ${whyNotRanked(compared) ? '' : `${WORTH_NOTE} `}± is one standard error.`,
  };
}

export function comparedIncomeInputs(compared: ComparedIncome[]): Table {
  return differingInputsTable(compared, describeIncomeInputs);
}

export function comparedIncomeChart(compared: ComparedIncome[]): Chart {
  const unit = commonUnit(compared);
  const curves = compared.flatMap((one, ink) =>
    [LIKELY, POOR].map((level) => ({
      ink,
      name: one.name,
      isPoor: level === POOR,
      byAge: new Map(
        livedTimes(one.result).map((time) => [
          one.result.timeline.ages[time],
          incomeBands(pointOf(one))[time][level],
        ]),
      ),
    })),
  );
  const ages = [...new Set(curves.flatMap(({ byAge }) => [...byAge.keys()]))].sort((a, b) => a - b);
  const [{ result }] = compared;
  const table: Table = {
    title: 'Income by age, compared',
    columns: [
      { heading: 'Age' },
      ...curves.map(({ name, isPoor }) => ({ heading: `${name}, ${isPoor ? 'poor' : 'likely'}`, unit })),
    ],
    rows: ages.map((age) => [
      ageCell(result.scenario, age),
      ...moneyCells(
        result,
        curves.map(({ byAge }) => byAge.get(age)),
      ),
    ]),
  };
  const frame = {
    x: timeAxis(spanning(result.scenario, ages)),
    y: { name: `A year, after tax (${unit})`, fromZero: true },
    legend: compared.map(({ name }, ink) => ({ key: `plan ${ink}`, label: name })),
  };
  return {
    id: 'compared-income',
    title: table.title,
    caption:
      'A solid line is a plan’s likely income. In 1 future out of 20, income is below its dashed line.',
    table,
    tooltip: nearestRowTooltip(
      table,
      curves.map(({ ink }) => ink),
    ),
    option: (surface) =>
      framed(
        surface,
        frame,
        curves.map(({ ink, isPoor, byAge }) =>
          line(
            isPoor ? '' : `plan ${ink}`,
            [...byAge],
            isPoor ? { ink, width: 1.5, dash: [5, 4] } : { ink, width: 2.5, dash: 'solid' },
            surface.palette,
          ),
        ),
      ),
  };
}

export function comparedIncomeFrontiers(compared: ComparedIncome[]): Chart {
  const frontiers = compared.map(({ name, result, selection }, ink) => ({
    label: name,
    style: { ink },
    result,
    points:
      result.frontiers.find(({ strategy }) => strategy === selection.strategy)?.points ?? mapPoints(result),
    ringed: selection.point,
  }));
  return {
    id: 'compared-frontiers',
    caption:
      'Each plan’s choices from steadier to higher income; the rings mark those compared. Higher and further right is better.',
    ...describeFrontiers('Frontiers compared', 'Scenario', commonUnit(compared), frontiers),
  };
}
