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

/** Tries each part in a worker process, as the application would use it. Returns whether all of them work. */
export async function selfTest(launch: Launch, print: (line: string) => void): Promise<boolean> {
  const worker = new Supervisor({ name: 'worker process', launch, dispatch() {}, onCrash() {} });
  let sound = true;
  for (const [name, label] of Object.entries(LABELS)) {
    try {
      const detail = await worker.call('check', name, { signal: AbortSignal.timeout(LIMIT_MS) });
      print(`  ok      ${label.padEnd(16)}${detail}`);
    } catch (error) {
      const { name: kind, message } = toFailure(error);
      print(`  FAILED  ${label.padEnd(16)}${kind === 'AbortError' ? 'It did not answer.' : message}`);
      sound = false;
    }
  }
  await worker.stop();
  return sound;
}
