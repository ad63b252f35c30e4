// The answers to the trustees' three questions, in sentences.
import {
  NOTICEABLE_CHANGE,
  ON_TRACK_CHANCE,
  type MemberBand,
  type SchemeSummary,
} from '../../scheme/result.ts';
import { currentGlidePath } from '../../scheme/scenario.ts';
import { formatAmount, formatGivenAmount } from '../../text/amounts.ts';
import { formatList, formatNumber, formatPercent } from '../../text/format.ts';
import type { KeyFigure } from '../report/document.ts';
import { volatilityAlong, yearsShown } from './glide-paths.ts';
import {
  countMembers,
  describeTarget,
  formatGain,
  formatGainSize,
  NUMBER_WORDS,
  RULE_WORDS,
  shareOfMembers,
} from './words.ts';

export interface SchemeAnswer {
  question: string;
  /** The first is the answer, and the others qualify it. */
  sentences: string[];
}

/** A gain that is not worth the cost of changing a default, or of running a second one. */
const SMALL_GAIN = 0.005;
/** In yearly volatility. */
const LIKE_RISK = 0.005;
/** A band must have this share of the members to be singled out. */
const LEAST_BAND = 0.02;
/** And its share must lead the whole scheme's by this much. */
const LEAST_LEAD = 0.05;

const onlyText = (sentences: (string | false | undefined)[]): string[] =>
  sentences.filter((one) => typeof one === 'string');

/** Whether the best default is measurably better than the current one. */
function isImprovement({ default: best }: SchemeSummary): boolean {
  return best.gain > Math.max(2 * best.standardError, NOTICEABLE_CHANGE / 2);
}

function bandWithMost(
  bands: MemberBand[],
  total: MemberBand,
  shareIn: (band: MemberBand) => number,
): MemberBand | undefined {
  const large = bands.filter(({ members }) => members >= LEAST_BAND * total.members);
  const [most] = large.sort((a, b) => shareIn(b) - shareIn(a));
  return large.length > 1 && shareIn(most) > shareIn(total) + LEAST_LEAD ? most : undefined;
}

/** "those aged 60 or more (71%) and those paid £54,000 or more (80%)". */
function whereCommonest(
  { byAge, byPay, total, scenario }: SchemeSummary,
  shareIn: (band: MemberBand) => number,
): string | undefined {
  const paid = byPay.filter(({ name }) => /\d/.test(name));
  const withCurrency = (name: string): string =>
    name.replace(/[\d,.]+/g, (pay) => formatGivenAmount(Number(pay.replaceAll(',', '')), scenario.currency));
  const places = Object.entries({ aged: byAge, paid }).flatMap(([verb, bands]) => {
    const band = bandWithMost(bands, total, shareIn);
    if (!band) return [];
    const name = band.name.toLowerCase();
    return `those ${verb} ${bands === paid ? withCurrency(name) : name} (${formatPercent(shareIn(band), 0)})`;
  });
  return places.length > 0 ? formatList(places) : undefined;
}

export function offTrackAnswer(summary: SchemeSummary): SchemeAnswer {
  const { total, scenario } = summary;
  const { offTrack, withTarget, extraRate, members } = total;
  const odds = `${formatPercent(ON_TRACK_CHANCE)} chance of retiring on ${describeTarget(scenario)}`;
  const pension = scenario.scheme.statePension > 0 ? ', with the state pension' : '';
  const commonest = whereCommonest(summary, (band) => band.offTrack / band.withTarget || 0);
  return {
    question: 'Who is off track?',
    sentences: onlyText([
      offTrack > 0 &&
        `${formatNumber(offTrack, 0)} of ${countMembers(withTarget)} (${shareOfMembers(offTrack, withTarget)}) ${offTrack === 1 ? 'is' : 'are'} off track: under the current default they have less than a ${odds}${pension}.`,
      offTrack === 0 &&
        withTarget > 0 &&
        `Nobody is off track: every member has at least a ${odds}${pension}.`,
      withTarget < members &&
        `${countMembers(members - withTarget)} with no pay on file cannot be given a target.`,
      extraRate !== null &&
        `The typical member who is off track would need to save a further ${formatPercent(extraRate, 1)} of pay.`,
      commonest && `Being off track is most common among ${commonest}.`,
    ]),
  };
}

/** How the best default's risk compares with the current one's, early and late. */
function describeChange(summary: SchemeSummary): string {
  const { scenario, default: best } = summary;
  const years = yearsShown(summary);
  const [now, then] = [currentGlidePath(scenario), best.glidePath].map((path) =>
    volatilityAlong(scenario, path, years),
  );
  const wordsFor = (isIn: (toGo: number) => boolean): string | undefined => {
    const changes = years.flatMap((toGo, i) => (isIn(toGo) ? then[i] - now[i] : []));
    const change = changes.reduce((sum, one) => sum + one / changes.length, 0);
    if (changes.length === 0) return undefined;
    return Math.abs(change) < LIKE_RISK ? 'about as much risk' : change > 0 ? 'more risk' : 'less risk';
  };
  const [early, late] = [wordsFor((toGo) => toGo > 10), wordsFor((toGo) => toGo <= 10)];
  return early === undefined || early === late
    ? `It takes ${late}${early ? ', both early on and in the last ten years' : ''}.`
    : `It takes ${early} early on, and ${late} in the last ten years.`;
}

function describeLoss({ losers, members, worstGain }: MemberBand): string {
  if (losers === 0) return `Nobody loses more than ${formatPercent(NOTICEABLE_CHANGE)} by the change.`;
  return `The change leaves ${countMembers(losers)} (${shareOfMembers(losers, members)}) worse off, by at most ${formatGainSize(worstGain)}.`;
}

function describeLosers(summary: SchemeSummary): string {
  const commonest = whereCommonest(summary, (band) => band.losers / band.members);
  return describeLoss(summary.total) + (commonest ? ` That is most common among ${commonest}.` : '');
}

export function defaultAnswer(summary: SchemeSummary): SchemeAnswer {
  const { default: best, total } = summary;
  const question = 'What should the default be?';
  const moves = (change: number): string =>
    Math.abs(change) < NOTICEABLE_CHANGE
      ? 'hardly changes'
      : `${change > 0 ? 'rises' : 'falls'} by ${formatGainSize(change)}`;
  if (best.gain < -Math.max(2 * best.standardError, NOTICEABLE_CHANGE)) {
    const worse = `The best glide path within the scheme’s limits is worth ${formatGainSize(best.gain)} less income than the current default.`;
    return { question, sentences: [worse, describeChange(summary), describeLosers(summary)] };
  }
  if (!isImprovement(summary))
    return {
      question,
      sentences: [
        'Keep the current default: no glide path was found that serves these members measurably better.',
      ],
    };
  return {
    question,
    sentences: onlyText([
      `The best glide path for these members is worth ${formatGainSize(best.gain)} more retirement income than the current default, after allowing for risk.`,
      best.gain < SMALL_GAIN && 'That is small, and may not repay the cost of a change.',
      describeChange(summary),
      `For the typical member, the median income ${moves(total.medianIncomeChange)} and the poor income (one future in ten is worse) ${moves(total.poorIncomeChange)}.`,
      total.bestOffTrack !== total.offTrack &&
        `The number off track ${total.bestOffTrack < total.offTrack ? 'falls' : 'rises'} from ${formatNumber(total.offTrack, 0)} to ${formatNumber(total.bestOffTrack, 0)}.`,
      describeLosers(summary),
    ]),
  };
}

export function tailoringAnswer({ several, personal }: SchemeSummary): SchemeAnswer {
  const adds = ({ furtherGain, standardError }: typeof personal): string =>
    furtherGain > Math.max(2 * standardError, 0.00005) ? formatGainSize(furtherGain) : 'nothing measurable';
  const most = Math.max(personal.furtherGain, ...several.map(({ furtherGain }) => furtherGain));
  const options = several.map((one) => `${NUMBER_WORDS[one.groups.length]} defaults would add ${adds(one)}`);
  return {
    question: 'Is one default enough?',
    sentences: onlyText([
      most < SMALL_GAIN
        ? `Yes. Tailoring by age, pot and pay adds little: less than ${formatPercent(SMALL_GAIN)} of income.`
        : `Tailoring by age, pot and pay could add up to ${formatGainSize(most)} of income, before what it costs to run.`,
      `Over the best single default, ${formatList([...options, `a personal map for each member would add ${adds(personal)}`])}.`,
      several.length > 0 &&
        `Members would be given one of several defaults by ${RULE_WORDS[several[0].rule]}.`,
    ]),
  };
}

export function proposalAnswer({ proposed, default: best, total }: SchemeSummary): SchemeAnswer | undefined {
  if (!proposed) return undefined;
  const { gain, bestOffTrack } = proposed;
  const shortfall = best.gain - gain;
  return {
    question: 'How good is the proposed default?',
    sentences: [
      `The proposal is worth ${formatGainSize(gain)} ${gain < 0 ? 'less' : 'more'} income than the current default, ${shortfall < NOTICEABLE_CHANGE / 2 ? 'so it gives up nothing measurable to the best' : `against ${formatGain(best.gain)} for the best`}.`,
      `Under it, ${formatNumber(bestOffTrack, 0)} would be off track, against ${formatNumber(total.offTrack, 0)} now.`,
      describeLoss(proposed),
    ],
  };
}

export function schemeAnswers(summary: SchemeSummary): SchemeAnswer[] {
  return [
    offTrackAnswer(summary),
    defaultAnswer(summary),
    proposalAnswer(summary),
    tailoringAnswer(summary),
  ].filter((answer) => answer !== undefined);
}

export function schemeFigures({ total, scenario, default: best, personal }: SchemeSummary): KeyFigure[] {
  return [
    {
      label: 'Members',
      value: formatNumber(total.members, 0),
      note: `with ${formatAmount(total.pots, scenario.currency)} in all`,
    },
    {
      label: 'Off track',
      value: total.withTarget > 0 ? shareOfMembers(total.offTrack, total.withTarget) : '–',
      note: countMembers(total.offTrack),
    },
    { label: 'Best default', value: formatGain(best.gain), note: 'of income, after risk' },
    { label: 'Personal maps', value: formatGain(personal.furtherGain), note: 'on top of that' },
  ];
}
