import { expect, test } from 'vitest';
import { arrangeBook } from '../../../../src/core/presentation/book/arrange.ts';
import { bookLine } from '../../../../src/core/presentation/book/book-table.ts';
import { progressChart } from '../../../../src/core/presentation/book/progress-chart.ts';

const chance = (value) => ({ measure: 'lasting', label: 'Chance', unit: 'chance', value });
const pot = (value) => ({ measure: 'median', label: 'Pot', unit: 'money', value });
const ENTRIES = [
  { name: 'Ann', headline: chance(0.874), proposal: { headline: chance(0.846) }, lastReview: '2027-03-01' },
  { name: 'Bob', headline: pot(1_004_000), earlier: pot(900_400), lastReview: '2027-03-02', currency: 'GBP' },
  { name: 'Cy', headline: pot(500), earlier: chance(0.5), assumptions: 'Spring' },
  { name: 'Di', headline: chance(0.6), proposal: { failure: 'No Bonds.' } },
].map((entry) => ({ ...entry, scenarioId: entry.name }));

const names = (changes) =>
  arrangeBook(ENTRIES, {
    search: '',
    filter: 'all',
    order: { column: 'name', descending: false },
    today: '2028-03-01',
    ...changes,
  })
    .map(({ name }) => name)
    .join(' ');

test('a line adds up as it is shown, and sets no figure against one of another kind', () => {
  expect(ENTRIES.map(bookLine)).toMatchObject([
    { figure: '87%', proposal: '85%', change: '−2 points', trend: 'worse', lastReview: '1 Mar 2027' },
    { change: '+£100,000', trend: 'better' },
    { change: '–', trend: undefined },
    { failure: 'Under the new assumptions: No Bonds.' },
  ]);
});

test('the book is filtered and sorted, with blanks last either way', () => {
  expect(['due', 'worse', 'waiting', 'failed'].map((filter) => names({ filter }))).toEqual([
    'Ann Cy Di',
    'Ann',
    'Ann Di',
    'Di',
  ]);
  expect([names({ search: ' BO' }), names({ search: 'spring' })]).toEqual(['Bob', 'Cy']);
  expect(names({ order: { column: 'figure', descending: false } })).toBe('Di Ann Cy Bob');
  expect(names({ order: { column: 'change', descending: false } })).toBe('Ann Bob Cy Di');
  expect(names({ order: { column: 'change', descending: true } })).toBe('Bob Ann Cy Di');
});

test("actual balances are charted in the first plan's money, against its bands alone", () => {
  const foreseen = [60, 61, 62].map((age, year) => ({
    age,
    percentiles: [-2, -1, 0, 1, 2].map((z) => 100 + 10 * year * (1 + z)),
  }));
  const reviews = [
    { age: 60.5, balance: 121, priceGrowth: 1.1, foreseen },
    { age: 63, balance: 264, priceGrowth: 1.2, foreseen: [] },
  ];
  const rows = progressChart(reviews).table.rows.map((row) =>
    row.map((cell) => cell && Number(cell.value.toFixed(9))),
  );
  expect(rows).toEqual([
    [60, 100, 100, 100, 100, 100, 100],
    [60.5, 110, 95, 100, 105, 110, 115],
    [63, 200, null, null, null, null, null],
  ]);
  // A review that is done again does not count its inflation twice, and a deleted one leaves no gap in it.
  const from = (age) => [{ age, percentiles: [] }];
  const redone = [
    reviews[0],
    reviews[0],
    { age: 62.5, balance: 133.1, priceGrowth: 1.1, foreseen: from(61.5) },
  ];
  expect(progressChart(redone).table.rows.map((row) => Math.round(row[1].value))).toEqual([
    100, 110, 110, 100,
  ]);
  expect(progressChart([])).toBeUndefined();
});

test('a client who keeps their chance by giving up wealth is shown to be worse off', () => {
  const proposal = { headline: chance(0.851), likelyPot: pot(60_000) };
  const entry = { name: 'Eve', scenarioId: 'e', headline: chance(0.85), likelyPot: pot(91_400), proposal };
  expect(bookLine(entry)).toMatchObject({
    change: 'no change',
    likelyPot: { change: '−31,400', trend: 'worse' },
  });
  const order = { column: 'name', descending: false };
  expect(arrangeBook([entry], { search: '', filter: 'worse', order, today: '2028-03-01' })).toEqual([entry]);
});
