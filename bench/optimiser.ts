import type { Effort } from '../src/core/wealth/search/effort.ts';
import { solveWealth } from '../src/core/wealth/solve/solve.ts';
import { Solver } from '../src/engine/solver.ts';
import { exactOutcome } from '../test/reference/exact-outcome.ts';
import { OPTIMA, scenarioOf } from '../test/reference/optima.ts';
import type { Figure } from './figure.ts';

const VARIANTS: Record<string, Partial<Effort>> = {
  'Without the BFGS memory': { memorySize: 0 },
  'Without curvature scaling': { scalesByCurvature: false },
};

/** Over every reference problem: paths swept for the search, and the mean gap that is left. */
async function workAndGap(solver: Solver, tuning: Partial<Effort>): Promise<{ work: number; gap: number }> {
  const total = { work: 0, gap: 0 };
  for (const optimum of OPTIMA) {
    const scenario = scenarioOf(optimum, 'standard', 'adjoint');
    scenario.solver.evaluationPaths = 256;
    await solver.withSimulator(scenario, {}, async (simulator) => {
      const { frontiers } = await solveWealth(simulator, { strategies: ['dynamic'], tuning });
      total.work += simulator.swept.forward + simulator.swept.backward;
      total.gap += exactOutcome(scenario, frontiers[0].points[0].policy, optimum).gap / OPTIMA.length;
    });
  }
  return total;
}

/** What each part of the adjoint search saves. Sweeps are counted by their paths, so the machine plays no part. */
export async function measure(): Promise<Figure[]> {
  const solver = new Solver();
  const whole = await workAndGap(solver, {});
  const figures: Figure[] = [{ name: 'Whole optimiser: mean gap', value: 100 * whole.gap, unit: '%' }];
  for (const [name, tuning] of Object.entries(VARIANTS)) {
    const { work, gap } = await workAndGap(solver, tuning);
    figures.push(
      { name: `${name}: sweeps`, value: work / whole.work, unit: '×' },
      { name: `${name}: mean gap`, value: 100 * gap, unit: '%' },
    );
  }
  await solver.close();
  return figures;
}
