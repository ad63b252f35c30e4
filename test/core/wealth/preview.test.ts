import { expect, test } from 'vitest';
import { parseResult } from '../../../src/core/wealth/result/parse.ts';
import { sharedSolver, smallScenario } from '../../support/solving.ts';

const solver = sharedSolver();

async function solvedWithPreview(risk, order) {
  const scenario = smallScenario({
    risks: [risk],
    cashFlows: [{ perYear: 10 }],
    goal: { frontierPoints: 5 },
  });
  const events = [];
  const preview = { risk: 0, strategy: 'dynamic', ...order, onResult: (result) => events.push(result) };
  const result = await solver.solve(scenario, { preview, onProgress: (progress) => events.push(progress) });
  expect(result).toEqual(await solver.solve(scenario));
  return { result, first: events[0] };
}

test.each([
  [{ measure: 'shortfall', target: 260 }, 0.01],
  [{ measure: 'semivariance' }, 0.01],
  [{ measure: 'utility' }, 1e-4],
])(
  'a preview comes first, has the points of the whole frontier, and changes none: %j',
  async (risk, slack) => {
    const { result, first } = await solvedWithPreview(risk, { positions: [0.5, 0, 0.25] });
    const [{ points }] = parseResult(JSON.parse(JSON.stringify(first))).frontiers;
    expect(points).toHaveLength(3);
    for (const [index, { outcome }] of points.entries())
      expect(Math.abs(outcome.mean / result.frontiers[0].points[index].outcome.mean - 1)).toBeLessThan(slack);
  },
);

test("a rival is previewed at the last answer's risk aversion, and not without one", async () => {
  const order = { strategy: 'glide-path', positions: [0.5] };
  const { first } = await solvedWithPreview({ measure: 'variance' }, { ...order, riskAversion: 0.02 });
  expect(first.frontiers).toMatchObject([{ strategy: 'glide-path', points: [{ riskAversion: 0.02 }] }]);
  expect((await solvedWithPreview({ measure: 'variance' }, order)).first).not.toHaveProperty('frontiers');
});
