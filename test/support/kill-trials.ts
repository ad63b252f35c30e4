import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { connect } from '../../src/engine/project/sqlite.ts';
import { startBrowserHost } from './browser-host.ts';
import { childrenOf, isRunning } from './processes.ts';
import { clientAt, QUICK_PLAN } from './service-client.ts';

/** Spans many pages of the file, so that a save cut short would show. */
const edit = (number: number) => ({
  ...QUICK_PLAN,
  initialWealth: number,
  notes: `${number} `.repeat(20_000 + (number % 7) * 9000),
});

/** Whatever the order of its keys. */
const digest = (value: unknown) => {
  const sorted = (_key, part) =>
    part?.constructor === Object
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => a.localeCompare(b)))
      : part;
  return createHash('sha1').update(JSON.stringify(value, sorted)).digest('hex');
};

/** What the engine has been asked to save, and what it has said is saved. */
interface Ledger {
  sent: number;
  acknowledged: number;
  runs: Map<number, string>;
}

async function verify(service, ledger: Ledger, runIds: Iterable<number>) {
  const [{ id, input }] = (await service.currentProject()).scenarios;
  if (ledger.acknowledged > 0) {
    assert.ok(
      input.initialWealth >= ledger.acknowledged && input.initialWealth <= ledger.sent,
      'A save was lost.',
    );
    assert.deepEqual(input, edit(input.initialWealth), 'A save is torn.');
  }
  for (const runId of runIds)
    assert.equal(digest((await service.loadRun({ runId })).result), ledger.runs.get(runId));
  return id;
}

async function keepSaving(service, id: string, ledger: Ledger) {
  for (;;) {
    const number = ++ledger.sent;
    await service.saveScenario({ id, input: edit(number) });
    ledger.acknowledged = number;
  }
}

async function keepSolving(service, scenarioId: string, ledger: Ledger, onSolved: () => void) {
  for (;;) {
    const input = { ...QUICK_PLAN, solver: { ...QUICK_PLAN.solver, seed: ledger.sent } };
    try {
      const { id, result, unsaved } = await service.solve({ scenarioId, input });
      assert.equal(unsaved, undefined);
      ledger.runs.set(id, digest(result));
      onSolved();
    } catch (error) {
      if (!/solver stopped unexpectedly/.test(error.message)) throw error;
    }
  }
}

/**
 * Kills the built engine, at a moment that `random` chooses, while it saves and solves without pause. In one
 * trial of three its solver is killed first. After each kill, everything acknowledged must be there.
 */
export async function runKillTrials(folder: string, trials: number, random: () => number) {
  const path = join(folder, 'Killed.glidemap');
  const ledger: Ledger = { sent: 0, acknowledged: 0, runs: new Map() };
  let midTransaction = 0;
  let verifiedRuns = 0;

  for (let trial = 0; trial <= trials; trial++) {
    const host = await startBrowserHost(join(folder, 'home'), path);
    try {
      const { service } = await clientAt(host.url);
      const runIds = [...ledger.runs.keys()];
      const id = await verify(service, ledger, trial === trials ? runIds : runIds.slice(verifiedRuns));
      verifiedRuns = runIds.length;
      const database = connect(path, { readonly: true });
      assert.equal(database.pragma('integrity_check', { simple: true }), 'ok');
      assert.deepEqual(database.pragma('foreign_key_check'), []);
      database.close();
      if (trial === trials) break;

      const solved = Promise.withResolvers();
      const loops = [keepSaving(service, id, ledger), keepSolving(service, id, ledger, solved.resolve)];
      const endings = Promise.allSettled(loops);
      await Promise.race([solved.promise, ...loops]);
      if (trial % 3 === 1) {
        await delay(random() * 100);
        process.kill(childrenOf(host.pid)[0], 'SIGKILL');
      }
      await delay(random() * 200);
      const workers = childrenOf(host.pid);
      await host.stop('SIGKILL');
      for (const { reason } of await endings) assert.match(reason.message, /connection was lost/);
      if (existsSync(`${path}-journal`)) midTransaction++;
      for (let waited = 0; workers.some(isRunning); waited += 20) {
        assert.ok(waited < 60_000, 'A worker outlived the service.');
        await delay(20);
      }
    } finally {
      await host.stop();
    }
  }
  assert.deepEqual(readdirSync(folder).sort(), ['Killed.glidemap', 'home']);
  return { saves: ledger.acknowledged, runs: ledger.runs.size, midTransaction };
}
