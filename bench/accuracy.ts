import type { Method } from '../src/core/model/scenario/schema.ts';
import { Solver } from '../src/engine/solver.ts';
import { exactOutcome } from '../test/reference/exact-outcome.ts';
import { allowedGap, nameOf, OPTIMA, scenarioOf } from '../test/reference/optima.ts';
import type { Figure } from './figure.ts';

/** The gap to each true optimum of the paper's plans, by quadrature. */
export async function measure(): Promise<Figure[]> {
  const solver = new Solver();
  const figures: Figure[] = [];
  for (const method of ['auto', 'adjoint'] satisfies Method[]) {
    for (const optimum of OPTIMA) {
      const scenario = scenarioOf(optimum, 'standard', method);
      scenario.solver.evaluationPaths = 256;
      const { frontiers } = await solver.solve(scenario, { strategies: ['dynamic'] });
      figures.push({
        name: `Gap: ${nameOf(optimum)}, ${method}`,
        value: 100 * exactOutcome(scenario, frontiers[0].points[0].policy, optimum).gap,
        unit: '%',
        target: { atMost: 100 * allowedGap(optimum, method) },
      });
    }
  }
  await solver.close();
  return figures;
}
