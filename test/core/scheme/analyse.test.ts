import { describe, expect, it } from 'vitest';
import { parseScenario } from '../../../src/core/model/scenario/parse.ts';
import { memberPlan } from '../../../src/core/scheme/member-plan.ts';
import { parseScheme } from '../../../src/core/scheme/scenario.ts';
import { mixWithYearsToGo } from '../../../src/core/scheme/strategy.ts';
import { BONDS, EQUITY, sharedSolver } from '../../support/solving.ts';
import { analyse, member, smallScheme } from './schemes.ts';

const solver = sharedSolver();

const LOG_DEVIATION = Math.sqrt(Math.log1p((0.16 / 1.07) ** 2));
const LOG_MEAN = Math.log(1.07) - LOG_DEVIATION ** 2 / 2;
const SCORES = Array.from({ length: 161 }, (_, index) => index / 10 - 8);

/** The log of the certainty equivalent of `incomeFrom(growth)` after one year with this share in equity, by quadrature. */
function logEquivalent(share: number, incomeFrom = (growth: number) => growth) {
  const mean = SCORES.reduce((sum, score) => {
    const growth = 1.02 + share * (Math.exp(LOG_MEAN + LOG_DEVIATION * score) - 1.02);
    return sum + (Math.exp(-(score ** 2) / 2) / Math.sqrt(2 * Math.PI) / 10) * incomeFrom(growth) ** -4;
  }, 0);
  return Math.log(mean) / -4;
}

const bestShare = (welfare: (share: number) => number) =>
  Array.from({ length: 201 }, (_, index) => index / 200).reduce((best, share) =>
    welfare(share) > welfare(best) ? share : best,
  );

const expectNear = (actual: number | null, expected: number, tolerance: number) =>
  expect(Math.abs(actual! - expected), `${actual} against ${expected}`).toBeLessThan(tolerance);

describe('a member’s outlook', () => {
  // It does not depend on the search for the best default, which can therefore be brief.
  const quick = { solver: { quality: 'draft', paths: 8192 } };

  it.each([
    { stepsPerYear: 1, age: 55 },
    // 34 months lies between two of the cohorts that are simulated.
    { stepsPerYear: 12, age: 65 - 34 / 12 },
  ])('is lognormal for a pot in one asset, at $stepsPerYear steps a year', async ({ stepsPerYear, age }) => {
    const years = 65 - age;
    const incomeAt = (score: number) =>
      9000 + 0.05 * 200_000 * Math.exp(LOG_MEAN * years + LOG_DEVIATION * Math.sqrt(years) * score);
    const scheme = smallScheme(
      { ...quick, stepsPerYear },
      { statePension: 9000, replacement: undefined, income: incomeAt(0.524) },
    );
    const { members } = await analyse(solver, scheme, [member({ age }), member({ id: 'B', age: 61 })]);
    expectNear(members[0].medianIncome / incomeAt(0), 1, 0.006);
    expectNear(members[0].poorIncome / incomeAt(-1.2816), 1, 0.006);
    expectNear(members[0].chance, 0.3, 0.01);
  });

  it('is the sum of rising payments when all is in cash, each paid at its step’s end', async () => {
    const scheme = smallScheme(
      { ...quick, stepsPerYear: 2, inflation: 0.01, ownStrategy: { mix: {} } },
      { statePension: 5000, salaryGrowth: 0.03 },
    );
    const [growth, rise] = [1.02 / 1.01, 1.03].map(Math.sqrt);
    const paidUp = Array.from(
      { length: 12 },
      (_, step) => 20_000 * rise ** step * growth ** (11 - step),
    ).reduce((a, b) => a + b);
    const income = 5000 + 0.05 * (200_000 * growth ** 12 + 0.1 * paidUp);
    const target = 0.5 * 40_000 * 1.03 ** 6;
    const listed = [
      member({ rate: 0.1, retirementAge: 61 }),
      member({ id: 'B', pot: 1e6 }),
      member({ id: 'C', age: 65 }),
      member({ id: 'D', salary: 0 }),
      member({ id: 'E', age: 66 }),
    ];
    const { members, rejected, total } = await analyse(solver, scheme, listed);
    expectNear(members[0].medianIncome, income, 0.1);
    expectNear(members[0].poorIncome, income, 0.1);
    expectNear(members[0].extraRate, (target - income) / (0.05 * paidUp), 1e-4);
    expect(members.map(({ chance }) => chance)).toEqual([0, 1, 0, null]);
    expect(members.slice(1).map(({ extraRate }) => extraRate)).toEqual([0, null, null]);
    expect(members[2]).toMatchObject({ medianIncome: 15_000, gain: 0 });
    expect(rejected).toEqual([{ row: 5, reason: 'The age, 66, is past the retirement age of 65.' }]);
    expect(total).toMatchObject({ members: 4, withTarget: 3, offTrack: 2, pots: 1.6e6 });
  });

  it('reaches a chance of 75% with the extra saving', async () => {
    const listed = [member({ rate: 0.05 }), member({ id: 'B', pot: 0, age: 50 })];
    const before = await analyse(solver, smallScheme(quick), listed);
    const raised = listed.map((one, index) => ({
      ...one,
      rate: one.rate + before.members[index].extraRate!,
    }));
    for (const { chance } of before.members) expect(chance).toBeLessThan(0.6);
    for (const { chance } of (await analyse(solver, smallScheme(quick), raised)).members)
      expectNear(chance, 0.75, 0.001);
  });
});

describe('the best default', () => {
  it('is Samuelson’s constant mix where there is nothing but a pot, and tailoring adds nothing', async () => {
    const share = bestShare(logEquivalent);
    const scheme = smallScheme({
      ownStrategy: { mix: { Equity: 0.1 } },
      proposedStrategy: { mix: { Equity: 0.7 } },
    });
    const result = await analyse(solver, scheme, [member(), member({ id: 'B', age: 61, pot: 5 })]);
    const gainOf = (other: number) => Math.expm1(7 * (logEquivalent(other) - logEquivalent(0.1)));
    for (const { mix } of result.default.glidePath) expectNear(mix.Equity, share, 0.04);
    expectNear(result.default.gain, gainOf(share), 3 * result.default.standardError);
    expect(result.default.standardError).toBeLessThan(0.001);
    expectNear(result.proposed!.gain, gainOf(0.7), 0.005);
    expectNear(result.personal.furtherGain, 0, 0.0005);
    expect(result.several).toEqual([]);
  });

  it('weighs every member alike, names the loser, and gives each their own best with two defaults', async () => {
    const pots = [150_000, 3_000_000];
    const own = pots.map(
      (pot) => (share: number) => logEquivalent(share, (growth) => 12_000 + 0.05 * pot * growth),
    );
    const welfare = (share: number) => (own[0](share) + own[1](share)) / 2;
    const share = bestShare(welfare);
    const tailored = (own[0](bestShare(own[0])) + own[1](bestShare(own[1]))) / 2 - welfare(share);
    const scheme = smallScheme(
      { ownStrategy: { mix: { Equity: 0.4 } }, solver: {} },
      { statePension: 12_000 },
    );
    const result = await analyse(
      solver,
      scheme,
      pots.map((pot) => member({ id: String(pot), age: 64, pot })),
    );
    expectNear(result.default.glidePath[0].mix.Equity, share, 0.02);
    for (const index of [0, 1])
      expectNear(result.members[index].gain, Math.expm1(own[index](share) - own[index](0.4)), 0.0004);
    expect(result.total.worstGain).toBeCloseTo(result.members[1].gain, 6);
    expect(result.several[0].groups.map(({ members }) => members)).toEqual([1, 1]);
    expectNear(result.several[0].furtherGain, tailored, 0.0003);
    expectNear(result.personal.furtherGain, tailored, 0.0003);
  });

  it.each([0, 0.01, 0.04])('borrows as much as a spread of %d repays', async (borrowingSpread) => {
    const welfare = (share: number) =>
      logEquivalent(share, (growth) => 30_000 + 10_000 * (growth - borrowingSpread * Math.max(share - 1, 0)));
    const market = { model: 'lognormal', cashRate: 0.02, assets: [EQUITY], borrowingSpread };
    const scheme = smallScheme({ market, limits: { maxTotal: 2 }, solver: {} }, { statePension: 30_000 });
    const result = await analyse(solver, scheme, [member({ age: 64 })]);
    const share = 2 * bestShare((half) => welfare(2 * half));
    expectNear(result.default.glidePath[0].mix.Equity, share, share === 1 ? 1e-6 : 0.04);
    expectNear(result.default.gain, Math.expm1(welfare(share) - welfare(1)), 0.0003);
  });

  it('keeps limits that change with age and a range round the current default, at every step', async () => {
    const current = [
      { yearsToGo: 5, mix: { Equity: 0.5, Bonds: 0.5 } },
      { age: 65, mix: { Equity: 0.1, Bonds: 0.5 } },
    ];
    const scheme = smallScheme(
      {
        stepsPerYear: 2,
        market: { model: 'lognormal', cashRate: 0.02, assets: [EQUITY, BONDS] },
        limits: { range: 0.2, around: 'own', byAge: [{ age: 57, max: { Equity: 0.55 } }] },
        ownStrategy: { glidePath: current },
      },
      { statePension: 30_000 },
    );
    const result = await analyse(solver, scheme, [member()]);
    for (let toGo = 10; toGo > 0; toGo -= 0.5) {
      const most = Math.min(0.3 + 0.08 * Math.min(toGo, 5), toGo <= 8 ? 0.55 : 1);
      const [equity] = mixWithYearsToGo(result.scenario, result.default.glidePath, toGo);
      expect(equity).toBeLessThan(most + 1e-6);
      expect(equity).toBeGreaterThan(most - 0.03);
    }
  });
});

it('agrees, for one member, with that member’s own plan under utility, frictions included', async () => {
  const assets = [EQUITY, BONDS].map((asset) => ({ ...asset, tradingCost: 0.004 }));
  const scheme = parseScheme(
    smallScheme(
      {
        inflation: 0.02,
        market: { model: 'lognormal', cashRate: 0.02, assets, borrowingSpread: 0.01, yearsOfEvidence: 30 },
        limits: { maxTotal: 1.3 },
        ownStrategy: {
          glidePath: [
            { yearsToGo: 10, mix: { Equity: 1.2 } },
            { yearsToGo: 0, mix: { Bonds: 0.6 } },
          ],
        },
        solver: {},
      },
      { statePension: 8000, salaryGrowth: 0.01 },
    ),
  );
  const saver = member({ age: 53, pot: 100_000, rate: 0.2 });
  const result = await analyse(solver, scheme, [saver]);
  const { frontiers } = await solver.solve(parseScenario(memberPlan(scheme, saver)), {
    strategies: ['dynamic', 'glide-path', 'own'],
  });
  const outcomeOf = (name: string) => frontiers.find(({ strategy }) => strategy === name)!.points[0];
  const gainOf = (name: string) =>
    (outcomeOf(name).outcome.objective + 160_000) / (outcomeOf('own').outcome.objective + 160_000) - 1;
  expect(result.default.gain).toBeGreaterThan(0.01);
  expectNear(result.default.gain, gainOf('glide-path'), 0.002);
  expectNear(result.personal.gain, gainOf('dynamic'), 0.002);
  expectNear(result.members[0].chance, outcomeOf('own').profile.chanceOfTarget!.value, 0.01);
});
