// The members' figures summed up by age, pay and section.
import type { Members } from '../import/members/members.ts';
import { quantiles } from '../statistics/quantiles.ts';
import { formatNumber } from '../text/format.ts';
import { NOTICEABLE_CHANGE, ON_TRACK_CHANCE, type MemberBand, type Figures } from './result.ts';

const AGES = [25, 30, 35, 40, 45, 50, 55, 60];
const PAY_LEVELS = [0.1, 0.3, 0.5, 0.7, 0.9];
const MOST_SECTIONS = 20;
/** The edges between the ranges of chance that members are counted in. */
export const CHANCE_EDGES = [0.1, 0.25, 0.5, ON_TRACK_CHANCE, 0.9];

/** Names some bands, and says which of them a member is in. */
export interface Banding {
  names: string[];
  bandOf(member: number): number;
}

function rankAmong(edges: number[], value: number): number {
  let rank = 0;
  while (rank < edges.length && value >= edges[rank]) rank++;
  return rank;
}

export const EVERYONE: Banding = { names: ['All members'], bandOf: () => 0 };

export function ageBanding({ age }: Members): Banding {
  const names = AGES.map((from, band) =>
    band + 1 < AGES.length ? `${from} to ${AGES[band + 1] - 1}` : `${from} or more`,
  );
  return { names: [`Under ${AGES[0]}`, ...names], bandOf: (member) => rankAmong(AGES, age[member]) };
}

/** The edges are round amounts near some quantiles of pay, so that they suit any currency. */
export function payBanding({ salary }: Members): Banding {
  const paid = salary.filter((pay) => pay > 0);
  const rounded = paid.length > 0 ? quantiles(paid, PAY_LEVELS).map((pay) => Number(pay.toPrecision(2))) : [];
  const edges = [...new Set(rounded)];
  const texts = edges.map((edge) => formatNumber(edge, edge < 10 ? 1 : 0));
  const names = texts.map((from, band) =>
    band + 1 < texts.length ? `${from} to ${texts[band + 1]}` : `${from} or more`,
  );
  return {
    names: [`Under ${texts[0]}`, ...names, 'No pay given'],
    bandOf: (member) => (salary[member] > 0 ? rankAmong(edges, salary[member]) : edges.length + 1),
  };
}

/** The largest sections by name, and the rest together. Undefined where no member has a section. */
export function sectionBanding({ section }: Members): Banding | undefined {
  const sizes = new Map<string, number>();
  for (const name of section) if (name) sizes.set(name, (sizes.get(name) ?? 0) + 1);
  if (sizes.size === 0) return undefined;
  const largest = [...sizes].sort((a, b) => b[1] - a[1]).slice(0, MOST_SECTIONS);
  const names = largest.map(([name]) => name).sort(new Intl.Collator('en', { numeric: true }).compare);
  const bands = new Map([...names.map((name, band) => [name, band] as const), ['', names.length + 1]]);
  return {
    names: [...names, 'Other sections', 'No section'],
    bandOf: (member) => bands.get(section[member]) ?? names.length,
  };
}

/** The median of the values that are numbers. NaN where there are none. */
function medianAmong(chosen: Uint32Array, valueOf: (member: number) => number): number {
  const values = new Float64Array(chosen.length);
  let count = 0;
  for (let i = 0; i < chosen.length; i++) {
    values[count] = valueOf(chosen[i]);
    if (!Number.isNaN(values[count])) count++;
  }
  return count > 0 ? quantiles(values.subarray(0, count), [0.5])[0] : NaN;
}

function bandOf(name: string, chosen: Uint32Array, members: Members, figures: Figures): MemberBand {
  const { medianIncome, poorIncome, chance, bestChance, gain } = figures;
  const sums = { pots: 0, withTarget: 0, offTrack: 0, bestOffTrack: 0, winners: 0, losers: 0 };
  let welfare = 0;
  let worstGain = Infinity;
  for (let i = 0; i < chosen.length; i++) {
    const member = chosen[i];
    sums.pots += members.pot[member];
    sums.withTarget += Number(chance[member] >= 0);
    sums.offTrack += Number(chance[member] < ON_TRACK_CHANCE);
    sums.bestOffTrack += Number(bestChance[member] < ON_TRACK_CHANCE);
    sums.winners += Number(gain[member] > NOTICEABLE_CHANGE);
    sums.losers += Number(gain[member] < -NOTICEABLE_CHANGE);
    welfare += Math.log1p(gain[member]);
    worstGain = Math.min(worstGain, gain[member]);
  }
  const median = (valueOf: (member: number) => number): number => medianAmong(chosen, valueOf);
  return {
    name,
    members: chosen.length,
    ...sums,
    medianIncome: median((member) => medianIncome[member]),
    poorIncome: median((member) => poorIncome[member]),
    extraRate: median((member) => figures.extraRate[member] || NaN) || null,
    gain: Math.expm1(welfare / chosen.length),
    worstGain,
    medianIncomeChange: median((member) => figures.bestMedianIncome[member] / medianIncome[member] - 1) || 0,
    poorIncomeChange: median((member) => figures.bestPoorIncome[member] / poorIncome[member] - 1) || 0,
  };
}

/** The bands that have members. */
export function bandsOf(banding: Banding, members: Members, figures: Figures): MemberBand[] {
  const bands = new Uint8Array(members.id.length).map((_, member) => banding.bandOf(member));
  const chosen = new Uint32Array(bands.length);
  return banding.names.flatMap((name, band) => {
    let count = 0;
    for (let member = 0; member < bands.length; member++)
      if (bands[member] === band) chosen[count++] = member;
    return count > 0 ? [bandOf(name, chosen.subarray(0, count), members, figures)] : [];
  });
}

export function countByChance(chances: Float64Array): number[] {
  const counts = new Array<number>(CHANCE_EDGES.length + 1).fill(0);
  for (const chance of chances) if (chance >= 0) counts[rankAmong(CHANCE_EDGES, chance)]++;
  return counts;
}
