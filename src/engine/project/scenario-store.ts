import { randomUUID } from 'node:crypto';
import { InputError } from '../../core/input-error.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import type { ScenarioRecord } from '../contract/projects.ts';
import type { Connection } from './connection.ts';
import type { Database } from './sqlite.ts';

/** Each table that holds part of a scenario, parents first, with the rows that belong to scenario :id. */
const PARTS = {
  scenarios: 'id = :id',
  runs: 'scenario_id = :id',
  matches: 'run_id IN (SELECT id FROM runs WHERE scenario_id = :id)',
  attachments: 'run_id IN (SELECT id FROM runs WHERE scenario_id = :id)',
  settings: "substr(key, instr(key, ':') + 1) = :id",
};

export class MissingScenario extends InputError {
  constructor() {
    super('This scenario is no longer in the project.');
  }
}

function makeRoomAt(database: Database, position: number): void {
  database.prepare('UPDATE scenarios SET position = position + 1 WHERE position >= ?').run(position);
}

export function insertScenario(database: Database, input: ScenarioInput, position?: number): ScenarioRecord {
  const id = randomUUID();
  const positions = database
    .prepare<[], number>('SELECT position FROM scenarios ORDER BY position')
    .pluck()
    .all();
  const place = positions[position ?? positions.length] ?? (positions.at(-1) ?? -1) + 1;
  makeRoomAt(database, place);
  database.prepare('INSERT INTO scenarios VALUES (?, ?, ?)').run(id, place, JSON.stringify(input));
  return { id, input };
}

/** A deleted scenario waits for undo in temporary tables, which are no part of the file. */
function makeTrash(database: Database): void {
  for (const table of Object.keys(PARTS)) {
    database.exec(`CREATE TEMP TABLE IF NOT EXISTS deleted_${table} AS SELECT * FROM ${table} WHERE 0`);
  }
}

export class ScenarioStore {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  list(): ScenarioRecord[] {
    return this.#connection.read((database) =>
      database
        .prepare<[], { id: string; input: string }>('SELECT id, input FROM scenarios ORDER BY position')
        .all()
        .map(({ id, input }) => ({ id, input: JSON.parse(input) })),
    );
  }

  create(input: ScenarioInput, position?: number): ScenarioRecord {
    return this.#connection.write((database) => insertScenario(database, input, position));
  }

  save({ id, input }: ScenarioRecord): void {
    this.#connection.write((database) => {
      const update = database.prepare('UPDATE scenarios SET input = ? WHERE id = ?');
      if (update.run(JSON.stringify(input), id).changes === 0) throw new MissingScenario();
    });
  }

  delete(id: string): void {
    this.#connection.write((database) => {
      makeTrash(database);
      for (const [table, owned] of Object.entries(PARTS)) {
        database.prepare(`INSERT INTO deleted_${table} SELECT * FROM ${table} WHERE ${owned}`).run({ id });
      }
      database.prepare(`DELETE FROM settings WHERE ${PARTS.settings}`).run({ id });
      // The other parts follow by cascade.
      database.prepare('DELETE FROM scenarios WHERE id = ?').run(id);
    });
  }

  restore(id: string): ScenarioRecord {
    return this.#connection.write((database) => {
      makeTrash(database);
      const deleted = database
        .prepare<[string], { position: number; input: string }>(
          'SELECT * FROM deleted_scenarios WHERE id = ?',
        )
        .get(id);
      if (!deleted) throw new InputError('This scenario can no longer be restored.');
      if (database.prepare('SELECT 1 FROM scenarios WHERE position = ?').get(deleted.position)) {
        makeRoomAt(database, deleted.position);
      }
      for (const [table, owned] of Object.entries(PARTS)) {
        database
          .prepare(`INSERT OR REPLACE INTO ${table} SELECT * FROM deleted_${table} WHERE ${owned}`)
          .run({ id });
        database.prepare(`DELETE FROM deleted_${table} WHERE ${owned}`).run({ id });
      }
      return { id, input: JSON.parse(deleted.input) };
    });
  }
}
