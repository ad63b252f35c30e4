import { expect, test } from 'vitest';
import { corrected, leastAmount, leastOption } from '../../../../src/core/studies/afford/search.ts';
import { randomSource } from '../../../support/samples.ts';

function counted(chanceAt) {
  const attempt = async (at) => (attempt.tries++, { at, chance: chanceAt(at) });
  attempt.tries = 0;
  return attempt;
}
const range = { least: 0, most: 1e6, scale: 100 };

test('on any smooth curve it lands just above the wanted chance, in few tries', async () => {
  const { uniform } = randomSource(1);
  for (let round = 0; round < 200; round++) {
    const [middle, power, wanted] = [20 + 400 * uniform(), 2 + 20 * uniform(), 0.05 + 0.94 * uniform()];
    const attempt = counted((at) => -Math.expm1(-((at / middle) ** power)));
    const { chance } = await leastAmount(attempt, await attempt(100), wanted, range);
    expect(chance - wanted).toBeGreaterThanOrEqual(0);
    expect(chance - wanted).toBeLessThan(0.001);
    expect(attempt.tries).toBeLessThan(20);
  }
});

test('where the chance jumps, it lands on the safe side within 0.02%', async () => {
  const attempt = counted((at) => (at >= 137 ? 1 : at / 200));
  const { at } = await leastAmount(attempt, await attempt(100), 0.9, range);
  expect(at).toBeGreaterThanOrEqual(137);
  expect(at).toBeLessThan(137 * 1.0002);
});

test.each([
  [0.95, 0],
  [0.5, 1e6],
])('a chance that stays at %f ends at %f', async (chance, at) => {
  const attempt = counted(() => chance);
  expect(await leastAmount(attempt, await attempt(100), 0.9, range)).toEqual({ at, chance });
});

test('among options it finds the first that is enough, from any start, or else the last', async () => {
  const options = Array.from({ length: 12 }, (_, i) => i + 0.5);
  for (const start of options) {
    for (let edge = 0; edge <= 12; edge++) {
      const attempt = counted((at) => Number(at > edge));
      const { at } = await leastOption(attempt, await attempt(start), 0.9, options);
      expect(at).toBe(Math.min(edge + 0.5, 11.5));
    }
  }
});

test.each([0.02, -0.03])(
  'a quick chance that is off by about %f is corrected in three exact tries',
  async (gap) => {
    const quick = counted((at) => 1 - Math.exp(-at / 50));
    const exact = counted((at) => 1 - Math.exp(-at / 50) + gap * (1 - at / 1000));
    const search = (from, wanted) => leastAmount(quick, from, wanted, range);
    const { chance } = await corrected(search, exact, await search(await quick(100), 0.9), 0.9);
    expect(exact.tries).toBeLessThanOrEqual(3);
    expect(chance - 0.9).toBeGreaterThanOrEqual(0);
    expect(chance - 0.9).toBeLessThan(0.004);
  },
);
