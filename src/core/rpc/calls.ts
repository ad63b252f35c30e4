import type { Watched } from '../progress.ts';

export interface CallOptions extends Watched {
  /** Aborting rejects the call at once, with an error named 'AbortError', and stops the work behind it. */
  signal?: AbortSignal;
}

/** What a handler gets beside its request. It also serves as the options of a further call. */
export type Call = Required<CallOptions>;

/** An API is an interface whose methods take one request, or nothing, and return plain data. */
export type Remote<Api> = {
  [Name in keyof Api]: Api[Name] extends () => infer Response
    ? () => Promise<Response>
    : Api[Name] extends (request: infer Request) => infer Response
      ? (request: Request, options?: CallOptions) => Promise<Response>
      : never;
};

export type Handlers<Api, Context = Call> = {
  [Name in keyof Api]: Api[Name] extends (request: infer Request) => infer Response
    ? (request: Request, context: Context) => Response | Promise<Response>
    : never;
};

/** An object on which every method of an API exists, and ends in one function. */
export function remoteFrom<Api>(
  send: (method: string, request: unknown, options?: CallOptions) => Promise<unknown>,
): Remote<Api> {
  // With a `then` it would pass for a promise.
  const get = (_: object, method: string | symbol): unknown =>
    typeof method === 'string' && method !== 'then' ? send.bind(undefined, method) : undefined;
  return new Proxy({}, { get }) as Remote<Api>;
}
