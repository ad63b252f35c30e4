// Kills a process while it migrates a project or accepts a book. The project must then be wholly old or wholly new.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { copyFileSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { buildSync } from 'esbuild';
import { readBook } from '../../src/engine/book/read.ts';
import { ProjectFile } from '../../src/engine/project/project-file.ts';
import { connect } from '../../src/engine/project/sqlite.ts';
import { bookOf, GLOOMY_VIEW, POT } from './books.ts';

const SCENARIOS = 400;
const source = (path: string) => JSON.stringify(`../../src/engine/${path}`);

/** Each makes a project, and gives the code that changes it. That code prints a line just before the change. */
const CHANGES = {
  async migration(folder: string) {
    const path = join(folder, 'Old.glidemap');
    copyFileSync(join(import.meta.dirname, '../fixtures/format-1/d2b6485.glidemap'), path);
    const database = connect(path);
    database.exec(`WITH RECURSIVE n(i) AS (SELECT 10 UNION ALL SELECT i + 1 FROM n LIMIT ${SCENARIOS})
      INSERT INTO scenarios SELECT 'copy ' || i, i, (SELECT input FROM scenarios) FROM n`);
    database.close();
    const code = `import { connect } from ${source('project/sqlite.ts')};
      import { migrate } from ${source('project/migrations.ts')};
      const database = connect(process.argv[2]);
      database.pragma('synchronous = EXTRA');
      console.log();
      migrate(database);`;
    return { path, code };
  },

  async acceptance(folder: string) {
    const plans = Array.from({ length: SCENARIOS }, (_, n) => [
      `Client ${n}`,
      { ...POT, initialWealth: n + 1 },
    ]);
    const { file } = await bookOf(folder, Object.fromEntries(plans));
    const figure = { headline: { measure: 'median', label: 'Pot', unit: 'money', value: 1 } };
    file.write(() => {
      for (const { scenarios, present, proposed } of readBook(file, GLOOMY_VIEW))
        file.figures.keep(scenarios[0].id, { [present.digest]: figure, [proposed.digest]: figure });
    });
    file.close();
    const code = `import { ProjectFile } from ${source('project/project-file.ts')};
      import { acceptBook } from ${source('book/accept.ts')};
      const file = new ProjectFile(process.argv[2]);
      console.log();
      acceptBook(file, ${JSON.stringify(GLOOMY_VIEW)});`;
    return { path: file.path, code };
  },
};

/** A digest of the format, the tables and every row, once the project has been opened as a reader opens it. */
function stateOf(path: string) {
  new ProjectFile(path, { readOnly: true }).close();
  const database = connect(path, { readonly: true });
  assert.equal(database.pragma('integrity_check', { simple: true }), 'ok');
  const schema = database.prepare('SELECT type, name, sql FROM sqlite_schema').all();
  const rows = schema
    .filter(({ type }) => type === 'table')
    .map(({ name }) => database.prepare(`SELECT * FROM ${name}`).all());
  const format = database.pragma('user_version', { simple: true });
  database.close();
  return createHash('sha1')
    .update(JSON.stringify([format, schema, rows]))
    .digest('hex');
}

export async function runAtomicTrials(
  change: keyof typeof CHANGES,
  folder: string,
  trials: number,
  random: () => number,
) {
  const { path: original, code } = await CHANGES[change](folder);
  const path = join(folder, 'Killed.glidemap');

  const script = join(folder, 'change.cjs');
  buildSync({
    stdin: { contents: `${code} process.exit(0);`, resolveDir: import.meta.dirname },
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    define: { 'import.meta.url': JSON.stringify(import.meta.url) },
    outfile: script,
  });

  /** Returns how long the change ran. */
  async function attempt(killAfterMs?: number) {
    copyFileSync(original, path);
    const child = spawn(process.execPath, [script, path], { stdio: ['ignore', 'pipe', 'inherit'] });
    const exited = once(child, 'exit');
    await Promise.race([once(child.stdout, 'data'), exited]);
    const startedAt = performance.now();
    if (killAfterMs !== undefined) await delay(killAfterMs).then(() => child.kill('SIGKILL'));
    const [status] = await exited;
    assert.ok(!status, 'The change failed.');
    return performance.now() - startedAt;
  }

  const lengthMs = await attempt();
  const [before, after] = [stateOf(original), stateOf(path)];
  assert.notEqual(before, after);
  const counts = { old: 0, new: 0, midTransaction: 0 };
  for (let trial = 0; trial < trials; trial++) {
    await attempt(random() * 1.1 * lengthMs);
    if (existsSync(`${path}-journal`)) counts.midTransaction++;
    const state = stateOf(path);
    assert.ok(
      state === before || state === after,
      'The project is neither as it was nor as it should become.',
    );
    counts[state === before ? 'old' : 'new']++;
    // A journal that was cut off before its first write is harmless, and the next writer removes it.
    new ProjectFile(path).close();
    assert.deepEqual(
      readdirSync(folder).filter((name) => name.endsWith('-journal')),
      [],
    );
  }
  return counts;
}
