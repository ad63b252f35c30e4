// What the stresses mean for the client.
import type { Estimate } from '../../statistics/estimate.ts';
import { formatAmount, formatChance } from '../../text/amounts.ts';
import { formatNumber } from '../../text/format.ts';
import type { Strategy } from '../../wealth/result/strategies.ts';
import type { StressedCase, StressedOutcome, StressResult } from '../../studies/stress/result.ts';
import { placeOfStrategy } from './cases.ts';

/** The figure that answers the client's question. More of it is better. */
export interface ClientFigure {
  label: string;
  unit: 'chance' | 'money';
  /** For the start of a sentence, up to the figure. */
  phrase: string;
  of(outcome: StressedOutcome): Estimate;
}

const LASTING: ClientFigure = {
  label: 'Chance that the money lasts',
  unit: 'chance',
  phrase: 'the chance that the money lasts is',
  of: ({ chanceOfRunningOut: { value, standardError } }) => ({ value: 1 - value, standardError }),
};
const POOR_POT: ClientFigure = {
  label: 'Pot in a poor case',
  unit: 'money',
  phrase: 'the pot in a poor case (1 future in 10 does worse) is',
  of: ({ poorCase, worstFivePercent }) => poorCase ?? worstFivePercent,
};
const WORST_POTS: ClientFigure = {
  ...POOR_POT,
  label: 'Mean of the worst 5%',
  phrase: 'the mean of the worst 5% of pots is',
};

/** A stored result may not say what its plan asks, nor have a poor case. */
export function clientFigureOf({ question, cases }: StressResult): ClientFigure {
  const [{ chanceOfRunningOut, poorCase }] = cases[0].outcomes;
  if (question === 'last' || (!question && chanceOfRunningOut.value > 0)) return LASTING;
  return poorCase ? POOR_POT : WORST_POTS;
}

/** Such as "the glide map", for inside a sentence. */
export function strategyInWords({ strategies }: StressResult, place: number): string {
  const { strategy, name } = strategies[place];
  return strategy === 'own' ? `“${name}”` : `the ${name.toLowerCase()}`;
}

function replayInWords(stress: StressResult, place: number): string[] {
  if (!stress.replay) return [];
  const { windows, isDated } = stress.replay;
  const [count, ranOut] = [windows.length, windows.filter((window) => window.ranOut[place]).length];
  const worst = windows.reduce((low, next) =>
    next.finalWealth[place] < low.finalWealth[place] ? next : low,
  );
  const start = `${isDated ? '' : 'its '}${worst.start}`;
  if (clientFigureOf(stress) !== LASTING)
    return [
      `Replayed through the history, the worst start is ${start}, which ends with ${formatAmount(worst.finalWealth[place], stress.currency)}.`,
    ];
  const starts = `${formatNumber(count - ranOut, 0)} of ${formatNumber(count, 0)} starting dates`;
  return [`Replayed through the history, the money lasts from ${starts}. The worst is ${start}.`];
}

/** How the client fares. The first sentence gives the figure as planned and under the hardest stress. */
export function outcomeAnswer(stress: StressResult, strategy: Strategy = 'dynamic'): string[] {
  const place = placeOfStrategy(stress, strategy);
  const figure = clientFigureOf(stress);
  const [planned, ...stresses] = stress.cases;
  const valueIn = ({ outcomes }: StressedCase): number => figure.of(outcomes[place]).value;
  const textIn = (one: StressedCase): string =>
    figure.unit === 'chance' ? formatChance(valueIn(one)) : formatAmount(valueIn(one), stress.currency);
  const opening = `With ${strategyInWords(stress, place)}, ${figure.phrase} ${textIn(planned)} as planned`;
  const [hardest, next] = stresses.toSorted((a, b) => valueIn(a) - valueIn(b));
  if (!hardest) return [`${opening}.`];
  const hurts = (one: StressedCase): boolean =>
    valueIn(one) < valueIn(planned) && textIn(one) !== textIn(planned);
  if (!hurts(hardest))
    return [
      `${opening}, and no lower under ${next ? 'any' : 'this'} stress.`,
      ...replayInWords(stress, place),
    ];

  const { runsOutAt, chanceOfRunningOut } = hardest.outcomes[place];
  const when =
    runsOutAt !== undefined && `${stress.hasAges ? 'at about' : 'in about year'} ${Math.round(runsOutAt)}`;
  const details = [
    figure === LASTING && when && `Where it does not last under that stress, it typically runs out ${when}.`,
    figure !== LASTING &&
      chanceOfRunningOut.value >= 0.005 &&
      `Under that stress the chance of running out is ${formatChance(chanceOfRunningOut.value)}.`,
    next && hurts(next) && `The next hardest is “${next.name}”, at ${textIn(next)}.`,
  ];
  return [
    `${opening}, and ${textIn(hardest)} under ${next ? 'the hardest stress, ' : ''}“${hardest.name}”.`,
    ...details.filter((sentence) => typeof sentence === 'string'),
    ...replayInWords(stress, place),
  ];
}
