import { historySchema, type History } from '../../core/model/history/history.ts';
import { InputError } from '../../core/input-error.ts';
import { parseShape } from '../../core/model/fields/shape-problems.ts';
import type { HistoryRecord } from '../contract/projects.ts';
import type { Connection } from './connection.ts';

export class HistoryStore {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  list(): HistoryRecord[] {
    return this.#connection.read((database) =>
      database
        .prepare<[], { id: number; history: string }>('SELECT id, history FROM histories ORDER BY id')
        .all()
        .map(({ id, history }) => ({ id, history: JSON.parse(history) })),
    );
  }

  add(input: History): HistoryRecord {
    const checked = parseShape(historySchema, input);
    if (checked.problems) throw new InputError(checked.problems);
    const text = JSON.stringify(checked.value);
    const id = this.#connection.write(
      (database) =>
        database.prepare('SELECT id FROM histories WHERE history = ?').pluck().get(text) ??
        database.prepare('INSERT INTO histories (history) VALUES (?)').run(text).lastInsertRowid,
    );
    return { id: Number(id), history: checked.value };
  }

  remove(id: number): void {
    this.#connection.write((database) => database.prepare('DELETE FROM histories WHERE id = ?').run(id));
  }
}
