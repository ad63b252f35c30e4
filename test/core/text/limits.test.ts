import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/core/input-error.ts';
import { parseScenario } from '../../../src/core/model/scenario/parse.ts';
import { parseJson } from '../../../src/core/text/json.ts';

describe('JSON is measured before it is parsed', () => {
  const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);
  const list = (length: number) => `[${Array(length).fill(0)}]`;

  test.each([
    [nested(32), nested(33), /more than 32 levels/],
    [list(100_000), list(100_001), /more than 100,000 entries/],
    [`"${'a'.repeat(99_990)}"`, `{\n"${'a'.repeat(100_000)}": 1}`, /more than 100,000 characters/],
    [`[${Array(5).fill(list(99_000))}]`, `[${Array(6).fill(list(99_000))}]`, /more than 500,000 values/],
  ])('at its limit and past it (%#)', (within, past, message) => {
    expect(parseJson(within)).toEqual(JSON.parse(within));
    expect(() => parseJson(past)).toThrow(message);
  });

  test('brackets in text and in comments do not count', () => {
    const brackets = '['.repeat(40);
    expect(parseJson(`// ${brackets}\n/* "${brackets} */ ["\\"${brackets}"]`)).toEqual([`"${brackets}`]);
  });
});

const scenarioWith = (name: string, changes: object) => ({
  format: 1,
  years: 10,
  stepsPerYear: 1,
  initialWealth: 100,
  market: { model: 'lognormal', cashRate: 0.02, assets: [{ name, expectedReturn: 0.07, volatility: 0.16 }] },
  ...changes,
});

test.each([
  ['Equity ', 'Equity '],
  ['Equity', '\u00a0Equity'],
  ['__proto__', '__proto__'],
])('a mix holds the asset %j as %j', (asset, key) => {
  const { ownStrategy } = parseScenario(
    scenarioWith(asset, { ownStrategy: { mix: Object.fromEntries([[key, 0.6]]) } }),
  );
  expect(Object.entries(ownStrategy!.mix!)).toEqual([[asset.trim(), 0.6]]);
});

test.each([
  [
    { cashFlows: Array(200_000).fill({ once: 'x' }) },
    /^cashFlows: must have at most 5,000 entries, but has 200000\.$/,
  ],
  [
    { cashFlows: [...Array(150).fill({ once: 1 }), { once: 'x' }] },
    /^cashFlows\[150\]\.once: must be a number/,
  ],
  [{ ownStrategy: { mix: { A: 0.1, 'A ': 0.2 } } }, /names an asset for the second time/],
  [{ ownStrategy: { mix: { A: 60 } } }, /ownStrategy\.mix\.A: .*For 60%, write 0\.6/],
  [{ ['k'.repeat(1e6)]: 1 }, /^k{80}…: is not a known field/],
])('a scenario past a limit is refused briefly (%#)', (changes, message) => {
  expect(() => parseScenario(scenarioWith('A', changes))).toThrow(message);
});

test('a message cannot reverse or recolour what follows it, and lists only its first problems', () => {
  expect(new InputError([{ path: ['a\u202Eb'], message: '\x1b[31m"\u2066c"' }]).message).toBe(
    'a b:  [31m" c"',
  );
  expect(new InputError(Array(1000).fill({ path: [], message: 'bad' })).message.split('\n')).toHaveLength(21);
});
