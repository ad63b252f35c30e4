// Finds where a chance that rises with one number first reaches what is wanted. Each try is costly, so there are few.

/** A plan that was tried. */
export interface Attempt {
  at: number;
  chance: number;
}

type Try<Found extends Attempt> = (at: number) => Promise<Found>;

export interface AmountRange {
  least: number;
  most: number;
  /** A usual size of the amount. Above zero. */
  scale: number;
}

/** The search stops this close above the wanted chance, or where the amount is pinned to this share of itself. */
const TOLERANCE = { chance: 0.0005, amount: 0.0002 };
const MOST_TRIES = 60;

/** In log-odds a chance is nearly straight in the amount. */
function logOdds(chance: number): number {
  const within = Math.min(1 - 1e-5, Math.max(1e-5, chance));
  return Math.log(within / (1 - within));
}

/**
 * The least amount whose chance is at least `wanted`. If none in the range has it, the attempt at the top of the
 * range. It steps outwards from `first` until the chance is crossed, and then closes in by the Illinois method.
 */
export async function leastAmount<Found extends Attempt>(
  attempt: Try<Found>,
  first: Found,
  wanted: number,
  { least, most, scale }: AmountRange,
): Promise<Found> {
  const slack = Math.min(TOLERANCE.chance, (1 - wanted) / 20);
  const isEnough = ({ chance }: Attempt): boolean => chance >= wanted;
  const isClose = (found: Attempt): boolean => isEnough(found) && found.chance <= wanted + slack;
  const gapOf = ({ chance }: Attempt): number => logOdds(chance) - logOdds(wanted + slack / 2);

  let [before, last] = [first, first];
  const direction = isEnough(first) ? -1 : 1;
  for (let step = 0.15 * scale; isEnough(last) === isEnough(first);) {
    if (isClose(last) || last.at === (direction < 0 ? least : most)) return last;
    [before, last] = [last, await attempt(Math.min(most, Math.max(least, last.at + direction * step)))];
    const stepsLeft = gapOf(last) / (gapOf(before) - gapOf(last));
    step *= stepsLeft > 0 ? Math.min(4, Math.max(0.5, 1.2 * stepsLeft)) : 4;
  }

  let [short, enough] = isEnough(last) ? [before, last] : [last, before];
  let [shortGap, enoughGap] = [gapOf(short), gapOf(enough)];
  for (let tries = 0; tries < MOST_TRIES && !isClose(enough); tries++) {
    const width = enough.at - short.at;
    if (width <= TOLERANCE.amount * Math.max(Math.abs(enough.at), 0.01 * scale)) break;
    // A chance of 0 or 1 says nothing of how far away the crossing is.
    const isBlind = short.chance === 0 || enough.chance === 1;
    const next = await attempt(short.at + width * (isBlind ? 0.5 : shortGap / (shortGap - enoughGap)));
    const weight = isEnough(next) === isEnough(last) && !isBlind ? 0.5 : 1;
    if (isEnough(next)) [enough, enoughGap, shortGap] = [next, gapOf(next), weight * shortGap];
    else [short, shortGap, enoughGap] = [next, gapOf(next), weight * enoughGap];
    last = next;
  }
  return enough;
}

/** As leastAmount, among rising `options`, of which `first` is one. */
export async function leastOption<Found extends Attempt>(
  attempt: Try<Found>,
  first: Found,
  wanted: number,
  options: number[],
): Promise<Found> {
  let [short, enough] = [-1, options.length];
  let index = options.findIndex((option) => option > first.at - 1e-9);
  let [last, best] = [first, first];
  for (let stride = 1; ; stride *= 2) {
    if (last.chance >= wanted) [enough, best] = [index, last];
    else short = index;
    if (enough - short === 1) return enough < options.length ? best : last;
    if (short < 0) index = Math.max(0, enough - stride);
    else if (enough === options.length) index = Math.min(options.length - 1, short + stride);
    else index = (short + enough) >> 1;
    last = await attempt(options[index]);
  }
}

/** An exact chance may lie this far above the wanted one. */
const AGREEMENT = 0.004;
const MOST_CORRECTIONS = 4;

/**
 * Moves an answer found by a quick estimate to where a slow, exact one has the chance. The gap between the two changes slowly, so
 * the quick one is searched again with that gap allowed for.
 */
export async function corrected<Found extends Attempt>(
  searchQuickly: (from: Found, wanted: number) => Promise<Found>,
  exact: Try<Found>,
  first: Found,
  wanted: number,
): Promise<Found> {
  let [found, solved] = [first, await exact(first.at)];
  let enough: Found | undefined;
  for (let round = 1; ; round++) {
    if (solved.chance >= wanted && solved.at < (enough?.at ?? Infinity)) enough = solved;
    if (round > MOST_CORRECTIONS || (enough && enough.chance <= wanted + AGREEMENT)) break;
    const aim = wanted + AGREEMENT / 2 + found.chance - solved.chance;
    found = await searchQuickly(found, Math.min(1, Math.max(AGREEMENT, aim)));
    if (found.at === solved.at) break;
    solved = await exact(found.at);
  }
  return enough ?? solved;
}
