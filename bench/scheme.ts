import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { exampleScheme, madeUpMembers } from '../src/core/scheme/example.ts';
import { builtFile } from '../src/engine/built-files.ts';
import type { Figure } from './figure.ts';
import { secondsOf } from './timing.ts';

const LIMIT_MEGABYTES = 1024;
const REPORT_PEAK =
  "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

interface Run {
  seconds: number;
  megabytes: number;
}

/** The whole `scheme --json` process, printing to a file. With `cancelAfter`, the time from Ctrl-C after so many seconds to its end. */
async function run(folder: string, members: number, cancelAfter?: number): Promise<Run> {
  const words = ['scheme', join(folder, 'scheme.json'), join(folder, `${members}.csv`), '--json'];
  const output = openSync(join(folder, 'result.json'), 'w');
  const child = spawn(process.execPath, ['--import', REPORT_PEAK, builtFile('cli/glidemap.js'), ...words], {
    stdio: ['ignore', output, 'pipe'],
  });
  closeSync(output);
  let log = '';
  const closed = once(child, 'close');
  child.stderr?.on('data', (text) => (log += text));
  if (cancelAfter) {
    await setTimeout(1000 * cancelAfter);
    child.kill('SIGINT');
  }
  const seconds = await secondsOf(() => closed);
  if (child.exitCode !== (cancelAfter ? 130 : 0))
    throw new Error(`The command ended with ${child.exitCode}: ${log}`);
  return { seconds, megabytes: Number(log.trim().split('\n').at(-1)) / 1024 };
}

/** The example scheme with more and more made-up members. */
export async function measure(): Promise<Figure[]> {
  const folder = mkdtempSync(join(tmpdir(), 'glidemap-'));
  try {
    writeFileSync(join(folder, 'scheme.json'), JSON.stringify(exampleScheme()));
    const runs: Run[] = [];
    for (const members of [1000, 100_000, 1_000_000]) {
      writeFileSync(join(folder, `${members}.csv`), [...madeUpMembers(members)].join('\n'));
      runs.push(await run(folder, members));
    }
    const [small, large, largest] = runs;
    const cancelled = await run(folder, 1_000_000, largest.seconds / 2);
    const tenMillion = (name: keyof Run): number => largest[name] + 10 * (largest[name] - large[name]);
    return [
      { name: '1,000 members', value: small.seconds, unit: 's' },
      { name: '100,000 members', value: large.seconds, unit: 's' },
      { name: 'A million members', value: largest.seconds, unit: 's' },
      {
        name: '100,000 against 1,000',
        value: large.seconds / small.seconds,
        unit: '×',
        target: { atMost: 5 },
      },
      {
        name: 'A million against 100,000',
        value: largest.seconds / large.seconds,
        unit: '×',
        target: { atMost: 10 },
      },
      { name: 'Peak memory, 1,000', value: small.megabytes, unit: 'MB' },
      { name: 'Peak memory, 100,000', value: large.megabytes, unit: 'MB' },
      {
        name: 'Peak memory, a million',
        value: largest.megabytes,
        unit: 'MB',
        target: { atMost: LIMIT_MEGABYTES },
      },
      { name: 'Cancelling a million', value: cancelled.seconds, unit: 's', target: { atMost: 1 } },
      { name: 'Ten million, projected in a straight line', value: tenMillion('seconds'), unit: 's' },
      { name: 'Ten million, projected peak memory', value: tenMillion('megabytes'), unit: 'MB' },
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
