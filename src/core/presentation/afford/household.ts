import type { Scenario } from '../../model/scenario/schema.ts';
import type { HouseholdAffordability } from '../../studies/afford/household.ts';
import { formatChance, formatGivenAmount } from '../../text/amounts.ts';
import { formatDecimal, formatPercent } from '../../text/format.ts';
import { moneyFormat, numberFormat, quantity, type Table } from '../../text/table.ts';
import type { Chart } from '../charts/chart.ts';
import { framed, type Frame } from '../charts/frame.ts';
import { line, rule, type XY } from '../charts/marks.ts';
import { nearestRowTooltip } from '../charts/tooltips.ts';
import { CHANCE_FORMAT, moneyUnit } from '../charts/units.ts';
import { chartBlock } from '../report/document.ts';
import type { Presentation } from '../report/study.ts';

const AXIS_NAMES = { income: 'Income a year', saving: 'Saving a year', retirement: 'Retirement age' };

function sentencesOf(
  found: HouseholdAffordability,
  { currency, income: plan, cashFlows }: Scenario,
): string[] {
  const { sought, answer, wantedChance, income = 0, flow, trials, isAtLimit } = found;
  const money = (amount: number): string => `${formatGivenAmount(amount, currency)} a year`;
  const name = flow && (cashFlows[flow.index]?.name?.trim() || flow.name);
  const lasting = `a ${formatPercent(wantedChance)} chance of lasting for life`;
  const floor = `the floor of ${money(income)}`;
  if (!answer) {
    const best = Math.max(...trials.map(({ chance }) => chance.value));
    const nothing = {
      income: 'No level income has',
      saving: `No saving gives ${floor}`,
      retirement: `No retirement age gives ${floor}`,
    };
    return [`${nothing[sought]} ${lasting}.`, `The best chance found is ${formatChance(best)}.`];
  }
  const headlines = {
    income: `A level ${money(answer.value)}${isAtLimit ? ' or more' : ''} after tax has ${lasting}.`,
    saving:
      answer.value === 0
        ? `Even without “${name}”, ${floor} has ${lasting}.`
        : `With “${name}” at ${money(answer.value)}, ${floor} has ${lasting}.`,
    retirement: `From age ${formatDecimal(answer.value)}, ${floor} has ${lasting}.`,
  };
  return [
    headlines[sought],
    ...(plan?.needs
      ? ['That is at full needs, and follows the plan’s needs by age and for a survivor.']
      : []),
    'It takes spending as fixed whatever the markets do, and draws and holds to suit. The glide map on the other tabs adjusts spending instead.',
  ];
}

function chartOf(
  { sought, trials, answer, wantedChance }: HouseholdAffordability,
  scenario: Scenario,
): Chart {
  const unit = sought === 'retirement' ? undefined : moneyUnit(scenario);
  const isWhole = trials.every(({ value }) => Number.isInteger(value));
  const format = unit ? moneyFormat(trials[trials.length - 1].value) : numberFormat(isWhole ? 0 : 2);
  const table: Table = {
    title: 'Each value that was tried',
    columns: [{ heading: AXIS_NAMES[sought], unit }, { heading: 'Chance of lasting' }],
    rows: trials.map(({ value, chance }) => [quantity(value, format), quantity(chance, CHANCE_FORMAT)]),
    note: 'Each is a draft solve. ± is one standard error.',
  };
  const frame: Frame = {
    x: unit ? { name: `${AXIS_NAMES[sought]} (${unit})` } : { name: AXIS_NAMES[sought], ticks: 'plain' },
    y: { name: 'Chance of lasting for life', ticks: 'percent', min: 0, max: 1 },
  };
  const points = trials.map(({ value, chance }): XY => [value, chance.value]);
  return {
    id: 'afford-household',
    title: 'The chance that the income lasts',
    caption: `Each dot is a value that was tried.${answer ? ` The upright line is the answer for ${formatPercent(wantedChance)}.` : ''}`,
    table,
    tooltip: nearestRowTooltip(table),
    option: (surface) =>
      framed(surface, frame, [
        line('', points, { ink: 'dynamic', symbols: true }, surface.palette),
        ...(answer ? [rule('', { x: answer.value }, surface.palette)] : []),
      ]),
  };
}

export function presentHouseholdAfford(found: HouseholdAffordability, scenario: Scenario): Presentation {
  const [sentences, chart] = [sentencesOf(found, scenario), chartOf(found, scenario)];
  return {
    sentences,
    charts: [{ chart, height: 240 }],
    tables: { afford: chart.table },
    section: { introduction: sentences.join(' '), blocks: [chartBlock(chart, 220)] },
  };
}
