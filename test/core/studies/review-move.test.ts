import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { paymentSchedule } from '../../../src/core/model/scenario/cash-flows.ts';
import { checkShape, parseScenario } from '../../../src/core/model/scenario/parse.ts';
import { monthsAfter, calendarMonthsBetween } from '../../../src/core/studies/review/dates.ts';
import { foreseenAfter, shareBelow } from '../../../src/core/studies/review/foreseen.ts';
import { movePlan } from '../../../src/core/studies/review/move.ts';
import { spokenAge } from '../../../src/core/text/spoken-age.ts';
import { clientOf61, plansByAge } from '../../support/plans-by-age.ts';

const asOf = '2026-12-24';
const client = {
  ...clientOf61,
  asOf,
  targetWealth: 100_000,
  cashFlows: [...clientOf61.cashFlows, { name: 'Works pension', perYear: 6000, fromAge: 65, indexed: false }],
};
const after = (months, plan = client, more = {}) =>
  movePlan(plan, { on: monthsAfter(asOf, months), balance: 430_000, ...more });
const amounts = ({ scenario }) =>
  Object.fromEntries(scenario.cashFlows.map((flow) => [flow.name, flow.perYear ?? flow.once]));
/** Amounts are rounded to the cent at each review. */
const nearly = (value) => {
  if (typeof value === 'number') return expect.closeTo(value, 1);
  if (Array.isArray(value)) return value.map(nearly);
  return typeof value === 'object'
    ? Object.fromEntries(Object.entries(value).map(([key, one]) => [key, nearly(one)]))
    : value;
};

test.each([
  ['2026-12-24', '2027-12-24', 12],
  ['2026-12-24', '2027-12-23', 12],
  ['2026-12-01', '2026-12-31', 0],
  ['2027-01-31', '2027-02-28', 1],
  ['2028-02-29', '2029-02-28', 12],
])('from %s to %s is %i calendar months', (first, last, months) => {
  expect(calendarMonthsBetween(first, last)).toBe(months);
});

test('indexed amounts rise with prices, fixed ones stay, and events keep their ages', () => {
  const moved = after(12, client, { inflation: 0.031 });
  expect(amounts(moved)).toEqual({
    Saving: 8248,
    Spending: -33_610.6,
    'State pension': 10_516.2,
    Roof: -25_775,
    'Works pension': 6000,
  });
  expect(moved.scenario).toMatchObject({
    asOf: '2027-12-24',
    startAge: 62,
    endAge: 94,
    initialWealth: 430_000,
    inflation: 0.02,
    targetWealth: 103_100,
  });
  expect(moved.scenario.cashFlows[3].atAge).toBe(70);
});

test('what has ended goes, and what has come due is asked about', () => {
  expect(after(36).notes).toEqual(['Saving ended at 64, and has left the plan.']);
  const asked = (months, answers = {}) => {
    const { questions, scenario } = after(months, client, answers);
    return [
      questions.map(({ name, isAnswered }) => [name, isAnswered]),
      scenario.cashFlows.find(({ name }) => name === 'Roof')?.atAge,
    ];
  };
  expect(asked(108)).toEqual([[['Roof', false]], 70]);
  expect(asked(108, { paid: ['Roof'] })).toEqual([[['Roof', true]], undefined]);
  expect(asked(120)).toEqual([[['Roof', false]], undefined]);
  expect(asked(120, { unpaid: ['Roof'] })).toEqual([[['Roof', true]], 71]);
});

test('a risk aversion keeps its meaning in the new money, and the aim stays', () => {
  const risks = [{ measure: 'variance' }, { measure: 'miss' }, { measure: 'cvar' }];
  const plan = {
    ...client,
    inflation: 0.25,
    risks,
    goal: { riskAversion: [1] },
    aim: { strategy: 'glide-path', poorCase: 1000 },
  };
  const { goal, risks: moved, aim } = after(12, plan).scenario;
  expect(moved.map((risk) => (risk.goal ?? goal).riskAversion)).toEqual([[0.8], [1.25], [1]]);
  expect(aim).toEqual({ strategy: 'glide-path', poorCase: 1250 });
});

test.each([
  [{ on: '2026-12-23' }, /before the plan’s own date, 24 December 2026/],
  [{ on: '2059-12-24' }, /the plan ends on 24 December 2059/],
  [{ on: '2059-12-10' }, /so less than a month is left of it/],
  [{ balance: undefined, balances: [{ name: 'ISA', amount: 1 }] }, /no account "ISA"/],
  [{ paid: ['Roof'] }, /nothing called "Roof" has come due/],
  [{ died: 'partner' }, /for one person/],
])('a review with %j is refused', (request, message) => {
  expect(() => after(12, client, request)).toThrow(message);
});

test('a plan in years is moved by age, and one without a date or an age says what it lacks', () => {
  const inYears = {
    ...clientOf61,
    endAge: undefined,
    retirementAge: undefined,
    years: 20,
    risks: undefined,
    cashFlows: [{ perYear: 1000, toYear: 5 }],
  };
  expect(() => after(12, inYears)).toThrow(/has no date/);
  expect(after(24, inYears, { since: asOf }).scenario).toMatchObject({
    startAge: 63,
    endAge: 81,
    cashFlows: [{ perYear: 1040.4 }],
  });
  expect(() => after(12, { ...inYears, asOf, startAge: undefined })).toThrow(/"startAge"/);
});

describe('on random plans', () => {
  const plans = plansByAge(true).map((plan) => ({ ...plan, asOf }));
  const holds = (check) =>
    fc.assert(
      fc.property(plans, (plan) => {
        try {
          parseScenario(plan);
          check(plan);
        } catch (error) {
          fc.pre(error.name !== 'InputError');
          throw error;
        }
      }),
      { seed: 22, numRuns: 100 },
    );

  test('a review on the plan’s own date and balance changes nothing', () => {
    holds((plan) =>
      expect(after(0, plan, { balance: plan.initialWealth })).toMatchObject({
        scenario: plan,
        questions: [],
        notes: [],
      }),
    );
  });

  test.each([12, 5])('two reviews, the first after %i months, give the plan that one gives', (months) => {
    holds((plan) =>
      expect(after(24, after(months, plan).scenario).scenario).toEqual(nearly(after(24, plan).scenario)),
    );
  });

  test('reviews on irregular dates give the plan that one gives', () => {
    const reviewedOn = (plan, on) => movePlan(plan, { on, balance: 430_000 }).scenario;
    holds((plan) =>
      expect(['2027-03-20', '2028-05-10', '2028-12-24'].reduce(reviewedOn, plan)).toEqual(
        nearly(after(24, plan).scenario),
      ),
    );
  });

  test('the moved plan pays what the earlier one would have, in the new money', () => {
    holds((plan) => {
      const { scenario, priceGrowth } = after(12, plan);
      const rest = [...paymentSchedule(parseScenario(plan))].slice(plan.stepsPerYear + 1);
      expect([...paymentSchedule(parseScenario(scenario))].slice(1)).toEqual(
        nearly(rest.map((paid) => paid * priceGrowth)),
      );
    });
  });
});

describe('an income plan', () => {
  const life = { model: 'gompertz', modalAge: 89, dispersion: 9 };
  const retired = (income) => ({
    ...client,
    startAge: 65,
    retirementAge: undefined,
    targetWealth: undefined,
    risks: undefined,
    cashFlows: [],
    inflation: 0.1,
    initialWealth: income.accounts ? undefined : 500_000,
    income: { fromAge: 65, life, ...income },
  });

  test('keeps an annuity that was bought as a guaranteed income, and raises its floor and bands', () => {
    const plan = retired({
      least: 10_000,
      tax: { bands: [{ above: 12_000, rate: 0.2 }] },
      annuity: { rate: 0.05, share: 0.2 },
    });
    expect(after(12, plan).scenario.income).toEqual({
      fromAge: 65,
      life,
      least: 11_000,
      tax: { bands: [{ above: 13_200, rate: 0.2 }] },
      guaranteed: [{ name: 'Annuity', perYear: 5500, indexed: true }],
    });
    expect(after(12, plan, { unpaid: ['Annuity'] }).scenario.income.annuity).toEqual(plan.income.annuity);
  });

  test('goes on with the 4% rule from its first draw, and not from the new balance', () => {
    const plan = {
      ...retired({ ownRule: { rule: 'fixed-draw', drawRate: 0.04 } }),
      ownStrategy: { mix: { Equity: 0.5 } },
    };
    expect(after(12, plan).scenario.income.ownRule).toEqual({ rule: 'fixed-draw', perYear: 22_000 });
  });

  const herLife = { ...life, modalAge: 92 };
  const couple = (guaranteed) =>
    retired({
      partner: { age: 62, life: herLife },
      least: 20_000,
      needs: { survivor: 0.7 },
      guaranteed,
      accounts: [
        { name: 'His', kind: 'deferred', balance: 300_000 },
        { name: 'Hers', kind: 'free', balance: 100_000, owner: 'partner' },
      ],
    });
  const balances = [
    { name: 'Hers', amount: 90_000 },
    { name: 'His', amount: 280_000 },
  ];
  const reviewed = (plan, more = {}) =>
    after(12, plan, { balance: undefined, balances, inflation: 0, ...more }).scenario;
  const pensions = [
    { name: 'Works', perYear: 14_000, fromAge: 68, owner: 'saver', survivorShare: 0.5 },
    { name: 'State', perYear: 12_000, fromAge: 67, owner: 'partner' },
  ];

  test('of a household takes a balance for each account, and ages both', () => {
    const moved = reviewed(couple(pensions));
    expect([checkShape(moved).value.initialWealth, moved.income.partner.age]).toEqual([370_000, 63]);
    expect(() => reviewed(couple(pensions), { balances: balances.slice(1) })).toThrow(
      /none is given for "Hers"/,
    );
  });

  test('goes on for a widow by her own age, with everything on its date', () => {
    const { startAge, endAge, income } = reviewed(couple(pensions), { died: 'saver' });
    expect([startAge, endAge]).toEqual([63, 91]);
    expect(income).toEqual({
      fromAge: 62,
      life: herLife,
      least: 14_000,
      guaranteed: [
        { name: 'Works', perYear: 7000, fromAge: 65 },
        { name: 'State', perYear: 12_000, fromAge: 67 },
      ],
      accounts: [
        { name: 'His', kind: 'deferred', balance: 280_000 },
        { name: 'Hers', kind: 'free', balance: 90_000 },
      ],
    });
    expect(reviewed(couple(pensions), { died: 'partner' }).income.guaranteed).toEqual([
      { name: 'Works', perYear: 14_000, fromAge: 68 },
    ]);
  });

  test('gives a survivor the larger of two Social Security benefits', () => {
    const benefit = (owner, perYear, fromAge) => ({
      name: owner,
      owner,
      perYear,
      fromAge,
      kind: 'social-security',
    });
    const { guaranteed } = reviewed(couple([benefit('saver', 30_000, 65), benefit('partner', 12_000, 67)]), {
      died: 'saver',
    }).income;
    const paidAt = (age) =>
      guaranteed.reduce(
        (sum, { perYear, fromAge, toAge = Infinity }) => sum + (fromAge <= age && age < toAge ? perYear : 0),
        0,
      );
    expect([63, 66, 67, 80].map(paidAt)).toEqual([30_000, 30_000, 30_000, 30_000]);
  });

  test('asks whether an income was claimed, once its age has passed', () => {
    const options = [65, 66, 68].map((fromAge) => ({ fromAge, perYear: 100 * fromAge }));
    const plan = couple([{ name: 'Benefit', ...options[0], options }]);
    expect(reviewed(plan).income.guaranteed).toEqual([{ name: 'Benefit', ...options[0] }]);
    expect(reviewed(plan, { unpaid: ['Benefit'] }).income.guaranteed).toEqual([
      { name: 'Benefit', ...options[1], options: options.slice(1) },
    ]);
  });
});

test('within a step, the spread of what was foreseen grows with the root of time', () => {
  const foreseen = [
    { age: 60, percentiles: [100, 100, 100, 100, 100] },
    { age: 61, percentiles: [84, 96, 104, 112, 124] },
  ];
  expect(foreseenAfter(foreseen, 0.25)).toEqual([91, 97, 101, 105, 111]);
  expect([80, 94, 101, 120].map((balance) => shareBelow([91, 97, 101, 105, 111], balance))).toEqual([
    0,
    expect.closeTo(0.15),
    0.5,
    1,
  ]);
});

test('after a review between birthdays, a step is spoken of by the age then', () => {
  const moved = parseScenario(after(14).scenario);
  expect(
    [moved.startAge + moved.years, moved.startAge + 18, 66.5].map((age) => spokenAge(moved, age)),
  ).toEqual(['94', '80', '66.5']);
});
