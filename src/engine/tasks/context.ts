import type { Call, Handlers, Remote } from '../../core/rpc/calls.ts';
import type { RunsApi, SolvingApi } from '../service/contract/runs.ts';
import type { Solver } from '../solver.ts';

/** What a task may ask of the open project. */
export type ProjectAccess = Pick<RunsApi, 'loadRun'> & Pick<SolvingApi, 'match'>;

export interface TaskContext extends Call {
  /** This process's own. Its threads start when it is first read. */
  readonly solver: Solver;
  readonly project: Remote<ProjectAccess>;
}

export type Tasks<Api> = Handlers<Api, TaskContext>;
