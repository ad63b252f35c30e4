// Every member's final pot under one glide path, from one set of paths.
// A final pot is pot·G + contribution·A. Divided by its mean, its law depends only on the steps to go and on the share
// of that mean which comes from the pot. So the laws on a small grid of the two serve any number of members.
import { meanExcessOf } from '../model/plan/mixes.ts';
import { HISTOGRAM_BINS, HistogramField } from '../simulation/scheme-layout.ts';
import { wholeBlocks, type Paths } from '../simulation/simulator.ts';
import type { KernelCall } from '../simulation/task.ts';
import {
  sampleCertaintyEquivalent,
  distributionOf,
  LEVELS,
  utilityPower,
  type Distribution,
} from './distribution.ts';
import { paymentAt, tableBytes, writeStrategy, type SchemeContext, type SchemeStrategy } from './strategy.ts';

/** The grid's cells, in the pot's share and in the state pension's. The second is finer near zero, where it matters most. */
const POT_CELLS = 12;
const SAFE_CELLS = 32;
const HISTOGRAM_FIELDS = HistogramField.Length + HISTOGRAM_BINS;

/** The means of G and A, by steps to go. */
interface MeanFactors {
  ofPot: number[];
  ofContribution: number[];
}

/** The steps to go that are simulated: each year's, and more towards retirement. Others are interpolated. */
function cohortsUpTo(steps: number, stepsPerYear: number): number[] {
  const cohorts = [0];
  for (let last = 0; last < steps; cohorts.push(last))
    last = Math.min(steps, last + Math.max(1, Math.min(stepsPerYear, last >> 2)));
  return cohorts;
}

function meanFactorsOf(context: SchemeContext, { mixes }: SchemeStrategy): MeanFactors {
  const { plan } = context.simulator;
  const [ofPot, ofContribution] = [[1], [0]];
  for (let later = 0, step = plan.steps - 1; step >= 0; later++, step--) {
    const mix = [...mixes.subarray(step * plan.assets, (step + 1) * plan.assets)];
    ofContribution.push(ofContribution[later] + paymentAt(context, step) * ofPot[later]);
    ofPot.push(ofPot[later] * Math.max(0.01, 1 + plan.cashReturn + meanExcessOf(plan, mix)));
  }
  return { ofPot, ofContribution };
}

const CERTAIN: Distribution = { quantiles: new Float64Array(LEVELS + 1).fill(1), values: [1], chances: [1] };

/** Answers for one member at a time: `select` them, then ask. */
export class FinalPots {
  /** [steps to go]: the place among the cohorts, with a fraction between two. */
  readonly #places: number[];
  /** [cohort][pot's share] */
  readonly #laws: Distribution[];
  /** [cohort][pot's share][safe share], worked out when first needed. */
  readonly #equivalents: Float64Array;
  readonly #means: MeanFactors;
  readonly #power: number;
  readonly #cushion: number;
  /** The four laws around the selected member, and their weights. */
  readonly #corners = new Int32Array(4);
  readonly #weights = new Float64Array(4);
  #mean = 0;

  constructor(
    { scheme, savers }: SchemeContext,
    cohorts: number[],
    means: MeanFactors,
    laws: Distribution[],
  ) {
    this.#places = means.ofPot.map((_, steps) => {
      const above = Math.max(
        1,
        cohorts.findIndex((cohort) => cohort >= steps),
      );
      return above - (cohorts[above] - steps) / (cohorts[above] - cohorts[above - 1]);
    });
    this.#laws = laws;
    this.#equivalents = new Float64Array(laws.length * (SAFE_CELLS + 1));
    this.#means = means;
    this.#power = utilityPower(scheme.scheme.riskAversion);
    this.#cushion = savers.cushion;
  }

  select(stepsToGo: number, pot: number, contribution: number): this {
    const fromPot = pot * this.#means.ofPot[stepsToGo];
    this.#mean = fromPot + contribution * this.#means.ofContribution[stepsToGo];
    const place = this.#places[stepsToGo];
    const cohort = Math.max(0, Math.ceil(place) - 1);
    const share = this.#mean > 0 ? (POT_CELLS * fromPot) / this.#mean : 0;
    const cell = Math.min(Math.floor(share), POT_CELLS - 1);
    for (let corner = 0; corner < 4; corner++) {
      const longer = corner >> 1;
      const richer = corner & 1;
      this.#corners[corner] = (cohort + longer) * (POT_CELLS + 1) + cell + richer;
      this.#weights[corner] = (1 - Math.abs(place - cohort - longer)) * (1 - Math.abs(share - cell - richer));
    }
    return this;
  }

  /** The final pot that is missed with this chance, which is a multiple of half a per cent. */
  quantile(chance: number): number {
    return this.#atLevel(Math.round(chance * LEVELS));
  }

  chanceOfAtLeast(pot: number): number {
    let [low, high] = [0, LEVELS];
    let below = this.#atLevel(low);
    let above = this.#atLevel(high);
    if (pot <= below) return 1;
    if (pot > above) return 0;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      const value = this.#atLevel(middle);
      if (value < pot) [low, below] = [middle, value];
      else [high, above] = [middle, value];
    }
    return 1 - (low + (pot - below) / (above - below)) / LEVELS;
  }

  /** Of the final pot and the cushion together. Times the income rate, it is that of income. */
  certaintyEquivalent(): number {
    const whole = this.#mean + this.#cushion;
    if (whole === 0) return 0;
    const safeShare = this.#cushion / whole;
    const cell = Math.min(Math.floor(SAFE_CELLS * Math.sqrt(safeShare)), SAFE_CELLS - 1);
    const along = (safeShare * SAFE_CELLS * SAFE_CELLS - cell * cell) / (2 * cell + 1);
    let sum = 0;
    for (let corner = 0; corner < 4; corner++) {
      if (this.#weights[corner] === 0) continue;
      const low = this.#equivalentAt(this.#corners[corner], cell);
      sum +=
        this.#weights[corner] * (low + along * (this.#equivalentAt(this.#corners[corner], cell + 1) - low));
    }
    return whole * sum;
  }

  /**
   * The yearly contribution with which the final pot reaches `wanted` with the given chance. NaN where there is no
   * step left to pay in. It changes the selection.
   */
  contributionFor(stepsToGo: number, pot: number, wanted: number, chance: number): number {
    if (stepsToGo === 0) return NaN;
    // A quantile grows almost in proportion to the contribution, so the secant method needs few rounds.
    const perUnit = this.select(stepsToGo, 0, 1).quantile(1 - chance);
    const ofPot = this.select(stepsToGo, pot, 0).quantile(1 - chance);
    let contribution = (wanted - ofPot) / perUnit;
    for (let round = 0; round < 3 && contribution > 0; round++)
      contribution *=
        (wanted - ofPot) / (this.select(stepsToGo, pot, contribution).quantile(1 - chance) - ofPot);
    return Math.max(0, contribution);
  }

  #atLevel(level: number): number {
    let sum = 0;
    for (let corner = 0; corner < 4; corner++)
      sum += this.#weights[corner] * this.#laws[this.#corners[corner]].quantiles[level];
    return this.#mean * sum;
  }

  #equivalentAt(law: number, node: number): number {
    return (this.#equivalents[law * (SAFE_CELLS + 1) + node] ||= sampleCertaintyEquivalent(
      this.#laws[law],
      (node / SAFE_CELLS) ** 2,
      this.#power,
    ));
  }
}

/**
 * Simulates G and A for each of `cohorts`, which are different steps to go. Returns their addresses: G by path, and
 * then A. The pot and each contribution pay their own trading costs, as if no contribution ever spared a sale.
 */
export async function recordFactors(
  context: SchemeContext,
  glidePath: SchemeStrategy,
  { cohorts, paths }: { cohorts: number[]; paths: Paths },
  reserve: (bytes: number) => number,
): Promise<number[]> {
  const { simulator } = context;
  const { steps } = simulator.plan;
  const pathBytes = 4 * wholeBlocks(paths.count);
  const [table, targets] = [reserve(tableBytes(context, 1)), reserve(4 * steps)];
  const addresses = cohorts.map(() => reserve(2 * pathBytes));
  const byStep = simulator.arena.integers(targets, steps).fill(0);
  cohorts.forEach((toGo, cohort) => (byStep[steps - toGo] = addresses[cohort]));
  writeStrategy(context, table, glidePath);
  await simulator.callOnPaths([['recordPotFactors', table, targets, pathBytes]], paths);
  return addresses;
}

export function finalPotsOf(
  context: SchemeContext,
  glidePath: SchemeStrategy,
  paths: Paths,
): Promise<FinalPots> {
  const { simulator, scheme } = context;
  const cohorts = cohortsUpTo(simulator.plan.steps, scheme.stepsPerYear);
  const saving = cohorts.slice(1);
  const means = meanFactorsOf(context, glidePath);
  const count = wholeBlocks(paths.count);
  return simulator.withMemory(async (reserve) => {
    const factors = await recordFactors(context, glidePath, { cohorts: saving, paths }, reserve);
    const histograms: number[] = [];
    const counting: KernelCall[] = [];
    for (const [cohort, steps] of saving.entries()) {
      for (let node = 0; node <= POT_CELLS; node++) {
        const histogram = reserve(4 * HISTOGRAM_FIELDS);
        const pot = node / POT_CELLS / means.ofPot[steps];
        const contribution = (1 - node / POT_CELLS) / means.ofContribution[steps];
        histograms.push(histogram);
        counting.push(['countFinalPots', factors[cohort], 4 * count, pot, contribution, histogram]);
      }
    }
    await simulator.callEach(counting, counting.length * count);
    const laws = histograms.map((address) =>
      distributionOf(simulator.arena.integers(address, HISTOGRAM_FIELDS), count),
    );
    return new FinalPots(context, cohorts, means, [
      ...new Array<Distribution>(POT_CELLS + 1).fill(CERTAIN),
      ...laws,
    ]);
  });
}
