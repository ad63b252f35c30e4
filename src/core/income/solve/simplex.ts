/** A search that hands out points to try, and is sent their values. Many can then share each sweep of the paths. */
export type BatchedSearch<Tried, Found> = Generator<Tried[], Found, number[]>;

export interface Vertex {
  at: number[];
  value: number;
}

export interface SimplexSettings {
  /** The first simplex's edge along each axis. */
  sizes: number[];
  /** Each is [least, most]. */
  bounds: number[][];
  /** It stops when the vertices' values are all within this of each other. */
  tolerance: number;
  /** A simplex can collapse against a bound or a ledge, so the search starts afresh this often, while that gains. */
  restarts: number;
}

const MOST_MOVES = 120;

/** Nelder and Mead's search for a maximum. Points are brought within the bounds. */
function* climb(
  start: number[],
  { sizes, bounds, tolerance }: SimplexSettings,
): BatchedSearch<number[], Vertex> {
  function* tryAll(points: number[][]): BatchedSearch<number[], Vertex[]> {
    const within = points.map((point) =>
      point.map((x, i) => Math.min(Math.max(x, bounds[i][0]), bounds[i][1])),
    );
    return (yield within).map((value, index) => ({ at: within[index], value }));
  }
  const between = (from: number[], to: number[], share: number): number[] =>
    from.map((x, i) => x + share * (to[i] - x));
  const edges = sizes.map((size, axis) =>
    start.with(axis, start[axis] + (start[axis] + size > bounds[axis][1] ? -size : size)),
  );
  let simplex = yield* tryAll([start, ...edges]);
  for (let move = 0; ; move++) {
    simplex.sort((a, b) => b.value - a.value);
    const others = simplex.slice(0, -1);
    const [best, nextWorst, worst] = [simplex[0], others[others.length - 1], simplex[others.length]];
    if (!(best.value - worst.value > tolerance) || move === MOST_MOVES) return best;
    const centre = start.map((_, i) => others.reduce((sum, { at }) => sum + at[i], 0) / others.length);
    const [reflected] = yield* tryAll([between(centre, worst.at, -1)]);
    if (reflected.value > best.value) {
      const [expanded] = yield* tryAll([between(centre, worst.at, -2)]);
      simplex = [...others, expanded.value > reflected.value ? expanded : reflected];
    } else if (reflected.value > nextWorst.value) {
      simplex = [...others, reflected];
    } else {
      const better = reflected.value > worst.value ? reflected : worst;
      const [contracted] = yield* tryAll([between(centre, better.at, 0.5)]);
      simplex =
        contracted.value > better.value
          ? [...others, contracted]
          : [best, ...(yield* tryAll(simplex.slice(1).map(({ at }) => between(best.at, at, 0.5))))];
    }
  }
}

export function* climbSimplex(start: number[], settings: SimplexSettings): BatchedSearch<number[], Vertex> {
  let best = yield* climb(start, settings);
  for (let restart = 0; restart < settings.restarts; restart++) {
    const again = yield* climb(best.at, settings);
    const hasGained = again.value > best.value + 2 * settings.tolerance;
    best = again;
    if (!hasGained) break;
  }
  return best;
}
