import { QUALITIES } from '../src/core/model/scenario/schema.ts';
import { Solver } from '../src/engine/solver.ts';
import { forgoneWealth } from '../test/reference/backward-induction.ts';
import { SAVERS, saverScenario } from '../test/reference/savers.ts';
import type { Figure } from './figure.ts';

/** The share of its expected wealth that each policy forgoes against the true optimum. */
export async function measure(): Promise<Figure[]> {
  const solver = new Solver();
  const figures: Figure[] = [];
  for (const saver of SAVERS) {
    for (const quality of QUALITIES) {
      const scenario = saverScenario(saver, quality);
      const { frontiers } = await solver.solve(scenario, { strategies: ['dynamic'] });
      const [{ policy, outcome }] = frontiers[0].points;
      figures.push({
        name: `Forgone: ${saver.plan}, ${saver.risk.measure}, ${quality}`,
        value: (100 * forgoneWealth(scenario, policy, saver.riskAversion)) / outcome.mean,
        unit: '%',
      });
    }
  }
  await solver.close();
  return figures;
}
