import type { Settings } from '../contract/projects.ts';
import type { Connection } from './connection.ts';

export class SettingStore {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  all(): Settings {
    return this.#connection.read((database) => {
      const rows = database.prepare<[], { key: string; value: string }>('SELECT * FROM settings').all();
      return Object.fromEntries(rows.map(({ key, value }) => [key, JSON.parse(value)]));
    });
  }

  /** Looking around a read-only project is no error: its view is just not remembered. */
  save(key: string, value: unknown): void {
    if (this.#connection.readOnly) return;
    this.#connection.write((database) =>
      value === undefined
        ? database.prepare('DELETE FROM settings WHERE key = ?').run(key)
        : database.prepare('INSERT OR REPLACE INTO settings VALUES (?, ?)').run(key, JSON.stringify(value)),
    );
  }
}
