import { describe, expect, test } from 'vitest';
import { householdAdvice, householdReplayer } from '../../../../src/core/income/household/advice.ts';
import { HouseholdInductor } from '../../../../src/core/income/household/kernel/induce.ts';
import { RESOLUTIONS } from '../../../../src/core/income/household/kernel/resolution.ts';
import { simulateHousehold } from '../../../../src/core/income/household/kernel/simulate.ts';
import { householdPlanOf } from '../../../../src/core/income/household/model/plan.ts';
import { householdWorth } from '../../../../src/core/income/household/valuation/figures.ts';
import { packTable, unpackTable } from '../../../../src/core/income/household/policy/pack.ts';
import { valueHousehold } from '../../../../src/core/income/household/valuation/valuation.ts';
import { parseIncomeResult } from '../../../../src/core/income/result/parse.ts';
import type { IncomeResult } from '../../../../src/core/income/result/schema.ts';
import { parseScenario } from '../../../../src/core/model/scenario/parse.ts';
import { Solver } from '../../../../src/engine/solver.ts';
import { COUPLE, KNOWN_HOUSEHOLDS } from '../../../reference/household-optima.ts';
import { householdFaults } from '../../../reference/household-rules.ts';
import { randomHousehold } from '../../../reference/random-households.ts';
import { FULL_PLAN, GOMPERTZ, incomeInput } from '../plans.ts';
import { couple, pointOf, solved, solver } from './solving.ts';

const [HIS, , SAVINGS] = COUPLE.income.accounts;
const worthOf = async (input) => pointOf(await solved(input, { rivals: false })).outcome.worth;
const expectWithin = (value: number, wanted: number, share: number) =>
  expect(Math.abs(value / wanted - 1), `${value} against ${wanted}`).toBeLessThan(share);
const valued = async (input, point, options = {}, crash = undefined) =>
  (
    await solver.withSimulator(parseScenario(input), { crash }, (simulator) =>
      valueHousehold(simulator, [[point]], options),
    )
  )[0][0];

test.each(KNOWN_HOUSEHOLDS)(
  '$name is within 0.2% of its best, $worth',
  async ({ scenario, riskAversion, worth }) => {
    const settings = { goal: { riskAversion: [riskAversion] }, solver: { evaluationPaths: 8192 } };
    expectWithin(await worthOf({ ...scenario, ...settings }), worth, 0.002);
  },
);

describe('random households', () => {
  test.each([3, 10, 14, 18, 23, 30, 45, 52])(
    '%i keeps every rule on every path, and leads its rivals',
    async (seed) => {
      const input = randomHousehold(seed, 22);
      const result = await solved({ ...input, solver: { ...input.solver, evaluationPaths: 256 } });
      expect(await householdFaults(solver, result, 8)).toEqual([]);
    },
  );

  test.each([4, 17, 25, 52])(
    '%i is worth the same with an account split into two like ones',
    async (seed) => {
      const input = { ...randomHousehold(seed, 15), solver: { quality: 'draft', evaluationPaths: 256 } };
      const [first, ...others] = input.income.accounts;
      const parts = [0.3, 0.7].map((share, index) => ({
        ...first,
        name: index === 0 ? first.name : 'Twin',
        ...Object.fromEntries(
          ['balance', 'mostIn', 'freeCashTaken'].flatMap((field) =>
            field in first ? [[field, share * first[field]]] : [],
          ),
        ),
      }));
      const split = { ...input, income: { ...input.income, accounts: [...parts, ...others] } };
      expectWithin(await worthOf(split), await worthOf(input), 2e-5);
    },
  );
});

describe('one account', () => {
  const asAccount = (input) => ({
    ...input,
    income: { ...input.income, accounts: [{ kind: 'deferred', balance: input.initialWealth }] },
  });
  const tax = { bands: [{ above: 10_000, rate: 0.3 }], freeShare: 0.25 };

  test.each([
    [{ life: GOMPERTZ, tax, guaranteed: [{ perYear: 9000, fromAge: 74 }], legacyYears: 1 }, {}],
    [
      { fromAge: 73, least: 15_000, most: 30_000 },
      {
        cashFlows: [
          { perYear: 9000, toYear: 3 },
          { once: -20_000, atYear: 8 },
        ],
      },
    ],
    [{ life: GOMPERTZ, tax, impatience: 0.02, annuity: { rate: 0.07, share: 0.3 } }, { stepsPerYear: 2 }],
  ])('gives what one pot gives, with %j', async (income, fields) => {
    const input = incomeInput(income, { ...fields, solver: { evaluationPaths: 16_384 } });
    const [pot, account] = [
      pointOf(await solved(input, { rivals: false })),
      pointOf(await solved(asAccount(input), { rivals: false })),
    ];
    expect(account.householdPolicy).toBeDefined();
    expect(Math.abs(account.outcome.worth - pot.outcome.worth)).toBeLessThan(
      3 * pot.standardError.worth + 0.001 * pot.outcome.worth,
    );
    for (const figure of ['meanIncome', 'firstIncome'])
      expectWithin(account.outcome[figure], pot.outcome[figure], 0.02);
  });

  const { market } = FULL_PLAN;
  const costly = {
    ...market,
    borrowingSpread: 0.02,
    assets: market.assets.map((asset) => ({ ...asset, tradingCost: 0.02 })),
  };
  test.each([
    { rule: 'level', drawRate: 0.08 },
    { rule: 'fixed-draw', perYear: 24_000 },
    { rule: 'guardrails', drawRate: 0.07, band: 0.15, change: 0.05 },
    { rule: 'amortised', toAge: 92, realReturn: 0.01 },
  ])('follows the rule %j as one pot does, with frictions', async (rule) => {
    const pot = { ...FULL_PLAN, market: costly, solver: { quality: 'draft', evaluationPaths: 4096 } };
    const point = { rule, mixes: Array(40).fill([0.5, 0.3]), riskAversion: 3 };
    const [[expected]] = await solver.evaluateIncome(parseScenario(pot), [[point]]);
    const found = await valued(asAccount({ ...pot }), point);
    for (const figure of ['worth', 'meanIncome', 'lowIncome', 'firstIncome'])
      expect(Math.abs(found.outcome[figure] - expected.outcome[figure]), figure).toBeLessThan(
        1 + 2 * Math.hypot(found.standardError[figure], expected.standardError[figure]),
      );
    expectWithin(found.profile.turnover!.value, expected.profile.turnover!.value, 0.03);
    expectWithin(found.profile.left.mean.value, expected.profile.left.mean.value, 0.08);
    for (const figure of ['chanceBelowLeast', 'chanceOfEverEmpty'])
      expect(Math.abs(found.profile[figure].value - expected.profile[figure].value)).toBeLessThan(0.03);
    expect(found.profile.cuts.shareOfYears[1]).toBeCloseTo(expected.profile.cuts.shareOfYears[1], 2);
    expectWithin(found.profile.bands.wealth[5][2], expected.profile.bands.wealth[5][2], 0.01);
  });
});

describe('a couple with three accounts', () => {
  const solving = solved(couple());
  const balances = [420_000, 90_000, 150_000];

  test('uses her allowance, beats the usual orders, and reports a typical path that adds up', async () => {
    const result = await solving;
    const { orders, profile, outcome } = pointOf(result);
    const advice = householdAdvice(result, 0, { age: 62, balances, alive: 'both' });
    expect(advice.draws[1] * 0.75).toBeGreaterThan(12_000);
    expectWithin(advice.income, outcome.firstIncome, 1e-4);
    expect(orders!.map(({ extraWorth }) => extraWorth.value > 3 * extraWorth.standardError)).toEqual([
      true,
      true,
      true,
    ]);
    const { guaranteed, draws, tax, incomeBy } = profile.household!;
    const at = (rows: number[][]) => rows.reduce((sum, row) => sum + row[18], 0);
    expectWithin(at(guaranteed) + at(draws) - tax[18], incomeBy.both![18][2], 0.02);
    expect(incomeBy.partner![18][2]).toBeLessThan(0.8 * incomeBy.both![18][2]);
    expect(householdAdvice(result, 0, { age: 80, balances, alive: 'partner' }).guaranteed).toBe(
      7000 + 12_000,
    );
  });

  test('is the same on two threads, and once stored and read back', async () => {
    const two = new Solver({ threads: 2 });
    await two.startedThreads();
    expect(await two.solveAny(parseScenario(couple())).finally(() => two.close())).toEqual(await solving);
    const stored = parseIncomeResult(JSON.parse(JSON.stringify(await solving)));
    expect((await valued(couple(), pointOf(stored))).outcome).toEqual(pointOf(await solving).outcome);
  });

  test('is poorer after a crash, his early death, or years of care that it did not foresee', async () => {
    const point = pointOf(await solving);
    const care = { cashFlows: [{ perYear: -50_000, fromYear: 18, toYear: 22 }] };
    const stressed = [
      await valued(couple(), point, {}, { step: 0, returns: [-0.4, 0] }),
      await valued(couple(), point, { death: { who: 'saver', atAge: 64 } }),
      await valued(couple({}, care), point),
    ];
    for (const { outcome } of stressed)
      expect(outcome.meanIncome).toBeLessThan(0.95 * point.outcome.meanIncome);
    expect(stressed[2].outcome.worth).toBeLessThan(await worthOf(couple({}, care)));
  });

  test('is replayed on given returns with no money lost', async () => {
    const result = await solving;
    const cashLike = [1.03 / 0.997 - 1, 1.03 / 0.998 - 1];
    const { wealth, spending } = householdReplayer(result.scenario)(
      pointOf(result),
      Array(30).fill(cashLike),
    );
    for (const [step, { draw }] of spending.entries())
      expect(wealth[step + 1]).toBeCloseTo(((wealth[step] - draw) * 1.03) / 1.02, 4);
  });

  test.each([
    [{ age: 61, balances }, /^age: the plan covers/],
    [{ age: 70, balances: [1] }, /^balances: must have one entry for each account, 3/],
    [{ age: 70, balances, alive: 'widow' }, /^alive: must be "both"/],
  ])('refuses advice for %j', async (situation, message) => {
    const result = await solving;
    expect(() => householdAdvice(result, 0, situation)).toThrow(message);
  });

  test('refuses a damaged policy, and one made for other accounts', async () => {
    const damaged: IncomeResult = structuredClone(await solving);
    pointOf(damaged).householdPolicy!.tables[3][0] += 'A';
    expect(() => householdAdvice(damaged, 0, { age: 62, balances })).toThrow('damaged');
    await expect(valued(couple({ accounts: [HIS, SAVINGS] }), pointOf(await solving))).rejects.toThrow(
      'does not fit',
    );
  });
});

test('an account that opens later costs little where savings can bridge the wait', async () => {
  const accounts = (fromAge) => [
    { ...HIS, balance: 900_000, fromAge },
    { ...SAVINGS, balance: 330_000 },
  ];
  const [locked, open] = [
    await worthOf(couple({ accounts: accounts(66) })),
    await worthOf(couple({ accounts: accounts(55) })),
  ];
  expect(locked).toBeLessThan(open);
  expect(locked).toBeGreaterThan(0.96 * open);
});

test('the best age to claim is taken unless it is pinned, and the others have their cost', async () => {
  const options = [
    { fromAge: 62, perYear: 10_000 },
    { fromAge: 66, perYear: 20_000 },
  ];
  const claiming = (pinned) =>
    couple(
      { accounts: [SAVINGS], guaranteed: [{ ...options[0], owner: 'partner', options, pinned }] },
      { solver: { evaluationPaths: 4096 } },
    );
  const [free, pinned] = [await solved(claiming(false)), await solved(claiming(true))];
  expect([free, pinned].map((result) => pointOf(result).claims![0])).toMatchObject([
    { best: 1, chosen: 1 },
    { best: 1, chosen: 0 },
  ]);
  const gain = pointOf(free).outcome.worth - pointOf(pinned).outcome.worth;
  expectWithin(pointOf(pinned).claims![0].options[0].cost.value, gain, 0.05);
  const paidAt = (age) => householdAdvice(free, 0, { age, balances: [1000] }).guaranteed;
  expect([paidAt(68), paidAt(69)]).toEqual([0, 20_000]);
});

test('tax-free cash stops at its cap, in the advice too', async () => {
  const result = await solved(
    couple({ accounts: [{ ...HIS, balance: 3e6 }], tax: { system: 'uk', year: 2026 } }),
  );
  const freeShareAt = (age, known = {}) => {
    const { freeCash, draws } = householdAdvice(result, 0, { age, balances: [2e6], ...known });
    return freeCash[0] / draws[0];
  };
  expect([freeShareAt(62), freeShareAt(80), freeShareAt(80, { freeCashLeft: [1e5] })]).toEqual([
    0.25, 0, 0.25,
  ]);
});

test('a plan with several steps a year stores few tables, and loses nothing by it', async () => {
  const input = couple({ accounts: [SAVINGS] }, { stepsPerYear: 6, years: 15 });
  const { householdPolicy, outcome } = pointOf(await solved(input));
  expect(householdPolicy!.tables.filter(({ length }) => length > 0).length).toBeLessThan(45);
  const unstored = await solver.withSimulator(parseScenario(input), {}, async (simulator) => {
    const problem = { plan: householdPlanOf(simulator.scenario), order: 'best', riskAversion: 4 };
    const [strategy] = await new HouseholdInductor(simulator, RESOLUTIONS.draft).solve([problem]);
    return simulateHousehold(
      simulator,
      [{ ...problem, strategy }],
      { stream: 'evaluation', count: 1024 },
      householdWorth,
    );
  });
  expectWithin(outcome.worth, unstored[0].value, 2e-4);
});

test('a survivor keeps the larger Social Security', async () => {
  const guaranteed = [
    { perYear: 30_000, owner: 'saver', kind: 'social-security' },
    { perYear: 12_000, owner: 'partner', kind: 'social-security' },
  ];
  const result = await solved(couple({ guaranteed, accounts: [SAVINGS], tax: { system: 'us', year: 2026 } }));
  const paid = ['both', 'saver', 'partner'].map(
    (alive) => householdAdvice(result, 0, { age: 75, balances: [0], alive }).guaranteed,
  );
  expect(paid).toEqual([42_000, 30_000, 30_000]);
});

test('a later annuity is bought by the balance then, is no worse than any pinned share, and not at a poor rate', async () => {
  const buying = (annuity) =>
    couple({ accounts: [HIS], annuity: { atAge: 72, survivorShare: 0.6, ...annuity } });
  const { laterAnnuity, outcome } = pointOf(await solved(buying({ rate: 0.085 })));
  const prices = laterAnnuity!.purchases.map(({ price }) => price);
  expect(prices[4]).toBeGreaterThan(1.3 * prices[0]);
  expectWithin(laterAnnuity!.gain.value, outcome.worth - (await worthOf(couple({ accounts: [HIS] }))), 0.15);
  for (const share of [0.3, 0.9])
    expect(await worthOf(buying({ rate: 0.085, share, pinned: true }))).toBeLessThan(1.0005 * outcome.worth);
  expect(pointOf(await solved(buying({ rate: 0.02 }))).laterAnnuity!.purchases[2].price).toBe(0);
});

test('the answer on show comes first, progress never falls, and a solve can be cancelled', async () => {
  const [controller, seen] = [new AbortController(), []];
  const onProgress = (progress) => {
    seen.push(progress);
    if (progress.activity.startsWith('Start by spending')) controller.abort();
  };
  const solving = solved(couple({}, { goal: { frontierPoints: 7 } }), {
    onProgress,
    signal: controller.signal,
  });
  await expect(solving).rejects.toMatchObject({ name: 'AbortError' });
  expect(seen.at(-1).fraction).toBeLessThan(0.2);
  expect(seen.map(({ fraction }) => fraction)).toEqual(
    seen.map(({ fraction }) => fraction).sort((a, b) => a - b),
  );
});

test('a table is packed to within its rounding', () => {
  const grid = { scale: 1, perOctave: 2, totals: 8, shares: [[0, 0.5, 1], [0], [0]] };
  const table = Float32Array.from({ length: 96 }, (_, at) =>
    at > 60 ? 0 : ((at * 7919) % 13) ** (at % 4 === 3 ? 1 : 3),
  );
  const unpacked = unpackTable(grid, packTable(grid, table))!;
  for (const [at, value] of table.entries())
    expect(Math.abs(unpacked[at] - value)).toBeLessThan(0.001 * (1 + value));
  expect(unpackTable(grid, packTable(grid, table).slice(1))).toBeUndefined();
});
