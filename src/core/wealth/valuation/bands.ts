// The spread of the balance, and of what is held, at each age.
import type { GridPolicy } from '../../model/plan/grid-policy.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { stepCount } from '../../model/scenario/timeline.ts';
import type { Workbench } from '../../simulation/workbench.ts';
import type { Profile } from '../result/schema.ts';

export const BAND_LEVELS = [0.05, 0.25, 0.5, 0.75, 0.95];
/** Allocations are read at this many evenly spaced quantiles of wealth, since they need not rise with it. */
const READINGS = 50;
const READING_LEVELS = Array.from({ length: READINGS }, (_, i) => (i + 0.5) / READINGS);

/** The steps at which bands are given: every year, or every step of a short plan. The end follows them. */
export function bandSteps(scenario: Scenario): number[] {
  const steps = stepCount(scenario);
  const stride = steps <= 40 ? 1 : scenario.stepsPerYear;
  const all: number[] = [];
  for (let step = 0; step < steps; step += stride) all.push(step);
  return all;
}

/** A policy's first paths. */
export interface Histories {
  /** Takes their statistics. */
  workbench: Workbench;
  /** In money. */
  unit: number;
  /** [band time][path], without the end. */
  history: Float32Array[];
  /** In the same units. */
  policy: GridPolicy;
}

/** `final` is the band of final wealth, in money. */
export function bandsOf(scenario: Scenario, { workbench, history, unit, policy }: Histories, final: number[]): Profile['bands'] {
  const { arena, kernel } = workbench;
  const { nodes } = policy;
  const assets = scenario.market.assets.length;
  const steps = bandSteps(scenario);
  const count = BAND_LEVELS.length;
  const years = [...steps, stepCount(scenario)].map((step) => step / scenario.stepsPerYear);
  const bands: Profile['bands'] = { years, levels: BAND_LEVELS, wealth: [], weights: [], riskyTotal: [] };
  workbench.borrowing(() => {
    const readings = nodes > 1 ? READING_LEVELS : BAND_LEVELS;
    const [levels, readAt] = [arena.write(BAND_LEVELS), arena.write(readings)];
    const [wealth, weights] = [arena.write(policy.wealth), arena.write(policy.weights)];
    const balances = arena.doubles(arena.allocate(8 * readings.length), readings.length);
    const held = arena.allocate(8 * (assets + 1) * count);
    const work = arena.allocate(8 * (assets + 1) * readings.length);
    for (let time = 0; time < steps.length; time++) {
      const first = 8 * steps[time] * nodes;
      workbench.findQuantiles(history[time], readAt, readings.length, 'rough', balances.byteOffset);
      kernel.findBands(nodes, wealth + first, assets, weights + first * assets, readings.length, balances.byteOffset, count, levels, held, work);
      bands.wealth.push(BAND_LEVELS.map((level) => balances[Math.floor(level * readings.length)] * unit));
      bands.weights.push(scenario.market.assets.map((_, asset) => arena.list(held + 8 * asset * count, count)));
      bands.riskyTotal.push(arena.list(held + 8 * assets * count, count));
    }
  });
  bands.wealth.push(final);
  return bands;
}
