import type { IncomeStrategy } from '../../income/result/strategies.ts';
import { quantiles } from '../../statistics/quantiles.ts';
import type { IncomeStress } from '../../studies/stress/income-result.ts';
import { formatNumber } from '../../text/format.ts';
import { moneyFormat, quantity, numberFormat, type NumberFormat, type Table } from '../../text/table.ts';
import { CHANCE_FORMAT, moneyUnit } from '../charts/units.ts';
import { WORTH_NOTE } from '../income/amounts.ts';
import { placeOfStrategy } from './cases.ts';
import { STRESSED_INCOMES, leastBy } from './income-answer.ts';

export const stressedFormat = ({ cases }: IncomeStress): NumberFormat =>
  moneyFormat(cases[0].outcomes[0].meanIncome.value);

export function incomeStressTable(stress: IncomeStress, strategy: IncomeStrategy = 'dynamic'): Table {
  const place = placeOfStrategy(stress, strategy);
  const hasFloor = stress.cases[0].outcomes[0].chanceBelowLeast !== null;
  const headings = [
    'Stress',
    ...STRESSED_INCOMES.map(({ label }) => label),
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
        ...[meanIncome, lowIncome, worth].map((figure) => quantity(figure, stressedFormat(stress))),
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
      ...rules.map(({ behindMap }) => quantity(behindMap, stressedFormat(stress))),
    ]),
    note: `A year, in ${moneyUnit(stress)}; below zero, the rule is ahead. ${WORTH_NOTE}`,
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
        ...[worst.meanIncome, median, lowestIncome].map((amount) => quantity(amount, stressedFormat(stress))),
        quantity(outcomes.filter(({ emptyAt }) => emptyAt !== null).length, numberFormat(0)),
      ];
    }),
    note: `Incomes are a year after tax, in ${moneyUnit(stress)}. Starts in all: ${formatNumber(windows.length, 0)}.`,
  };
}
