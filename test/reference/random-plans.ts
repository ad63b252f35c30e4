// Seeded random plans over every market, measure and kind of limit, and what a result for any of them must satisfy.
import fc from 'fast-check';
import type { Scenario } from '../../src/core/model/scenario/schema.ts';
import { parseScenario } from '../../src/core/model/scenario/parse.ts';
import type { Result } from '../../src/core/wealth/result/schema.ts';

const NAMES = ['Equity', 'Bonds', 'Gold'];
const hundredths = (min: number, max: number) => fc.integer({ min, max }).map((value) => value / 100);

const JUMPS = { perYear: 0.4, upProbability: 0.2, meanUp: 0.05, meanDown: 0.15 };
const HISTORY = {
  frequency: 'monthly',
  series: NAMES.map((name, i) => ({
    name,
    returns: Array.from(
      { length: 240 },
      (_, month) => [0.045, 0.018, 0.05][i] * (Math.sin(month ** 2 * (i + 1.3)) + 0.3 * Math.sin(month / 5)),
    ),
  })),
};

const ingredients = fc.record({
  years: fc.integer({ min: 2, max: 35 }),
  stepsPerYear: fc.constantFrom(1, 1, 2),
  initialWealth: fc.constantFrom(0, 20_000, 300_000, 700_000),
  spending: fc.constantFrom(0, 0, 12_000, 25_000, 45_000),
  returns: fc.tuple(hundredths(5, 9), hundredths(3, 4), hundredths(1, 6)),
  volatilities: fc.tuple(hundredths(12, 22), hundredths(3, 8), hundredths(10, 25)),
  assets: fc.integer({ min: 1, max: 3 }),
  model: fc.constantFrom('lognormal', 'lognormal', 'lognormal', 'euler', 'jumps', 'rows', 'blocks'),
  limits: fc.constantFrom('none', 'none', 'invested', 'leverage', 'shorting', 'byAge', 'portfolios'),
  measure: fc.constantFrom('variance', 'semivariance', 'cvar', 'shortfall', 'miss'),
  ambition: hundredths(60, 170),
});

function marketOf({ model, assets: count, returns, volatilities, limits }) {
  const named = NAMES.slice(0, count).map((name, i) => ({
    name,
    ...(limits === 'shorting' && { min: -0.3, max: 1.3 }),
    fee: 0.001 * i,
  }));
  if (model === 'rows' || model === 'blocks') {
    const assets = named.map((asset, i) => ({ ...asset, expectedReturn: returns[i] }));
    return {
      model: 'bootstrap',
      cashRate: 0.025,
      assets,
      history: HISTORY,
      blockLength: model === 'rows' ? 1 : 18,
    };
  }
  const assets = named.map((asset, i) => ({
    ...asset,
    [model === 'lognormal' ? 'expectedReturn' : 'drift']: returns[i],
    volatility: volatilities[i],
    ...(model === 'jumps' && i === 0 && { jumps: JUMPS }),
  }));
  return {
    model,
    cashRate: 0.025,
    assets,
    correlation: assets.map((_, i) => assets.map((_, j) => (i === j ? 1 : 0.2))),
  };
}

export function randomPlans(count: number, seed: number, quality = 'draft'): Scenario[] {
  return fc.sample(ingredients, { numRuns: count, seed, unbiased: true }).map((drawn) => {
    const { years, stepsPerYear, initialWealth, spending, measure, assets } = drawn;
    const retirement = Math.ceil(years / 3);
    const saved = initialWealth + 10_000 * (spending ? retirement : years);
    const target = spending ? 0 : Math.round(drawn.ambition * saved);
    const limits = {
      invested: assets > 1 ? { minTotal: 1 } : { minTotal: 0.2 },
      leverage: { maxTotal: 1.5 },
      byAge: {
        byAge: [
          { year: retirement, max: { Equity: 0.6 } },
          { year: retirement + 3, max: { Equity: 0.3 }, maxTotal: 0.8 },
        ],
      },
    }[drawn.limits];
    const portfolios = [0.1, 0.4, 0.7, 1].map((share) => ({
      name: `${share}`,
      mix: { Equity: share, ...(assets > 1 && { Bonds: 1 - share }) },
    }));
    return parseScenario({
      format: 1,
      years,
      stepsPerYear,
      initialWealth,
      inflation: 0.02,
      cashFlows: spending
        ? [
            { perYear: 10_000, toYear: retirement },
            { perYear: -spending, fromYear: retirement },
          ]
        : [{ perYear: 10_000 }],
      market: marketOf(drawn),
      limits,
      ...(drawn.limits === 'portfolios' && { portfolios }),
      risks: [{ measure, ...(['shortfall', 'miss'].includes(measure) && { target }) }],
      goal: { frontierPoints: 5 },
      solver: { quality },
    });
  });
}

/** The same plans, taking turns at utility, at each kind of range and at frictions. */
export function randomAdvisedPlans(count: number, seed: number, quality = 'draft'): Scenario[] {
  return randomPlans(count, seed, quality).map((plan, index) => {
    const range = [{}, { range: 0.15 }, { range: 0.25, around: 'own' }][index % 3];
    const mixAt = (Equity) => ({ Equity, ...(plan.market.assets.length > 1 && { Bonds: 0.85 - Equity }) });
    const frictions = index % 5 < 2 && {
      borrowingSpread: 0.02,
      yearsOfEvidence: index % 5 ? 30 : undefined,
      assets: plan.market.assets.map((asset) => ({ ...asset, tradingCost: 0.004 })),
    };
    const spent = plan.cashFlows.map((flow) =>
      'perYear' in flow ? Math.max(0, -flow.perYear) * plan.years : 0,
    );
    const cushion = Math.max(...spent);
    const glidePath = [
      { year: 0, mix: mixAt(0.7) },
      { year: plan.years / 2, mix: mixAt(0.25) },
    ];
    return parseScenario({
      ...plan,
      risks: index % 4 === 3 ? plan.risks : [{ measure: 'utility', cushion }],
      limits: { ...plan.limits, ...range },
      ownStrategy: { glidePath },
      market: { ...plan.market, ...frictions },
    });
  });
}

/** As faultsOf, for such plans. Under utility a rival is judged at the same risk aversion. */
export function advisedFaultsOf({ scenario, frontiers }: Result): string[] {
  const { range = Infinity, around } = scenario.limits;
  const own = frontiers[3].points[0].policy.weights.flat();
  const faults = frontiers.slice(0, 3).flatMap(({ strategy, risk, points }) =>
    points.flatMap(({ policy, stop, rangeCentre, comparisons = [], outcome }) => {
      const centres = around === 'own' && !scenario.portfolios ? own : rangeCentre;
      const holds = (isWrong) =>
        policy.weights.some((mixes, step) => mixes.some((mix) => isWrong(step, mix)));
      const loses = ({ extraWealth }) =>
        extraWealth.value < -4 * extraWealth.standardError - 5e-4 * Math.abs(outcome.mean);
      return [
        stop !== 'converged' && `is ${stop}`,
        holds((step, mix) => breaksLimits(scenario, step, mix)) && 'breaks a limit',
        centres &&
          holds((step, mix) =>
            mix.some((share, i) => !(Math.abs(share - centres[step][i]) < range + 1e-9)),
          ) &&
          'leaves its range',
        risk.measure === 'utility' && comparisons.some(loses) && 'loses to a rival',
      ].flatMap((fault) => (fault ? `${strategy} ${fault}` : []));
    }),
  );
  return [...new Set(faults)];
}

function breaksLimits(
  { limits, market, stepsPerYear, portfolios }: Scenario,
  step: number,
  mix: number[],
): boolean {
  const entry = limits.byAge?.findLast(({ year }) => year! * stepsPerYear <= step);
  const total = mix.reduce((sum, share) => sum + share);
  const isPortfolio = portfolios?.some((portfolio) =>
    market.assets.every(({ name }, i) => mix[i] === (portfolio.mix[name] ?? 0)),
  );
  return (
    isPortfolio === false ||
    !(
      total <= Math.min(limits.maxTotal, entry?.maxTotal ?? Infinity) + 1e-12 &&
      total >= (limits.minTotal ?? -Infinity) - 1e-12
    ) ||
    market.assets.some(
      ({ name, min, max }, i) => !(mix[i] >= min && mix[i] <= Math.min(max, entry?.max?.[name] ?? Infinity)),
    )
  );
}

/** In words, for the dynamic policy, the glide path and the fixed mix. Empty where all is well. */
export function faultsOf({ scenario, frontiers }: Result): string[] {
  const wanted = 'frontierPoints' in scenario.goal ? scenario.goal.frontierPoints : 0;
  return frontiers.flatMap(({ strategy, risk, points }, rank) => {
    const rivals = frontiers
      .slice(rank + 1)
      .flatMap((other) => (other.risk.measure === risk.measure ? other.points : []));
    const faults: string[] = [];
    // A frontier whose ends are equally risky, within sampling error, has no room for points. Portfolios can be few.
    const [first, last] = [points[0], points.at(-1)!];
    const isFlat = last.outcome.risk - first.outcome.risk <= 3 * last.standardError.risk;
    const mayBeShort = isFlat || (scenario.portfolios && strategy !== 'dynamic');
    if (points.length < wanted && !mayBeShort) faults.push(`has ${points.length} points`);
    for (const [index, { policy, stop, riskAversion, outcome, standardError }] of points.entries()) {
      if (stop !== 'converged') faults.push(`point ${index} is ${stop}`);
      if (index > 0 && riskAversion === null) faults.push(`point ${index} has no λ`);
      if (policy.weights.some((mixes, step) => mixes.some((mix) => breaksLimits(scenario, step, mix))))
        faults.push(`point ${index} breaks a limit`);
      for (const rival of rivals) {
        // A frontier need not be convex, so a point's λ prices only what is near it.
        const ahead = rival.outcome.mean - outcome.mean;
        const isNear = Math.abs(ahead) < (points.at(-1)!.outcome.mean - points[0].outcome.mean) / wanted / 4;
        const noise = 2 * (standardError.objective ?? 0) + 0.002 * Math.abs(outcome.mean);
        const loses =
          (ahead >= 0 && rival.outcome.risk < outcome.risk) ||
          (riskAversion === null
            ? rival.outcome.risk < outcome.risk
            : isNear && ahead - riskAversion * (rival.outcome.risk - outcome.risk) > noise);
        if (loses) faults.push(`point ${index} loses to a rival`);
      }
    }
    return [...new Set(faults)].map((fault) => `${strategy} ${fault}`);
  });
}
