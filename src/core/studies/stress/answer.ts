import type { Rival } from '../../wealth/result/schema.ts';
import { formatList, formatNumber, formatPercent } from '../../text/format.ts';
import type { Advantage, StressedCase, StressResult } from './result.ts';

export type Robustness = Advantage['verdict'];

export const VERDICT_WORDS: Record<Robustness, string> = {
  ahead: 'Ahead',
  level: 'No clear lead',
  behind: 'Behind',
};
const RIVAL_WORDS: Record<Rival, string> = {
  'glide-path': 'the glide path',
  'constant-mix': 'the fixed mix',
};

/** As a share of a rival's expected wealth. */
const NOTABLE_GAP = 0.05;

/** The glide map is only ahead if it beats every rival. */
export function verdictOn({ advantages }: Pick<StressedCase, 'advantages'>): Robustness {
  const has = (wanted: Robustness): boolean => advantages.some(({ verdict }) => verdict === wanted);
  return has('behind') ? 'behind' : has('level') ? 'level' : 'ahead';
}

/** The worst verdict of all the cases. */
export function overallVerdict({ cases }: StressResult): Robustness {
  return verdictOn({ advantages: cases.flatMap(({ advantages }) => advantages) });
}

function headline([planned, ...stresses]: StressedCase[]): string {
  if (verdictOn(planned) !== 'ahead') {
    return 'There is no clear advantage to lose: at this point the glide map does not beat both rivals even as planned.';
  }
  const survived = stresses.filter((stress) => verdictOn(stress) === 'ahead').length;
  if (stresses.length === 0) return 'The glide map is ahead as planned. No stress was chosen.';
  if (stresses.length === 1)
    return survived === 1
      ? 'The advantage survives this stress.'
      : 'The advantage does not survive this stress.';
  if (survived === stresses.length)
    return `The advantage survives ${survived === 2 ? 'both' : `all ${survived}`} stresses.`;
  return `The advantage survives ${survived === 0 ? 'none' : survived} of the ${stresses.length} stresses.`;
}

function setbacks(stresses: StressedCase[]): string[] {
  const groups = new Map<string, string[]>();
  for (const stress of stresses) {
    const verdict = verdictOn(stress);
    if (verdict === 'ahead') continue;
    const rivals = stress.advantages
      .filter((advantage) => advantage.verdict === verdict)
      .map(({ against }) => RIVAL_WORDS[against]);
    const lead = `${verdict === 'behind' ? 'It falls behind' : 'It has no clear lead over'} ${formatList(rivals)}`;
    groups.set(lead, [...(groups.get(lead) ?? []), `“${stress.name}”`]);
  }
  return [...groups].map(([lead, names]) => `${lead} under ${formatList(names)}.`);
}

/** Being ahead of a rival is not being safe, so the worst that a stress does to the plan itself is said too. */
function hardestBlow([planned, ...stresses]: StressedCase[]): string[] {
  const chance = ({ outcomes }: StressedCase): number => outcomes[0].chanceOfRunningOut.value;
  const mean = ({ outcomes }: StressedCase): number => outcomes[0].mean.value;
  const riskiest = stresses.toSorted((a, b) => chance(b) - chance(a)).at(0);
  if (riskiest && chance(riskiest) > chance(planned) + 0.01) {
    const [from, to] = [planned, riskiest].map((one) => formatPercent(chance(one), 1));
    return [
      `“${riskiest.name}” hurts most: the glide map’s chance of running out goes from ${from} to ${to}.`,
    ];
  }
  const poorest = stresses.toSorted((a, b) => mean(a) - mean(b)).at(0);
  const fall = poorest && mean(planned) > 0 ? 1 - mean(poorest) / mean(planned) : 0;
  return poorest && fall > 0.01
    ? [`“${poorest.name}” hurts most: the glide map’s expected wealth falls by ${formatPercent(fall, 0)}.`]
    : [];
}

/** The glide map may keep its lead in risk by giving up expected wealth. */
function dearestLead({ cases }: StressResult): string[] {
  const gaps = cases.slice(1).flatMap(({ name, outcomes, advantages }) =>
    advantages.map(({ against, verdict }) => {
      const own = outcomes[0].mean.value;
      const theirs = outcomes.find(({ strategy }) => strategy === against)?.mean.value ?? 0;
      return { name, against, verdict, share: own > 0 && theirs > 0 ? 1 - own / theirs : 0 };
    }),
  );
  const widest = gaps.toSorted((a, b) => b.share - a.share).at(0);
  if (!widest || widest.share < NOTABLE_GAP) return [];
  const subject = widest.verdict === 'ahead' ? 'the lead is in risk alone: the glide map' : 'the glide map';
  return [
    `Under “${widest.name}” ${subject} expects ${formatPercent(widest.share, 0)} less final wealth than ${RIVAL_WORDS[widest.against]}.`,
  ];
}

function replaySentence({ replay, strategies }: StressResult): string[] {
  if (!replay) return [];
  const shares = Object.entries(RIVAL_WORDS).map(([rival, words]) => {
    const index = strategies.findIndex(({ strategy }) => strategy === rival);
    const wins = replay.windows.filter(({ finalWealth }) => finalWealth[0] > finalWealth[index]).length;
    return `${words} in ${formatNumber(wins, 0)}`;
  });
  const count = replay.windows.length;
  return [
    `Of ${formatNumber(count, 0)} actual ${count === 1 ? 'window' : 'windows'} of the history, the glide map ends above ${formatList(shares)}.`,
  ];
}

/** Does the advantage survive? The first sentence answers, and the rest say where and how far it does not. */
export function stressAnswer(stress: StressResult): string[] {
  const { cases } = stress;
  return [
    headline(cases),
    ...setbacks(cases.slice(1)),
    ...dearestLead(stress),
    ...hardestBlow(cases),
    ...replaySentence(stress),
  ];
}
