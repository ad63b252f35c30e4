import fc from 'fast-check';
import { expect, test } from 'vitest';
import { paginate } from '../../../src/engine/exports/pdf/pagination.ts';

const piece = (height, elastic = 0) => ({ height, elastic, breakCost: 0 });

test('the last page is not left with a scrap, and a chart takes up the slack', () => {
  expect(
    paginate(
      [30, 30, 30, 30].map((height) => piece(height)),
      100,
    ).map(({ first }) => first),
  ).toEqual([0, 2]);
  expect(paginate([piece(40), piece(50, 40)], 100)).toEqual([{ first: 0, scale: 1.25 }]);
  expect(paginate([piece(55), piece(50, 40)], 100)).toEqual([{ first: 0, scale: 0.875 }]);
});

test('every piece is placed, and no page overflows unless one piece does', () => {
  const pieces = fc.array(fc.tuple(fc.integer({ min: 10, max: 2500 }), fc.boolean()), {
    minLength: 1,
    maxLength: 20,
  });
  const property = fc.property(pieces, (drawn) => {
    const sized = drawn.map(([height, isChart]) => piece(height, isChart && height < 400 ? height - 10 : 0));
    const pages = paginate(sized, 700);
    expect(pages[0].first).toBe(0);
    pages.forEach(({ first, scale }, page) => {
      const heights = sized
        .slice(first, pages[page + 1]?.first)
        .map(({ height, elastic }) => height + (scale - 1) * elastic);
      expect(heights.length).toBeGreaterThan(0);
      if (Math.max(...heights) <= 700) expect(heights.reduce((a, b) => a + b)).toBeLessThan(700.001);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
