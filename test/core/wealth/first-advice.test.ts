import { expect, test } from 'vitest';
import { weightsAt } from '../../../src/core/model/policy/policy.ts';
import { example } from '../../../src/core/model/scenario/examples.ts';
import { parseScenario } from '../../../src/core/model/scenario/parse.ts';
import { pickWealth } from '../../../src/core/studies/choice/aim.ts';
import { finalWealthAt } from '../../../src/core/studies/choice/question.ts';
import { pointsOf, selectedPoint } from '../../../src/core/wealth/result/select.ts';
import { QUESTIONS } from '../../../src/renderer/plan/questions.ts';
import { releasedExample } from '../../support/released-examples.ts';
import { sharedSolver } from '../../support/solving.ts';

const solver = sharedSolver();

/** How far the equity share falls below its highs on both sides, over the balances between the outermost bands. */
function deepestDip(scenario, { policy, profile: { bands } }) {
  const isEquity = scenario.market.assets.map(({ name }) => /equity/i.test(name));
  const dips = bands.years.slice(0, -1).flatMap((year, index) => {
    const [low, high] = [Math.max(1, bands.wealth[index][0]), bands.wealth[index].at(-1)];
    const shares = Array.from({ length: 60 }, (_, node) =>
      weightsAt(policy, Math.round(year * scenario.stepsPerYear), low + ((high - low) * node) / 59).reduce(
        (sum, share, asset) => sum + (isEquity[asset] ? share : 0),
        0,
      ),
    );
    return shares.map(
      (share, node) =>
        Math.min(Math.max(...shares.slice(0, node + 1)), Math.max(...shares.slice(node))) - share,
    );
  });
  return Math.max(...dips);
}

async function firstAdviceOf(input) {
  const scenario = parseScenario({ ...input, solver: { quality: 'draft' } });
  const result = await solver.solve(scenario);
  const point = selectedPoint(result, pickWealth(result, scenario.aim).selection);
  const gap = ({ outcome }) => Math.abs(outcome.mean - point.outcome.mean);
  const [glidePath] = pointsOf(result, 'glide-path', 0).toSorted((a, b) => gap(a) - gap(b));
  return {
    mostEquity: Math.max(...point.policy.weights.flat().map(([equity]) => equity)),
    runsOut: point.profile.chanceOfRunningOut.value,
    dip: deepestDip(scenario, point),
    median: finalWealthAt(point, 0.5) / finalWealthAt(glidePath, 0.5),
  };
}

test.each([
  ...['late-career', 'young-saver', 'default-fund'].map(example),
  ...QUESTIONS.slice(0, 2).map(({ start }) => start()),
])('the first advice for “$name” has no deep dip, and keeps the glide path’s median', async (input) => {
  const { dip, median } = await firstAdviceOf(input);
  expect(dip).toBeLessThanOrEqual(0.3);
  expect(median).toBeGreaterThanOrEqual(0.85);
});

test('a new spending plan holds at most 60% in equity, which costs it under half a point of its chance', async () => {
  const capped = QUESTIONS[1].start();
  const assets = capped.market.assets.map((asset) => ({ ...asset, max: undefined }));
  const [ours, free] = [
    await firstAdviceOf(capped),
    await firstAdviceOf({ ...capped, market: { ...capped.market, assets } }),
  ];
  expect(ours.mostEquity).toBeLessThanOrEqual(0.6);
  expect(free.mostEquity).toBeGreaterThan(0.8);
  expect(ours.runsOut - free.runsOut).toBeLessThan(0.005);
});

test('a shortfall measure without a range fails on both counts', async () => {
  const { dip, median } = await firstAdviceOf(releasedExample('late-career'));
  expect(dip).toBeGreaterThan(0.3);
  expect(median).toBeLessThan(0.85);
});
