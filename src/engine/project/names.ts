import { basename } from 'node:path';

export const EXTENSION = '.glidemap';

export function isProjectName(name: string): boolean {
  return name.toLowerCase().endsWith(EXTENSION);
}

export function projectName(path: string): string {
  return isProjectName(path) ? basename(path).slice(0, -EXTENSION.length) : basename(path);
}
