import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

const ON_LINUX = process.platform === 'linux';

/** The state and the parent's id, or nothing if the process has gone. Linux only. */
function statusOf(pid: number | string) {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const [state, parent] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return { state, parent: Number(parent) };
  } catch {
    return undefined;
  }
}

/** The ids of a process's children, oldest first. */
export function childrenOf(parent: number) {
  if (ON_LINUX) {
    const pids = readdirSync('/proc').map(Number).filter(Number.isInteger);
    return pids.filter((pid) => statusOf(pid)?.parent === parent).sort((a, b) => a - b);
  }
  // On Windows the console's own process counts as a child too.
  const query =
    `Get-CimInstance Win32_Process -Filter 'ParentProcessId = ${parent}' | Where-Object Name -ne conhost.exe | ` +
    'Sort-Object CreationDate | ForEach-Object ProcessId';
  const listed =
    process.platform === 'win32'
      ? execFileSync('powershell', ['-NoProfile', '-Command', query])
      : execFileSync('sh', ['-c', `pgrep -P ${parent} | sort -n`]);
  return (listed.toString().match(/\d+/g) ?? []).map(Number);
}

export function isRunning(pid: number) {
  // In a container, nothing may ever collect a process that has ended.
  if (ON_LINUX) return (statusOf(pid)?.state ?? 'Z') !== 'Z';
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Linux only. */
export function usageOf(pid: number) {
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  const field = (name: string) => Number(new RegExp(`${name}:\\s*(\\d+)`).exec(status)![1]);
  return {
    threads: field('Threads'),
    megabytes: field('VmRSS') / 1024,
    files: readdirSync(`/proc/${pid}/fd`).length,
  };
}
