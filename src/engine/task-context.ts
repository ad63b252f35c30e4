import { withMatchedPoint } from '../core/wealth/result/matched.ts';
import type { Result } from '../core/wealth/result/schema.ts';
import type { Selection } from '../core/wealth/result/select.ts';
import type { Call, Handlers, Remote } from '../core/rpc/calls.ts';
import type { RunsApi, SolvingApi } from './contract/runs.ts';
import type { Solver } from './solver.ts';

/** What a task may ask of the open project. */
export type ProjectAccess = Pick<RunsApi, 'loadRun' | 'loadAnyRun'> & Pick<SolvingApi, 'match'>;

export interface TaskContext extends Call {
  /** This process's own. Its threads start when it is first read. */
  readonly solver: Solver;
  readonly project: Remote<ProjectAccess>;
}

export type Tasks<Api> = Handlers<Api, TaskContext>;

/** A run's result. The project matches the selected point, so its rivals are the ones that the window shows. */
export async function matchedResult(
  { project, signal }: TaskContext,
  runId: number,
  selection: Selection,
): Promise<Result> {
  const { result } = await project.loadRun({ runId });
  return withMatchedPoint(result, selection, () => project.match({ runId, selection }, { signal }));
}
