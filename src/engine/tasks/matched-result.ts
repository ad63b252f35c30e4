import type { Result } from '../../core/result/schema.ts';
import type { Selection } from '../../core/result/select.ts';
import { withMatchedPoint } from '../exports/matched.ts';
import type { TaskContext } from './context.ts';

/** A run's result. The project matches the selected point, so its rivals are the ones that the window shows. */
export async function matchedResult(
  { project, signal }: TaskContext,
  runId: number,
  selection: Selection,
): Promise<Result> {
  const { result } = await project.loadRun({ runId });
  return withMatchedPoint(result, selection, () => project.match({ runId, selection }, { signal }));
}
