import { mkdtemp, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { example } from '../src/core/model/scenario/examples.ts';
import { solve } from '../src/engine/api.ts';
import { ProjectFile } from '../src/engine/project/project-file.ts';
import type { Figure } from './figure.ts';
import { medianSeconds } from './timing.ts';

const SCENARIOS = 20;
const RUNS_EACH = 10;
const REPEATS = 5;

/** What the window waits for: the check of the whole file, the sidebar, and one run with all of its policies. */
async function open(path: string): Promise<void> {
  const file = new ProjectFile(path);
  const [{ id }] = file.describe().scenarios;
  await file.runs.load(file.runs.list(id)[0].id);
  file.close();
}

/** A project full of standard runs of the sample plan. The file is in the system's cache when it is opened. */
export async function measure(): Promise<Figure[]> {
  const input = example('late-career');
  const result = await solve(input);
  const folder = await mkdtemp(join(tmpdir(), 'glidemap-bench-'));
  const path = join(folder, 'Many runs.glidemap');
  const file = await ProjectFile.openOrCreate(path, Array(SCENARIOS).fill(input));
  try {
    const ids = file.scenarios.list().map(({ id }) => id);
    for (const id of ids) {
      await Promise.all(Array.from({ length: RUNS_EACH }, () => file.runs.add(id, { input, result })));
    }
    const runs = SCENARIOS * RUNS_EACH;
    let initialWealth = 0;
    const edit = (): void =>
      file.scenarios.save({ id: ids[0], input: { ...input, initialWealth: ++initialWealth } });
    const [opening, saving] = await medianSeconds([() => open(path), edit], REPEATS);
    return [
      {
        name: `Open a project of ${runs} runs`,
        value: 1000 * opening,
        unit: 'ms',
        target: { atMost: 1000 },
      },
      { name: 'Save an edit to that project', value: 1000 * saving, unit: 'ms' },
      { name: 'Size of one stored run', value: (await stat(path)).size / runs / 2 ** 20, unit: 'MB' },
    ];
  } finally {
    file.close();
    await rm(folder, { recursive: true });
  }
}
