import type { TasksApi } from '../worker/contract.ts';
import type { Remote } from '../../core/rpc/calls.ts';
import type { BookApi } from '../contract/book.ts';
import type { ClientsApi } from '../contract/clients.ts';
import type { ProjectsApi } from '../contract/projects.ts';
import type { RunsApi, SolvingApi } from '../contract/runs.ts';
import type { SchemesApi } from '../contract/schemes.ts';

export type ServiceApi = ProjectsApi & ClientsApi & BookApi & RunsApi & SolvingApi & SchemesApi & TasksApi;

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
