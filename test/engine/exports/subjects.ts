import { afterAll } from 'vitest';
import { middlePoint } from '../../../src/core/result/select.ts';
import { parseScenario } from '../../../src/core/scenario/parse.ts';
import { withMatchedPoint } from '../../../src/engine/exports/matched.ts';
import { Solver } from '../../../src/engine/solver.ts';

export const solver = new Solver({ threads: 1 });
afterAll(() => solver.close());

/** A plan solved, with its middle point matched. */
export async function subjectOf(plan) {
  const solved = await solver.solve(parseScenario(plan));
  const selection = middlePoint(solved);
  return {
    result: await withMatchedPoint(solved, selection, () => solver.match(solved, selection)),
    selection,
  };
}
