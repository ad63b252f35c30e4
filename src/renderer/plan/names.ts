import { matchByName } from '../../core/studies/stress/markets.ts';

/** `wanted`, numbered where it is taken. */
export function unusedName(wanted: string, taken: (string | undefined)[]): string {
  let name = wanted;
  for (let number = 2; taken.includes(name); number++) name = `${wanted} (${number})`;
  return name;
}

export function scenarioName({ name }: { name?: string }): string {
  return name?.trim() || 'Untitled plan';
}

/** Exactly, or else but for case and spaces; −1 where it is not there. */
export function indexOfName(names: string[], name: string): number {
  return matchByName([{ name }], names)[0];
}

export function runName({ number, unsaved }: { number: number; unsaved?: string }): string {
  return unsaved === undefined ? `Run ${number}` : 'Unsaved run';
}
