import { measureOf, riskInMoney } from '../../model/risk/measures.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import type { Estimate } from '../../statistics/estimate.ts';
import {
  chosenPolicy,
  strategyOf,
  isByUtility,
  certaintyEquivalentOf,
  type Choice,
} from '../../studies/choice/choice.ts';
import { policiesAt } from '../../studies/choice/side-by-side.ts';
import { smallGainFor } from '../../studies/ladder/wealth.ts';
import { formatAmount, formatChance, formatGivenAmount } from '../../text/amounts.ts';
import { formatList, formatPercent, capitalised } from '../../text/format.ts';
import type { Point, Result } from '../../wealth/result/schema.ts';
import type { Rival, Strategy } from '../../wealth/result/strategies.ts';
import {
  nearestPoint,
  pointsOf,
  strategyName,
  targetOf,
  STRATEGY_NOUNS,
  selectedPoint,
} from '../../wealth/result/select.ts';
import { ignoresBalance } from '../charts/advice.ts';
import { meanOfPolicy } from '../charts/risk-axes.ts';

/** How a policy differs from one other strategy, in one direction. */
export interface Finding {
  /** Such as "Against the best glide path with the same expected wealth". */
  against: string;
  /** Whole sentences. Never empty. */
  changes: string[];
}

/** What a policy gains and costs beside the other strategies. Differences within sampling error are left out. */
export interface Verdict {
  headline: string;
  better: Finding[];
  worse: Finding[];
}

/** Smaller differences are not worth a sentence: in money as a share of the plan's size, and in chance. */
const NOTICEABLE = { money: 0.005, chance: 0.002, extraWealth: 0.0005 };

interface Criterion {
  subject: string;
  kind: 'money' | 'chance';
  higherIsBetter: boolean;
  /** A final balance, which below zero means that the money has run out. */
  isBalance?: boolean;
  read(point: Point): Estimate | null;
}

/** A label without its capital, unless that belongs to an abbreviation. */
function inSentence(label: string): string {
  return /^.[a-z]/.test(label) ? label[0].toLowerCase() + label.slice(1) : label;
}

function balance(subject: string, read: Criterion['read']): Criterion {
  return { subject, kind: 'money', higherIsBetter: true, isBalance: true, read };
}

function percentile(subject: string, level: number): Criterion {
  return balance(subject, ({ profile }) => profile.percentiles.find((each) => each.level === level) ?? null);
}

const MEAN = balance('Expected wealth', meanOfPolicy);
const RUNNING_OUT: Criterion = {
  subject: 'The chance of running out',
  kind: 'chance',
  higherIsBetter: false,
  read: ({ profile }) => profile.chanceOfRunningOut,
};

function riskCriterion(result: Result, choice: Choice): Criterion {
  if (isByUtility(result, choice))
    return balance(
      'The worth as a sure amount',
      (point) => certaintyEquivalentOf(result, choice, point) ?? null,
    );
  const index = choice.risk;
  const risk = result.scenario.risks[index];
  const { moneyLabel, higherIsSafer, degree } = measureOf(risk);
  return {
    subject: `The ${inSentence(moneyLabel(risk))}`,
    kind: degree === 0 ? 'chance' : 'money',
    higherIsBetter: higherIsSafer,
    isBalance: higherIsSafer,
    read: (point) => riskInMoney(risk, point.risks[index]),
  };
}

/** The chosen risk, and then what else a client cares about, each once. */
function criteriaOf(result: Result, choice: Choice): Criterion[] {
  const { scenario } = result;
  const [target, risk] = [targetOf(scenario), scenario.risks[choice.risk]];
  const repeatsRisk = risk.measure === 'miss' && risk.target === target;
  const reaching: Criterion = {
    subject: `The chance of reaching ${formatGivenAmount(target ?? 0, scenario.currency)}`,
    kind: 'chance',
    higherIsBetter: true,
    read: ({ profile }) => profile.chanceOfTarget,
  };
  const all = [
    riskCriterion(result, choice),
    RUNNING_OUT,
    percentile('The median outcome', 0.5),
    balance('The mean of the worst 5%', ({ profile }) => profile.worstFivePercent),
    percentile('The upside (95th percentile)', 0.95),
    ...(target && !repeatsRisk ? [reaching] : []),
  ];
  return all.filter(({ subject }, i) => all.findIndex((other) => other.subject === subject) === i);
}

function differs(ours: Estimate, theirs: Estimate, least: number): boolean {
  const error = Math.hypot(ours.standardError, theirs.standardError);
  return Math.abs(ours.value - theirs.value) > Math.max(least, 2 * error);
}

function show({ currency }: Scenario, { kind, isBalance }: Criterion, { value }: Estimate): string {
  if (kind === 'chance') return formatPercent(value, 1);
  return isBalance && value < 0 ? `${formatAmount(-value, currency)} short` : formatAmount(value, currency);
}

/** A figure of another strategy at the chosen policy's expected wealth: matched if it is there, else off its frontier. */
function atEqualMean(result: Result, choice: Choice, other: Strategy, { read }: Criterion): Estimate | null {
  const point = chosenPolicy(result, choice);
  const matched = point.comparisons?.find(({ against }) => against === other)?.atEqualMean;
  const frontier = matched ? [matched] : pointsOf(result, other, choice.risk);
  const { mean } = point.outcome;
  const above = frontier.findIndex(({ outcome }) => outcome.mean >= mean);
  if (above <= 0) {
    const end = frontier.at(above);
    const slack = 0.01 * Math.abs(mean) + 3 * point.standardError.mean;
    return end && Math.abs(end.outcome.mean - mean) <= slack ? read(end) : null;
  }
  const [low, high] = [frontier[above - 1], frontier[above]];
  const [first, second] = [read(low), read(high)];
  const along = (mean - low.outcome.mean) / (high.outcome.mean - low.outcome.mean);
  return first && second && { ...second, value: first.value + along * (second.value - first.value) };
}

/** "the standard deviation is 5, against 7 for a glide path that expects as much", where the two differ. */
function leadInRisk(result: Result, choice: Choice, other: Strategy): string | undefined {
  const { scenario } = result;
  const risk = riskCriterion(result, choice);
  const [ours, theirs] = [risk.read(chosenPolicy(result, choice)), atEqualMean(result, choice, other, risk)];
  if (!ours || !theirs || !differs(ours, theirs, 0)) return undefined;
  const [mine, rivals] = [ours, theirs].map((figure) => show(scenario, risk, figure));
  if (mine === rivals) return undefined;
  return `${inSentence(risk.subject)} is ${mine}, against ${rivals} for a ${STRATEGY_NOUNS[other]} that expects as much`;
}

/** Every policy of a rival that the result holds, for the chosen risk. */
function rivalPoints(result: Result, choice: Choice, rival: Rival): Point[] {
  const { comparisons = [] } = chosenPolicy(result, choice);
  const matched = comparisons.find(({ against }) => against === rival)?.atEqualMean;
  return [...pointsOf(result, rival, choice.risk), ...(matched ? [matched] : [])];
}

/** The rivals that have no policy of as little risk. The solver's word for it is checked against their points. */
function outclassedRivals(result: Result, choice: Choice): Rival[] {
  const { comparisons = [], outcome } = chosenPolicy(result, choice);
  const unmatched = comparisons.filter(({ extraWealth }) => !extraWealth).map(({ against }) => against);
  const hasAsLittleRisk = (rival: Rival): boolean =>
    rivalPoints(result, choice, rival).some((point) => point.outcome.risk <= outcome.risk);
  // A fixed mix is a glide path too.
  return hasAsLittleRisk('constant-mix') ? [] : unmatched.filter((rival) => !hasAsLittleRisk(rival));
}

/** "Safe" is said only of a policy that runs out no more often than any policy of a rival. */
function safetyInWords(result: Result, choice: Choice): string[] {
  const rivals = outclassedRivals(result, choice);
  if (rivals.length === 0) return [];
  const names = formatList(
    rivals.map((rival) => STRATEGY_NOUNS[rival]),
    'or',
  );
  const { subject } = riskCriterion(result, choice);
  const ours = chosenPolicy(result, choice).profile.chanceOfRunningOut;
  const least = [...rivalPoints(result, choice, 'glide-path'), ...rivalPoints(result, choice, 'constant-mix')]
    .map(({ profile }) => profile.chanceOfRunningOut)
    .reduce((best, each) => (each.value < best.value ? each : best), ours);
  if (least.value < ours.value) {
    const ruin = `Yet it runs out more often than one of them does: ${formatChance(ours.value)} against ${formatChance(least.value)}. To make that rare, measure risk by the chance of running out.`;
    const isTelling = ours.value - least.value >= 0.01;
    return [`No ${names} does as well on ${inSentence(subject)}.`, ...(isTelling ? [ruin] : [])];
  }
  const lead = rivals.includes('glide-path') ? leadInRisk(result, choice, 'glide-path') : undefined;
  return [`No ${names} is as safe${lead ? `: ${lead}` : `, judged by ${inSentence(subject)}`}.`];
}

function marginsInWords(result: Result, choice: Choice): string[] {
  const { currency } = result.scenario;
  const { outcome, comparisons = [] } = chosenPolicy(result, choice);
  const margins = comparisons.flatMap(({ against, extraWealth }) => {
    const least = NOTICEABLE.extraWealth * Math.abs(outcome.mean);
    if (!extraWealth || !differs(extraWealth, { value: 0, standardError: 0 }, least)) return [];
    const { value, standardError } = extraWealth;
    const size = `${formatAmount(Math.abs(value), currency)} (±${formatAmount(standardError, currency, 2)})`;
    return `${size} ${value > 0 ? 'more' : 'less'} than the best ${STRATEGY_NOUNS[against]}`;
  });
  const opening = isByUtility(result, choice) ? 'That is' : 'At equal risk, that is';
  return margins.length > 0 ? [`${opening} ${formatList(margins)}.`] : [];
}

function glideMapSentences(result: Result, choice: Choice): string[] {
  const { comparisons = [] } = chosenPolicy(result, choice);
  const sentences = [...marginsInWords(result, choice), ...safetyInWords(result, choice)];
  const isIdle = sentences.length === 0 && comparisons.length > 0;
  return isIdle ? ['Adapting to the balance gains nothing measurable here.'] : sentences;
}

/** Under utility, every strategy has a worth at the chosen risk aversion, and is ranked by that alone. */
function worthInWords(result: Result, choice: Choice): string[] {
  const money = (amount: number): string => formatAmount(amount, result.scenario.currency);
  const [ours, map] = [chosenPolicy(result, choice), selectedPoint(result, choice)].map((point) =>
    certaintyEquivalentOf(result, choice, point),
  );
  if (!ours || !map) return [];
  const worth = `Allowing for its risk, it is as good as a sure ${money(ours.value)}.`;
  if (strategyOf(choice) === 'dynamic') return [worth, ...marginsInWords(result, choice)];
  const gap = map.value - ours.value;
  return gap > NOTICEABLE.extraWealth * Math.abs(map.value)
    ? [worth, `The glide map is worth ${formatAmount(gap, result.scenario.currency, 2)} more.`]
    : [worth];
}

/** Whether the glide map on show gains so little over the best glide path that the simpler one is to be preferred. */
export function prefersGlidePath(result: Result, choice: Choice): boolean {
  const point = chosenPolicy(result, choice);
  const gain = point.comparisons?.find(({ against }) => against === 'glide-path')?.extraWealth;
  if (strategyOf(choice) !== 'dynamic' || !gain || ignoresBalance(point.policy)) return false;
  return gain.value < smallGainFor(point, result.scenario.risks[choice.risk]);
}

export const PREFER_GLIDE_PATH =
  'The best glide path is nearly as good, and simpler to follow, so it is the one to recommend.';

function headlineOf(result: Result, choice: Choice): string {
  const { outcome } = chosenPolicy(result, choice);
  const strategy = strategyOf(choice);
  const expected = show(result.scenario, MEAN, { value: outcome.mean, standardError: 0 });
  if (outcome.variance === 0)
    return `This ${STRATEGY_NOUNS[strategy]} takes no risk, and ends ${outcome.mean < 0 ? '' : 'with '}${expected}.`;
  const opening = `On average, this ${STRATEGY_NOUNS[strategy]} ends ${outcome.mean < 0 ? '' : 'with '}${expected}.`;
  const advice = prefersGlidePath(result, choice) ? [PREFER_GLIDE_PATH] : [];
  if (isByUtility(result, choice)) return [opening, ...worthInWords(result, choice), ...advice].join(' ');
  if (strategy === 'dynamic') return [opening, ...glideMapSentences(result, choice), ...advice].join(' ');
  const lead = leadInRisk(result, choice, 'dynamic');
  const margins = strategy === 'own' ? marginsInWords(result, choice) : [];
  return [opening, ...margins, ...(lead ? [`${capitalised(lead)}.`] : [])].join(' ');
}

export function verdictOf(result: Result, choice: Choice): Verdict {
  const { scenario } = result;
  const point = chosenPolicy(result, choice);
  const scale = Math.max(Math.abs(point.outcome.mean), Math.sqrt(point.outcome.variance));
  const verdict: Verdict = { headline: headlineOf(result, choice), better: [], worse: [] };

  const weigh = (rival: string, criteria: Criterion[], read: (by: Criterion) => Estimate | null): void => {
    const changes: Record<'better' | 'worse', string[]> = { better: [], worse: [] };
    for (const criterion of criteria) {
      const [ours, theirs] = [criterion.read(point), read(criterion)];
      const least = criterion.kind === 'money' ? NOTICEABLE.money * scale : NOTICEABLE.chance;
      if (!ours || !theirs || !differs(ours, theirs, least)) continue;
      const [from, to] = [theirs, ours].map((figure) => show(scenario, criterion, figure));
      const rises = ours.value > theirs.value;
      const isShort = criterion.isBalance && Math.min(ours.value, theirs.value) < 0;
      const sentence = `${criterion.subject} ${isShort ? 'goes' : rises ? 'rises' : 'falls'} from ${from} to ${to}.`;
      if (from !== to) changes[rises === criterion.higherIsBetter ? 'better' : 'worse'].push(sentence);
    }
    for (const side of ['better', 'worse'] as const) {
      if (changes[side].length > 0)
        verdict[side].push({ against: `Against ${rival}`, changes: changes[side] });
    }
  };

  const criteria = criteriaOf(result, choice);
  const other = strategyOf(choice) === 'dynamic' ? 'glide-path' : 'dynamic';
  const others = pointsOf(result, other, choice.risk);
  if (isByUtility(result, choice)) {
    const beside = policiesAt(result, choice).find(({ strategy }) => strategy === other)?.valued;
    const name = `the best ${STRATEGY_NOUNS[other]} for the same attitude to risk`;
    if (beside) weigh(name, [MEAN, ...criteria], ({ read }) => read(beside));
  } else if (others.length === 0 || atEqualMean(result, choice, other, MEAN)) {
    weigh(`the best ${STRATEGY_NOUNS[other]} with the same expected wealth`, criteria, (criterion) =>
      atEqualMean(result, choice, other, criterion),
    );
  } else {
    // No such policy expects the same, so the nearest stands in, and the difference is itself a gain or a cost.
    const matched = point.comparisons?.find(({ against }) => against === other)?.atEqualMean;
    const nearest = matched ?? others[nearestPoint(others, point.outcome.mean)];
    const name =
      nearest.outcome.mean > point.outcome.mean
        ? `the best ${STRATEGY_NOUNS[other]} that expects at least as much`
        : `the ${STRATEGY_NOUNS[other]} nearest in expected wealth`;
    weigh(name, [MEAN, ...criteria], ({ read }) => read(nearest));
  }
  for (const own of pointsOf(result, 'own', choice.risk).filter((each) => each !== point)) {
    weigh(`“${strategyName('own', scenario)}”`, [MEAN, ...criteria], ({ read }) => read(own));
  }
  return verdict;
}
