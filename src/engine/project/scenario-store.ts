import { randomUUID } from 'node:crypto';
import { InputError } from '../../core/input-error.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import type { DeletedScenario, NewScenario, ScenarioRecord } from '../contract/projects.ts';
import type { Transactions } from './connection.ts';
import type { Database } from './sqlite.ts';

export type Placement = Omit<NewScenario, 'input'>;

interface Row {
  id: string;
  input: string;
  clientId: string | null;
  assumptionSetId: string | null;
}

const RECORDS = `SELECT id, input, client_id AS clientId, assumption_set_id AS assumptionSetId
  FROM scenarios WHERE deleted_at IS NULL`;

const DELETED = `SELECT id, coalesce(input ->> 'name', '') || '' AS name, deleted_at AS deletedAt,
    (SELECT count(*) FROM runs WHERE scenario_id = scenarios.id AND NOT automatic) AS runCount
  FROM scenarios WHERE deleted_at IS NOT NULL`;

/** Null for a client or a set that another window has deleted, so that the plan is still saved. */
const CLIENT = '(SELECT id FROM clients WHERE id = :clientId)';
const ASSUMPTION_SET = '(SELECT id FROM assumption_sets WHERE id = :assumptionSetId)';

export class MissingScenario extends InputError {
  constructor() {
    super('This scenario is no longer in the project.');
  }
}

function recordOf({ id, input, clientId, assumptionSetId }: Row): ScenarioRecord {
  return {
    id,
    input: JSON.parse(input),
    ...(clientId !== null && { clientId }),
    ...(assumptionSetId !== null && { assumptionSetId }),
  };
}

export function readScenarioRecord(database: Database, id: string): ScenarioRecord {
  const row = database.prepare<[string], Row>(`${RECORDS} AND id = ?`).get(id);
  if (!row) throw new MissingScenario();
  return recordOf(row);
}

export function checkScenarioExists(database: Database, id: string): void {
  if (!database.prepare(`${RECORDS} AND id = ?`).get(id)) throw new MissingScenario();
}

/** Deleted scenarios keep their positions, so that each comes back between the same neighbours. */
function freePosition(database: Database, afterId: string | undefined): number {
  const before = database
    .prepare<[string | null], number>('SELECT position FROM scenarios WHERE id = ?')
    .pluck()
    .get(afterId ?? null);
  if (before === undefined)
    return database.prepare('SELECT coalesce(max(position) + 1, 0) FROM scenarios').pluck().get() as number;
  database.prepare('UPDATE scenarios SET position = position + 1 WHERE position > ?').run(before);
  return before + 1;
}

export function insertScenario(
  database: Database,
  input: ScenarioInput,
  { afterId, clientId, assumptionSetId }: Placement = {},
): ScenarioRecord {
  const id = randomUUID();
  const position = freePosition(database, afterId);
  database
    .prepare(
      `INSERT INTO scenarios (id, position, input, client_id, assumption_set_id)
       VALUES (:id, :position, :input, ${CLIENT}, ${ASSUMPTION_SET})`,
    )
    .run({ id, position, input: JSON.stringify(input), clientId, assumptionSetId });
  return readScenarioRecord(database, id);
}

export function updateScenario(database: Database, { id, input, assumptionSetId }: ScenarioRecord): void {
  const { changes } = database
    .prepare(`UPDATE scenarios SET input = :input, assumption_set_id = ${ASSUMPTION_SET} WHERE id = :id`)
    .run({ id, input: JSON.stringify(input), assumptionSetId });
  if (changes === 0) throw new MissingScenario();
}

/** A client's name leaves the file once no scenario or review is left under it. */
export function removeEmptyClients(database: Database): void {
  database.exec(`DELETE FROM clients WHERE NOT EXISTS (SELECT 1 FROM scenarios WHERE client_id = clients.id)
    AND NOT EXISTS (SELECT 1 FROM reviews WHERE client_id = clients.id)`);
}

export class ScenarioStore {
  readonly #connection: Transactions;

  constructor(connection: Transactions) {
    this.#connection = connection;
  }

  /** In the order of the sidebar, without the deleted ones. */
  list(): ScenarioRecord[] {
    return this.#connection.read((database) =>
      database.prepare<[], Row>(`${RECORDS} ORDER BY position`).all().map(recordOf),
    );
  }

  /** Latest first. */
  listDeleted(): DeletedScenario[] {
    return this.#connection.read((database) =>
      database.prepare<[], DeletedScenario>(`${DELETED} ORDER BY deleted_at DESC`).all(),
    );
  }

  create(input: ScenarioInput, placement?: Placement): ScenarioRecord {
    return this.#connection.write((database) => insertScenario(database, input, placement));
  }

  /** A deleted scenario takes an edit too, so that none is lost when another window has just deleted it. */
  save(record: ScenarioRecord): void {
    this.#connection.write((database) => updateScenario(database, record));
  }

  delete(id: string): DeletedScenario {
    return this.#connection.write((database) => {
      database
        .prepare('UPDATE scenarios SET deleted_at = coalesce(deleted_at, ?) WHERE id = ?')
        .run(new Date().toISOString(), id);
      const deleted = database.prepare<[string], DeletedScenario>(`${DELETED} AND id = ?`).get(id);
      if (!deleted) throw new MissingScenario();
      return deleted;
    });
  }

  restore(id: string): void {
    this.#connection.write((database) => {
      const { changes } = database.prepare('UPDATE scenarios SET deleted_at = NULL WHERE id = ?').run(id);
      if (changes === 0) throw new InputError('This scenario can no longer be restored.');
    });
  }

  /** Removes those of these scenarios that are deleted, with their settings. Their runs follow by cascade. */
  erase(ids: string[]): void {
    this.#connection.write((database) => {
      const erased = 'FROM scenarios WHERE deleted_at IS NOT NULL AND id IN (SELECT value FROM json_each(?))';
      const list = JSON.stringify(ids);
      database
        .prepare(`DELETE FROM settings WHERE substr(key, instr(key, ':') + 1) IN (SELECT id ${erased})`)
        .run(list);
      database.prepare(`DELETE ${erased}`).run(list);
      removeEmptyClients(database);
    });
  }
}
