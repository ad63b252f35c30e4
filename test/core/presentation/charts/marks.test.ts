import { expect, test } from 'vitest';
import { area } from '../../../../src/core/presentation/charts/marks.ts';

const pathOf = (outline) =>
  area('', [outline], { colour: '#000000' }).renderItem({}, { coord: (point) => point }).shape.pathData;

test('an outline keeps its corners and loses the points between them', () => {
  const side = (from, step) =>
    Array.from({ length: 10 }, (_, i) => [from[0] + i * step[0], from[1] + i * step[1]]);
  const triangle = [
    ...side([0, 0], [10, 0]),
    ...side([100, 0], [0, 10]),
    ...side([100, 100], [-10, -10]),
    [0, 0],
  ];
  expect(pathOf(triangle)).toBe('M0.0 0.0L100.0 0.0L100.0 100.0L0.0 0.0Z');
});

test('a gentle curve is not flattened', () => {
  const curve = (x) => x ** 2 / 2000;
  const path = pathOf(Array.from({ length: 201 }, (_, x) => [x, curve(x)]));
  const xs = [...path.matchAll(/[ML]([\d.]+)/g)].map(([, x]) => Number(x));
  const sags = xs.slice(1).map((x, i) => (curve(x) + curve(xs[i])) / 2 - curve((x + xs[i]) / 2));
  expect(xs.length).toBeLessThan(20);
  expect(Math.max(...sags)).toBeLessThan(0.11);
});
