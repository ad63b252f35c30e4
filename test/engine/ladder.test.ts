import { expect, test } from 'vitest';
import { choose } from '../../src/core/presentation/choose.ts';
import { presentStudy } from '../../src/core/presentation/studies.ts';
import { totalOf } from '../../src/core/statistics/sum.ts';
import { chosenPolicy } from '../../src/core/studies/choice/choice.ts';
import { runStudy } from '../../src/core/studies/studies.ts';
import { pointsOf } from '../../src/core/wealth/result/select.ts';
import { GOMPERTZ, incomeScenario } from '../core/income/plans.ts';
import { BONDS, EQUITY, sharedSolver, smallScenario } from '../support/solving.ts';

const solver = sharedSolver();

async function ladderFor(scenario, aim?) {
  const chosen = choose(await solver.solveAny(scenario), aim);
  const ladder = await runStudy('ladder', solver.onPaths(), chosen);
  return { ...ladder, chosen, sentences: presentStudy('ladder', ladder, chosen).sentences };
}

test('without cash flows a fixed mix is the best of all, as Samuelson showed, and the ladder says so', async () => {
  const plan = smallScenario({
    risks: [{ measure: 'utility' }],
    goal: { riskAversion: [4] },
    solver: { quality: 'draft', evaluationPaths: 65_536 },
  });
  const { rungs, sentences } = await ladderFor(plan);
  const deviation = Math.sqrt(Math.log1p((0.16 / 1.07) ** 2));
  const draws = Array.from({ length: 241 }, (_, i) => 0.05 * (i - 120));
  const sureGrowth = (share) =>
    totalOf(
      draws.map(
        (z) =>
          ((0.05 * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI)) *
          (1.02 + share * (1.07 * Math.exp(deviation * z - deviation ** 2 / 2) - 1.02)) ** -3,
      ),
    ) **
    (-1 / 3);
  const exact = 100 * Math.max(...Array.from({ length: 101 }, (_, i) => sureGrowth(i / 100))) ** 10;
  for (const { rung, figures } of rungs) expect(figures.worth!.value / exact, rung).toBeCloseTo(1, 2);
  expect(sentences[0]).toMatch(/^A glide path is the one to recommend.*not measurably better/);
});

test('for money that must last, each rung has the best chance that solving its own plan gives', async () => {
  const retiree = (limits = {}) =>
    smallScenario(
      {
        years: 15,
        cashFlows: [{ perYear: -8.6 }],
        risks: [{ measure: 'miss', target: 0 }],
        goal: { frontierPoints: 2 },
        limits,
      },
      [EQUITY, BONDS],
    );
  const { rungs, gainOverGlidePath, sentences } = await ladderFor(retiree({ range: 0.1 }), { position: 1 });
  const [free, ranged] = [await solver.solve(retiree()), await solver.solve(retiree({ range: 0.1 }))];
  const chances = [
    [free, 'constant-mix'],
    [free, 'glide-path'],
    [ranged, 'dynamic'],
    [free, 'dynamic'],
  ].map(([result, strategy]) => 1 - pointsOf(result, strategy, 0)[0].outcome.risk);
  for (const [place, { rung, figures, gain }] of rungs.entries()) {
    expect(figures.chance!.value, rung).toBeCloseTo(chances[place], 2);
    if (place > 0) expect(gain!.value, rung).toBeCloseTo(chances[place] - chances[place - 1], 2);
  }
  expect(gainOverGlidePath.value).toBeCloseTo(chances[2] - chances[1], 2);
  expect(sentences[0]).toContain(
    `the map within its range can raise the chance by ${(100 * gainOverGlidePath.value).toFixed(1)} points`,
  );
});

test('under another risk the rungs expect the same, and the gains add up to the risk saved', async () => {
  const plan = smallScenario({
    cashFlows: [{ perYear: 20 }],
    risks: [{ measure: 'semivariance' }],
    goal: { frontierPoints: 3 },
  });
  const { rungs, chosen } = await ladderFor(plan, { position: 0.5 });
  const risks = rungs.map(({ figures }) => figures.risk!.value);
  expect(risks).toEqual(risks.toSorted((a, b) => b - a));
  expect(risks[3]).toBeCloseTo(Math.sqrt(chosenPolicy(chosen.result, chosen.selection).outcome.risk), 3);
  expect(totalOf(rungs.map(({ gain }) => gain?.value ?? 0)) / (risks[0] - risks[3])).toBeCloseTo(1, 0);
});

test('an income plan’s rungs rise to its own map, from the best of the fixed mixes typed in by hand', async () => {
  const income = { life: GOMPERTZ, guaranteed: [{ perYear: 14_000, fromAge: 76 }] };
  const { rungs, chosen, gainOverGlidePath } = await ladderFor(incomeScenario(income));
  const worths = rungs.map(({ figures }) => figures.worth!.value);
  expect(worths[3]).toBeCloseTo(chosen.result.frontiers[0].points[0].outcome.worth, 6);
  expect(gainOverGlidePath.value).toBeCloseTo(worths[3] - worths[1], 6);
  for (const place of [1, 2, 3]) {
    expect(rungs[place].gain!.value).toBeCloseTo(worths[place] - worths[place - 1], 6);
    expect(rungs[place].gain!.value).toBeGreaterThan(-0.001 * worths[0]);
  }
  const byHand = [];
  for (const Equity of [0.3, 0.5, 0.7, 0.9]) {
    const fields = {
      ownStrategy: { mix: { Equity, Bonds: 1 - Equity } },
      limits: { range: 0, around: 'own' },
    };
    byHand.push(
      (await solver.solveAny(incomeScenario(income, fields), { rivals: false })).frontiers[0].points[0]
        .outcome.worth,
    );
  }
  expect(worths[0] / Math.max(...byHand)).toBeCloseTo(1, 2);
});
