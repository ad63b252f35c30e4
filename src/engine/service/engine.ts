import { remoteFrom, type Call } from '../../core/rpc/calls.ts';
import { dispatchTo, Link, type Channel } from '../../core/rpc/link.ts';
import { Supervisor, type Launch } from '../processes/supervisor.ts';
import { schemeHandlers } from '../project/scheme-handlers.ts';
import type { SolverApi } from '../worker/handlers.ts';
import { bookHandlers } from './book-handlers.ts';
import { clientHandlers } from './client-handlers.ts';
import type { ListenerApi, ServiceApi, ServiceEvent } from './contract.ts';
import { projectHandlers } from './project-handlers.ts';
import { runHandlers } from './run-handlers.ts';
import { Workspace, type WorkspaceOptions } from './workspace.ts';

const WATCH_INTERVAL_MS = 1000;

/** After these, any other window has an old view of the project. */
const CHANGING_CALLS: ReadonlySet<string> = new Set<keyof ServiceApi>([
  'newProject',
  'openProject',
  'createScenario',
  'saveScenario',
  'deleteScenario',
  'restoreScenario',
  'eraseScenarios',
  'assignClient',
  'renameClient',
  'chooseMainScenario',
  'eraseClient',
  'saveReview',
  'eraseReview',
  'saveAssumptionSet',
  'eraseAssumptionSet',
  'followAssumptionSet',
  'acceptBook',
  'addHistory',
  'removeHistory',
  'solve',
  'deleteRun',
  'createScheme',
  'saveScheme',
  'deleteScheme',
  'importMembers',
]);

export interface EngineOptions extends WorkspaceOptions {
  launch: Launch;
}

/**
 * The service behind every window, the same in both hosts. It keeps the project, and does nothing slow:
 * one worker process solves, and another runs the tasks.
 */
export class Engine {
  readonly #workspace: Workspace;
  readonly #solver: Supervisor;
  readonly #tasks: Supervisor;
  readonly #handlers: object;
  readonly #windows = new Set<Link>();
  readonly #watch: NodeJS.Timeout;

  private constructor(workspace: Workspace, launch: Launch) {
    const supervise = (name: string): Supervisor =>
      new Supervisor({
        name,
        launch,
        dispatch: (method, request, call) => dispatchTo(this.#handlers)(method, request, call),
        onCrash: (message) => this.#notify({ kind: 'solver-restarted', message }),
      });
    this.#workspace = workspace;
    this.#solver = supervise('solver');
    this.#tasks = supervise('process for imports, checks and exports');
    const solver = remoteFrom<SolverApi>((...call) => this.#solver.call(...call));
    this.#handlers = {
      ...projectHandlers(workspace),
      ...schemeHandlers(workspace),
      ...clientHandlers(workspace),
      ...bookHandlers(workspace, launch),
      ...runHandlers(workspace, solver),
    };
    this.#watch = setInterval(() => {
      if (workspace.file.changedElsewhere()) this.#notify({ kind: 'project-changed' });
    }, WATCH_INTERVAL_MS);
    // It is then ready by the time that the window has loaded.
    this.#solver.warmUp();
  }

  static async start(options: EngineOptions): Promise<Engine> {
    return new Engine(await Workspace.start(options), options.launch);
  }

  /** Serves a window until its channel closes, which cancels whatever it had asked for. */
  serve(channel: Channel): void {
    const window: Link = new Link(channel, async (method, request, call) => {
      const response = await this.#answer(method, request, call);
      if (CHANGING_CALLS.has(method)) this.#notify({ kind: 'project-changed' }, window);
      return response;
    });
    this.#windows.add(window);
    void window.closed.then(() => this.#windows.delete(window));
  }

  async close(): Promise<void> {
    clearInterval(this.#watch);
    for (const window of this.#windows) window.close();
    await Promise.all([this.#workspace.close(), this.#solver.stop(), this.#tasks.stop()]);
  }

  #answer(method: string, request: unknown, { signal, onProgress }: Call): unknown {
    const call = { signal: AbortSignal.any([signal, this.#workspace.whileOpen]), onProgress };
    return Object.hasOwn(this.#handlers, method)
      ? dispatchTo(this.#handlers)(method, request, call)
      : this.#tasks.call('runTask', { name: method, request }, call);
  }

  #notify(event: ServiceEvent, except?: Link): void {
    for (const window of this.#windows) {
      // A window that is just closing need not hear of it.
      if (window !== except) window.call('notify' satisfies keyof ListenerApi, event).catch(() => {});
    }
  }
}
