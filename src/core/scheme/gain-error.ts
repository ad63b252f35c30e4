// The sampling error of the difference in welfare between two glide paths. All members share the paths, so it follows
// from how much each path moves that difference. A few members and paths are enough to measure that.
import { estimateMean, meanOf } from '../statistics/estimate.ts';
import { utilityPower } from './distribution.ts';
import { recordFactors } from './final-pots.ts';
import { sampleSizeOf, type Cohorts } from './sample.ts';
import type { SchemeContext, SchemeStrategy } from './strategy.ts';

const MEMBERS = 48;
const PATHS = 8192;

/** Evenly spread over the members, in order of their steps to go. */
function someMembers(cohorts: Cohorts): number[] {
  const size = sampleSizeOf(cohorts);
  const count = Math.min(MEMBERS, size);
  return Array.from({ length: count }, (_, index) => {
    let rank = Math.floor(((index + 0.5) * size) / count);
    const cohort = cohorts.find(({ length }) => (rank -= length) < 0) ?? [];
    return cohort[rank + cohort.length];
  });
}

/** [path]: its first-order effect on the members' mean of log CE. */
function influencesOn(
  context: SchemeContext,
  glidePath: SchemeStrategy,
  members: number[],
): Promise<Float64Array> {
  const { savers, simulator, scheme } = context;
  const power = utilityPower(scheme.scheme.riskAversion);
  const cohorts = [...new Set(members.map((member) => savers.stepsToGo[member]))];
  return simulator.withMemory(async (reserve) => {
    const paths = { stream: 'evaluation', count: PATHS } as const;
    const addresses = await recordFactors(context, glidePath, { cohorts, paths }, reserve);
    const influences = new Float64Array(PATHS);
    for (const member of members) {
      const factors = simulator.arena.floats(addresses[cohorts.indexOf(savers.stepsToGo[member])], 2 * PATHS);
      const [pot, contribution] = [savers.pot[member], savers.contribution[member]];
      const scale = savers.cushion + pot + contribution;
      const utilities = influences.map((_, path) => {
        const final = savers.cushion + pot * factors[path] + contribution * factors[PATHS + path];
        const log = Math.log(Math.max(final / scale, 1e-4));
        return power === 0 ? log : Math.exp(power * log);
      });
      const weight = 1 / members.length / (power === 0 ? 1 : power * meanOf(utilities));
      for (let path = 0; path < PATHS; path++) influences[path] += weight * utilities[path];
    }
    return influences;
  });
}

/** The standard error, times the root of the number of paths. */
export async function deviationOfGain(
  context: SchemeContext,
  cohorts: Cohorts,
  [first, second]: [SchemeStrategy, SchemeStrategy],
): Promise<number> {
  const members = someMembers(cohorts);
  const [ofFirst, ofSecond] = [
    await influencesOn(context, first, members),
    await influencesOn(context, second, members),
  ];
  const { standardError } = estimateMean(ofFirst.map((influence, path) => influence - ofSecond[path]));
  return (standardError * Math.sqrt(PATHS) * sampleSizeOf(cohorts)) / context.savers.pot.length;
}
