import { readdirSync, readFileSync } from 'node:fs';
import { constants, getPriority, setPriority } from 'node:os';

/**
 * V8 compiles on four threads of its own, which keep taking the solve's core. Where threads have their own priority, as
 * on Linux, they are told to give way. Not on a busy machine: there they would starve, and the code would stay slow.
 */
export function lowerCompilerThreads(): void {
  try {
    const [, running] = / (\d+)\//.exec(readFileSync('/proc/loadavg', 'latin1')) ?? [];
    if (running !== '1') return;
    const priority = Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL);
    for (const thread of readdirSync('/proc/self/task').map(Number))
      if (thread !== process.pid) setPriority(thread, priority);
  } catch {
    // Another system, or one that does not allow it.
  }
}
