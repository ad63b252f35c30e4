import fc from 'fast-check';
import { expect, test } from 'vitest';
import { numberIn } from '../../src/core/import/reading/numbers.ts';
import { parseJson } from '../../src/core/text/json.ts';
import { readHistory } from '../../src/engine/history/read.ts';
import { READER_PROPERTIES } from './readers.ts';

test.each(Object.entries(READER_PROPERTIES))('%s: a short run of the fuzzer finds nothing', (_, property) => {
  fc.assert(property, { seed: 1, numRuns: 300 });
});

// What longer runs have found.

test.each([
  ['12,50 $US', 12.5],
  ['−1,5E−2', -0.015],
  ['1,5×10^3', 1500],
])('%s is a number', (text, value) => {
  expect(numberIn(text, 'comma')).toBe(value);
});

test('a field called __proto__ is a field, in a file with comments too', () => {
  expect(Object.entries(parseJson('{ "__proto__": 0.6, }') as object)).toEqual([['__proto__', 0.6]]);
});

test('days whose returns would overflow within a year are refused', async () => {
  await expect(
    readHistory('Date,Close\n2020-01-06,10\n2020-01-07,10\n2020-01-08,70', 'test'),
  ).rejects.toThrow(/beyond any number/);
});
