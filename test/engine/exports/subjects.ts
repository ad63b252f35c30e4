import { middlePoint } from '../../../src/core/wealth/result/select.ts';
import { matched, solved, solver } from '../../core/presentation/charts/solved.ts';

export { solver };

/** A plan solved, with its middle point matched. */
export async function subjectOf(plan) {
  const result = await solved(plan);
  const selection = middlePoint(result);
  return { result: await matched(result, selection), selection };
}
