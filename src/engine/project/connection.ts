import { statSync } from 'node:fs';
import { InputError } from '../../core/input-error.ts';
import { DAMAGED, explainFault, isDiskFull, READ_ONLY } from './faults.ts';
import { acceptsWrites, checkHeader, expectedBytes, hasBrokenValue, isProtected } from './inspect.ts';
import { formatOf, isComplete, migrate, MIGRATIONS } from './migrations.ts';
import { checkNodeVersion, connect, type Database } from './sqlite.ts';

export interface OpenOptions {
  /** Never write, even to a file that allows it. */
  readOnly?: boolean;
  /** How long to wait for another process's transaction. */
  lockWaitMs?: number;
  migrations?: readonly string[];
}

/** What a store needs of a project, whether that is a file or a copy in memory. */
export type Transactions = Pick<Connection, 'path' | 'readOnly' | 'read' | 'write'>;

/** A project that is never written to disk. `path` names it in messages. */
export function inMemory(bytes: Uint8Array, path: string): Transactions {
  const database = connect(Buffer.from(bytes));
  database.pragma('trusted_schema = OFF');
  database.pragma('foreign_keys = ON');
  database.pragma('secure_delete = ON');
  const transact = <T>(work: (database: Database) => T): T => database.transaction(work)(database);
  return { path, readOnly: false, read: transact, write: transact };
}

/**
 * An open project file. It keeps SQLite's rollback journal, not a write-ahead log, so that between
 * transactions there is one file and no lock, and several processes can share it on any kind of disk.
 */
export class Connection {
  readonly path: string;
  readonly readOnly: boolean;
  readonly #lockWaitMs: number;
  readonly #inode: bigint;
  #database: Database;
  #seenVersion: unknown;

  /** Throws an InputError for a file that is damaged, foreign, newer or locked, and leaves it as it was. */
  constructor(path: string, { readOnly, lockWaitMs = 5000, migrations = MIGRATIONS }: OpenOptions = {}) {
    checkNodeVersion();
    checkHeader(path, migrations.length);
    this.path = path;
    this.#lockWaitMs = lockWaitMs;
    this.#inode = statSync(path, { bigint: true }).ino;
    const protectedFile = isProtected(path);
    // Even a reader opens the file for writing where it can, to roll back what a crash left half done.
    this.#database = this.#explaining(() =>
      connect(path, { fileMustExist: true, readonly: protectedFile, timeout: lockWaitMs }),
    );
    try {
      this.#explaining(() => this.#checkSound(migrations));
      const isWritable = !protectedFile && !readOnly && this.#explaining(() => acceptsWrites(this.#database));
      this.readOnly = !this.#explaining(() => this.#prepare(migrations, isWritable));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  read<T>(query: (database: Database) => T): T {
    return this.#explaining(() => this.#database.transaction(query)(this.#database));
  }

  /** One transaction. When it returns, the change is on disk, unless it is part of an outer `write`. */
  write<T>(change: (database: Database) => T): T {
    this.checkWritable();
    // Within another write, the file has yet to grow to the length that SQLite expects.
    const isOutermost = !this.#database.inTransaction;
    const transaction = this.#database.transaction(() => {
      if (isOutermost) this.checkLength();
      return change(this.#database);
    });
    return this.#explaining(() => transaction.immediate());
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

  /** Call it within a transaction, so that no other process is changing the length. */
  protected checkLength(): void {
    // A read-only file that was migrated in memory has outgrown its length on disk.
    if (this.#database.memory) return;
    const expected = expectedBytes(this.#database);
    const file = statSync(this.path, { bigint: true, throwIfNoEntry: false });
    // SQLite itself reports a file that has been moved or replaced.
    if (file?.ino === this.#inode && file.size < expected) throw new InputError(`${this.path} ${DAMAGED}`);
  }

  #checkSound(migrations: readonly string[]): void {
    this.#database.pragma('trusted_schema = OFF');
    const isSound = this.read((database) => {
      this.checkLength();
      return (
        database.pragma('quick_check(1)', { simple: true }) === 'ok' &&
        isComplete(database, migrations) &&
        !hasBrokenValue(database)
      );
    });
    if (!isSound) throw new InputError(`${this.path} ${DAMAGED}`);
  }

  /** Brings the project up to date: in the file where that can be written to, and else in memory. Returns whether it can. */
  #prepare(migrations: readonly string[], isWritable: boolean): boolean {
    this.#database.pragma('foreign_keys = ON');
    // EXTRA also waits for the journal's deletion, which is the moment of commit.
    this.#database.pragma('synchronous = EXTRA');
    // On macOS an ordinary sync leaves the data in the drive's cache, where a power cut loses it.
    this.#database.pragma('fullfsync = ON');
    // What was erased must not travel in a file that is mailed.
    this.#database.pragma('secure_delete = ON');
    const isBehind = (): boolean => formatOf(this.#database) < migrations.length;
    try {
      if (isWritable && isBehind()) migrate(this.#database, migrations);
    } catch (error) {
      if (!isDiskFull(error)) throw error;
    }
    if (isBehind()) {
      const file = this.#database;
      this.#database = connect(file.serialize());
      file.close();
      this.#database.pragma('trusted_schema = OFF');
      migrate(this.#database, migrations);
    }
    this.changedElsewhere();
    return isWritable && !this.#database.memory;
  }

  #explaining<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw explainFault(this.path, error);
    }
  }
}
