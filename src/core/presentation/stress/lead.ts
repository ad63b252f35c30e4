// Whether the glide map keeps its lead over its rivals.
import type { Rival } from '../../wealth/result/strategies.ts';
import { formatChance } from '../../text/amounts.ts';
import { formatList, formatNumber, formatPercent } from '../../text/format.ts';
import type { Advantage, StressedCase, StressResult } from '../../studies/stress/result.ts';

type Robustness = Advantage['verdict'];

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
const NOTABLE_CHANCE = 0.02;

/** The glide map is only ahead if it beats every rival. */
export function verdictOn({ advantages }: Pick<StressedCase, 'advantages'>): Robustness {
  const has = (wanted: Robustness): boolean => advantages.some(({ verdict }) => verdict === wanted);
  return has('behind') ? 'behind' : has('ahead') && !has('level') ? 'ahead' : 'level';
}

function headline([planned, ...stresses]: StressedCase[]): string {
  if (planned.advantages.length === 0)
    return 'The result has no glide path or fixed mix to set the glide map against.';
  if (verdictOn(planned) !== 'ahead') {
    return 'There is no clear advantage to lose: at this point the glide map does not beat every rival even as planned.';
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
    if (verdict === 'ahead' || stress.advantages.length === 0) continue;
    const rivals = stress.advantages
      .filter((advantage) => advantage.verdict === verdict)
      .map(({ against }) => RIVAL_WORDS[against]);
    const lead = `${verdict === 'behind' ? 'It falls behind' : 'It has no clear lead over'} ${formatList(rivals)}`;
    groups.set(lead, [...(groups.get(lead) ?? []), `“${stress.name}”`]);
  }
  return [...groups].map(([lead, names]) => `${lead} under ${formatList(names)}.`);
}

/** A lead on the chosen measure of risk can go with running out more often. */
function saferRival({ cases }: StressResult): string[] {
  const gaps = cases.flatMap(({ name, outcomes, advantages }) =>
    advantages.map(({ against }) => {
      const own = outcomes[0].chanceOfRunningOut.value;
      const theirs = outcomes.find(({ strategy }) => strategy === against)?.chanceOfRunningOut.value ?? own;
      return { name, against, own, theirs };
    }),
  );
  const widest = gaps.toSorted((a, b) => b.own - b.theirs - (a.own - a.theirs)).at(0);
  if (!widest || widest.own - widest.theirs < NOTABLE_CHANCE) return [];
  const { name, against, own, theirs } = widest;
  const when = name === cases[0].name ? 'As planned' : `Under “${name}”`;
  return [
    `${when} the glide map runs out more often than ${RIVAL_WORDS[against]}: ${formatChance(own)} against ${formatChance(theirs)}.`,
  ];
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
  const shares = strategies.flatMap(({ strategy }, index) => {
    if (strategy === 'dynamic' || strategy === 'own') return [];
    const wins = replay.windows.filter(({ finalWealth }) => finalWealth[0] > finalWealth[index]).length;
    return `${RIVAL_WORDS[strategy]} in ${formatNumber(wins, 0)}`;
  });
  const count = replay.windows.length;
  const windows = `${formatNumber(count, 0)} actual ${count === 1 ? 'window' : 'windows'}`;
  return shares.length === 0
    ? []
    : [`Of ${windows} of the history, the glide map ends above ${formatList(shares)}.`];
}

/** Does the advantage survive? The first sentence answers, and the rest say where and how far it does not. */
export function leadAnswer(stress: StressResult): string[] {
  const { cases } = stress;
  return [
    headline(cases),
    ...setbacks(cases.slice(1)),
    ...saferRival(stress),
    ...dearestLead(stress),
    ...replaySentence(stress),
  ];
}
