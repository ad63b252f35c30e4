import { fileURLToPath } from 'node:url';

/** A file of the build, by its path within out/. Every bundle lies one folder below out/. */
export function builtFile(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}
