import { expect, test } from 'vitest';
import { parseScenario } from '../../../../src/core/model/scenario/parse.ts';
import {
  isContribution,
  possibleRetirementYears,
  retirementYear,
  retiringIn,
} from '../../../../src/core/model/scenario/retirement.ts';
import { EQUITY } from '../../../support/solving.ts';

const saving = { name: 'Saving', perYear: 12_000, toYear: 7 };
const pension = { name: 'State pension', perYear: 11_500, fromYear: 9 };
const spending = { name: 'Spending', perYear: -30_000, fromYear: 7 };
const fees = { name: 'School fees', perYear: -9000, fromYear: 1, toYear: 5 };
const plan = (cashFlows, fields = {}) => ({
  format: 1,
  startAge: 58,
  years: 37,
  stepsPerYear: 1,
  initialWealth: 400_000,
  market: { model: 'lognormal', cashRate: 0.02, assets: [EQUITY] },
  cashFlows,
  ...fields,
});
const client = plan([saving, pension, spending]);

test.each([
  ['where spending starts', client, 7],
  ['at the age given', { ...client, retirementAge: 60 }, 2],
  ['now, for an age that has passed', { ...client, retirementAge: 55 }, 0],
  ['where income starts', plan([saving], { income: { fromAge: 66 } }), 8],
  ['where saving ends', plan([saving]), 7],
  ['at the end, without flows', plan([]), 37],
  ['after school fees', plan([saving, fees, spending]), 7],
  ['at the end of lifelong saving, despite school fees', plan([{ perYear: 5000 }, fees]), 37],
  ['now, for someone who spends beside a pension', plan([{ perYear: 9000 }, { perYear: -20_000 }]), 0],
])('retirement is %s', (_, scenario, year) => {
  expect(retirementYear(scenario)).toBe(year);
});

test('saving, spending and a lump sum follow retirement, and a pension and other costs stay', () => {
  const others = [{ ...pension, fromYear: 7 }, fees, { once: -5000, atYear: 3 }];
  const moved = retiringIn(plan([saving, spending, { once: 50_000, atYear: 7 }, ...others]), 9);
  expect(moved).toMatchObject({ retirementAge: 67, years: 37 });
  expect(moved.cashFlows).toEqual([
    { ...saving, toYear: 9 },
    { ...spending, fromYear: 9 },
    { once: 50_000, atYear: 9 },
    ...others,
  ]);
});

test('a plan that ends at retirement ends with it, and loses what would come after', () => {
  const pot = plan([{ perYear: 5000 }, { once: 1000, atYear: 8 }, { perYear: 100, fromYear: 2, toYear: 9 }], {
    years: 10,
  });
  expect(retiringIn(pot, 12)).toMatchObject({ years: 12, cashFlows: pot.cashFlows });
  expect(retiringIn(pot, 6).cashFlows).toEqual([{ perYear: 5000 }, { perYear: 100, fromYear: 2, toYear: 6 }]);
});

test('income follows retirement, without an annuity that was to be bought today', () => {
  const guaranteed = [{ perYear: 11_500, fromAge: 67 }];
  const retired = plan([], { income: { fromAge: 58, guaranteed, annuity: { rate: 0.05, share: 0.3 } } });
  expect(retiringIn(retired, 1).income).toEqual({ fromAge: 59, guaranteed });
  expect(retiringIn(retired, 0).income).toEqual(retired.income);
});

test.each([
  ['the client', client, 0, 27],
  ['a pot', plan([{ perYear: 5000 }], { years: 90 }), 1, 100],
  [
    'two stages of spending',
    plan([saving, { ...spending, toYear: 17 }, { perYear: -20_000, fromYear: 17 }]),
    0,
    16,
  ],
  [
    'half years',
    plan(
      [
        { ...saving, toYear: 6.5 },
        { ...spending, fromYear: 6.5 },
      ],
      { stepsPerYear: 2, years: 20 },
    ),
    0.5,
    19.5,
  ],
])('every possible retirement of %s gives a valid plan that retires then', (_, scenario, first, last) => {
  const years = possibleRetirementYears(scenario);
  expect([years[0], years.at(-1), years.length]).toEqual([first, last, last - first + 1]);
  for (const year of years) expect(retirementYear(parseScenario(retiringIn(scenario, year)))).toBe(year);
});

test('retirement cannot move once it is past, or where nothing follows it', () => {
  expect(possibleRetirementYears(plan([{ perYear: -20_000 }]))).toEqual([]);
  expect(possibleRetirementYears({ ...client, retirementAge: 61 })).toEqual([]);
});

test('a pension is no contribution, even one that starts before retirement', () => {
  const scenario = plan([saving, pension, { perYear: 4000, fromYear: 2 }, spending]);
  expect(scenario.cashFlows.map((flow) => isContribution(scenario, flow))).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test('a cost that is over before saving starts is not retirement', () => {
  const cashFlows = [
    { perYear: -5000, toYear: 3 },
    { perYear: 10_000, fromYear: 3 },
  ];
  expect(retirementYear({ years: 25, cashFlows })).toBe(25);
});
