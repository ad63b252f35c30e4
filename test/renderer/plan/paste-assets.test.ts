import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/core/input-error.ts';
import { checkScenario } from '../../../src/core/model/scenario/parse.ts';
import { pasteAssets } from '../../../src/renderer/plan/paste-assets.ts';
import { readPastedTable } from '../../../src/renderer/plan/pasted-table.ts';
import { matrixOf, threeAssets } from './plans.ts';

const paste = (text: string, anchor = { row: 0, column: 0 }) =>
  pasteAssets(threeAssets(), readPastedTable(text) ?? [], anchor, ['name', 'return', 'volatility', 'fee']);

test.each([
  ['in the order of the screen', 'C\t7.2\t16\t0.3\nGold, bullion\t4\t18.5\t0.4'],
  ['with per cent signs and decimal commas', 'C;7,2 %;16 %;0,3 %\r\nGold, bullion;4 %;18,5 %;0,4 %\r\n'],
  [
    'with the names last, above an average',
    'Return\tVolatility\tFee\tFund\n7.2\t16\t0.3\tC\n4\t18.5\t0.4\tGold, bullion\nAverage\t17',
  ],
  ['as fractions', 'C\t0.072\t0.16\t0.003\nGold, bullion\t0.04\t0.185\t0.004'],
  [
    'with headings in another order',
    'Asset,TER,Std. dev.,Expected return\nc,0.3,16,7.2\n"Gold, bullion",0.4,18.5,4',
  ],
  [
    'with longer headings',
    '\tMean\tVolatility of returns\tFee\nC\t7.2\t16\t0.3\nGold, bullion\t4\t18.5\t0.4',
  ],
  [
    'as published',
    'Assumptions 2026\n\n\tCompound return (%)\tArithmetic return (%)\tVolatility (%)\tFee\nEquities\nC\t6\t7.2\t16\t0.3\nReal assets\nGold, bullion\t2.4\t4\t18.5\t0.4\nSource: our own',
  ],
])('assets %s', (_, text) => {
  const { input, untouched } = paste(text);
  expect(input.market.assets.slice(2)).toEqual([
    { name: 'C', expectedReturn: 0.072, volatility: 0.16, fee: 0.003 },
    { name: 'Gold, bullion', expectedReturn: 0.04, volatility: 0.185, fee: 0.004 },
  ]);
  expect(matrixOf(input)!.slice(2)).toEqual([
    [0.5, -0.2, 1, 0],
    [0, 0, 0, 1],
  ]);
  expect(untouched).toEqual(['A', 'B']);
});

test('a bare column fills down from its cell, in per cent', () => {
  const { assets } = paste('0,5\n0,25', { row: 1, column: 3 }).input.market;
  expect(assets.map(({ fee }) => fee)).toEqual([undefined, 0.005, 0.0025]);
});

test('a blank cell keeps its place in a column', () => {
  const { assets } = paste('0.5\r\n\r\n0.25\r\n', { row: 0, column: 3 }).input.market;
  expect(assets.map(({ fee }) => fee)).toEqual([0.005, undefined, 0.0025]);
});

test('what was assumed, made up or left out is said', () => {
  expect(paste('A\t0.07\t0.16\nB\t0.03\t0.05').notes).toContain(
    'The figures were read as fractions: 0.07 is 7%.',
  );
  const { input, notes } = paste('Asset\tGeometric return\tVolatility\nA\t5\t12\nGold\t3\t18');
  expect(input.market.assets[0]).toMatchObject({ expectedReturn: 0.06, volatility: 0.12 });
  expect(notes).toEqual([
    'Pasted 2 assets, 1 new.',
    'Left out “Geometric return”.',
    'A return must be the nominal arithmetic mean.',
    'A new asset starts with correlations of 0.',
    'Check Gold: the table lacks a return or a volatility.',
  ]);
});

test('one value is left to the field', () => {
  expect(readPastedTable('1 234,56\r\n')).toBeUndefined();
});

test.each([
  ['A\t7\t16\nB\tn/a\t5', /“n\/a”, for B, is not a number/],
  ['Gold\t7\t16\ngold\t3\t5', /“gold” is in the table twice/],
  [Array.from({ length: 18 }, (_, i) => `Fund ${i}\t5\t10`).join('\n'), /at most 20 assets/],
])('refusal %#', (text, message) => {
  expect(() => paste(text)).toThrow(message);
});

test('any table gives a clear refusal, or a plan with at worst a figure out of range', () => {
  const cell = fc.constantFrom('', 'A', 'Gold', 'Return', 'Fee', '1', '0,05', '7%', '"', '-');
  fc.assert(
    fc.property(fc.array(fc.array(cell, { maxLength: 5 }), { minLength: 2, maxLength: 5 }), (rows) => {
      let pasted;
      try {
        pasted = paste(rows.map((row) => row.join('\t')).join('\n'));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        return;
      }
      const { problems = [] } = checkScenario(pasted.input);
      expect(problems.filter(({ message }) => !message.startsWith('must be between'))).toEqual([]);
    }),
    { seed: 1, numRuns: 500 },
  );
});
