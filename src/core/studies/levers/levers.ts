// What each of a few changes does to the figure that an answer leads with, for any kind of result.
import type { Scenario } from '../../model/scenario/schema.ts';
import type { Watched } from '../../progress.ts';
import { estimateMean, type Estimate } from '../../statistics/estimate.ts';
import { changedPlans, type LeverName } from './changes.ts';

/** Each version of the plan is valued on this many. */
export const LEVER_PATHS = 65_536;

export type LeverFigure =
  /** The chance that the balance is never below zero. */
  | { kind: 'lasting' }
  /** The chance of ending at or above an amount. */
  | { kind: 'target'; target: number }
  /** Of final wealth. */
  | { kind: 'median' }
  /** The sure, level income that an income plan is worth. */
  | { kind: 'worth' };

export function isChance({ kind }: LeverFigure): boolean {
  return kind === 'lasting' || kind === 'target';
}

export interface LeverEffect {
  lever: LeverName;
  /** The figure after the change. */
  value: number;
  /** From the plan as it stands. */
  change: Estimate;
}

export interface Levers {
  figure: LeverFigure;
  /** The figure for the plan as it stands. */
  baseline: number;
  /** Whether the policy was solved again for each change, or kept as it is. */
  isSolvedAgain: boolean;
  /** The largest change first, whichever its sign. */
  levers: LeverEffect[];
}

/** A figure, and the same figure on each batch of its paths. */
export interface BatchedFigure {
  value: number;
  batches: number[];
}

/** How one kind of result is measured. */
export interface LeverGauge extends Omit<Levers, 'levers'> {
  /** The plan that the changes are made to. */
  scenario: Scenario;
  measure(scenario: Scenario): Promise<BatchedFigure>;
}

/**
 * Every version of the plan is measured in the same way on the same markets, the unchanged one included, so the
 * solver's error and most of the sampling error cancel in the changes.
 */
export async function pullLevers(
  { scenario, measure, ...shown }: LeverGauge,
  { onProgress }: Watched = {},
): Promise<Levers> {
  const plans = changedPlans(scenario);
  const levers: LeverEffect[] = [];
  const activity = 'Trying each change';
  onProgress?.({ fraction: 0, activity });
  const before = await measure(scenario);
  for (const { lever, scenario: changed } of plans) {
    onProgress?.({ fraction: (levers.length + 1) / (plans.length + 1), activity });
    const after = await measure(changed);
    const { standardError } = estimateMean(
      after.batches.map((value, batch) => value - before.batches[batch]),
    );
    const moved = shown.baseline + after.value - before.value;
    const value = isChance(shown.figure) ? Math.min(1, Math.max(0, moved)) : moved;
    levers.push({ lever, value, change: { value: value - shown.baseline, standardError } });
  }
  onProgress?.({ fraction: 1, activity: 'Done' });
  return { ...shown, levers: levers.sort((a, b) => Math.abs(b.change.value) - Math.abs(a.change.value)) };
}
