import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/core/input-error.ts';
import { withoutAsset } from '../../../src/renderer/plan/assets.ts';
import { pasteCorrelations } from '../../../src/renderer/plan/paste-correlations.ts';
import { readPastedTable } from '../../../src/renderer/plan/pasted-table.ts';
import { matrixOf, threeAssets } from './plans.ts';

const paste = (text: string, input = threeAssets(0, 0, 0), anchor = { row: 1, column: 0 }) =>
  pasteCorrelations(input, readPastedTable(text) ?? [], anchor);
const C_A_B = '\tC\tA\tB\nC\t1\t0.5\t-0.2\nA\t0.5\t1\t0.1\nB\t-0.2\t0.1\t1\n';

test.each([
  ['labelled, in another order', C_A_B],
  ['from Windows, with decimal commas', `\uFEFF${C_A_B.replaceAll('.', ',').replaceAll('\n', '\r\n')}`],
  ['with semicolons', C_A_B.replaceAll('\t', ';').replaceAll('.', ',')],
  ['with commas', C_A_B.replaceAll('\t', ',')],
  ['under a title, above a note', `Correlations\t\t\t\n\t\t\t\nAsset${C_A_B}\nSource: our own`],
  ['inside a margin', C_A_B.replace(/^/gm, '\t')],
  ['with names in another case', C_A_B.toLowerCase()],
  ['with names at the side only', 'C\t1\t0.5\t-0.2\nA\t0.5\t1\t0.1\nB\t-0.2\t0.1\t1'],
  ['with names on top only', 'C\tA\tB\n1\t0.5\t-0.2\n0.5\t1\t0.1\n-0.2\t0.1\t1'],
  ['without its corner', C_A_B.slice(1)],
  [
    'with rows and columns in different orders',
    '\tB\tC\tA\nC\t-0.2\t1\t0.5\nA\t0.1\t0.5\t1\nB\t1\t-0.2\t0.1',
  ],
  ['as a lower triangle in per cent', '\tA\tB\tC\nA\t100%\nB\t10%\t100%\nC\t50%\t(20%)\t100%'],
  ['as an upper triangle', '1\t0.1\t0.5\n\t1\t−0.2\n\t\t1'],
  ['as a triangle without a diagonal', 'Asset\tA\tB\tC\nA\t-\nB\t0.1\nC\t0.5\t-0.2'],
  ['as bare figures', '1\t0.1\t0.5\n0.1\t1\t-0.2\n0.5\t-0.2\t1'],
  ['as the grid shows it', '0.1\n0.5\t-0.2'],
])('a matrix %s', (_, text) => {
  expect(matrixOf(paste(text).input)).toEqual(matrixOf(threeAssets()));
});

test('after B is deleted, AC stays and a pasted B is left out by name', () => {
  const withoutB = withoutAsset(threeAssets(), 1);
  const expected = [
    [1, 0.5],
    [0.5, 1],
  ];
  expect(matrixOf(withoutB)).toEqual(expected);
  const { input, notes } = paste(C_A_B, withoutAsset(threeAssets(0, 0, 0), 1));
  expect(matrixOf(input)).toEqual(expected);
  expect(notes).toContain('Left out B: not in this plan.');
});

test('pairs that the table lacks are kept, and counted', () => {
  const { input, notes } = paste('\tC\tA\nC\t1\t0.3\nA\t0.3\t1', threeAssets());
  expect(matrixOf(input)).toEqual(matrixOf(threeAssets(0.1, 0.3, -0.2)));
  expect(notes).toContain('2 others are unchanged.');
});

test.each([
  [C_A_B.replace('0.5', '0.4'), /A – C is given as both 0.4 and 0.5/],
  [C_A_B.replaceAll('0.5', '50'), /“50”, but a correlation is a number from −1 to 1/],
  [C_A_B.replace('-0.2', '#REF!'), /B – C is “#REF!”/],
  ['1\t0.3\n0.3\t1', /do not fit the plan’s 3 assets/],
  ['\tX\tY\nX\t1\t0.3\nY\t0.3\t1', /They are A, B and C/],
  ['\tA\tA\tB\nC\t0.1\t0.2\t0.3', /given as both/],
  ['1\t'.repeat(200_000), /too much to paste/],
])('refusal %#', (text, message) => {
  expect(() => paste(text)).toThrow(message);
});

test('any table gives a symmetric matrix or a clear refusal', () => {
  const cell = fc.constantFrom('', 'A', 'B', 'C', 'x', '1', '0.5', '-0,2', '7', '"', '-');
  fc.assert(
    fc.property(fc.array(fc.array(cell, { maxLength: 5 }), { maxLength: 5 }), (rows) => {
      let matrix: number[][];
      try {
        matrix = matrixOf(paste(rows.map((row) => row.join('\t')).join('\n')).input)!;
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        return;
      }
      expect(matrix).toEqual(matrixOf(threeAssets(matrix[0][1], matrix[0][2], matrix[1][2])));
    }),
    { seed: 1, numRuns: 1000 },
  );
});
