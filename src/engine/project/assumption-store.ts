import { randomUUID } from 'node:crypto';
import { InputError } from '../../core/input-error.ts';
import { assumptionsProblems, type Assumptions } from '../../core/model/assumptions/assumptions.ts';
import { isSameName } from '../../core/text/same-name.ts';
import type { AssumptionSet } from '../contract/clients.ts';
import type { Transactions } from './connection.ts';

export class AssumptionStore {
  readonly #connection: Transactions;

  constructor(connection: Transactions) {
    this.#connection = connection;
  }

  /** Oldest first. */
  list(): AssumptionSet[] {
    return this.#connection.read((database) =>
      database
        .prepare<[], { id: string; assumptions: string }>('SELECT * FROM assumption_sets ORDER BY rowid')
        .all()
        .map(({ id, assumptions }) => ({ id, assumptions: JSON.parse(assumptions) })),
    );
  }

  named(name: string): AssumptionSet | undefined {
    return this.list().find(({ assumptions }) => isSameName(assumptions.name, name));
  }

  save(assumptions: Assumptions, id: string = randomUUID()): AssumptionSet {
    const problems = assumptionsProblems(assumptions);
    if (problems.length > 0) throw new InputError(problems);
    this.#connection.write((database) => {
      if ((this.named(assumptions.name)?.id ?? id) !== id)
        throw new InputError(`Another set of assumptions is called “${assumptions.name}”.`);
      database
        .prepare(
          'INSERT INTO assumption_sets VALUES (?, ?) ON CONFLICT DO UPDATE SET assumptions = excluded.assumptions',
        )
        .run(id, JSON.stringify(assumptions));
    });
    return { id, assumptions };
  }

  erase(id: string): void {
    this.#connection.write((database) =>
      database.prepare('DELETE FROM assumption_sets WHERE id = ?').run(id),
    );
  }

  follow(id: string | undefined, scenarioIds: string[]): void {
    this.#connection.write((database) => {
      if (id !== undefined && !database.prepare('SELECT 1 FROM assumption_sets WHERE id = ?').get(id))
        throw new InputError('This set of assumptions is no longer in the project.');
      database
        .prepare('UPDATE scenarios SET assumption_set_id = ? WHERE id IN (SELECT value FROM json_each(?))')
        .run(id ?? null, JSON.stringify(scenarioIds));
    });
  }
}
