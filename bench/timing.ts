import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { builtFile } from '../src/engine/built-files.ts';

export async function secondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Every time of each piece of work. They take turns, so that a change in the machine's speed hits all alike. */
export async function timesOf(works: (() => unknown)[], rounds: number): Promise<number[][]> {
  const seconds: number[][] = works.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, work] of works.entries()) seconds[index].push(await secondsOf(work));
  }
  return seconds;
}

export async function medianSeconds(works: (() => unknown)[], rounds: number): Promise<number[]> {
  return (await timesOf(works, rounds)).map(median);
}

/** Runs Node.js in a process of its own, and returns what it prints. */
export async function node(words: string[], input = ''): Promise<string> {
  const running = promisify(execFile)(process.execPath, words, { maxBuffer: 2 ** 29 });
  running.child.stdin?.end(input);
  return (await running).stdout;
}

export function glidemap(words: string[], input = ''): Promise<string> {
  return node([builtFile('cli/glidemap.js'), ...words], input);
}
