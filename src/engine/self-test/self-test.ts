import { setTimeout as delay } from 'node:timers/promises';
import { toFailure } from '../../core/rpc/failure.ts';
import { Supervisor, type Launch } from '../processes/supervisor.ts';
import type { CheckName } from './checks.ts';

const LIMIT_MS = 120_000;

const LABELS: Record<CheckName, string> = {
  process: 'Worker process',
  threads: 'Threads',
  simd: 'SIMD solver',
  sqlite: 'SQLite',
  pdf: 'PDF',
};

/** A label, and a check that says what it found or throws. */
export type HostCheck = [label: string, check: () => Promise<unknown>];

async function tooLate(): Promise<never> {
  await delay(LIMIT_MS, undefined, { ref: false });
  throw new Error('It did not answer.');
}

/** Tries each part in a worker process, and then the host's own. Returns whether all of them work. */
export async function selfTest(
  launch: Launch,
  print: (line: string) => void,
  hostChecks: HostCheck[] = [],
): Promise<boolean> {
  const worker = new Supervisor({ name: 'worker process', launch, dispatch() {}, onCrash() {} });
  const workerChecks = Object.entries(LABELS).map(([name, label]): HostCheck => [
    label,
    () => worker.call('check', name),
  ]);
  let sound = true;
  for (const [label, check] of [...workerChecks, ...hostChecks]) {
    try {
      print(`  ok      ${label.padEnd(16)}${await Promise.race([check(), tooLate()])}`);
    } catch (error) {
      print(`  FAILED  ${label.padEnd(16)}${toFailure(error).message}`);
      sound = false;
    }
  }
  await worker.stop();
  return sound;
}
