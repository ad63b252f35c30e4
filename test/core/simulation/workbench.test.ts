import fc from 'fast-check';
import { expect, test } from 'vitest';
import { randomSource } from '../../support/samples.ts';
import { newWorkbench } from '../../support/solving.ts';

const workbench = newWorkbench();
/** Even, with a long tail, with few values, with a heap at one value, and all alike. */
const SHAPES = [(x) => x, (x) => Math.exp(9 * x), (x) => Math.round(3 * x), (x) => Math.min(x, 0.2), () => 7];

const samples = fc
  .tuple(fc.integer({ min: 1, max: 3000 }), fc.constantFrom(...SHAPES), fc.nat())
  .map(([count, shape, seed]) => {
    const { uniform } = randomSource(seed);
    return Float32Array.from({ length: count }, () => shape(2 * uniform() - 1) + 0);
  });
const holdsFor = (check) => fc.assert(fc.property(samples, check), { seed: 1, numRuns: 150 });
const meanOf = (values, term) => [...values].reduce((sum, value) => sum + term(value), 0) / values.length;

test('exact quantiles are those of the sorted sample, and rough ones are near', () => {
  holdsFor((values) => {
    const sorted = values.toSorted();
    const levels = [0, 0.01, 0.5, 0.5, 0.51, 0.999, 1];
    const exact = levels.map(
      (level) => sorted[Math.min(values.length - 1, Math.floor(level * values.length))],
    );
    expect(workbench.quantiles(values, levels, 'exact')).toEqual(exact);
    const [median] = workbench.quantiles(values, [0.5], 'rough');
    expect(Math.abs(median - exact[2])).toBeLessThanOrEqual((exact[6] - exact[0]) / 40);
  });
});

test('counts are those of a plain loop, and a histogram leaves out what lies beyond it', () => {
  holdsFor((values) => {
    const within = (low, high) => values.filter((value) => value >= low && value < high).length;
    expect(workbench.countAtLeast(values, 0.2)).toBe(within(0.2, Infinity));
    const bins = [-0.5, -0.25, 0, 0.25, 0.5, 0.75].map((low) => within(low, low + 0.25));
    expect([...workbench.histogram(values, -0.5, 0.25, 6)]).toEqual(bins);
  });
});

test('the moments of each batch are those of a plain loop, whether its length is odd or even', () => {
  holdsFor((third) => {
    const parts = [third, third.map((value) => -value), third.map((value) => value + 1)];
    const values = Float32Array.from(parts.flatMap((part) => [...part]));
    const found = { means: workbench.batchMeans(values, 3), ...workbench.batchMoments(values, 3, 0.1) };
    const terms = {
      means: (value) => value,
      squares: (value) => (0.1 - value) ** 2,
      deficits: (value) => Math.max(0.1 - value, 0),
      deficitSquares: (value) => Math.max(0.1 - value, 0) ** 2,
    };
    for (const [name, term] of Object.entries(terms)) {
      for (const [batch, part] of parts.entries()) {
        const expected = meanOf(part, term);
        expect(Math.abs(found[name][batch] - expected)).toBeLessThan(1e-10 * (1 + Math.abs(expected)));
      }
    }
  });
});

test('it gives back the memory that it takes, and leaves a sample in the arena as it was', () => {
  const { arena } = workbench;
  const sample = arena.floats(arena.allocate(4000), 1000);
  sample.set(sample.map((_, index) => (index * 37) % 1000));
  const [top, before] = [arena.top, sample.slice()];
  expect(workbench.quantiles(sample, [0.25], 'exact')).toEqual([250]);
  expect([arena.top, sample]).toEqual([top, before]);
});
