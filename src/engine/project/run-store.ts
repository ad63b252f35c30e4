import { InputError } from '../../core/input-error.ts';
import { isIncomeResult, type AnyResult } from '../../core/studies/kinds.ts';
import { parseAnyResult } from '../../core/studies/stored-result.ts';
import type { Comparison, Result } from '../../core/wealth/result/schema.ts';
import { selectedPoint, type Selection } from '../../core/wealth/result/select.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import type { Run, RunSummary } from '../contract/runs.ts';
import type { Transactions } from './connection.ts';
import { explainFault } from './faults.ts';
import { pack, unpack } from './packing.ts';
import { checkScenarioExists } from './scenario-store.ts';
import type { Database } from './sqlite.ts';

export interface NewRun {
  input: ScenarioInput;
  result: AnyResult;
  automatic?: boolean;
  /** The default is now. */
  createdAt?: string;
}

type SummaryRow = Omit<RunSummary, 'automatic'> & { automatic: number };

/** A setting of each scenario lists the ids of its deleted runs, so that the others keep their numbers. */
const DELETED_KEY = "'deleted-runs:' || runs.scenario_id";

const NUMBER = `CASE WHEN automatic THEN 0 ELSE
  (SELECT count(*) FROM runs AS other
    WHERE other.scenario_id = runs.scenario_id AND NOT other.automatic AND other.id <= runs.id) +
  (SELECT count(*) FROM settings, json_each(settings.value) AS deleted
    WHERE settings.key = ${DELETED_KEY} AND deleted.value < runs.id) END`;

const SUMMARY = `id, ${NUMBER} AS number, scenario_id AS scenarioId, created_at AS createdAt,
  automatic, quality, seed, version`;

function summaryOf(row: SummaryRow): RunSummary {
  return { ...row, automatic: row.automatic === 1 };
}

export function wealthOnly(result: AnyResult): Result {
  if (isIncomeResult(result))
    throw new InputError('This works on plans for a pot, and not on a plan with "income".');
  return result;
}

/** What a run's summary says of it, apart from where it is kept. */
function factsOf(run: NewRun): Omit<RunSummary, 'id' | 'number' | 'scenarioId'> {
  const { result, automatic = false, createdAt = new Date().toISOString() } = run;
  const { quality, seed } = result.scenario.solver;
  return { createdAt, automatic, quality, seed, version: result.version };
}

/** Replaces the scenario's automatic draft, and returns the run's id. */
function insertRun(
  database: Database,
  row: Omit<SummaryRow, 'id' | 'number'> & { input: string; packed: Buffer },
): number {
  const draft = 'FROM runs WHERE scenario_id = :scenarioId AND automatic';
  // Two windows on one project make the same draft. The second must not take it from under the first.
  const twin = database
    .prepare<object, number>(`SELECT id ${draft} AND :automatic AND input = :input AND version = :version`)
    .pluck()
    .get(row);
  if (twin !== undefined) return twin;
  database.prepare(`DELETE ${draft}`).run(row);
  // The book takes its figure from the latest run that was asked for.
  database.prepare('DELETE FROM figures WHERE scenario_id = :scenarioId AND NOT :automatic').run(row);
  const insert = database.prepare(
    `INSERT INTO runs (scenario_id, created_at, automatic, quality, seed, version, input, result)
     VALUES (:scenarioId, :createdAt, :automatic, :quality, :seed, :version, :input, :packed)`,
  );
  return Number(insert.run(row).lastInsertRowid);
}

export class RunStore {
  readonly #connection: Transactions;

  constructor(connection: Transactions) {
    this.#connection = connection;
  }

  list(scenarioId: string): RunSummary[] {
    const query = `SELECT ${SUMMARY} FROM runs WHERE scenario_id = ? ORDER BY id DESC`;
    return this.#connection
      .read((database) => database.prepare<[string], SummaryRow>(query).all(scenarioId))
      .map(summaryOf);
  }

  /** Of the runs that were asked for and made by that version. Latest first. */
  inputs(scenarioId: string, version: string): { id: number; input: ScenarioInput }[] {
    const query =
      'SELECT id, input FROM runs WHERE scenario_id = ? AND version = ? AND NOT automatic ORDER BY id DESC';
    return this.#connection.read((database) =>
      database
        .prepare<string[], { id: number; input: string }>(query)
        .all(scenarioId, version)
        .map(({ id, input }) => ({ id, input: JSON.parse(input) })),
    );
  }

  /** `scenario` is an id, or finds or makes the scenario within the run's own transaction. */
  async add(
    scenario: string | ((database: Database) => string),
    run: NewRun,
    signal?: AbortSignal,
  ): Promise<Run> {
    const { input, result } = run;
    const packed = await pack(result);
    signal?.throwIfAborted();
    const facts = factsOf(run);
    return this.#connection.write((database) => {
      const scenarioId = typeof scenario === 'string' ? scenario : scenario(database);
      checkScenarioExists(database, scenarioId);
      const row = {
        ...facts,
        scenarioId,
        automatic: Number(facts.automatic),
        input: JSON.stringify(input),
        packed,
      };
      const id = insertRun(database, row);
      const number = database.prepare(`SELECT ${NUMBER} FROM runs WHERE id = ?`).pluck().get(id) as number;
      return { ...facts, id, number, scenarioId, input, result, attachments: {} };
    });
  }

  async load(id: number): Promise<Run> {
    const { row, matches, attachments } = this.#connection.read((database) => ({
      row: database
        .prepare<[number], SummaryRow & { input: string; result: Buffer }>(
          `SELECT ${SUMMARY}, input, result FROM runs WHERE id = ?`,
        )
        .get(id),
      matches: database
        .prepare<[number], Selection & { comparisons: Buffer }>('SELECT * FROM matches WHERE run_id = ?')
        .all(id),
      attachments: database
        .prepare<[number], { key: string; value: Buffer }>('SELECT * FROM attachments WHERE run_id = ?')
        .all(id),
    }));
    if (!row) throw this.#missing(id);
    const result = parseAnyResult(await this.#unpack(row.result));
    for (const match of matches) {
      selectedPoint(wealthOnly(result), match).comparisons = (await this.#unpack(
        match.comparisons,
      )) as Comparison[];
    }
    const entries = await Promise.all(
      attachments.map(async ({ key, value }) => [key, await this.#unpack(value)]),
    );
    return {
      ...summaryOf(row),
      input: JSON.parse(row.input),
      result,
      attachments: Object.fromEntries(entries),
    };
  }

  /** As it is stored, for another process to unpack. */
  packedResult(id: number): Uint8Array {
    const packed = this.#connection.read((database) =>
      database.prepare<[number], Buffer>('SELECT result FROM runs WHERE id = ?').pluck().get(id),
    );
    if (!packed) throw this.#missing(id);
    return packed;
  }

  delete(id: number): void {
    this.#connection.write((database) => {
      const noteDeleted = database.prepare(
        `INSERT INTO settings SELECT ${DELETED_KEY}, json_array(id) FROM runs WHERE id = ? AND NOT automatic
         ON CONFLICT DO UPDATE SET value = json_insert(value, '$[#]', excluded.value ->> 0)`,
      );
      noteDeleted.run(id);
      database.prepare('DELETE FROM runs WHERE id = ?').run(id);
    });
  }

  async match(id: number, { risk, point }: Selection): Promise<Comparison[] | undefined> {
    const query = 'SELECT comparisons FROM matches WHERE run_id = ? AND risk = ? AND point = ?';
    const packed = this.#connection.read((database) =>
      database.prepare<number[], Buffer>(query).pluck().get(id, risk, point),
    );
    return packed && ((await this.#unpack(packed)) as Comparison[]);
  }

  async keepMatch(id: number, { risk, point }: Selection, comparisons: Comparison[]): Promise<void> {
    this.#keep('matches SELECT id, ?, ?, ?', id, [risk, point, await pack(comparisons)]);
  }

  async attach(id: number, key: string, value: unknown): Promise<void> {
    this.#keep('attachments SELECT id, ?, ?', id, [key, await pack(value)]);
  }

  /** These can be worked out again, so a read-only project, or a run that has gone, just does not keep them. */
  #keep(target: string, id: number, values: unknown[]): void {
    if (this.#connection.readOnly) return;
    this.#connection.write((database) =>
      database.prepare(`INSERT OR REPLACE INTO ${target} FROM runs WHERE id = ?`).run(...values, id),
    );
  }

  #unpack(packed: Buffer): Promise<unknown> {
    return unpack(packed).catch((error: unknown) =>
      Promise.reject(explainFault(this.#connection.path, error)),
    );
  }

  #missing(id: number): InputError {
    return new InputError(`${this.#connection.path} has no run ${id}.`);
  }
}
