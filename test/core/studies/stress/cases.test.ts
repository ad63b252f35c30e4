import { expect, test } from 'vitest';
import { planOf } from '../../../../src/core/model/plan/plan.ts';
import { paymentSchedule } from '../../../../src/core/model/scenario/cash-flows.ts';
import { parseScenario } from '../../../../src/core/model/scenario/parse.ts';
import { stressCases } from '../../../../src/core/studies/stress/cases.ts';
import { standardRequest } from '../../../../src/core/studies/stress/request.ts';

const plan = (cashFlows: object[]) =>
  parseScenario({
    format: 1,
    startAge: 60,
    years: 4,
    stepsPerYear: 1,
    initialWealth: 100,
    inflation: 0.02,
    cashFlows,
    market: {
      model: 'lognormal',
      cashRate: 0.03,
      assets: [{ name: 'A', expectedReturn: 0.07, volatility: 0.1, fee: 0.01 }],
    },
  });
const RETIREE = plan([
  { perYear: 5, toYear: 2 },
  { perYear: -20, fromYear: 2 },
  { perYear: 8, fromYear: 3 },
  { once: -50, atYear: 4 },
]);
const stressed = (request: object, scenario = RETIREE) => stressCases(scenario, [1], request)[1];

test('the standard crash comes when spending starts, and only a plan that spends to its end lives longer', () => {
  expect(standardRequest(RETIREE)).toMatchObject({ crash: { year: 2 }, longerLife: 5 });
  const saver = plan([{ perYear: 5 }, { perYear: -1, fromYear: 1, toYear: 2 }]);
  expect(standardRequest(saver)).not.toHaveProperty('longerLife');
  expect(() => stressed({ longerLife: 5 }, saver)).toThrow(/no withdrawal runs to the end/);
});

test('in a longer life spending and the pension go on, saving does not, and the legacy waits', () => {
  const { name, scenario } = stressed({ longerLife: 2 });
  expect(name).toBe('Living to 66');
  expect([...paymentSchedule(scenario)]).toEqual([0, 5, 5, -20, -12, -12, -62]);
});

test('higher inflation takes from every real return, and from a pension that does not rise', () => {
  const { scenario } = stressed({ higherInflation: 0.03 }, plan([{ perYear: 10, indexed: false }]));
  expect(planOf(scenario).cashReturn).toBeCloseTo(1.03 / 1.05 - 1, 12);
  expect(paymentSchedule(scenario)[4]).toBeCloseTo(10 / 1.05 ** 4, 12);
});

test.each([
  ['as they were', undefined, 1.1 / 1.02],
  ['after 10% inflation', [0.1, 0.1, 0.1], 1],
])('returns of 10%% are resampled %s, less the plan’s fee', (_, inflation, realGrowth) => {
  const history = {
    name: 'Past',
    frequency: 'annual',
    series: [{ name: 'A', returns: [0.1, 0.1, 0.1] }],
    inflation,
  };
  const { cashReturn, meanExcess } = planOf(stressed({ past: { history } }).scenario);
  expect(1 + cashReturn + meanExcess[0]).toBeCloseTo(0.99 * realGrowth, 10);
});

test('every stress keeps the plan’s frictions, and uncertain means are standard unless the plan has them', () => {
  const frictions = { borrowingSpread: 0.02, yearsOfEvidence: 20 };
  const assets = [{ ...RETIREE.market.assets[0], tradingCost: 0.003 }];
  const scenario = parseScenario({ ...RETIREE, market: { ...RETIREE.market, ...frictions, assets } });
  const history = {
    name: 'Past',
    frequency: 'annual',
    series: [{ name: 'A', returns: Array.from({ length: 40 }, (_, i) => 0.1 * Math.sin(i)) }],
  };
  const request = {
    ...standardRequest(scenario),
    past: { history },
    markets: [{ name: 'Other', market: RETIREE.market }],
  };
  for (const { name, scenario: world } of stressCases(scenario, [1], request))
    expect(world.market, name).toMatchObject({ ...frictions, assets: [{ tradingCost: 0.003 }] });
  expect([RETIREE, scenario].map((one) => standardRequest(one).yearsOfEvidence)).toEqual([30, undefined]);
});

test('between birthdays, a stress is named by the age that was asked for', () => {
  const reviewed = { ...RETIREE, startAge: 60.25, years: 5 };
  const names = [1, 1.75].map((year) => stressed({ crash: { fall: 0.35, year } }, reviewed).name);
  expect(names).toEqual(['35% crash at 61', '35% crash at 62']);
});
