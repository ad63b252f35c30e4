import { expect, test } from 'vitest';
import {
  assumptionsOf,
  hasAssumptions,
  parseAssumptions,
  withAssumptions,
} from '../../../../src/core/model/assumptions/assumptions.ts';
import { ALL_EXAMPLE_NAMES, example } from '../../../../src/core/model/scenario/examples.ts';
import { parseScenario } from '../../../../src/core/model/scenario/parse.ts';
import { HOUSE_VIEW, POT } from '../../../support/books.ts';

test.each(ALL_EXAMPLE_NAMES)(
  '%s is the same plan under its own assumptions, exported and read again',
  (name) => {
    const input = example(name);
    const set = parseAssumptions(
      JSON.parse(JSON.stringify(assumptionsOf(input, 'Own', '2027-01-01'))),
      'File',
    );
    expect(set).toMatchObject({ name: 'Own', asOf: '2027-01-01' });
    expect(hasAssumptions(input, set)).toBe(true);
    expect(parseScenario(withAssumptions(input, set))).toEqual(parseScenario(input));
    expect(hasAssumptions(input, { ...set, inflation: 0.123 })).toBe(false);
    expect(hasAssumptions(input, parseAssumptions(input, 'File'))).toBe(true);
  },
);

test("a client's limits stay theirs, and reach no other client", () => {
  const capped = {
    ...POT,
    market: { ...POT.market, assets: [{ ...POT.market.assets[0], min: 0.1, max: 0.6 }] },
  };
  expect(withAssumptions(POT, assumptionsOf(capped, 'Set')).market).toEqual(POT.market);
  expect(withAssumptions(capped, HOUSE_VIEW).market).toEqual(capped.market);
});

test('what a file leaves out, each plan keeps', () => {
  const set = parseAssumptions({ market: HOUSE_VIEW.market }, 'Spring');
  const plan = { ...POT, inflation: 0.03, portfolios: [] };
  expect(set.name).toBe('Spring');
  expect(withAssumptions(plan, set)).toEqual(plan);
});

test.each([
  [[], /not a set of assumptions/],
  [{ name: 'Nothing' }, /market/],
  [{ ...HOUSE_VIEW, format: 2 }, /newer Glidemap/],
  [{ ...HOUSE_VIEW, name: ' ' }, /name/],
  [{ ...HOUSE_VIEW, inflation: 2.5 }, /write 0.025/],
  [{ ...HOUSE_VIEW, inflaton: 0.02 }, /inflaton.*inflation/],
  [{ ...HOUSE_VIEW, asOf: '1/2/2027' }, /year-month-day/],
  [
    {
      ...HOUSE_VIEW,
      portfolios: [
        { name: 'A', mix: { Gold: 1 } },
        { name: 'B', mix: {} },
      ],
    },
    /Gold/,
  ],
  [{ scenario: POT, frontiers: [] }, /is a result/],
])('a damaged file is refused with its cause: %#', (document, message) => {
  expect(() => parseAssumptions(document, 'File')).toThrow(message);
});
