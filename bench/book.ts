import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { assumptionsOf, withAssumptions } from '../src/core/model/assumptions/assumptions.ts';
import { example, type ExampleName } from '../src/core/model/scenario/examples.ts';
import type { ScenarioInput } from '../src/core/model/scenario/schema.ts';
import { readBook } from '../src/engine/book/read.ts';
import { builtFile } from '../src/engine/built-files.ts';
import { findOrAddClient } from '../src/engine/project/client-store.ts';
import { ProjectFile } from '../src/engine/project/project-file.ts';
import { insertScenario } from '../src/engine/project/scenario-store.ts';
import type { Figure } from './figure.ts';
import { glidemap, medianSeconds, secondsOf } from './timing.ts';

const CLIENTS = 150;
/** The first so many clients are also solved by a command each. They are one of each kind of plan. */
const SAMPLE = 4;
const KINDS: ExampleName[] = ['late-career', 'retiring-now', 'young-saver', 'couple-saving'];
/** A worker is killed when it is done, so each process reports its peak as it goes. */
const REPORT_PEAK = `setInterval(() => console.error('peak', process.pid, process.resourceUsage().maxRSS), 250).unref()`;

/** At standard quality. No two are the same. */
function planOf(client: number): ScenarioInput {
  const plan = example(KINDS[client % KINDS.length]);
  const scale = 0.7 + (0.6 * ((client * 37) % CLIENTS)) / CLIENTS;
  return { ...plan, initialWealth: Math.round((plan.initialWealth ?? 0) * scale) + client };
}

/** Each client follows the set of their kind of plan. */
async function writeBook(path: string, clients: number): Promise<void> {
  const file = await ProjectFile.openOrCreate(path);
  const sets = KINDS.map((name) => file.assumptionSets.save(assumptionsOf(example(name), name)));
  file.write((database) => {
    for (let client = 0; client < clients; client++) {
      const { id, assumptions } = sets[client % sets.length];
      const clientId = findOrAddClient(database, `Client ${client + 1}`);
      insertScenario(database, withAssumptions(planOf(client), assumptions), {
        clientId,
        assumptionSetId: id,
      });
    }
  });
  file.close();
}

/** Returns the sum of the peaks of the command and its workers, in MB. */
async function runBook(path: string, reporter: string): Promise<number> {
  const words = [builtFile('cli/glidemap.js'), 'book', path, '--accept', '--json'];
  const env = { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(reporter)}` };
  const { stdout, stderr } = await promisify(execFile)(process.execPath, words, { env });
  const solved = (JSON.parse(stdout).clients as { after: number | null }[]).filter(
    ({ after }) => after !== null,
  );
  if (solved.length !== CLIENTS) throw new Error(`Only ${solved.length} clients were solved.\n${stderr}`);
  const peaks = new Map(
    [...stderr.matchAll(/^peak (\d+) (\d+)$/gm)].map(([, pid, peak]) => [pid, Number(peak)]),
  );
  return [...peaks.values()].reduce((sum, peak) => sum + peak, 0) / 1024;
}

/** With a figure for every client, as after solving. */
function fillFigures(path: string): void {
  const file = new ProjectFile(path);
  const headline = { measure: 'median', label: 'Likely pot', unit: 'money', value: 1 } as const;
  file.write(() => {
    for (const { scenarios, present } of readBook(file))
      if (present) file.figures.keep(scenarios[0].id, { [present.digest]: { headline } });
  });
  file.close();
}

function openAndList(path: string): void {
  const file = new ProjectFile(path);
  file.describe();
  readBook(file);
  file.close();
}

export async function measure(): Promise<Figure[]> {
  const folder = await mkdtemp(join(tmpdir(), 'glidemap-bench-'));
  const [small, large, reporter] = ['Small.glidemap', 'Large.glidemap', 'peak.cjs'].map((name) =>
    join(folder, name),
  );
  try {
    await writeFile(reporter, REPORT_PEAK);
    await writeBook(small, CLIENTS);
    await writeBook(large, 10 * CLIENTS);
    fillFigures(large);
    const sample = await secondsOf(async () => {
      for (let client = 0; client < SAMPLE; client++)
        await glidemap(['solve', '-'], JSON.stringify(planOf(client)));
    });
    const commands = (sample * CLIENTS) / SAMPLE;
    let megabytes = 0;
    const book = await secondsOf(async () => (megabytes = await runBook(small, reporter)));
    const [few, many] = await medianSeconds([() => openAndList(small), () => openAndList(large)], 7);
    return [
      { name: `${CLIENTS} solve commands, from a sample of ${SAMPLE}`, value: commands, unit: 's' },
      { name: `A book of ${CLIENTS} mixed clients`, value: book, unit: 's' },
      { name: 'The commands against the book', value: commands / book, unit: '×', target: { atLeast: 3 } },
      {
        name: 'Peak memory of the book and its workers',
        value: megabytes,
        unit: 'MB',
        target: { atMost: 1024 },
      },
      { name: `Open and list ${CLIENTS} clients`, value: 1000 * few, unit: 'ms' },
      { name: 'Ten times the clients against that', value: many / few, unit: '×', target: { atMost: 10 } },
    ];
  } finally {
    await rm(folder, { recursive: true });
  }
}
