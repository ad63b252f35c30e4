import { moneyFormat, quantity, type Cell, type NumberFormat, type Table } from '../../text/table.ts';
import { CHANCE_FORMAT, moneyUnit } from '../charts/units.ts';
import { meanOf } from '../../statistics/estimate.ts';
import { quantiles } from '../../statistics/quantiles.ts';
import { formatMoney } from '../../text/format.ts';
import { VERDICT_WORDS, verdictOn } from '../../studies/stress/answer.ts';
import type { Replay, StressedOutcome, StressResult } from '../../studies/stress/result.ts';

export type Measure = Exclude<keyof StressedOutcome, 'strategy'>;

export function amountFormat({ cases }: StressResult): NumberFormat {
  const { mean, risk } = cases[0].outcomes[0];
  return moneyFormat(Math.max(Math.abs(mean.value), Math.abs(risk.value)));
}

export function advantageMeaning({ priceOfRisk, riskLabel }: StressResult): string {
  if (priceOfRisk === 0)
    return 'This point ignores risk, so the advantage is the glide map’s extra expected wealth.';
  const saved = `The advantage is how much better the glide map does on “${riskLabel}”`;
  if (priceOfRisk === null) return `${saved}, which is all that counts at the least-risk point.`;
  return `${saved}, plus or minus 1 for each ${formatMoney(priceOfRisk, 10 * priceOfRisk)} of expected wealth that it gains or loses: the slope of the frontier at this point.`;
}

export function advantageTable(stress: StressResult): Table {
  const { cases, strategies } = stress;
  const nameOf = (wanted: string): string =>
    strategies.find(({ strategy }) => strategy === wanted)?.name ?? wanted;
  return {
    title: 'Advantage of the glide map',
    columns: [
      { heading: 'Stress' },
      ...cases[0].advantages.map(({ against }) => ({
        heading: `Over the ${nameOf(against).toLowerCase()}`,
        unit: moneyUnit(stress),
      })),
      { heading: 'Verdict' },
    ],
    rows: cases.map((one) => [
      one.name,
      ...one.advantages.map((advantage) => quantity(advantage, amountFormat(stress))),
      VERDICT_WORDS[verdictOn(one)],
    ]),
    note: `${advantageMeaning(stress)} ± is one standard error.`,
  };
}

/** The figures worth showing: the risk may be the worst 5% itself, and some plans cannot run out. */
export function measuresOf(stress: StressResult): { value: Measure; label: string }[] {
  const canRunOut = stress.cases.some(({ outcomes }) =>
    outcomes.some(({ chanceOfRunningOut }) => chanceOfRunningOut.value > 0),
  );
  const all: { value: Measure; label: string }[] = [
    { value: 'mean', label: 'Expected final wealth' },
    { value: 'risk', label: stress.riskLabel },
    { value: 'worstFivePercent', label: 'Mean of the worst 5%' },
    { value: 'chanceOfRunningOut', label: 'Chance of running out' },
  ];
  return all.filter(
    ({ value, label }, index) =>
      all.findIndex((other) => other.label === label) === index &&
      (canRunOut || value !== 'chanceOfRunningOut'),
  );
}

/** One figure, for every strategy under every stress. */
export function outcomeTable(
  stress: StressResult,
  { value: measure, label }: { value: Measure; label: string },
): Table {
  const isChance = measure === 'chanceOfRunningOut';
  const format = isChance ? CHANCE_FORMAT : amountFormat(stress);
  return {
    title: `${label} under stress`,
    columns: [
      { heading: label, unit: isChance ? undefined : moneyUnit(stress) },
      ...stress.strategies.map(({ name }) => ({ heading: name })),
    ],
    rows: stress.cases.map(({ name, outcomes }) => [
      name,
      ...outcomes.map((outcome) => quantity(outcome[measure], format)),
    ]),
  };
}

export function replaySummaryTable(stress: StressResult, { windows }: Replay): Table {
  const amount = (value: number): Cell => quantity(value, amountFormat(stress));
  const row = (label: string, cell: (finals: Float64Array, strategy: number) => Cell): Cell[] => [
    label,
    ...stress.strategies.map((_, strategy) =>
      cell(
        Float64Array.from(windows, ({ finalWealth }) => finalWealth[strategy]),
        strategy,
      ),
    ),
  ];
  const atLevel = (level: number) => (finals: Float64Array) => amount(quantiles(finals, [level])[0]);
  return {
    title: 'Summary of the replay',
    columns: [
      { heading: 'Final wealth', unit: moneyUnit(stress) },
      ...stress.strategies.map(({ name }) => ({ heading: name })),
    ],
    rows: [
      row('Worst window', atLevel(0)),
      row('Median', atLevel(0.5)),
      row('Mean', (finals) => amount(meanOf(finals))),
      row('Best window', atLevel(1)),
      row('Windows that ran out', (_, strategy) =>
        quantity(meanOf(windows.map(({ ranOut }) => Number(ranOut[strategy]))), CHANCE_FORMAT),
      ),
    ],
  };
}

/** Every table but those of the charts. */
export function stressTables(stress: StressResult): Table[] {
  const outcomes = measuresOf(stress).map((measure) => outcomeTable(stress, measure));
  return stress.replay ? [...outcomes, replaySummaryTable(stress, stress.replay)] : outcomes;
}
