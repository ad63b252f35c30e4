import { RIVALS, type Point, type Profile, type Result, type Rival } from '../result/schema.ts';
import { pointsOf, selectedPoint, strategyName, targetOf, type Selection } from '../result/select.ts';
import { measureOf, riskInMoney } from '../risk/measures.ts';
import type { Estimate } from '../statistics/estimate.ts';
import { formatList, formatMoney, formatPercent } from '../text/format.ts';

/** What a policy gains and costs, in whole sentences. */
export interface Verdict {
  headline: string;
  gains: string[];
  costs: string[];
}

const RIVAL_NAMES: Record<Rival, string> = {
  'glide-path': 'the best glide path',
  'constant-mix': 'the best fixed mix',
};

interface Reading {
  /** As in "… is 120,000". */
  subject: string;
  read(profile: Profile): Estimate | null;
  kind: 'money' | 'chance';
  higherIsBetter: boolean;
}

const percentile =
  (level: number) =>
  (profile: Profile): Estimate | null =>
    profile.percentiles.find((entry) => entry.level === level) ?? null;

function readingsOf(target: string): Reading[] {
  return [
    { subject: 'the median outcome', read: percentile(0.5), kind: 'money', higherIsBetter: true },
    {
      subject: 'the mean of the worst 5%',
      read: (profile) => profile.worstFivePercent,
      kind: 'money',
      higherIsBetter: true,
    },
    { subject: 'the upside (95th percentile)', read: percentile(0.95), kind: 'money', higherIsBetter: true },
    {
      subject: `the chance of reaching ${target}`,
      read: (profile) => profile.chanceOfTarget,
      kind: 'chance',
      higherIsBetter: true,
    },
    {
      subject: 'the chance of running out',
      read: (profile) => profile.chanceOfRunningOut,
      kind: 'chance',
      higherIsBetter: false,
    },
  ];
}

/** Whether a difference is beyond both sampling error and what anyone would notice. */
function differs(ours: Estimate, theirs: Estimate, least: number): boolean {
  return (
    Math.abs(ours.value - theirs.value) >
    Math.max(least, 2 * Math.hypot(ours.standardError, theirs.standardError))
  );
}

/** A figure of the best glide path with the same expected wealth: matched if it is there, else off the frontier. */
function glidePathFigure(result: Result, selection: Selection, { read }: Reading): Estimate | null {
  const point = selectedPoint(result, selection);
  const matched = point.comparisons?.find(({ against }) => against === 'glide-path')?.atEqualMean;
  const frontier = matched ? [matched] : pointsOf(result, 'glide-path', selection.risk);
  const { mean } = point.outcome;
  const above = frontier.findIndex(({ outcome }) => outcome.mean >= mean);
  if (above <= 0) {
    const end = frontier.at(above);
    const slack = 0.01 * Math.abs(mean) + 3 * point.standardError.mean;
    return end && Math.abs(end.outcome.mean - mean) <= slack ? read(end.profile) : null;
  }
  const [low, high] = [frontier[above - 1], frontier[above]];
  const [first, second] = [read(low.profile), read(high.profile)];
  const along = (mean - low.outcome.mean) / (high.outcome.mean - low.outcome.mean);
  return (
    first &&
    second && {
      value: first.value + along * (second.value - first.value),
      standardError: second.standardError,
    }
  );
}

function headlineOf(point: Point, money: (amount: number) => string): string {
  const expected = money(point.outcome.mean);
  const { chanceOfRunningOut } = point.profile;
  if (chanceOfRunningOut.value >= 0.999) {
    return `The money runs out on ${chanceOfRunningOut.value < 1 ? 'almost ' : ''}every path. The plan is expected to end at ${expected}.`;
  }
  if (point.outcome.variance === 0) return `This policy takes no risk, and ends with ${expected}.`;
  const comparisons = point.comparisons ?? [];
  const clauses = comparisons.flatMap(({ against, extraWealth }) => {
    if (
      !extraWealth ||
      !differs(extraWealth, { value: 0, standardError: 0 }, 5e-4 * Math.abs(point.outcome.mean))
    )
      return [];
    const { value, standardError } = extraWealth;
    return `${money(Math.abs(value))} (±${money(standardError)}) ${value > 0 ? 'more' : 'less'} than ${RIVAL_NAMES[against]}`;
  });
  const beyond = RIVALS.filter((rival) =>
    comparisons.some(({ against, extraWealth }) => against === rival && !extraWealth),
  );
  const sentences = [`This policy expects ${expected}.`];
  if (clauses.length > 0) sentences.push(`At equal risk, that is ${formatList(clauses)}.`);
  if (beyond.length > 0)
    sentences.push(
      `No ${formatList(
        beyond.map((rival) => RIVAL_NAMES[rival].replace('the best ', '')),
        'or',
      )} is as safe by this measure.`,
    );
  if (sentences.length === 1 && comparisons.length > 0)
    sentences.push('Adapting to the balance gains nothing measurable here.');
  return sentences.join(' ');
}

export function verdictOf(result: Result, selection: Selection): Verdict {
  const { scenario } = result;
  const point = selectedPoint(result, selection);
  const scale = Math.max(Math.abs(point.outcome.mean), Math.sqrt(point.outcome.variance));
  const money = (amount: number): string => formatMoney(amount, scale);
  const verdict: Verdict = { headline: headlineOf(point, money), gains: [], costs: [] };

  const weigh = (rival: string, rows: [Omit<Reading, 'read'>, Estimate | null, Estimate | null][]): void => {
    const sides = { gains: [] as string[], costs: [] as string[] };
    for (const [{ subject, kind, higherIsBetter }, ours, theirs] of rows) {
      if (!ours || !theirs || !differs(ours, theirs, kind === 'money' ? 0.005 * scale : 0.002)) continue;
      const show = (value: number): string => (kind === 'money' ? money(value) : formatPercent(value, 1));
      const side = ours.value > theirs.value === higherIsBetter ? 'gains' : 'costs';
      sides[side].push(
        `${subject} ${ours.value > theirs.value ? 'rises' : 'falls'} from ${show(theirs.value)} to ${show(ours.value)}`,
      );
    }
    for (const side of ['gains', 'costs'] as const) {
      if (sides[side].length > 0) verdict[side].push(`Against ${rival}, ${formatList(sides[side])}.`);
    }
  };

  const readings = readingsOf(money(targetOf(scenario) ?? 0));
  const risk = scenario.risks[selection.risk];
  const measure = measureOf(risk);
  weigh(
    'the best glide path with the same expected wealth',
    readings.map((reading) => [
      reading,
      reading.read(point.profile),
      glidePathFigure(result, selection, reading),
    ]),
  );
  for (const own of pointsOf(result, 'own', selection.risk)) {
    const meanOf = ({ outcome, standardError }: Point): Estimate => ({
      value: outcome.mean,
      standardError: standardError.mean,
    });
    const label = measure.moneyLabel(risk);
    const subject = `the ${/^.[a-z]/.test(label) ? label[0].toLowerCase() + label.slice(1) : label}`;
    const others = readings.filter((reading) => reading.subject !== subject && reading !== readings[0]);
    weigh(`“${strategyName('own', scenario)}”`, [
      [{ subject: 'expected wealth', kind: 'money', higherIsBetter: true }, meanOf(point), meanOf(own)],
      [
        { subject, kind: 'money', higherIsBetter: measure.higherIsSafer },
        riskInMoney(risk, point.risks[selection.risk]),
        riskInMoney(risk, own.risks[selection.risk]),
      ],
      ...others.map((reading): [Reading, Estimate | null, Estimate | null] => [
        reading,
        reading.read(point.profile),
        reading.read(own.profile),
      ]),
    ]);
  }
  return verdict;
}
