import { expect, test } from 'vitest';
import { incomeReplayer } from '../../../src/core/income/follow.ts';
import { mapPoint, rivalsAt } from '../../../src/core/income/result/select.ts';
import { planOf } from '../../../src/core/model/plan/plan.ts';
import { STREAMS } from '../../../src/core/simulation/simulator.ts';
import { meanOf } from '../../../src/core/statistics/estimate.ts';
import { totalOf } from '../../../src/core/statistics/sum.ts';
import { modelOf, readerOf } from '../../reference/income-model.ts';
import { BONDS, drawnPaths, EQUITY, sharedSolver } from '../../support/solving.ts';
import { GOMPERTZ, incomeScenario } from './plans.ts';

const solver = sharedSolver();
const COSTS = [0.01, 0.004];
const SPREAD = 0.01;
const solving = { quality: 'draft', evaluationPaths: 512 };
const market = { model: 'lognormal', cashRate: 0.02, assets: [EQUITY, BONDS] };

test('costs, the spread and turnover are those of a plain simulation, for the map and a rule', async () => {
  const scenario = incomeScenario(
    { life: GOMPERTZ, guaranteed: [{ perYear: 15_000 }], ownRule: { rule: 'fixed-draw', perYear: 25_000 } },
    {
      years: 14,
      stepsPerYear: 2,
      cashFlows: [{ once: -20_000, atYear: 11 }],
      market: {
        ...market,
        assets: market.assets.map((asset, index) => ({ ...asset, tradingCost: COSTS[index] })),
        borrowingSpread: SPREAD,
      },
      limits: { maxTotal: 1.5 },
      ownStrategy: { mix: { Equity: 0.8, Bonds: 0.5 } },
      goal: { riskAversion: [2] },
      solver: solving,
    },
  );
  const result = await solver.solveAny(scenario, { rivals: false });
  const [model, plan] = [modelOf(scenario), planOf(scenario)];
  const spread = Math.sqrt((1.02 + SPREAD) / 1.02) - model.cash;
  const returns = drawnPaths(plan, scenario.solver.seed, STREAMS.evaluation, 2);
  const map = mapPoint(result, 0);
  const strategies = [
    [map, model.steps.map((n) => readerOf(map.policy, n))],
    [rivalsAt(result, 0)[0], model.steps.map(() => ({ drawAt: () => 25_000, mixAt: () => [0.8, 0.5] }))],
  ];
  for (const [point, readers] of strategies) {
    let [traded, invested] = [0, 0];
    const paths = returns.map((excesses) => {
      let [wealth, held, utility] = [scenario.initialWealth, [0, 0], 0];
      for (const n of model.steps) {
        const [draw, mix] = [model.allowed(n, wealth, readers[n].drawAt(wealth)), readers[n].mixAt(wealth)];
        utility += model.ofIncome[n] * model.utility(model.net(n, draw), 2);
        wealth -= draw / 2;
        if (n > 0) {
          const trades = mix.map((weight, i) => weight * Math.max(wealth, 0) - held[i]);
          traded += (model.alive[n] * (totalOf(trades.map(Math.abs)) + Math.abs(totalOf(trades)))) / 2;
          invested += model.alive[n] * Math.max(wealth, 0);
          wealth -= totalOf(trades.map((trade, i) => COSTS[i] * Math.abs(trade)));
        }
        const cash = wealth - totalOf(mix) * Math.max(wealth, 0);
        held = mix.map((weight, i) => weight * Math.max(wealth, 0) * (model.cash + excesses[n][i]));
        wealth = totalOf(held) + cash * (model.cash + (cash < 0 ? spread : 0)) + model.flows[n];
      }
      return { wealth, utility: utility / model.weightFrom(0) };
    });
    expect(
      Math.abs(point.outcome.worth - model.sure(meanOf(paths.map(({ utility }) => utility)), 2)),
    ).toBeLessThan(0.5);
    expect(point.profile.turnover.value).toBeCloseTo((2 * traded) / invested, 4);
    const nominal = returns[0].map((step) =>
      step.map((excess, i) => (excess + model.cash) / plan.drag[i] - 1),
    );
    expect(incomeReplayer(scenario)(point, nominal).wealth.at(-1)).toBeCloseTo(paths[0].wealth, 2);
  }
});

test('uncertain means lower the worth of a map and of a rule', async () => {
  const plan = (yearsOfEvidence) =>
    incomeScenario(
      { ownRule: { rule: 'amortised', toAge: 90, realReturn: 0.02 } },
      { market: { ...market, yearsOfEvidence }, ownStrategy: { mix: { Equity: 0.5 } } },
    );
  const [sure, unsure] = [
    await solver.solveAny(plan(), { rivals: false }),
    await solver.solveAny(plan(10), { rivals: false }),
  ];
  for (const strategy of [0, 1]) {
    const [before, after] = [sure, unsure].map(
      ({ frontiers }) => frontiers[strategy].points[0].outcome.worth,
    );
    expect(after).toBeLessThan(0.995 * before);
  }
  expect(unsure.warningDetails.map(({ code }) => code)).not.toContain('dependent-steps');
});

test("with a range, the map and the tuned rules stay near the planner's glide path", async () => {
  const glidePath = [
    { age: 70, mix: { Equity: 0.8, Bonds: 0.2 } },
    { age: 90, mix: { Equity: 0.4, Bonds: 0.6 } },
  ];
  const fields = { limits: { range: 0.1, around: 'own' }, ownStrategy: { glidePath }, solver: solving };
  const result = await solver.solveAny(incomeScenario({}, fields));
  for (const [step, mixes] of mapPoint(result, 0).policy.weights.entries()) {
    for (const [equity, bonds] of [...mixes, ...rivalsAt(result, 0).map((rival) => rival.mixes[step])]) {
      expect(Math.abs(equity - (0.8 - 0.02 * step))).toBeLessThan(0.1001);
      expect(Math.abs(bonds - (0.2 + 0.02 * step))).toBeLessThan(0.1001);
    }
  }
});
