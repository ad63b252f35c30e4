// The spread of the balance, and of what is held, at each age.
import type { GridPolicy } from '../../model/plan/grid-policy.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { stepCount } from '../../model/scenario/timeline.ts';
import type { Workbench } from '../../simulation/workbench.ts';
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
export function bandsOf(
  scenario: Scenario,
  { workbench, history, unit, policy }: Histories,
  final: number[],
): Profile['bands'] {
  const { arena, kernel } = workbench;
  const { nodes } = policy;
  const assets = scenario.market.assets.length;
  const steps = bandSteps(scenario);
  const count = BAND_LEVELS.length;
  const years = [...steps, stepCount(scenario)].map((step) => step / scenario.stepsPerYear);
  const bands: Profile['bands'] = { years, levels: BAND_LEVELS, wealth: [], weights: [], riskyTotal: [] };
  workbench.borrowing(() => {
    const { levels, ranks } = nodes > 1 ? READINGS.byBalance : READINGS.byAge;
    const [readAt, bandsAt] = [arena.write(levels), arena.write(ranks)];
    const [wealth, weights] = [arena.write(policy.wealth), arena.write(policy.weights)];
    const balances = arena.allocate(8 * levels.length);
    const found = arena.allocate(8 * (assets + 2) * count);
    const band = (row: number): number[] => arena.list(found + 8 * row * count, count);
    const work = arena.allocate(8 * (assets + 1) * levels.length);
    for (let time = 0; time < steps.length; time++) {
      const first = 8 * steps[time] * nodes;
      workbench.findQuantiles(history[time], readAt, levels.length, 'rough', balances);
      kernel.findBands(
        nodes,
        wealth + first,
        assets,
        weights + first * assets,
        levels.length,
        balances,
        count,
        bandsAt,
        found,
        work,
      );
      bands.weights.push(scenario.market.assets.map((_, asset) => band(asset)));
      bands.riskyTotal.push(band(assets));
      bands.wealth.push(band(assets + 1).map((balance) => balance * unit));
    }
  });
  bands.wealth.push(final);
  return bands;
}
