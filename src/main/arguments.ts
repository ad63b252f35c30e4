import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isProjectName } from '../engine/files/project-names.ts';

const FLAG = '--project=';

/** From our own flag, or as a desktop passes a file. Other flags belong to Chromium or to a test driver. */
export function projectIn(argv: string[]): string | undefined {
  const flagged = argv.find((argument) => argument.startsWith(FLAG))?.slice(FLAG.length);
  const given =
    flagged ?? argv.slice(1).find((argument) => !argument.startsWith('-') && isProjectName(argument));
  if (!given) return undefined;
  return given.startsWith('file://') ? fileURLToPath(given) : resolve(given);
}
