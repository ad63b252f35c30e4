import type { CallOptions } from '../../core/rpc/calls.ts';
import { Link, type Channel, type Dispatch } from '../../core/rpc/link.ts';

/** Starts a worker process. Closing the channel ends the process, and its end closes the channel. */
export type Launch = () => Channel | Promise<Channel>;

export interface SupervisorOptions {
  /** For messages: "The solver stopped". */
  name: string;
  launch: Launch;
  /** Answers what the process asks of us. */
  dispatch: Dispatch;
  onCrash: (message: string) => void;
}

/** After this many crashes with no call finished between them, only a call starts the process again. */
const MOST_RESTARTS = 3;

/** Owns the life of one worker process: starts it when needed, and again after a crash. */
export class Supervisor {
  readonly #options: SupervisorOptions;
  #ready: Promise<Link> | undefined;
  #link: Link | undefined;
  #crashes = 0;
  #stopped = false;

  constructor(options: SupervisorOptions) {
    this.#options = options;
  }

  /** A crash rejects the call. It is not repeated, since it may have been the cause. */
  async call(method: string, request: unknown, options?: CallOptions): Promise<unknown> {
    const response = await (await this.#running()).call(method, request, options);
    this.#crashes = 0;
    return response;
  }

  warmUp(): void {
    // If it cannot start, the first call will try again and say so.
    this.#running().catch(() => {});
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    this.#link?.close();
    await this.#ready?.catch(() => {});
  }

  #running(): Promise<Link> {
    return (this.#ready ??= this.#start().catch((cause: unknown) => {
      this.#ready = undefined;
      throw new Error(`The ${this.#options.name} could not start. Installing Glidemap again may help.`, {
        cause,
      });
    }));
  }

  async #start(): Promise<Link> {
    const { name, launch, dispatch, onCrash } = this.#options;
    const message = `The ${name} stopped unexpectedly, and has been restarted. Nothing that was saved is lost.`;
    const link = (this.#link = new Link(await launch(), dispatch, message));
    if (this.#stopped) link.close();
    await link.call('ready', undefined);
    void link.closed.then(() => {
      if (this.#stopped) return;
      this.#ready = undefined;
      onCrash(message);
      if (++this.#crashes <= MOST_RESTARTS) this.warmUp();
    });
    return link;
  }
}
