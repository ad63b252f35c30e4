import type { Quality } from '../src/core/model/scenario/schema.ts';
import { Solver } from '../src/engine/solver.ts';
import { exactOutcome } from '../test/reference/exact-outcome.ts';
import { allowedGap, nameOf, OPTIMA, scenarioOf } from '../test/reference/optima.ts';
import type { Figure } from './figure.ts';

const THOROUGH_GAP = 0.001;

/** The gap to each true optimum, by quadrature. */
export async function measure(): Promise<Figure[]> {
  const solver = new Solver();
  const figures: Figure[] = [];
  for (const optimum of OPTIMA) {
    for (const quality of ['standard', 'thorough'] satisfies Quality[]) {
      const scenario = scenarioOf(optimum, quality);
      scenario.solver.evaluationPaths = 256;
      const { frontiers } = await solver.solve(scenario, { strategies: ['dynamic'] });
      const { gap } = exactOutcome(scenario, frontiers[0].points[0].policy, optimum);
      const atMost = 100 * (quality === 'standard' ? allowedGap(optimum) : THOROUGH_GAP);
      figures.push({
        name: `Gap: ${nameOf(optimum)}, ${quality}`,
        value: 100 * gap,
        unit: '%',
        target: { atMost },
      });
    }
  }
  await solver.close();
  return figures;
}
