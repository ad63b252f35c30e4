import { InputError } from '../core/input-error.ts';

/** The parser of a flag that may be repeated. */
export const collect = (text: string, earlier: string[] = []): string[] => [...earlier, text];

/** A command that reads several files must say which of them is at fault. */
export function blameFlag(flag: string, path: string): (error: unknown) => never {
  return (error) => {
    throw error instanceof InputError ? new InputError(`${flag} ${path}: ${error.message}`) : error;
  };
}
