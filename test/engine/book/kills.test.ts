import { expect, test } from 'vitest';
import { runAtomicTrials } from '../../support/atomic-trials.ts';
import { scratchFolder } from '../../support/folders.ts';
import { randomSource } from '../../support/samples.ts';

const KILLS = Number(process.env.GLIDEMAP_KILLS ?? 1);

test.each(['migration', 'acceptance'])(
  'a killed %s leaves the old state or the new',
  { timeout: 60_000 * KILLS },
  async (change) => {
    const counts = await runAtomicTrials(change, scratchFolder(), KILLS, randomSource(1).uniform);
    if (process.env.GLIDEMAP_KILLS) console.log(change, counts);
    expect(counts.old + counts.new).toBe(KILLS);
  },
);
