import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MixSolver } from '../../../../src/core/model/plan/mix-solver.ts';
import { roundWithinLimits } from '../../../../src/core/model/policy/limits.ts';
import { totalOf } from '../../../../src/core/statistics/sum.ts';

const tenths = (min, max) => fc.integer({ min, max }).map((value) => value / 10);

/** Limits around a mix that keeps them, often on their very edge. */
const programmes = fc.integer({ min: 1, max: 6 }).chain((size) => {
  const vector = (entry) => fc.array(entry, { minLength: size, maxLength: size });
  return fc
    .record({
      start: vector(tenths(-3, 6)),
      below: vector(tenths(0, 4)),
      above: vector(tenths(0, 4)),
      slack: fc.tuple(tenths(0, 2), tenths(0, 2)),
      loadings: vector(fc.array(tenths(-10, 10), { minLength: 3, maxLength: 3 })),
      push: vector(tenths(-20, 20)),
    })
    .map(({ start, below, above, slack, loadings, push }) => ({
      start,
      push,
      moments: loadings.map((a) => loadings.map((b) => totalOf(a.map((value, k) => value * b[k])))),
      limits: {
        min: start.map((weight, i) => weight - below[i]),
        max: start.map((weight, i) => weight + above[i]),
        minTotal: totalOf(start) - slack[0],
        maxTotal: totalOf(start) + slack[1],
      },
    }));
});

test('the best mix keeps every limit, and no feasible move improves on it', () => {
  const property = fc.property(programmes, ({ start, push, moments, limits }) => {
    const size = start.length;
    const solver = new MixSolver(moments, limits);
    const best = new Float64Array(size);
    solver.solve(Float64Array.from(start), Float64Array.from(push), best, 0);

    const rounded = roundWithinLimits(best, limits);
    expect(rounded).toEqual([...best].map((weight) => expect.closeTo(weight, 4)));
    expect(rounded.every((weight, i) => weight >= limits.min[i] && weight <= limits.max[i])).toBe(true);
    expect(totalOf(rounded)).toBeLessThanOrEqual(limits.maxTotal + 1e-15);
    expect(totalOf(rounded)).toBeGreaterThanOrEqual(limits.minTotal - 1e-15);

    // Every feasible direction is a sum of swaps between two holdings, of which cash is the last.
    const slopes = [
      ...push.map(
        (value, i) => value - totalOf(start.map((from, j) => solver.metric[i * size + j] * (best[j] - from))),
      ),
      0,
    ];
    const total = totalOf(best);
    const canRise = [...start.map((_, i) => best[i] < limits.max[i] - 1e-7), total > limits.minTotal + 1e-7];
    const canFall = [...start.map((_, i) => best[i] > limits.min[i] + 1e-7), total < limits.maxTotal - 1e-7];
    const gain =
      Math.max(...slopes.filter((_, i) => canRise[i])) - Math.min(...slopes.filter((_, i) => canFall[i]));
    expect(gain).toBeLessThan(1e-5);
  });
  fc.assert(property, { seed: 2, numRuns: 1500 });
});
