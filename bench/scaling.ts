import { parseScenario } from '../src/core/model/scenario/parse.ts';
import type { Scenario } from '../src/core/model/scenario/schema.ts';
import { Solver } from '../src/engine/solver.ts';
import type { Figure } from './figure.ts';
import { sweep } from './kernel.ts';
import { median, medianSeconds, secondsOf } from './timing.ts';

export interface Size {
  paths: number;
  steps: number;
  assets: number;
}

const BASE: Size = { paths: 8192, steps: 30, assets: 2 };
const NODES = 19;

export function scenarioOfSize({ paths, steps, assets }: Size, years = 30): Scenario {
  const indices = Array.from({ length: assets }, (_, index) => index);
  return parseScenario({
    format: 1,
    years,
    stepsPerYear: steps / years,
    initialWealth: 100,
    cashFlows: [{ perYear: 5 }],
    market: {
      model: 'lognormal',
      cashRate: 0.02,
      assets: indices.map((i) => ({
        name: `Asset ${i}`,
        expectedReturn: 0.07 - (0.04 * i) / assets,
        volatility: 0.17 - (0.12 * i) / assets,
      })),
      correlation: indices.map((i) => indices.map((j) => (i === j ? 1 : 0.4))),
    },
    goal: { riskAversion: [0.004] },
    solver: { paths, evaluationPaths: 16 * paths },
  });
}

/** Drawing the paths is included, as it is wherever they do not fit in memory. */
function sweepSeconds(solver: Solver, size: Size): Promise<number> {
  const policy = {
    nodes: NODES,
    wealth: Float64Array.from({ length: size.steps * NODES }, (_, at) => 0.1 + 0.2 * (at % NODES)),
    weights: Float64Array.from({ length: size.steps * NODES * size.assets }, () => 0.7 / size.assets),
  };
  return solver.withSimulator(scenarioOfSize(size), {}, (simulator) =>
    secondsOf(() => sweep(simulator, policy, { stream: 'optimisation', count: size.paths })),
  );
}

/** The dynamic frontier by induction, at standard quality. */
async function inductionFigures(solver: Solver): Promise<Figure[]> {
  const frontier = (steps: number, frontierPoints: number) => (): Promise<unknown> =>
    solver.solve(
      parseScenario({ ...scenarioOfSize({ ...BASE, steps }), goal: { frontierPoints }, solver: {} }),
      { strategies: ['dynamic'] },
    );
  const [base, ...larger] = await medianSeconds([frontier(30, 10), frontier(300, 10), frontier(30, 100)], 5);
  return ['steps', 'points'].map((dimension, index) => ({
    name: `Ten times the ${dimension}: a frontier by induction`,
    value: larger[index] / base,
    unit: '×',
    target: { atMost: 10 },
  }));
}

/** On one thread, with ten times the paths, the steps, the assets or the points. */
export async function measure(): Promise<Figure[]> {
  const solver = new Solver({ threads: 1 });
  const dimensions = ['paths', 'steps', 'assets'] as const;
  const sizes = [BASE, ...dimensions.map((dimension) => ({ ...BASE, [dimension]: 10 * BASE[dimension] }))];
  const sweeps: number[][] = sizes.map(() => []);
  for (let round = 0; round < 15; round++) {
    for (const [index, size] of sizes.entries()) sweeps[index].push(await sweepSeconds(solver, size));
  }
  const solves = await medianSeconds(
    sizes.map((size) => () => solver.solve(scenarioOfSize(size))),
    3,
  );
  const byInduction = await inductionFigures(solver);
  await solver.close();
  const bySearch = dimensions.flatMap((dimension, index) => [
    {
      name: `Ten times the ${dimension}: a sweep`,
      value: median(sweeps[index + 1]) / median(sweeps[0]),
      unit: '×',
      target: { atMost: 10 },
    },
    { name: `Ten times the ${dimension}: a whole solve`, value: solves[index + 1] / solves[0], unit: '×' },
  ]);
  return [...bySearch, ...byInduction];
}
