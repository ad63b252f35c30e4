import { realpathSync, rmSync } from 'node:fs';
import { InputError } from '../../core/input-error.ts';
import { DAMAGED, explainFault, READ_ONLY } from './faults.ts';
import { checkHeader, isReadOnly } from './inspect.ts';
import { formatOf, isComplete, migrate, MIGRATIONS } from './migrations.ts';
import { checkNodeVersion, connect, type Database } from './sqlite.ts';

export interface OpenOptions {
  /** Never write, even to a file that allows it. */
  readOnly?: boolean;
  /** How long to wait for another process's transaction. */
  lockWaitMs?: number;
  migrations?: readonly string[];
}

/**
 * An open project file. It keeps SQLite's rollback journal, not a write-ahead log, so that between
 * transactions there is one file and no lock, and several processes can share it on any kind of disk.
 */
export class Connection {
  readonly path: string;
  readonly readOnly: boolean;
  readonly #lockWaitMs: number;
  #database: Database;
  #seenVersion: unknown;

  /** Throws an InputError for a file that is damaged, foreign, newer or locked, and leaves it as it was. */
  constructor(path: string, { readOnly, lockWaitMs = 5000, migrations = MIGRATIONS }: OpenOptions = {}) {
    checkNodeVersion();
    checkHeader(path, migrations.length);
    this.path = path;
    this.#lockWaitMs = lockWaitMs;
    const protectedFile = isReadOnly(path);
    this.readOnly = protectedFile || readOnly === true;
    // Even a reader opens the file for writing where it can, to roll back what a crash left half done.
    this.#database = this.#explaining(() =>
      connect(path, { fileMustExist: true, readonly: protectedFile, timeout: lockWaitMs }),
    );
    try {
      this.#explaining(() => this.#prepare(migrations));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  read<T>(query: (database: Database) => T): T {
    return this.#explaining(() => this.#database.transaction(query)(this.#database));
  }

  /** One transaction. When it returns, the change is on disk. */
  write<T>(change: (database: Database) => T): T {
    this.checkWritable();
    return this.#explaining(() => this.#database.transaction(change).immediate(this.#database));
  }

  checkWritable(): void {
    if (this.readOnly) throw new InputError(`${this.path} ${READ_ONLY}`);
  }

  /** Whether another process has written since the last call. It never waits for a lock. */
  changedElsewhere(): boolean {
    const seen = this.#seenVersion;
    this.#database.pragma('busy_timeout = 0');
    try {
      this.#seenVersion = this.#database.pragma('data_version', { simple: true });
    } catch {
      // It is being written just now, which the next call will see.
    }
    this.#database.pragma(`busy_timeout = ${this.#lockWaitMs}`);
    return this.#seenVersion !== seen;
  }

  close(): void {
    this.#database.close();
  }

  #prepare(migrations: readonly string[]): void {
    this.#database.pragma('trusted_schema = OFF');
    const sound = this.#database.pragma('quick_check(1)', { simple: true }) === 'ok';
    if (!sound || !isComplete(this.#database, migrations)) throw new InputError(`${this.path} ${DAMAGED}`);
    if (this.readOnly && formatOf(this.#database) < migrations.length) {
      const file = this.#database;
      this.#database = connect(file.serialize());
      file.close();
      migrate(this.#database, migrations);
    }
    this.#database.pragma('foreign_keys = ON');
    // EXTRA also waits for the journal's deletion, which is the moment of commit.
    this.#database.pragma('synchronous = EXTRA');
    // What was deleted must not travel in a file that is mailed.
    this.#database.pragma('secure_delete = ON');
    if (!this.readOnly) {
      // SQLite ignores, but leaves, the journal of a save that was killed early. Under this lock nobody needs it.
      this.write(() => rmSync(`${realpathSync(this.path)}-journal`, { force: true }));
      migrate(this.#database, migrations);
    }
    this.changedElsewhere();
  }

  #explaining<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw explainFault(this.path, error);
    }
  }
}
