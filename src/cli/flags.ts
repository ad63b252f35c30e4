import { InvalidArgumentError, Option } from 'commander';
import { InputError } from '../core/input-error.ts';

export function positiveInteger(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1 up.');
  return Number(text);
}

export function finiteNumber(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) {
    throw new InvalidArgumentError('It must be a plain number, such as 800000 or 7.5.');
  }
  return Number(text);
}

/** An unset variable in a script gives an empty name, which would stand for the current folder. */
export function pathToWrite(text: string): string {
  if (text === '') throw new InvalidArgumentError('It must not be empty.');
  return text;
}

/** The parser of a flag that may be repeated. */
export const collect = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export function threadsOption(): Option {
  const description = 'how many to use; the result is the same (default: every core)';
  return new Option('--threads <count>', description).argParser(positiveInteger);
}

/** A command that reads several files must say which of them is at fault. */
export function blameFlag(flag: string, path: string): (error: unknown) => never {
  return (error) => {
    throw error instanceof InputError ? new InputError(`${flag} ${path}: ${error.message}`) : error;
  };
}
