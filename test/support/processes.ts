import { execFileSync } from 'node:child_process';

/** The ids of a process's children, oldest first. Not for Windows. */
export function childrenOf(parent: number) {
  return execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' })
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number))
    .filter(([, ppid]) => ppid === parent)
    .map(([pid]) => pid);
}
