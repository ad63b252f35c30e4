import { InputError, type Problem } from '../input-error.ts';

/** An error as data, since its class would not survive the trip to another process. */
export interface Failure {
  name: string;
  message: string;
  problems?: Problem[];
}

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError)
    return { name: error.name, message: error.message, problems: error.problems };
  if (error instanceof Error) return { name: error.name, message: error.message };
  return { name: 'Error', message: String(error) };
}

export function fromFailure({ name, message, problems }: Failure): Error {
  return problems ? new InputError(problems) : Object.assign(new Error(message), { name });
}

export function cancellation(): Error {
  return fromFailure({ name: 'AbortError', message: 'Cancelled.' });
}

export function isCancellation(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}
