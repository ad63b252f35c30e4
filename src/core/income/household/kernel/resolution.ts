// How fine a household's grids are.
import type { Quality } from '../../../model/scenario/schema.ts';
import { Pool } from '../../../simulation/household-layout.ts';
import type { LadderSize } from '../../../solvers/induction/ladder.ts';
import { totalOf } from '../../../statistics/sum.ts';
import type { HouseholdPlan } from '../model/plan.ts';
import { poolsInState, undrawnBalances } from '../model/pools.ts';
import type { Grid } from '../policy/grid.ts';

export interface Resolution extends LadderSize {
  /** [how many shares vary]: cells for each doubling of the total, and then nodes along each of those shares. */
  sizes: number[][];
  /** The search ends with moves of this share of the income. */
  precision: number;
}

/** `rough` only ranks a draft's choices. */
export const RESOLUTIONS: Record<Quality | 'rough', Resolution> = {
  rough: { rungs: 7, points: 5, precision: 0.03, sizes: [[4], [2, 5], [2, 5, 4], [2, 4, 3, 2]] },
  draft: { rungs: 9, points: 6, precision: 0.01, sizes: [[6], [3, 7], [2, 6, 5], [2, 6, 4, 2]] },
  standard: { rungs: 13, points: 8, precision: 0.003, sizes: [[12], [5, 10], [4, 8, 7], [3, 8, 6, 3]] },
  thorough: { rungs: 21, points: 12, precision: 0.001, sizes: [[24], [8, 15], [5, 12, 10], [4, 10, 8, 4]] },
};

/** The totals reach this many times the guessed balance when income starts, with all that is paid in later. */
const REACH = 6;
const MOST_OCTAVES = 14;

/** Closer together near the ends, where a small pool's draws change most. */
function shareNodes(count: number): number[] {
  return Array.from({ length: count }, (_, node) => {
    const even = node / (count - 1);
    return Number((even + 0.85 * ((1 - Math.cos(Math.PI * even)) / 2 - even)).toFixed(4));
  });
}

/** [state], in the plan's unit of money. */
export function gridsFor(plan: HouseholdPlan, pools: Pool[], { sizes }: Resolution): Grid[] {
  const { unit, first, allCashIncome, hasCorners } = plan.whole;
  const paidLater = totalOf(
    plan.flows
      .slice(first + 1)
      .flat()
      .map((flow) => Math.max(flow, 0)),
  );
  const means = totalOf(undrawnBalances(plan)[first]) + paidLater;
  // A small pot beside a large pension needs finer cells than a year's income would give.
  const scale = Math.max(Math.min(2 * unit, means / 8), unit / 8) / unit;
  const reach = Math.max(REACH * means + Math.max(...plan.costs), 8 * allCashIncome) / unit;
  const octaves = Math.min(MOST_OCTAVES, Math.log2(1 + reach / scale));
  return plan.states.map((_, state) => {
    const has = (pool: Pool): boolean => poolsInState(pools, state).includes(pool);
    const sides = [
      [has(Pool.Free) || has(Pool.Taxable), has(Pool.FirstDeferred)],
      [has(Pool.FirstDeferred), has(Pool.SecondDeferred)],
      [has(Pool.Free), has(Pool.Taxable)],
    ];
    const [cells, ...counts] = sizes[sides.filter(([low, high]) => low && high).length];
    const perOctave = hasCorners && counts.length === 0 ? 2 * cells : cells;
    const [deferred, second, taxable] = sides.map(([low, high]) =>
      low && high ? shareNodes(counts.shift() ?? 2) : [Number(high)],
    );
    return {
      scale,
      perOctave,
      totals: 4 * Math.ceil((octaves * perOctave + 1) / 4),
      shares: [deferred, second, taxable],
    };
  });
}
