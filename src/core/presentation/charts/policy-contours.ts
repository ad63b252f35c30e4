import { contours } from 'd3-contour';
import { weightsAt, type Policy } from '../../model/policy/policy.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { ageAt, stepCount } from '../../model/scenario/timeline.ts';
import { coveredBalances } from './advice.ts';
import { shareOf, type Holding } from './holdings.ts';
import type { XY } from './marks.ts';
import { roundStep } from './round-step.ts';

const MOST_COLUMNS = 100;
const ROWS = 72;
const MOST_BANDS = 10;
/** A share that rests on a limit is round but for rounding error, which must not draw a contour. */
const SLACK = 1e-4;

/** Where the share lies from `from` up to `to`. The outlines also hold all higher bands, to be drawn over them. */
export interface ShareBand {
  from: number;
  to: number;
  outlines: XY[][];
}

export interface PolicyContours {
  /** The covered balances at each age. */
  ages: number[];
  low: number[];
  high: number[];
  bands: ShareBand[];
}

/** Round shares that enclose the given range, and zero. */
function bandEdges(least: number, most: number): number[] {
  const [low, high] = [Math.min(0, least + SLACK), Math.max(0, most - SLACK)];
  const step = high - low < SLACK ? 0.1 : Math.max(0.01, roundStep((high - low) / MOST_BANDS, [1, 2, 5]));
  const first = Math.floor(low / step);
  const last = high - low < SLACK ? MOST_BANDS : Math.ceil(high / step);
  return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step);
}

function along(values: number[], position: number): number {
  const below = Math.min(Math.floor(position), values.length - 2);
  return values[below] + (position - below) * (values[below + 1] - values[below]);
}

/**
 * Bands of equal share, for balances up to `top`. The grid is stretched over the covered balances of each
 * step, so no band can reach where the policy is only extrapolated.
 */
export function policyContours(
  scenario: Scenario,
  policy: Policy,
  holding: Holding,
  top: number,
): PolicyContours {
  const steps = stepCount(scenario);
  const count = Math.min(steps, MOST_COLUMNS) + 1;
  const boundaries = Array.from({ length: count }, (_, i) => Math.round((i * steps) / (count - 1)));
  const columnSteps = boundaries.map((boundary) => Math.min(boundary, steps - 1));
  const ages = boundaries.map((boundary) => ageAt(scenario, boundary / scenario.stepsPerYear));
  const covered = columnSteps.map((step) =>
    coveredBalances(policy, step).map((balance) => Math.min(balance, top)),
  );
  const [low, high] = [covered.map(([balance]) => balance), covered.map(([, balance]) => balance)];
  const balanceAt = (column: number, row: number): number =>
    along(low, column) + (row / (ROWS - 1)) * (along(high, column) - along(low, column));

  const shares = Array.from({ length: count * ROWS }, (_, cell) => {
    const column = cell % count;
    return shareOf(
      weightsAt(policy, columnSteps[column], balanceAt(column, Math.floor(cell / count))),
      holding,
    );
  });
  // d3 puts a value at the middle of its cell, and closes outlines half a cell outside the grid.
  const place = ([x, y]: number[]): XY => {
    const column = Math.min(Math.max(x - 0.5, 0), count - 1);
    return [along(ages, column), balanceAt(column, Math.min(Math.max(y - 0.5, 0), ROWS - 1))];
  };
  const tracer = contours().size([count, ROWS]);
  const edges = bandEdges(Math.min(...shares), Math.max(...shares));
  const bands = edges.slice(1).map((to, i) => {
    const { coordinates } = tracer.contour(shares, i === 0 ? edges[0] - 1 : edges[i] - SLACK);
    return { from: edges[i], to, outlines: coordinates.flat().map((ring) => ring.map(place)) };
  });
  return { ages, low, high, bands };
}
