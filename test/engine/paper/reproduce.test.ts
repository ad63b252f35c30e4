import { beforeAll, expect, test, vi } from 'vitest';
import { EFFORTS } from '../../../src/engine/paper/effort.ts';
import { solvePlans } from '../../../src/engine/paper/plans.ts';
import { reproducePaper } from '../../../src/engine/paper/reproduce.ts';
import { readCsv, rowOf } from '../../support/read-exports.ts';
import { solver } from '../exports/subjects.ts';

// Other tests cover PNG, which would take most of this one's time.
vi.mock('../../../src/engine/exports/png.ts', () => ({ pngOf: async () => new Uint8Array() }));

const SMALL = { quality: 'draft', paths: 1024, evaluationPaths: 16_384 } as const;
const SLIGHT = {
  oneRisky: SMALL,
  fourRisky: { ...SMALL, maxIterations: 12 },
  study: {
    settings: { ...SMALL, wealthNodes: 31, wealthMax: 30, timeKnots: 3 },
    nodeCounts: [4, 6, 11],
    referenceNodes: 31,
    pathCounts: [256, 2048],
    referencePaths: 16_384,
    evaluations: 12,
  },
};

let files;
const fractions: number[] = [];
beforeAll(async () => {
  const made = await reproducePaper(solver, SLIGHT, {
    onProgress: ({ fraction }) => fractions.push(fraction),
  });
  files = Object.fromEntries(made.files.map(({ name, content }) => [name, content]));
});

test('there are seven figures, each with its numbers', () => {
  for (let number = 1; number <= 7; number++) {
    expect(files[`figure-${number}.svg`]).toContain(`Figure ${number}.`);
    expect(files[`figure-${number}.svg`]).not.toContain('NaN');
    expect(files).toHaveProperty([`figure-${number}.png`]);
    expect(readCsv(files[`figure-${number}.csv`]).length).toBeGreaterThan(10);
  }
  expect([1, 5, 6].map((number) => readCsv(files[`figure-${number}.csv`]).length - 1)).toEqual([33, 33, 26]);
  expect(fractions.every((fraction, i) => i === 0 || fraction >= fractions[i - 1] - 1e-9)).toBe(true);
});

test('even a small sample comes within a tenth of the paper’s four standard deviations', () => {
  const rows = readCsv(files['standard-deviations.csv']).slice(1);
  expect(rows.map(([, published]) => published)).toEqual([2.4, 4.2, 3.4, 2]);
  for (const [, published, ours] of rows) expect(Math.abs(ours / published - 1)).toBeLessThan(0.1);
});

test('the error falls quickly with nodes, and about as one over the root of the paths', () => {
  const slopes = readCsv(files['slopes.csv']);
  for (const slope of rowOf(slopes, 'Wealth nodes').slice(1)) expect(slope).toBeLessThan(-1.5);
  for (const slope of rowOf(slopes, 'Paths').slice(1)) expect(Math.abs(slope + 0.5)).toBeLessThan(0.3);
});

test('the full effort solves every plan with the paper’s grid, paths and iterations', async () => {
  const solve = vi.fn();
  await solvePlans({ solve }, EFFORTS.full, {});
  expect(solve).toHaveBeenCalledTimes(5);
  for (const [scenario] of solve.mock.calls) {
    const maxIterations = scenario.market.assets.length === 1 ? 50 : 250;
    expect(scenario.solver).toMatchObject({
      paths: 1e6,
      wealthNodes: 31,
      wealthMax: 30,
      timeKnots: 80,
      maxIterations,
    });
  }
});
