import { createBirpc, type BirpcReturn } from 'birpc';
import type { Progress } from '../progress.ts';
import type { Call, CallOptions } from './calls.ts';
import { decodeMessage, encodeMessage } from './codec.ts';
import { cancellation, fromFailure, toFailure, type Failure } from './failure.ts';

/** A socket, a message port or a child process. */
export interface Channel {
  send(bytes: Uint8Array): void;
  /** Called once. Nothing that was sent earlier may be lost. */
  listen(onMessage: (bytes: Uint8Array) => void, onClose: () => void): void;
  close(): void;
}

export type Dispatch = (method: string, request: unknown, call: Call) => unknown;

type Reply = { response?: unknown; failure?: Failure };

interface Wire {
  call(message: { id: number; method: string; request?: unknown }): Promise<Reply>;
  cancel(id: number): void;
  progress(id: number, progress: Progress): void;
}

/** Answers calls from a table of handlers. */
export function dispatchTo<Context = Call>(
  handlers: object,
): (method: string, request: unknown, context: Context) => unknown {
  return (method, request, context) => {
    if (!Object.hasOwn(handlers, method)) throw new Error(`There is no call named "${method}".`);
    return Reflect.get(handlers, method)(request, context);
  };
}

/** Calls in both directions over one channel, with progress, cancelling, and errors that keep their kind. */
export class Link {
  /** Settles when either end has gone. Calls still under way have then been rejected, and handlers aborted. */
  readonly closed: Promise<void>;
  readonly #wire: BirpcReturn<Wire, Wire>;
  readonly #channel: Channel;
  readonly #lostMessage: string;
  readonly #answering = new Map<number, AbortController>();
  readonly #watchers = new Map<number, CallOptions['onProgress']>();
  #lastId = 0;
  #markClosed = (): void => {};

  constructor(channel: Channel, dispatch: Dispatch, lostMessage = 'The connection was lost.') {
    this.#channel = channel;
    this.#lostMessage = lostMessage;
    this.closed = new Promise((resolve) => (this.#markClosed = resolve));
    const local: Wire = {
      call: ({ id, method, request }) => this.#answer(id, (call) => dispatch(method, request, call)),
      cancel: (id) => this.#answering.get(id)?.abort(cancellation()),
      progress: (id, progress) => this.#watchers.get(id)?.(progress),
    };
    this.#wire = createBirpc<Wire, Wire>(local, {
      post: (bytes: Uint8Array) => {
        if (!this.#wire.$closed) channel.send(bytes);
      },
      on: (receive: (bytes: Uint8Array) => unknown) =>
        channel.listen(
          // After a message that cannot be read, someone would wait for its answer for ever.
          (bytes) => void Promise.resolve(receive(bytes)).catch(() => this.close()),
          () => this.close(),
        ),
      serialize: encodeMessage,
      deserialize: decodeMessage,
      eventNames: ['cancel', 'progress'],
      timeout: -1,
    });
  }

  call(method: string, request: unknown, { signal, onProgress }: CallOptions = {}): Promise<unknown> {
    if (signal?.aborted) return Promise.reject(cancellation());
    if (this.#wire.$closed) return Promise.reject(new Error(this.#lostMessage));
    const id = ++this.#lastId;
    return new Promise((resolve, reject) => {
      const cancel = (): void => {
        this.#watchers.delete(id);
        if (!this.#wire.$closed) void this.#wire.cancel(id);
        reject(cancellation());
      };
      signal?.addEventListener('abort', cancel);
      this.#watchers.set(id, onProgress);
      this.#wire
        .call({ id, method, request })
        .then(({ response, failure }) => (failure ? reject(fromFailure(failure)) : resolve(response)), reject)
        .finally(() => {
          signal?.removeEventListener('abort', cancel);
          this.#watchers.delete(id);
        });
    });
  }

  close(): void {
    if (this.#wire.$closed) return;
    this.#wire.$close(new Error(this.#lostMessage));
    for (const controller of this.#answering.values()) controller.abort(cancellation());
    this.#channel.close();
    this.#markClosed();
  }

  async #answer(id: number, handle: (call: Call) => unknown): Promise<Reply> {
    const controller = new AbortController();
    const onProgress = (progress: Progress): void => {
      if (!controller.signal.aborted) void this.#wire.progress(id, progress);
    };
    this.#answering.set(id, controller);
    try {
      return { response: await handle({ signal: controller.signal, onProgress }) };
    } catch (error) {
      return { failure: toFailure(error) };
    } finally {
      this.#answering.delete(id);
      controller.abort(cancellation());
    }
  }
}
