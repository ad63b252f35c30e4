import {
  moneyFormat,
  numberFormat,
  quantity,
  type Cell,
  type NumberFormat,
  type Table,
} from '../../text/table.ts';
import { CHANCE_FORMAT, moneyUnit } from '../charts/units.ts';
import { meanOf, type Estimate } from '../../statistics/estimate.ts';
import { quantiles } from '../../statistics/quantiles.ts';
import { formatAmount } from '../../text/amounts.ts';
import { formatMoney } from '../../text/format.ts';
import type { Replay, StressedOutcome, StressResult } from '../../studies/stress/result.ts';
import { clientFigureOf } from './answer.ts';
import { VERDICT_WORDS, verdictOn } from './lead.ts';

/** A figure that every strategy has under every stress. */
export interface StressFigure {
  label: string;
  unit: 'chance' | 'money' | 'time';
  of(outcome: StressedOutcome): Estimate | number | undefined;
}

export function amountFormat({ cases }: StressResult): NumberFormat {
  const { mean, risk, worstFivePercent } = cases[0].outcomes[0];
  return moneyFormat(Math.max(...[mean, risk, worstFivePercent].map(({ value }) => Math.abs(value))));
}

/** A point that ignores risk has only expected wealth to lead in. */
export function advantageIsChance({ riskIsChance, priceOfRisk }: StressResult): boolean {
  return riskIsChance === true && priceOfRisk !== 0;
}

export function advantageMeaning(stress: StressResult): string {
  const { priceOfRisk, riskLabel } = stress;
  if (stress.isByUtility)
    return 'The advantage is how much more the glide map is worth as a sure amount, at the chosen attitude to risk.';
  if (priceOfRisk === 0)
    return 'This point ignores risk, so the advantage is the glide map’s extra expected wealth.';
  const saved = `The advantage is how much better the glide map does on “${riskLabel}”`;
  if (priceOfRisk === null) return `${saved}, which is all that counts at the least-risk point.`;
  const rate = advantageIsChance(stress)
    ? `1 percentage point for each ${formatAmount(priceOfRisk / 100, stress.currency)}`
    : `1 for each ${formatMoney(priceOfRisk, 10 * priceOfRisk)}`;
  return `${saved}, plus or minus ${rate} of expected wealth that it gains or loses: the slope of the frontier at this point.`;
}

export function advantageTable(stress: StressResult): Table {
  const { cases, strategies } = stress;
  const isChance = advantageIsChance(stress);
  const nameOf = (wanted: string): string =>
    strategies.find(({ strategy }) => strategy === wanted)?.name ?? wanted;
  return {
    title: 'Advantage of the glide map',
    columns: [
      { heading: 'Stress' },
      ...cases[0].advantages.map(({ against }) => ({
        heading: `Over the ${nameOf(against).toLowerCase()}`,
        unit: isChance ? undefined : moneyUnit(stress),
      })),
      { heading: 'Verdict' },
    ],
    rows: cases.map((one) => [
      one.name,
      ...one.advantages.map((advantage) =>
        quantity(advantage, isChance ? CHANCE_FORMAT : amountFormat(stress)),
      ),
      VERDICT_WORDS[verdictOn(one)],
    ]),
    note: `${advantageMeaning(stress)} ± is one standard error.`,
  };
}

/** The figures worth showing, the client's first. Where the money may run out, that is shown as a time and not a debt. */
export function figuresOf(stress: StressResult): StressFigure[] {
  const client = clientFigureOf(stress);
  const outcomes = stress.cases.flatMap((one) => one.outcomes);
  const runningOut: StressFigure = {
    label: 'Chance of running out',
    unit: 'chance',
    of: (one) => one.chanceOfRunningOut,
  };
  const mean: StressFigure = { label: 'Expected final wealth', unit: 'money', of: (one) => one.mean };
  const risk: StressFigure = {
    label: stress.riskLabel,
    unit: stress.riskIsChance ? 'chance' : 'money',
    of: (one) => one.risk,
  };
  const ofLasting: StressFigure[] = [
    {
      label: `Typical ${stress.hasAges ? 'age' : 'year'} of running out`,
      unit: 'time',
      of: (one) => one.runsOutAt,
    },
    mean,
    ...(risk.label === runningOut.label ? [] : [risk]),
  ];
  const ofPot: StressFigure[] = [
    { label: 'Chance of the target', unit: 'chance', of: (one) => one.chanceOfTarget },
    mean,
    risk,
    { label: 'Mean of the worst 5%', unit: 'money', of: (one) => one.worstFivePercent },
    ...(outcomes.some((one) => one.chanceOfRunningOut.value > 0) ? [runningOut] : []),
  ];
  return [client, ...(client.unit === 'chance' ? ofLasting : ofPot)].filter(
    ({ label, of }, index, all) =>
      all.findIndex((other) => other.label === label) === index &&
      outcomes.some((one) => of(one) !== undefined),
  );
}

/** One figure, for every strategy under every stress. */
export function outcomeTable(stress: StressResult, { label, unit, of }: StressFigure): Table {
  const format = { chance: CHANCE_FORMAT, money: amountFormat(stress), time: numberFormat(0) }[unit];
  return {
    title: `${label} under stress`,
    columns: [
      { heading: label, unit: unit === 'money' ? moneyUnit(stress) : undefined },
      ...stress.strategies.map(({ name }) => ({ heading: name })),
    ],
    rows: stress.cases.map(({ name, outcomes }) => [
      name,
      ...outcomes.map((outcome) => quantity(of(outcome), format)),
    ]),
    ...(unit === 'time' && { note: 'Among the futures in which the money runs out, half do so by then.' }),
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
  const outcomes = figuresOf(stress)
    .slice(1)
    .map((figure) => outcomeTable(stress, figure));
  return stress.replay ? [...outcomes, replaySummaryTable(stress, stress.replay)] : outcomes;
}
