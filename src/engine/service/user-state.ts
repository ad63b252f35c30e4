import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { writeFolder } from '../files/write.ts';
import type { Settings } from '../contract/projects.ts';

const FILE = 'preferences.json';
const MOST_RECENT = 12;

// Loose, so that what a later version adds survives.
const stateSchema = z.looseObject({
  recent: z.array(z.string()).catch([]),
  preferences: z.record(z.string(), z.unknown()).catch({}),
});
type State = z.output<typeof stateSchema>;

/** What is remembered across projects. It is a convenience: a file that is lost or damaged counts as empty. */
export class UserState {
  readonly #folder: string;
  #written: Promise<unknown> = Promise.resolve();

  constructor(folder: string) {
    this.#folder = folder;
  }

  read(): { recent: string[]; preferences: Settings } {
    try {
      return stateSchema.parse(JSON.parse(readFileSync(join(this.#folder, FILE), 'utf8')));
    } catch {
      return { recent: [], preferences: {} };
    }
  }

  async noteOpened(path: string): Promise<void> {
    await this.#change((state) => {
      state.recent = [path, ...state.recent.filter((other) => other !== path)].slice(0, MOST_RECENT);
      // A home folder that cannot be written to must not keep a project from opening.
    }).catch(() => {});
  }

  savePreference(key: string, value: unknown): Promise<void> {
    return this.#change((state) => (state.preferences = { ...state.preferences, [key]: value }));
  }

  /** Settles when every change so far has been written. */
  async settled(): Promise<void> {
    await this.#written;
  }

  #change(edit: (state: State) => unknown): Promise<void> {
    const written = this.#written.then(() => {
      const state = this.read();
      edit(state);
      return writeFolder(this.#folder, [{ name: FILE, content: JSON.stringify(state, null, 2) }]);
    });
    this.#written = written.catch(() => {});
    return written;
  }
}
