import { retirementYear } from '../../model/scenario/retirement.ts';
import type { RecurringFlow, Scenario } from '../../model/scenario/schema.ts';
import { totalOf } from '../../statistics/sum.ts';
import { contributionsOf, LEVER_SIZES, spendingOf, type LeverName } from '../../studies/levers/changes.ts';
import { isChance, type LeverEffect, type LeverFigure, type Levers } from '../../studies/levers/levers.ts';
import { formatAmount, formatChance, formatGivenAmount } from '../../text/amounts.ts';
import { formatDecimal, formatNumber, formatPercent } from '../../text/format.ts';
import { moneyFormat, numberFormat, quantity, type Table } from '../../text/table.ts';
import { timeInWords } from '../advice/answer.ts';
import { labelRoom, labelledBars, type LabelledBar } from '../charts/bars.ts';
import type { Chart } from '../charts/chart.ts';
import { framed } from '../charts/frame.ts';
import { rule } from '../charts/marks.ts';
import { rowTooltip } from '../charts/tooltips.ts';
import { CHANCE_FORMAT, moneyUnit } from '../charts/units.ts';

const TITLE = 'What moves it?';

/** A change is told as none below this: in chance, and as a share of an amount. */
const NEGLIGIBLE = { chance: 0.0005, amount: 0.0005 };

interface LeverWords {
  name: string;
  /** As the subject of a sentence. */
  doing: string;
  detail(scenario: Scenario): string;
}

/** Of the flows that run when the first of them starts. */
function yearlyShare(flows: RecurringFlow[], share: number, { currency }: Scenario): string {
  const start = Math.min(...flows.map(({ fromYear }) => fromYear));
  const first = flows.filter(({ fromYear }) => fromYear === start);
  const amount = formatAmount(share * Math.abs(totalOf(first.map(({ perYear }) => perYear))), currency);
  const isLevel = first.length === flows.length && first.every(({ growth }) => growth === 0);
  return `${amount} a year${isLevel ? '' : ' at first'}`;
}

const [MORE, LESS] = [LEVER_SIZES.saving, LEVER_SIZES.spending].map((size) => formatPercent(size));
const LOWER = `${formatDecimal(100 * LEVER_SIZES.returns)} point lower`;

const WORDS: Record<LeverName, LeverWords> = {
  'save-more': {
    name: `Save ${MORE} more`,
    doing: `Saving ${MORE} more`,
    detail: (scenario) => yearlyShare(contributionsOf(scenario), LEVER_SIZES.saving, scenario),
  },
  'retire-later': {
    name: 'Retire a year later',
    doing: 'Retiring a year later',
    detail: (scenario) => `At ${timeInWords(scenario, retirementYear(scenario) + 1)}`,
  },
  'spend-less': {
    name: `Spend ${LESS} less`,
    doing: `Spending ${LESS} less`,
    detail: (scenario) => yearlyShare(spendingOf(scenario), LEVER_SIZES.spending, scenario),
  },
  'lower-fees': { name: 'Halve the fees', doing: 'Halving the fees', detail: () => 'On every asset' },
  'lower-returns': {
    name: `Returns ${LOWER}`,
    doing: `Returns that are ${LOWER} a year`,
    detail: () => 'Each year, on all but cash',
  },
};

/** To follow "the". */
function figureName(figure: LeverFigure, scenario: Scenario): string {
  const end = timeInWords(scenario, scenario.years);
  if (figure.kind === 'target')
    return `chance of reaching ${formatGivenAmount(figure.target, scenario.currency)}`;
  return {
    lasting: `chance of lasting to ${end}`,
    median: `likely pot at ${end}`,
    worth: 'sure income that the plan is worth',
  }[figure.kind];
}

function matters({ figure, baseline }: Levers, { change }: LeverEffect): boolean {
  const least = isChance(figure) ? NEGLIGIBLE.chance : NEGLIGIBLE.amount * Math.abs(baseline);
  return Math.abs(change.value) > Math.max(least, 2 * change.standardError);
}

/** The first is the headline. */
export function leversSentences(levers: Levers, scenario: Scenario): string[] {
  const { figure, baseline } = levers;
  const name = figureName(figure, scenario);
  const text = (value: number): string =>
    isChance(figure) ? formatChance(value) : formatAmount(value, scenario.currency);
  // Rounding may hide a small change, which is then given by its size.
  const move = ({ value, change }: LeverEffect, from: string): string =>
    text(value) === text(baseline)
      ? `by ${sizeOf(levers, change.value, scenario)}`
      : `${from}to ${text(value)}`;
  const real = levers.levers.filter((effect) => matters(levers, effect));
  const [help, harm] = [1, -1].map((sign) => real.find(({ change }) => sign * change.value > 0));
  const lowers = (effect: LeverEffect, what: string, from: string): string =>
    `${WORDS[effect.lever].doing} would lower ${what} ${move(effect, from)}.`;
  const from = `from ${text(baseline)} `;
  if (!help) {
    return harm
      ? [lowers(harm, `the ${name}`, from), 'None of the changes raises it measurably.']
      : [`None of these changes moves the ${name} measurably. It stays at ${text(baseline)}.`];
  }
  const headline = `${WORDS[help.lever].doing} would help most, raising the ${name} ${move(help, from)}.`;
  return harm ? [headline, lowers(harm, 'it', '')] : [headline];
}

function sizeOf({ figure }: Levers, change: number, { currency }: Scenario): string {
  const size = Math.abs(change);
  return isChance(figure) ? `${formatNumber(100 * size, 1)} points` : formatAmount(size, currency);
}

function methodOf({ isSolvedAgain }: Levers): string {
  const policy = isSolvedAgain
    ? 'the policy is solved again with the same attitude to risk'
    : 'the strategy is kept as it is';
  return `Each change is made alone, and ${policy}.`;
}

/** In points for a chance, and otherwise in money. */
const scaleOf = ({ figure }: Levers): number => (isChance(figure) ? 100 : 1);

export function leversTable(levers: Levers, scenario: Scenario): Table {
  const { figure, baseline } = levers;
  const name = figureName(figure, scenario);
  const money = moneyFormat(Math.max(...levers.levers.map(({ value }) => Math.abs(value))));
  const [format, changeFormat] = isChance(figure) ? [CHANCE_FORMAT, numberFormat(1)] : [money, money];
  const unit = isChance(figure) ? undefined : moneyUnit(scenario);
  const scale = scaleOf(levers);
  return {
    title: TITLE,
    columns: [
      { heading: 'Change' },
      { heading: 'How much' },
      { heading: name[0].toUpperCase() + name.slice(1), unit },
      { heading: 'Difference', unit: unit ?? 'points' },
    ],
    rows: [
      ['As planned', '', quantity(baseline, format), ''],
      ...levers.levers.map(({ lever, value, change }) => [
        WORDS[lever].name,
        WORDS[lever].detail(scenario),
        quantity(value, format),
        quantity({ value: scale * change.value, standardError: scale * change.standardError }, changeFormat),
      ]),
    ],
    note: `${methodOf(levers)} ± is one standard error.`,
  };
}

export function leversChart(levers: Levers, scenario: Scenario): Chart {
  const table = leversTable(levers, scenario);
  const bars = levers.levers.map((effect): LabelledBar => {
    const { value } = effect.change;
    if (!matters(levers, effect)) return { value: 0, label: 'no clear change', ink: 'cash' };
    const label = `${value < 0 ? '−' : '+'}${sizeOf(levers, value, scenario)}`;
    return { value: scaleOf(levers) * value, label, ink: value < 0 ? 5 : 0 };
  });
  const unit = isChance(levers.figure) ? 'percentage points' : moneyUnit(scenario);
  const frame = {
    x: { name: `Change in the ${figureName(levers.figure, scenario)} (${unit})`, fromZero: true },
    y: { name: '', categories: levers.levers.map(({ lever }) => WORDS[lever].name) },
    rightMargin: labelRoom(bars),
  };
  return {
    id: 'levers',
    title: TITLE,
    caption: `${methodOf(levers)} The effects do not simply add up.`,
    table,
    option: (surface) =>
      framed(surface, frame, [labelledBars(bars, surface), rule('', { x: 0 }, surface.palette)]),
    tooltip: ({ y }) => rowTooltip(table, Math.round(y) + 1),
  };
}
