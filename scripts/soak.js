// Kills the built engine at random moments, and checks the project after each: npm run soak -- [kills]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runKillTrials } from '../test/support/kill-trials.ts';

const kills = Number(process.argv[2] ?? 100);
if (!Number.isInteger(kills) || kills < 1) throw new Error('Give the number of kills, such as 100.');
const folder = mkdtempSync(join(tmpdir(), 'glidemap-soak-'));
console.log(`Killing the engine ${kills} times. If a check fails, the project stays in ${folder}.`);
const { saves, runs, midTransaction } = await runKillTrials(folder, kills, Math.random);
rmSync(folder, { recursive: true });
console.log(
  `${midTransaction} of the kills cut a transaction short. The database was sound after every kill.`,
);
console.log(`Of ${saves} saves and ${runs} runs, none that was acknowledged was lost.`);
