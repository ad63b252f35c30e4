// How fine a household's grids are.
import type { Quality } from '../../../model/scenario/schema.ts';
import { ANNUITY_LEVELS, Pool } from '../../../simulation/household-layout.ts';
import type { LadderSize } from '../../../solvers/induction/ladder.ts';
import { totalOf } from '../../../statistics/sum.ts';
import { chancesOfStates } from '../model/people.ts';
import type { HouseholdPlan } from '../model/plan.ts';
import { poolsInState, undrawnBalances } from '../model/pools.ts';
import { nodeCount, type Grid } from '../policy/grid.ts';
import { remembered } from './records.ts';

/** [how many shares vary]: cells for each doubling of the total, and then nodes along each of those shares. */
type Sizes = number[][];

export interface HouseholdResolution extends LadderSize {
  sizes: Sizes;
  /** For the stages that a household is unlikely to reach. */
  unlikelySizes: Sizes;
  /** While an account is locked, the nodes of the share that can be drawn on are in this ratio. */
  lockedRatio: number;
  /** The search ends with moves of this share of the income. */
  precision: number;
}

// prettier-ignore
const [ROUGH, COARSE, MEDIUM, FINE]: Sizes[] = [
  [[6], [2, 5], [2, 5, 4], [2, 4, 3, 2]],
  [[10], [3, 7], [3, 6, 5], [2, 6, 4, 2]],
  [[16], [5, 10], [4, 8, 7], [3, 8, 6, 2]],
  [[32], [8, 15], [6, 12, 10], [5, 10, 8, 3]],
];

/** `rough` only ranks choices. */
export const RESOLUTIONS: Record<Quality | 'rough', HouseholdResolution> = {
  rough: { rungs: 7, points: 5, precision: 0.03, sizes: ROUGH, unlikelySizes: ROUGH, lockedRatio: 2.2 },
  draft: { rungs: 9, points: 6, precision: 0.01, sizes: COARSE, unlikelySizes: ROUGH, lockedRatio: 1.8 },
  standard: {
    rungs: 13,
    points: 8,
    precision: 0.003,
    sizes: MEDIUM,
    unlikelySizes: COARSE,
    lockedRatio: 1.45,
  },
  thorough: {
    rungs: 21,
    points: 12,
    precision: 0.001,
    sizes: FINE,
    unlikelySizes: MEDIUM,
    lockedRatio: 1.25,
  },
};

/** A usual order's spending hardly depends on the shares: finer ones gained under 0.02% on the test households. */
export function forUsualOrders(resolution: HouseholdResolution): HouseholdResolution {
  const withFewShares = (sizes: Sizes): Sizes =>
    sizes.map(([cells], varying) => [cells, ...ROUGH[varying].slice(1)]);
  return {
    ...resolution,
    sizes: withFewShares(resolution.sizes),
    unlikelySizes: withFewShares(resolution.unlikelySizes),
  };
}

/** The totals reach this many times the guessed balance when income starts, with all that is paid in later. */
const REACH = 6;
const MOST_OCTAVES = 14;
/** A stage is unlikely where less than this share of the years lived is spent in its state from then on. */
const UNLIKELY = 0.02;
/** The total has this many times the cells where a floor, a ceiling or lean years put corners into its value, */
const FINER_FOR_CORNERS = 1.5;
/** and this many in the lean years themselves. */
const FINER_WHILE_LEAN = 2;

/** Bunching is worth following where a rate falls by this much, within a draw of this share of the deferred balance. */
const LEAST_FALL = 0.05;
const BUNCHED_SHARE = 0.1;

const rounded = (share: number): number => Number(share.toFixed(5));

/** Closer together near the ends, where a small pool's draws change most. */
function shareNodes(count: number): number[] {
  return Array.from({ length: count }, (_, node) => {
    const even = node / (count - 1);
    return rounded(even + 0.85 * ((1 - Math.cos(Math.PI * even)) / 2 - even));
  });
}

/** Rising from zero, in a ratio from `least` on, until they are as far apart as `count` even nodes would be. */
function geometricNodes(least: number, ratio: number, count: number): number[] {
  const nodes = [0];
  for (let node = least; node < 1 - 0.5 / count; node += Math.min(node * (ratio - 1), 1.5 / count))
    nodes.push(rounded(node));
  return [...nodes, 1];
}

const mirrored = (nodes: number[]): number[] => nodes.map((node) => rounded(1 - node)).reverse();

/**
 * Whether draws may reach a tax rate that then falls. It can pay to draw two or three years' income at once, and the
 * value then turns on savings of a year or two.
 */
export function mayBunchDraws(plan: HouseholdPlan, pools: Pool[]): boolean {
  const { stages, whole } = plan;
  const balances = undrawnBalances(plan)[whole.first];
  const deferred = totalOf(balances.filter((_, index) => pools[index] < Pool.Free));
  const falls = stages
    .slice(whole.first)
    .flatMap(([{ returns }]) =>
      returns.flatMap(({ bands }) =>
        bands.filter(({ rate }, index) => index > 0 && rate < bands[index - 1].rate - LEAST_FALL),
      ),
    );
  return falls.some(({ above }) => above < BUNCHED_SHARE * deferred);
}

/** [step][state], in the plan's unit of money. Stages with the same grid share one object. */
export function gridsFor(plan: HouseholdPlan, pools: Pool[], resolution: HouseholdResolution): Grid[][] {
  const { accounts, whole } = plan;
  const { unit, first, allCashIncome, lean } = whole;
  const { least, most } = plan.scenario.income;
  const hasCorners = Boolean(least || most || lean);
  const paidLater = totalOf(
    plan.flows.slice(first + 1).flatMap((row) => row.map((flow) => Math.max(flow, 0))),
  );
  const guesses = undrawnBalances(plan)[first];
  const means = totalOf(guesses) + paidLater;
  // A small pot beside a large pension needs finer cells than a year's income would give.
  const scale = Math.max(Math.min(2 * unit, means / 8), unit / 8) / unit;
  const reach = Math.max(REACH * means + Math.max(...plan.costs), 8 * allCashIncome) / unit;
  const octaves = Math.min(MOST_OCTAVES, Math.log2(1 + reach / scale));

  const [firstOpens, secondOpens] = [Pool.FirstDeferred, Pool.SecondDeferred].map((pool) =>
    Math.max(
      0,
      ...accounts.map(({ openStep }, index) => (pools[index] === pool && openStep > first ? openStep : 0)),
    ),
  );
  /** A third of a lean year's income, as a share of the balance. */
  const leastOpenShare = Math.min(0.03, Math.max(0.002, unit / (3 * totalOf(guesses))));
  const openNodes = (count: number): number[] =>
    geometricNodes(leastOpenShare, resolution.lockedRatio, count);

  const mayBunch = mayBunchDraws(plan, pools);

  const chances = chancesOfStates(plan.transitions).map((row, step) =>
    row.map((chance) => (step < first ? 0 : chance)),
  );
  const yearsLived = totalOf(chances.flat());
  const yearsLeft = plan.states.map((_, state) => totalOf(chances.map((row) => row[state])));
  const shared = remembered((text: string): Grid => JSON.parse(text));
  return chances.map((row, step) =>
    row.map((chance, state) => {
      const sizes = yearsLeft[state] < UNLIKELY * yearsLived ? resolution.unlikelySizes : resolution.sizes;
      yearsLeft[state] -= chance;
      const has = (pool: Pool): boolean => poolsInState(pools, state).includes(pool);
      const sides = [
        [has(Pool.Free) || has(Pool.Taxable), has(Pool.FirstDeferred)],
        [has(Pool.FirstDeferred), has(Pool.SecondDeferred)],
        [has(Pool.Free), has(Pool.Taxable)],
      ];
      const varying = sides.filter(([low, high]) => low && high).length;
      const [cells, ...counts] = sizes[varying];
      const isLocked = step < Math.max(firstOpens, secondOpens);
      const [deferred, second, taxable] = sides.map(([low, high], axis) => {
        if (!(low && high)) return [Number(high)];
        const count = counts.shift() ?? 2;
        // Values are nearly straight in the taxable share.
        if (axis === 2) return shareNodes(varying === 2 ? Math.ceil(count / 2) : count);
        if (axis === 0 && (isLocked || (mayBunch && sizes === resolution.sizes)))
          return mirrored(openNodes(count));
        if (axis !== 1 || !isLocked || firstOpens === secondOpens) return shareNodes(count);
        return firstOpens > secondOpens ? openNodes(count) : mirrored(openNodes(count));
      });
      const finer =
        step < (lean?.end ?? 0) && !isLocked ? FINER_WHILE_LEAN : hasCorners ? FINER_FOR_CORNERS : 1;
      const perOctave = Math.round(cells * finer);
      const totals = 4 * Math.ceil((octaves * perOctave + 1) / 4);
      return shared(JSON.stringify({ scale, perOctave, totals, shares: [deferred, second, taxable] }));
    }),
  );
}

/** Over all of one policy's tables. */
export function policyNodes({ annuity }: HouseholdPlan, grids: Grid[][]): number {
  const levelsAt = (step: number): number => (annuity && step >= annuity.step ? ANNUITY_LEVELS : 1);
  return totalOf(grids.map((row, step) => levelsAt(step) * totalOf(row.map(nodeCount))));
}
