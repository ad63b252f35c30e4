import type { Point, Profile, Result, Rival } from '../../wealth/result/schema.ts';
import {
  pointsOf,
  selectedPoint,
  strategyName,
  targetOf,
  type Selection,
} from '../../wealth/result/select.ts';
import { measureOf, riskInMoney, type RiskSpec } from '../../model/risk/measures.ts';
import type { Estimate } from '../../statistics/estimate.ts';
import { formatList, formatMoney, formatPercent } from '../../text/format.ts';

/** How a policy differs from one other strategy, in one direction. */
export interface Finding {
  /** Such as "Against the best glide path with the same expected wealth". */
  against: string;
  /** Whole sentences. Never empty. */
  changes: string[];
}

/** What a policy gains and costs, in plain words. Differences within sampling error are left out. */
export interface Verdict {
  headline: string;
  better: Finding[];
  worse: Finding[];
}

const RIVAL_NAMES: Record<Rival, string> = { 'glide-path': 'glide path', 'constant-mix': 'fixed mix' };
/** Smaller differences are not worth a sentence: in money as a share of the plan's size, and in chance. */
const NOTICEABLE = { money: 0.005, chance: 0.002, extraWealth: 0.0005 };

type Money = (amount: number) => string;

interface Figure {
  subject: string;
  kind: 'money' | 'chance';
  higherIsBetter: boolean;
  read(point: Point): Estimate | null;
}

function percentile({ percentiles }: Profile, level: number): Estimate | null {
  return percentiles.find((entry) => entry.level === level) ?? null;
}

function amount(subject: string, read: Figure['read'], higherIsBetter = true): Figure {
  return { subject, kind: 'money', higherIsBetter, read };
}

const MEAN = amount('Expected wealth', ({ outcome, standardError }) => ({
  value: outcome.mean,
  standardError: standardError.mean,
}));
const MEDIAN = amount('The median outcome', ({ profile }) => percentile(profile, 0.5));

function riskFigure(risk: RiskSpec, index: number): Figure {
  const { moneyLabel, higherIsSafer } = measureOf(risk);
  return amount(
    `The ${inSentence(moneyLabel(risk))}`,
    ({ risks }) => riskInMoney(risk, risks[index]),
    higherIsSafer,
  );
}

function tailFigures(target: string): Figure[] {
  return [
    amount('The mean of the worst 5%', ({ profile }) => profile.worstFivePercent),
    amount('The upside (95th percentile)', ({ profile }) => percentile(profile, 0.95)),
    {
      subject: `The chance of reaching ${target}`,
      kind: 'chance',
      higherIsBetter: true,
      read: ({ profile }) => profile.chanceOfTarget,
    },
    {
      subject: 'The chance of running out',
      kind: 'chance',
      higherIsBetter: false,
      read: ({ profile }) => profile.chanceOfRunningOut,
    },
  ];
}

/** A label without its capital, unless that belongs to an abbreviation. */
function inSentence(label: string): string {
  return /^.[a-z]/.test(label) ? label[0].toLowerCase() + label.slice(1) : label;
}

function differs(ours: Estimate, theirs: Estimate, least: number): boolean {
  return (
    Math.abs(ours.value - theirs.value) >
    Math.max(least, 2 * Math.hypot(ours.standardError, theirs.standardError))
  );
}

/** A figure of the best glide path with the same expected wealth: matched if it is there, else off the frontier. */
function glidePathFigure(result: Result, selection: Selection, { read }: Figure): Estimate | null {
  const point = selectedPoint(result, selection);
  const matched = point.comparisons?.find(({ against }) => against === 'glide-path')?.atEqualMean;
  const frontier = matched ? [matched] : pointsOf(result, 'glide-path', selection.risk);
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

/** With no equal risk to compare wealth at, the lead is given in risk. */
function leadInRisk(result: Result, selection: Selection, money: Money): string {
  const risk = result.scenario.risks[selection.risk];
  const figure = riskFigure(risk, selection.risk);
  const label = inSentence(measureOf(risk).moneyLabel(risk));
  const ours = figure.read(selectedPoint(result, selection));
  const theirs = glidePathFigure(result, selection, figure);
  return ours && theirs && differs(ours, theirs, 0)
    ? `: the ${label} is ${money(ours.value)}, against ${money(theirs.value)} for a glide path that expects as much`
    : `, judged by the ${label}`;
}

function headlineOf(result: Result, selection: Selection, money: Money): string {
  const { outcome, profile, comparisons = [] } = selectedPoint(result, selection);
  const expected = money(outcome.mean);
  const ruin = profile.chanceOfRunningOut.value;
  if (ruin >= 0.999)
    return `The money runs out on ${ruin < 1 ? 'almost ' : ''}every path. The plan is expected to end at ${expected}.`;
  if (outcome.variance === 0) return `This policy takes no risk, and ends with ${expected}.`;

  const margins = comparisons.flatMap(({ against, extraWealth }) => {
    const least = NOTICEABLE.extraWealth * Math.abs(outcome.mean);
    if (!extraWealth || !differs(extraWealth, { value: 0, standardError: 0 }, least)) return [];
    const { value, standardError } = extraWealth;
    return `${money(Math.abs(value))} (±${money(standardError)}) ${value > 0 ? 'more' : 'less'} than the best ${RIVAL_NAMES[against]}`;
  });
  const outclassed = comparisons
    .filter(({ extraWealth }) => !extraWealth)
    .map(({ against }) => RIVAL_NAMES[against]);
  const sentences = [`This policy expects ${expected}.`];
  if (margins.length > 0) sentences.push(`At equal risk, that is ${formatList(margins)}.`);
  if (outclassed.length > 0) {
    const lead = outclassed.includes(RIVAL_NAMES['glide-path']) ? leadInRisk(result, selection, money) : '';
    sentences.push(`No ${formatList(outclassed, 'or')} is as safe${lead}.`);
  }
  if (sentences.length === 1 && comparisons.length > 0)
    sentences.push('Adapting to the balance gains nothing measurable here.');
  return sentences.join(' ');
}

export function verdictOf(result: Result, selection: Selection): Verdict {
  const { scenario } = result;
  const point = selectedPoint(result, selection);
  const risk = scenario.risks[selection.risk];
  const scale = Math.max(Math.abs(point.outcome.mean), Math.sqrt(point.outcome.variance));
  const money: Money = (value) => formatMoney(value, scale);
  const verdict: Verdict = { headline: headlineOf(result, selection, money), better: [], worse: [] };

  const weigh = (rival: string, figures: Figure[], readTheirs: (figure: Figure) => Estimate | null): void => {
    const changes = { better: new Set<string>(), worse: new Set<string>() };
    for (const figure of figures) {
      const [ours, theirs] = [figure.read(point), readTheirs(figure)];
      const isMoney = figure.kind === 'money';
      if (!ours || !theirs || !differs(ours, theirs, isMoney ? NOTICEABLE.money * scale : NOTICEABLE.chance))
        continue;
      const show = ({ value }: Estimate): string => (isMoney ? money(value) : formatPercent(value, 1));
      const rises = ours.value > theirs.value;
      const sentence = `${figure.subject} ${rises ? 'rises' : 'falls'} from ${show(theirs)} to ${show(ours)}.`;
      changes[rises === figure.higherIsBetter ? 'better' : 'worse'].add(sentence);
    }
    for (const side of ['better', 'worse'] as const) {
      if (changes[side].size > 0)
        verdict[side].push({ against: `Against ${rival}`, changes: [...changes[side]] });
    }
  };

  const ownRisk = riskFigure(risk, selection.risk);
  const tails = tailFigures(money(targetOf(scenario) ?? 0)).filter(
    ({ subject }) => subject !== ownRisk.subject,
  );
  weigh('the best glide path with the same expected wealth', [ownRisk, MEDIAN, ...tails], (figure) =>
    glidePathFigure(result, selection, figure),
  );
  for (const own of pointsOf(result, 'own', selection.risk)) {
    weigh(`“${strategyName('own', scenario)}”`, [MEAN, ownRisk, MEDIAN, ...tails], ({ read }) => read(own));
  }
  return verdict;
}
