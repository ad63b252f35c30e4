import { createRequire } from 'node:module';
import type Sqlite from 'better-sqlite3';

export type Database = Sqlite.Database;

/** On an older Node, loading the library would crash the process. */
export function checkNodeVersion(version = process.versions.node, nodeApi = process.versions.napi): void {
  if (Number.parseInt(version) >= 22 && Number(nodeApi) >= 10) return;
  throw new Error(
    `Projects and the application need Node.js 22.14 or later, and this is ${version}. ` +
      'Install it from https://nodejs.org. In a checkout, "npm start" and "npx glidemap" bring their own. ' +
      '"glidemap solve" without --project works as it is.',
  );
}

export function connect(source: string | Buffer, options?: Sqlite.Options): Database {
  checkNodeVersion();
  const Connection: typeof Sqlite = createRequire(import.meta.url)('better-sqlite3');
  return new Connection(source, options);
}
