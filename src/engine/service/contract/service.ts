import type { Remote } from '../../../core/rpc/calls.ts';
import type { ConvergenceApi } from './convergence.ts';
import type { ExportsApi } from './exports.ts';
import type { HistoryApi } from './history.ts';
import type { ProjectsApi } from './projects.ts';
import type { RunsApi, SolvingApi } from './runs.ts';
import type { StressApi } from './stress.ts';

/** Slow work other than solving. It has a process of its own. */
export type TasksApi = HistoryApi & StressApi & ExportsApi & ConvergenceApi;

export type ServiceApi = ProjectsApi & RunsApi & SolvingApi & TasksApi;

/** Everything that the window can ask of the engine. */
export type Service = Remote<ServiceApi>;

export type ServiceEvent =
  /** What it was working on has been rejected with the same message. */
  | { kind: 'solver-restarted'; message: string }
  /** Another window or process has changed the project, or opened another. Read it again. */
  | { kind: 'project-changed' }
  | { kind: 'connection-lost'; message: string }
  | { kind: 'connection-restored' };

/** What the service calls in a window. */
export interface ListenerApi {
  notify(event: ServiceEvent): void;
}
