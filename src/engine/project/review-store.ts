import { InputError } from '../../core/input-error.ts';
import { SIZE_LIMITS } from '../../core/size-limits.ts';
import { parseAnyResult } from '../../core/studies/stored-result.ts';
import type { ListedReview, NewReview, StoredReview } from '../contract/clients.ts';
import type { ScenarioRecord } from '../contract/projects.ts';
import { findClient, findOrAddClient, setClient, setMainScenario } from './client-store.ts';
import type { Transactions } from './connection.ts';
import { explainFault } from './faults.ts';
import { setEarlierHeadline } from './figure-store.ts';
import { pack, unpack } from './packing.ts';
import { RunStore } from './run-store.ts';
import { readScenarioRecord, updateScenario } from './scenario-store.ts';
import type { Database } from './sqlite.ts';

/** Leaves room for a number after the name. */
const LONGEST_NAME = SIZE_LIMITS.nameCharacters - 10;

/** A scenario that has no client gets a new one. Another client of the same name is another person. */
function clientFor(database: Database, { id, input, clientId }: ScenarioRecord): string {
  if (clientId !== undefined) return clientId;
  const wanted = input.name?.trim().slice(0, LONGEST_NAME) || 'Client';
  let name = wanted;
  for (let number = 2; findClient(database, name); number++) name = `${wanted} (${number})`;
  const added = findOrAddClient(database, name);
  setClient(database, id, added);
  return added;
}

export class ReviewStore {
  readonly #connection: Transactions;

  constructor(connection: Transactions) {
    this.#connection = connection;
  }

  async add({ scenarioId, input, result, summary, detail }: NewReview): Promise<ListedReview> {
    const earlierInput = this.#connection.read((database) => readScenarioRecord(database, scenarioId)).input;
    const record = await pack({ input, result, detail, earlierInput });
    let id = 0;
    const keepReview = (database: Database): string => {
      const scenario = readScenarioRecord(database, scenarioId);
      const insert = database.prepare(
        'INSERT INTO reviews (client_id, reviewed_on, summary, record) VALUES (?, ?, ?, ?)',
      );
      const clientId = clientFor(database, scenario);
      id = Number(insert.run(clientId, summary.on, JSON.stringify(summary), record).lastInsertRowid);
      updateScenario(database, { ...scenario, input });
      setMainScenario(database, scenarioId);
      setEarlierHeadline(database, scenarioId, summary.before);
      return scenarioId;
    };
    await new RunStore(this.#connection).add(keepReview, { input, result });
    return { ...summary, id };
  }

  /** Oldest first. */
  list(of: { clientId: string } | { scenarioId: string }): ListedReview[] {
    const query = `SELECT id, summary FROM reviews
      WHERE client_id = coalesce(:clientId, (SELECT client_id FROM scenarios WHERE id = :scenarioId))
      ORDER BY reviewed_on, id`;
    return this.#connection.read((database) =>
      database
        .prepare<object, { id: number; summary: string }>(query)
        .all({ clientId: null, scenarioId: null, ...of })
        .map(({ id, summary }) => ({ ...JSON.parse(summary), id })),
    );
  }

  /** By client. */
  latestDates(): Map<string, string> {
    const query = 'SELECT client_id, max(reviewed_on) FROM reviews GROUP BY client_id';
    return new Map(
      this.#connection.read((database) => database.prepare<[], [string, string]>(query).raw().all()),
    );
  }

  async load(id: number): Promise<StoredReview> {
    const row = this.#connection.read((database) =>
      database
        .prepare<[number], { summary: string; record: Buffer }>(
          'SELECT summary, record FROM reviews WHERE id = ?',
        )
        .get(id),
    );
    if (!row) throw new InputError('This review is no longer in the project.');
    const record = (await unpack(row.record).catch((error: unknown) =>
      Promise.reject(explainFault(this.#connection.path, error)),
    )) as StoredReview;
    return { ...JSON.parse(row.summary), ...record, id, result: parseAnyResult(record.result) };
  }

  erase(id: number): void {
    this.#connection.write((database) => {
      // The book must not go on showing a change since this review.
      database
        .prepare(
          `UPDATE scenarios SET earlier_headline = NULL WHERE (client_id, earlier_headline) =
           (SELECT client_id, summary -> 'before' FROM reviews WHERE id = ?)`,
        )
        .run(id);
      database.prepare('DELETE FROM reviews WHERE id = ?').run(id);
    });
  }
}
