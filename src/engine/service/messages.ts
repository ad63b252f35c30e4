import type { RecentProject } from '../contract/projects.ts';

/** From Electron's main process. A utility process has no `app`, so it is told its paths. */
export type ToService =
  | { kind: 'start'; userFolder: string; project?: string }
  /** Each of these two comes with a port. */
  | { kind: 'window' }
  | { kind: 'worker' }
  | { kind: 'stop' };

export interface OpenedProject {
  path: string;
  /** Where a dialog should start. */
  folder: string;
  recent: RecentProject[];
}

export type FromService =
  /** The first of these is the handshake. */
  | ({ kind: 'opened' } & OpenedProject)
  | { kind: 'failed'; message: string }
  /** Only main can start a utility process. */
  | { kind: 'launch-worker' };
