import type { Profile } from '../../wealth/result/schema.ts';

/** When a policy's money runs out. Times are years into the plan. */
export interface RunningOut {
  /** Of a balance below zero at any time. */
  chance: number;
  /** The middle time among the futures in which it does. Unknown in a released result where few do. */
  typicalYear?: number;
  /** Whether most of those futures are above zero again by the end. */
  recovers: boolean;
  /** Where the median balance is below zero for a time and then above it again. */
  medianSpell?: { from: number; to: number };
}

const firstBelowZero = ({ years, wealth }: Profile['bands'], level: number): number | undefined =>
  years[wealth.findIndex((band) => band[level] < 0)];

/** The year by which the balance is below zero with this chance, read between the percentiles' own years. */
function yearFromBands(bands: Profile['bands'], chance: number, finalChance: number): number | undefined {
  const known = bands.levels.flatMap((level, index) => {
    const year = firstBelowZero(bands, index);
    return year === undefined ? [] : [{ level, year }];
  });
  const curve = [...known, { level: finalChance, year: bands.years[bands.years.length - 1] }];
  const above = curve.findIndex(({ level }) => level >= chance);
  if (above <= 0) return undefined;
  const [low, high] = [curve[above - 1], curve[above]];
  return low.year + ((chance - low.level) / (high.level - low.level)) * (high.year - low.year);
}

function medianSpellOf(bands: Profile['bands']): RunningOut['medianSpell'] {
  const median = bands.levels.indexOf(0.5);
  const from = firstBelowZero(bands, median);
  const to: number | undefined = bands.years[bands.wealth.findLastIndex((band) => band[median] < 0) + 1];
  return from === undefined || to === undefined ? undefined : { from, to };
}

export function runningOutOf({ chanceOfRunningOut, runningOut, bands, percentiles }: Profile): RunningOut {
  const chance = chanceOfRunningOut.value;
  // Without the chance of ending below zero, the lowest percentile that does not is a bound on it.
  const atEnd = runningOut?.atEnd.value ?? percentiles.find(({ value }) => value >= 0)?.level ?? 1;
  return {
    chance,
    typicalYear: runningOut ? (runningOut.medianYear ?? undefined) : yearFromBands(bands, chance / 2, chance),
    recovers: atEnd < chance / 2,
    medianSpell: medianSpellOf(bands),
  };
}
