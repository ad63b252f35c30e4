import type { Method, Quality } from '../src/core/model/scenario/schema.ts';
import { Solver } from '../src/engine/solver.ts';
import { allowedSaverGap, gapOf, SAVERS, saverScenario } from '../test/reference/savers.ts';
import type { Figure } from './figure.ts';

const SETTINGS: [Quality, Method][] = [
  ['draft', 'auto'],
  ['standard', 'auto'],
  ['standard', 'adjoint'],
];

/** For each measure, the largest gap to the optimum on plans like a planner's, and how far `forgone` understates one. */
export async function measure(): Promise<Figure[]> {
  const solver = new Solver();
  const figures: Figure[] = [];
  let understated = -Infinity;
  for (const [quality, method] of SETTINGS) {
    for (const name of new Set(SAVERS.map(({ risk }) => risk.measure))) {
      const savers = SAVERS.filter(({ risk }) => risk.measure === name);
      let largest = -Infinity;
      for (const saver of savers) {
        const scenario = saverScenario(saver, quality, method);
        const [{ policy, forgone }] = (await solver.solve(scenario, { strategies: ['dynamic'] })).frontiers[0]
          .points;
        const gap = gapOf(saver, policy);
        largest = Math.max(largest, gap);
        understated = Math.max(understated, gap - (2 * (forgone ?? 0)) / saver.outcome.mean);
      }
      figures.push({
        name: `Largest gap: ${name}, ${quality}, ${method}`,
        value: 100 * largest,
        unit: '%',
        ...(method === 'auto' && { target: { atMost: 100 * allowedSaverGap(savers[0], quality) } }),
      });
    }
  }
  await solver.close();
  const name = 'Most that a gap exceeds twice the stated one';
  return [...figures, { name, value: 100 * understated, unit: '%', target: { atMost: 0.1 } }];
}
