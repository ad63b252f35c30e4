// The spread of the balance, and of what is held, at each age.
import type { GridPolicy } from '../../model/plan/grid-policy.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { stepCount } from '../../model/scenario/timeline.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import { BandField, HISTOGRAM_BYTES } from '../../simulation/statistics-layout.ts';
import type { KernelCall } from '../../simulation/task.ts';
import { totalOf } from '../../statistics/sum.ts';
import type { Profile } from '../result/schema.ts';

export const BAND_LEVELS = [0.05, 0.25, 0.5, 0.75, 0.95];
/** A glide map's holdings are read at this many evenly spaced quantiles of wealth, since they need not rise with it. */
const SPREAD = 50;
/** The levels of wealth at which holdings are read, and where the bands lie among those readings. */
const READINGS = {
  byAge: { levels: BAND_LEVELS, ranks: [...BAND_LEVELS.keys()] },
  byBalance: {
    levels: Array.from({ length: SPREAD }, (_, index) => (index + 0.5) / SPREAD),
    ranks: BAND_LEVELS.map((level) => (Math.round(2 * level * SPREAD) - 1) / 2),
  },
};

/** The steps at which bands are given: every year, or every step of a short plan. The end follows them. */
export function bandSteps(scenario: Scenario): number[] {
  const steps = stepCount(scenario);
  const stride = steps <= 40 ? 1 : scenario.stepsPerYear;
  return Array.from({ length: Math.ceil(steps / stride) }, (_, index) => index * stride);
}

/** A policy's first paths. */
export interface History {
  policy: GridPolicy;
  /** [band time][path], in the policy's units. */
  balances: Float32Array;
}

/** Finding a value's bin takes about as long as this many steps of one asset on one path. */
const VALUE_COST = 2;

/**
 * For each policy, [band time][asset, then their total, then the balance][level]. They lie in the arena, and hold only
 * until the simulator's next sweep.
 */
export async function findBands(simulator: Simulator, histories: History[]): Promise<Float64Array[]> {
  const { arena, workbench, scenario, plan } = simulator;
  const steps = bandSteps(scenario);
  const rows = plan.assets + 2;
  const calls: KernelCall[] = [];
  const tables = histories.map(({ policy, balances }) => {
    const { levels, ranks } = policy.nodes > 1 ? READINGS.byBalance : READINGS.byAge;
    const [paths, size] = [balances.length / steps.length, steps.length * rows * ranks.length];
    const job = arena.doubles(arena.allocate(8 * BandField.Length), BandField.Length);
    job[BandField.Times] = steps.length;
    job[BandField.Steps] = arena.write(steps);
    job[BandField.Paths] = paths;
    job[BandField.History] = workbench.addressOf(balances);
    job[BandField.Nodes] = policy.nodes;
    job[BandField.Assets] = plan.assets;
    job[BandField.Wealth] = arena.write(policy.wealth);
    job[BandField.Weights] = arena.write(policy.weights);
    job[BandField.Readings] = levels.length;
    job[BandField.Levels] = arena.write(levels);
    job[BandField.Bands] = ranks.length;
    job[BandField.Ranks] = arena.write(ranks);
    job[BandField.Found] = arena.allocate(8 * size);
    job[BandField.Work] = arena.allocate(8 * rows * levels.length + HISTOGRAM_BYTES + 4 * paths);
    calls.push(['findBands', job.byteOffset]);
    return arena.doubles(job[BandField.Found], size);
  });
  await simulator.callEach(calls, VALUE_COST * totalOf(histories.map(({ balances }) => balances.length)));
  return tables;
}

/** From one of `findBands`' tables, in units of `unit` money. `final` is the band of final wealth, in money. */
export function bandsOf(
  scenario: Scenario,
  table: Float64Array,
  unit: number,
  final: number[],
): Profile['bands'] {
  const steps = bandSteps(scenario);
  const years = [...steps, stepCount(scenario)].map((step) => step / scenario.stepsPerYear);
  const bands: Profile['bands'] = { years, levels: BAND_LEVELS, wealth: [], weights: [], riskyTotal: [] };
  let at = 0;
  const nextBand = (factor: number): number[] => BAND_LEVELS.map(() => table[at++] * factor);
  while (at < table.length) {
    bands.weights.push(scenario.market.assets.map(() => nextBand(1)));
    bands.riskyTotal.push(nextBand(1));
    bands.wealth.push(nextBand(unit));
  }
  bands.wealth.push(final);
  return bands;
}
