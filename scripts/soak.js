// Kills the built engine at random moments, and checks the project after each: npm run soak -- [kills]
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { runKillTrials } from '../test/support/kill-trials.ts';

/** The whole file is checked after every kill, which takes longer as it grows. */
const KILLS_PER_PROJECT = 25;

const kills = Number(process.argv[2] ?? 100);
if (!Number.isInteger(kills) || kills < 1) throw new Error('Give the number of kills, such as 100.');
const folder = mkdtempSync(join(tmpdir(), 'glidemap-soak-'));
// Starting the engine is much of each trial.
process.env.NODE_COMPILE_CACHE ??= join(folder, 'compiled');
console.log(`Killing the engine ${kills} times. If a check fails, the project stays in ${folder}.`);

const totals = { saves: 0, runs: 0, midTransaction: 0 };
let left = kills;

async function keepKilling() {
  while (left > 0) {
    const trials = Math.min(left, KILLS_PER_PROJECT);
    left -= trials;
    const project = mkdtempSync(join(folder, 'project-'));
    const counts = await runKillTrials(project, trials, Math.random).catch((error) => {
      console.error(project, error);
      left = 0;
      process.exitCode = 1;
    });
    if (!counts) return;
    for (const name of Object.keys(totals)) totals[name] += counts[name];
    rmSync(project, { recursive: true });
  }
}

await Promise.all(Array.from({ length: Math.min(availableParallelism(), 4) }, keepKilling));
if (!process.exitCode) {
  rmSync(folder, { recursive: true });
  const { saves, runs, midTransaction } = totals;
  console.log(
    `${midTransaction} of the kills cut a transaction short. The database was sound after every kill.`,
  );
  console.log(`Of ${saves} saves and ${runs} runs, none that was acknowledged was lost.`);
}
