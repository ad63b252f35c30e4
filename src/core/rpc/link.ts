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

/** `id` is the number that the calling end gave the call. */
type Message = { id: number } & (
  | { kind: 'call'; method: string; request?: unknown }
  | { kind: 'cancel' }
  | { kind: 'progress'; progress: Progress }
  | { kind: 'response'; response?: unknown }
  | { kind: 'failure'; failure: Failure }
);

interface PendingCall extends Pick<CallOptions, 'onProgress'> {
  resolve(response: unknown): void;
  reject(error: unknown): void;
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
  readonly #channel: Channel;
  readonly #dispatch: Dispatch;
  readonly #lostMessage: string;
  readonly #pending = new Map<number, PendingCall>();
  readonly #answering = new Map<number, AbortController>();
  #lastId = 0;
  #isClosed = false;
  #markClosed = (): void => {};

  constructor(channel: Channel, dispatch: Dispatch, lostMessage = 'The connection was lost.') {
    this.#channel = channel;
    this.#dispatch = dispatch;
    this.#lostMessage = lostMessage;
    this.closed = new Promise((resolve) => (this.#markClosed = resolve));
    channel.listen(
      (bytes) => {
        try {
          if (!this.#isClosed) this.#receive(decodeMessage(bytes) as Message);
        } catch {
          // After a message that cannot be read, someone would wait for its answer for ever.
          this.close();
        }
      },
      () => this.close(),
    );
  }

  async call(method: string, request: unknown, { signal, onProgress }: CallOptions = {}): Promise<unknown> {
    if (signal?.aborted) throw cancellation();
    if (this.#isClosed) throw new Error(this.#lostMessage);
    const id = ++this.#lastId;
    const cancel = (): void => {
      this.#take(id)?.reject(cancellation());
      this.#send({ kind: 'cancel', id });
    };
    signal?.addEventListener('abort', cancel);
    try {
      return await new Promise((resolve, reject) => {
        this.#pending.set(id, { resolve, reject, onProgress });
        this.#send({ kind: 'call', id, method, request });
      });
    } finally {
      signal?.removeEventListener('abort', cancel);
      this.#pending.delete(id);
    }
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    for (const { reject } of this.#pending.values()) reject(new Error(this.#lostMessage));
    for (const controller of this.#answering.values()) controller.abort(cancellation());
    this.#channel.close();
    this.#markClosed();
  }

  #send(message: Message): void {
    if (!this.#isClosed) this.#channel.send(encodeMessage(message));
  }

  #take(id: number): PendingCall | undefined {
    const pending = this.#pending.get(id);
    this.#pending.delete(id);
    return pending;
  }

  #receive(message: Message): void {
    const { id } = message;
    switch (message.kind) {
      case 'call':
        return void this.#answer(id, message.method, message.request).catch(() => this.close());
      case 'cancel':
        return this.#answering.get(id)?.abort(cancellation());
      case 'progress':
        return this.#pending.get(id)?.onProgress?.(message.progress);
      case 'response':
        return this.#take(id)?.resolve(message.response);
      case 'failure': {
        const error = fromFailure(message.failure);
        return this.#take(id)?.reject(error);
      }
      default:
        throw new Error('This is not a message.');
    }
  }

  async #answer(id: number, method: string, request: unknown): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    const onProgress = (progress: Progress): void => {
      if (!signal.aborted) this.#send({ kind: 'progress', id, progress });
    };
    this.#answering.set(id, controller);
    try {
      const response = await this.#dispatch(method, request, { signal, onProgress });
      this.#send({ kind: 'response', id, response });
    } catch (error) {
      this.#send({ kind: 'failure', id, failure: toFailure(error) });
    } finally {
      this.#answering.delete(id);
      controller.abort(cancellation());
    }
  }
}
