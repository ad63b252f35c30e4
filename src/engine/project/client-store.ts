import { randomUUID } from 'node:crypto';
import { InputError } from '../../core/input-error.ts';
import { SIZE_LIMITS } from '../../core/size-limits.ts';
import { isSameName } from '../../core/text/same-name.ts';
import type { Client } from '../contract/clients.ts';
import type { Transactions } from './connection.ts';
import { checkScenarioExists, removeEmptyClients } from './scenario-store.ts';
import type { Database } from './sqlite.ts';

/** The name as it is stored. Throws an InputError for one that is blank or too long. */
export function parseClientName(typed: string): string {
  const name = typed.normalize().trim();
  if (name === '') throw new InputError('A client needs a name.');
  if (name.length > SIZE_LIMITS.nameCharacters)
    throw new InputError(`A client’s name can have at most ${SIZE_LIMITS.nameCharacters} characters.`);
  return name;
}

function listClients(database: Database): Client[] {
  return database
    .prepare<[], { id: string; name: string; main: string | null }>(
      'SELECT id, name, main_scenario_id AS main FROM clients ORDER BY rowid',
    )
    .all()
    .map(({ id, name, main }) => ({ id, name, ...(main !== null && { mainScenarioId: main }) }));
}

export function findClient(database: Database, name: string): Client | undefined {
  return listClients(database).find((client) => isSameName(client.name, name));
}

/** Returns the client's id. */
export function findOrAddClient(database: Database, typed: string): string {
  const name = parseClientName(typed);
  const known = findClient(database, name);
  if (known) return known.id;
  const id = randomUUID();
  database.prepare('INSERT INTO clients (id, name) VALUES (?, ?)').run(id, name);
  return id;
}

export function setClient(database: Database, scenarioId: string, clientId: string | null): void {
  database.prepare('UPDATE scenarios SET client_id = ? WHERE id = ?').run(clientId, scenarioId);
}

export function setMainScenario(database: Database, scenarioId: string): void {
  database
    .prepare(
      `UPDATE clients SET main_scenario_id = :scenarioId
       WHERE id = (SELECT client_id FROM scenarios WHERE id = :scenarioId)`,
    )
    .run({ scenarioId });
}

export class ClientStore {
  readonly #connection: Transactions;

  constructor(connection: Transactions) {
    this.#connection = connection;
  }

  list(): Client[] {
    return this.#connection.read(listClients);
  }

  assign(scenarioId: string, name: string | undefined): void {
    this.#connection.write((database) => {
      checkScenarioExists(database, scenarioId);
      const clientId = name === undefined ? null : findOrAddClient(database, name);
      const first = database
        .prepare<[string | null], string>(
          'SELECT id FROM scenarios WHERE client_id = ? AND deleted_at IS NULL ORDER BY position',
        )
        .pluck()
        .get(clientId);
      // A scenario that joins a client does not take the place of the one in the book.
      database
        .prepare('UPDATE clients SET main_scenario_id = coalesce(main_scenario_id, ?) WHERE id = ?')
        .run(first ?? scenarioId, clientId);
      setClient(database, scenarioId, clientId);
      removeEmptyClients(database);
    });
  }

  rename(id: string, typed: string): void {
    const name = parseClientName(typed);
    this.#connection.write((database) => {
      if ((findClient(database, name)?.id ?? id) !== id)
        throw new InputError(`Another client is called “${name}”.`);
      database.prepare('UPDATE clients SET name = ? WHERE id = ?').run(name, id);
    });
  }

  chooseMain(scenarioId: string): void {
    this.#connection.write((database) => setMainScenario(database, scenarioId));
  }

  erase(id: string): void {
    this.#connection.write((database) => {
      database
        .prepare('UPDATE scenarios SET deleted_at = coalesce(deleted_at, ?) WHERE client_id = ?')
        .run(new Date().toISOString(), id);
      database.prepare('DELETE FROM clients WHERE id = ?').run(id);
    });
  }
}
