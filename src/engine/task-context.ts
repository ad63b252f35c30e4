import type { Call, Handlers, Remote } from '../core/rpc/calls.ts';
import { withRivals, type Chosen } from '../core/studies/choice/chosen.ts';
import type { RunsApi, SolvingApi } from './contract/runs.ts';
import type { SchemeStorageApi } from './contract/schemes.ts';
import type { Solver } from './solver.ts';

/** What a task may ask of the open project. */
export type ProjectAccess = Pick<RunsApi, 'loadRun' | 'loadAnyRun'> &
  Pick<SolvingApi, 'match'> &
  SchemeStorageApi;

export interface TaskContext extends Call {
  /** This process's own. Its threads start when it is first read. */
  readonly solver: Solver;
  readonly project: Remote<ProjectAccess>;
}

export type Tasks<Api> = Handlers<Api, TaskContext>;

/** The project matches the chosen point, so that its rivals are the ones that the window shows. */
export function withStoredRivals<One extends Chosen>(
  { project, signal }: TaskContext,
  runId: number,
  chosen: One,
): Promise<One> {
  return withRivals(chosen, (_, selection) => project.match({ runId, selection }, { signal }));
}
