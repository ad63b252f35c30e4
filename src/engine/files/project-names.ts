import { basename } from 'node:path';

export const EXTENSION = '.glidemap';

/** How a project, like any SQLite database, begins. */
export const SQLITE_MAGIC = 'SQLite format 3\0';

export function isProjectName(name: string): boolean {
  return name.toLowerCase().endsWith(EXTENSION);
}

export function projectName(path: string): string {
  return isProjectName(path) ? basename(path).slice(0, -EXTENSION.length) : basename(path);
}
