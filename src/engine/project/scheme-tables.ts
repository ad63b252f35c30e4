/** A scheme is its scenario, a row for each member, the rows that could not be used, and its latest result. */
export const SCHEME_TABLES = `
   CREATE TABLE schemes (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     input TEXT NOT NULL, -- JSON, as written
     source TEXT -- JSON: the members file's name, and how it was read
   ) STRICT;
   CREATE TABLE members (
     scheme_id INTEGER NOT NULL REFERENCES schemes ON DELETE CASCADE,
     row INTEGER NOT NULL, -- in the members file
     id TEXT NOT NULL,
     age REAL NOT NULL,
     pot REAL NOT NULL,
     salary REAL NOT NULL,
     rate REAL NOT NULL,
     retirement_age REAL,
     section TEXT NOT NULL,
     PRIMARY KEY (scheme_id, row)
   ) STRICT, WITHOUT ROWID;
   CREATE TABLE rejected_rows (
     scheme_id INTEGER NOT NULL REFERENCES schemes ON DELETE CASCADE,
     row INTEGER NOT NULL,
     reason TEXT NOT NULL,
     PRIMARY KEY (scheme_id, row)
   ) STRICT, WITHOUT ROWID;
   CREATE TABLE scheme_results (
     scheme_id INTEGER PRIMARY KEY REFERENCES schemes ON DELETE CASCADE,
     result BLOB NOT NULL, -- gzipped JSON
     figures BLOB NOT NULL -- gzipped columns of each member's figures
   ) STRICT;`;
