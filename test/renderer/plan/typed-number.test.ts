import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  readTypedNumber,
  writeTypedNumber,
  type NumberKind,
} from '../../../src/renderer/plan/typed-number.ts';

test.each<[string, NumberKind, number]>([
  ['1 234,56', 'money', 1234.56],
  ['1\u202f234,56 €', 'money', 1234.56],
  ['1.234,56', 'money', 1234.56],
  ['£1,234.56', 'money', 1234.56],
  ["CHF 1'234.50", 'money', 1234.5],
  ['1,234', 'money', 1234],
  ['1.234.567', 'money', 1234567],
  ['12,34,567', 'money', 1234567],
  ['0,125', 'money', 0.125],
  ['12,5', 'money', 12.5],
  ['120k', 'money', 120000],
  ['1,25 M', 'money', 1250000],
  ['(500)', 'money', -500],
  ['500-', 'money', -500],
  ['−500', 'money', -500],
  ['１２０', 'money', 120],
  ['0', 'money', 0],
  ['0,5', 'percent', 0.005],
  ['7.3 %', 'percent', 0.073],
  ['7,125', 'percent', 0.07125],
  ['.5', 'decimal', 0.5],
  ['-0', 'decimal', 0],
  ['45%', 'decimal', 0.45],
  ['2e-6', 'decimal', 0.000002],
  ['16.384', 'whole', 16384],
])('%s as %s is %d', (typed, kind, value) => {
  expect(readTypedNumber(typed, kind)).toEqual({ value });
});

test.each<[string, NumberKind]>([
  ['abc', 'money'],
  ['1,2,3', 'money'],
  ['1.2,3', 'money'],
  ['5%', 'money'],
  ['5k', 'percent'],
  ['5-3', 'decimal'],
  ['4 5', 'percent'],
  ['1e999', 'decimal'],
  ['0x10', 'whole'],
  ['2.5', 'whole'],
  ['-', 'decimal'],
])('%s is not taken for %s', (typed, kind) => {
  expect(readTypedNumber(typed, kind)).toEqual({ problem: expect.stringMatching(/^Type a/) });
});

test('an amount that could be two numbers gets a question, whose answers both read', () => {
  expect(readTypedNumber('120.000', 'money').problem).toMatch(/Type 120000 if so, or 120.0000 if not/);
  expect(readTypedNumber('120.0000', 'money').value).toBe(120);
});

test('a blank is neither a number nor a fault', () => {
  expect(readTypedNumber('  ', 'money')).toEqual({});
});

test('what a field shows reads back as its value', () => {
  const values = fc.tuple(fc.integer({ min: -1e9, max: 1e9 }), fc.integer({ min: 0, max: 9 }));
  fc.assert(
    fc.property(
      values,
      fc.constantFrom<NumberKind>('money', 'percent', 'decimal'),
      ([digits, shift], kind) => {
        const value = Number(`${digits}e-${shift}`);
        expect(readTypedNumber(writeTypedNumber(value, kind), kind)).toEqual({ value });
      },
    ),
    { seed: 1, numRuns: 1000, examples: [[[1125, 3], 'money']] },
  );
});

test.each(['en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'fi-FI', 'sv-SE'])(
  'amounts as %s writes them',
  (locale) => {
    const format = new Intl.NumberFormat(locale, { style: 'currency', currency: 'EUR' });
    fc.assert(
      fc.property(fc.integer({ min: -2e9, max: 2e9 }), (cents) => {
        expect(readTypedNumber(format.format(cents / 100), 'money').value).toBe(cents / 100);
      }),
      { seed: 1 },
    );
  },
);
