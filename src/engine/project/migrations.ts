import { SCHEME_TABLES } from './scheme-tables.ts';
import { connect, type Database } from './sqlite.ts';

/** "GlMp", in the file's header. It tells a project from any other SQLite file. */
export const APPLICATION_ID = 0x476c4d70;

/** A project's format is the number of these that it has had. Add to the end, and never change one. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE scenarios (
     id TEXT PRIMARY KEY,
     position INTEGER NOT NULL,
     input TEXT NOT NULL -- JSON, as written
   ) STRICT;
   CREATE TABLE runs (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     scenario_id TEXT NOT NULL REFERENCES scenarios ON DELETE CASCADE,
     created_at TEXT NOT NULL,
     automatic INTEGER NOT NULL,
     quality TEXT NOT NULL,
     seed INTEGER NOT NULL,
     version TEXT NOT NULL,
     input TEXT NOT NULL, -- JSON, as written
     result BLOB NOT NULL -- gzipped JSON: the result, with its frontiers and policies
   ) STRICT;
   CREATE INDEX runs_by_scenario ON runs (scenario_id);
   CREATE TABLE matches (
     run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
     risk INTEGER NOT NULL,
     point INTEGER NOT NULL,
     comparisons BLOB NOT NULL, -- gzipped JSON
     PRIMARY KEY (run_id, risk, point)
   ) STRICT;
   CREATE TABLE attachments (
     run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
     key TEXT NOT NULL,
     value BLOB NOT NULL, -- gzipped JSON
     PRIMARY KEY (run_id, key)
   ) STRICT;
   CREATE TABLE histories (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     history TEXT NOT NULL -- JSON
   ) STRICT;
   CREATE TABLE settings (
     key TEXT PRIMARY KEY,
     value TEXT NOT NULL -- JSON
   ) STRICT;`,

  `CREATE TABLE clients (
     id TEXT PRIMARY KEY,
     name TEXT NOT NULL,
     main_scenario_id TEXT -- in the book; where it is not one of theirs, their first scenario is
   ) STRICT;
   CREATE TABLE assumption_sets (
     id TEXT PRIMARY KEY,
     assumptions TEXT NOT NULL -- JSON
   ) STRICT;
   ALTER TABLE scenarios ADD COLUMN deleted_at TEXT;
   ALTER TABLE scenarios ADD COLUMN client_id TEXT REFERENCES clients ON DELETE SET NULL;
   ALTER TABLE scenarios ADD COLUMN assumption_set_id TEXT REFERENCES assumption_sets ON DELETE SET NULL;
   ALTER TABLE scenarios ADD COLUMN earlier_headline TEXT; -- JSON: before its last review or change of assumptions
   CREATE INDEX scenarios_by_client ON scenarios (client_id);
   CREATE TABLE reviews (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     client_id TEXT NOT NULL REFERENCES clients ON DELETE CASCADE,
     reviewed_on TEXT NOT NULL,
     summary TEXT NOT NULL, -- JSON
     record BLOB NOT NULL -- gzipped JSON: the plan, its result and the review's details
   ) STRICT;
   CREATE INDEX reviews_by_client ON reviews (client_id, reviewed_on);
   CREATE TABLE figures (
     scenario_id TEXT NOT NULL REFERENCES scenarios ON DELETE CASCADE,
     digest TEXT NOT NULL, -- of the plan that was solved
     figure TEXT NOT NULL, -- JSON: its headline, or why it has none
     PRIMARY KEY (scenario_id, digest)
   ) STRICT;
   ${SCHEME_TABLES}`,
];

export function formatOf(database: Database): number {
  return database.pragma('user_version', { simple: true }) as number;
}

function countBrokenReferences(database: Database): number {
  return (database.pragma('foreign_key_check') as unknown[]).length;
}

/**
 * Applies all of the missing migrations or none. A file that is up to date is not written to.
 * Foreign keys are off meanwhile: to rebuild a table is to drop it, which would delete its children by cascade.
 */
export function migrate(database: Database, migrations = MIGRATIONS): void {
  const apply = database.transaction(() => {
    const missing = migrations.slice(formatOf(database));
    if (missing.length === 0) return;
    const brokenBefore = countBrokenReferences(database);
    for (const migration of missing) database.exec(migration);
    if (countBrokenReferences(database) > brokenBefore)
      throw new Error('The project could not be brought up to date, and has been left as it was.');
    database.pragma(`user_version = ${migrations.length}`);
  });
  // SQLite ignores this pragma inside a transaction.
  database.pragma('foreign_keys = OFF');
  try {
    apply.immediate();
  } finally {
    database.pragma('foreign_keys = ON');
  }
}

/** Whether the file has every table and index that its format calls for. */
export function isComplete(database: Database, migrations = MIGRATIONS): boolean {
  const names = (of: Database): unknown[] => of.prepare('SELECT name FROM sqlite_schema').pluck().all();
  const model = connect(':memory:');
  try {
    migrate(model, migrations.slice(0, formatOf(database)));
    const present = names(database);
    return names(model).every((name) => present.includes(name));
  } finally {
    model.close();
  }
}
