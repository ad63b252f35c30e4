import { expect, test } from 'vitest';
import { shorten } from '../../../../src/core/text/shorten.ts';
import {
  cellText,
  moneyFormat,
  percentFormat,
  quantity,
  withErrorColumns,
} from '../../../../src/core/text/table.ts';

test.each([
  [quantity({ value: 412_345.6, standardError: 812.2 }, moneyFormat(400_000)), '412,346 ± 812'],
  [quantity({ value: -8.00049, standardError: 0.0001 }, moneyFormat(8)), '−8.000'],
  [quantity({ value: 0.1234, standardError: 0.002 }, percentFormat(1)), '12.3% ± 0.2%'],
  [quantity(0, percentFormat(0)), '0%'],
  [quantity(undefined, percentFormat(0)), '–'],
])('%o reads %s', (cell, text) => {
  expect(cellText(cell)).toBe(text);
});

test('for a spreadsheet, errors get columns of their own', () => {
  const format = moneyFormat(1000);
  const { columns, rows } = withErrorColumns({
    title: 'Figures',
    columns: [{ heading: 'Name' }, { heading: 'Mean', unit: 'EUR' }, { heading: 'Count' }],
    rows: [
      ['A', quantity({ value: 1.5, standardError: 0 }, format), quantity(3, format)],
      ['B', null, quantity(4, format)],
    ],
  });
  expect(columns[2]).toEqual({ heading: 'Mean, standard error', unit: 'EUR' });
  expect(rows.map((row) => row.map((cell) => cell?.value ?? cell))).toEqual([
    ['A', 1.5, 0, 3],
    ['B', null, null, 4],
  ]);
});

test('a shortened name keeps its end, and no half of a character', () => {
  expect(shorten('Global diversified fund, series 12', 16)).toBe('Global div…es 12');
  expect(shorten('Sovereign bonds of the euro area', 16)).toBe('Sovereign…area');
  expect(shorten('😀'.repeat(20), 7)).toBe('😀😀😀😀…😀😀');
});
