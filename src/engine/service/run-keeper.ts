import { toFailure } from '../../core/rpc/failure.ts';
import type { Comparison } from '../../core/wealth/result/schema.ts';
import type { Selection } from '../../core/wealth/result/select.ts';
import type { Run, RunSummary } from '../contract/runs.ts';
import { inMemory, type Transactions } from '../project/connection.ts';
import { newProjectBytes } from '../project/create.ts';
import type { ProjectFile } from '../project/project-file.ts';
import { RunStore, type NewRun } from '../project/run-store.ts';
import { MissingScenario } from '../project/scenario-store.ts';

/** Copies a run and its attachments, and returns its new id. */
async function copyRun(run: Run, to: RunStore): Promise<number> {
  const { id } = await to.add(run.scenarioId, run);
  // These can be worked out again, and the run must not be stored twice for want of them.
  await Promise.allSettled(Object.entries(run.attachments).map(([key, value]) => to.attach(id, key, value)));
  return id;
}

/**
 * The open project's runs. One that the file refuses, as when the disk is full, is held in memory under a
 * negative id until the file takes it or the project is closed.
 */
export class RunKeeper {
  readonly #file: ProjectFile;
  /** A second project, in memory. Its run N is known outside as −N. */
  readonly #memory: Transactions;
  readonly #held: RunStore;
  /** Why the file refused each scenario's held runs. */
  readonly #refusals = new Map<string, string>();
  /** A window may still know a run by the id that it had while it was held. */
  readonly #storedAs = new Map<number, number>();
  #storing: Promise<unknown> = Promise.resolve();

  constructor(file: ProjectFile) {
    this.#file = file;
    this.#memory = inMemory(newProjectBytes([]), file.path);
    this.#held = new RunStore(this.#memory);
  }

  /** Latest first. */
  list(scenarioId: string): RunSummary[] {
    const held = this.#held.list(scenarioId).map((summary) => this.#asUnsaved(summary));
    // A scenario's next run replaces its draft.
    const stored = this.#file.runs
      .list(scenarioId)
      .filter(({ automatic }) => !automatic || held.length === 0);
    return [...held, ...stored];
  }

  async add(scenarioId: string, run: NewRun, signal: AbortSignal): Promise<Run> {
    try {
      await this.#storeHeld();
      return await this.#file.runs.add(scenarioId, run, signal);
    } catch (error) {
      if (signal.aborted || error instanceof MissingScenario) throw error;
      this.#refusals.set(scenarioId, toFailure(error).message);
      this.#memory.write((database) =>
        database
          .prepare("INSERT OR IGNORE INTO scenarios (id, position, input) VALUES (?, 0, '{}')")
          .run(scenarioId),
      );
      return this.#asUnsaved(await this.#held.add(scenarioId, run, signal));
    }
  }

  async load(runId: number): Promise<Run> {
    const [store, id] = this.#find(runId);
    const run = await store.load(id);
    return store === this.#held ? this.#asUnsaved(run) : run;
  }

  packedResult(runId: number): Uint8Array {
    const [store, id] = this.#find(runId);
    return store.packedResult(id);
  }

  delete(runId: number): void {
    const [store, id] = this.#find(runId);
    store.delete(id);
  }

  match(runId: number, selection: Selection): Promise<Comparison[] | undefined> {
    const [store, id] = this.#find(runId);
    return store.match(id, selection);
  }

  keepMatch(runId: number, selection: Selection, comparisons: Comparison[]): Promise<void> {
    const [store, id] = this.#find(runId);
    return store.keepMatch(id, selection, comparisons);
  }

  attach(runId: number, key: string, value: unknown): Promise<void> {
    const [store, id] = this.#find(runId);
    return store.attach(id, key, value);
  }

  /** Offers the file the held runs again. Returns whether every run that was asked for is now on disk. */
  storeUnsaved(): Promise<boolean> {
    return this.#storeHeld().then(
      () => true,
      () => this.#heldRuns().every(({ automatic }) => automatic),
    );
  }

  /** The whole project as of now, with the held runs in it. */
  async projectBytes(): Promise<Uint8Array> {
    await this.#storing;
    const bytes = this.#file.bytes();
    const held = this.#heldRuns();
    if (held.length === 0) return bytes;
    const copy = inMemory(bytes, this.#file.path);
    for (const { id } of held) await this.#copyHeld(id, new RunStore(copy));
    return copy.read((database) => database.serialize());
  }

  /** Oldest first within each scenario. */
  #heldRuns(): RunSummary[] {
    return [...this.#refusals.keys()].flatMap((scenarioId) => this.#held.list(scenarioId).reverse());
  }

  /** Returns nothing if its scenario has been deleted. */
  async #copyHeld(id: number, to: RunStore): Promise<number | undefined> {
    try {
      return await copyRun(await this.#held.load(id), to);
    } catch (error) {
      if (error instanceof MissingScenario) return undefined;
      throw error;
    }
  }

  /** One attempt at a time, so that no run is stored twice. */
  #storeHeld(): Promise<void> {
    const attempt = this.#storing.then(async () => {
      for (const { id } of this.#heldRuns()) {
        const storedAs = await this.#copyHeld(id, this.#file.runs);
        if (storedAs === undefined) continue;
        this.#storedAs.set(-id, storedAs);
        this.#held.delete(id);
      }
    });
    this.#storing = attempt.catch(() => {});
    return attempt;
  }

  #find(runId: number): [RunStore, number] {
    const id = this.#storedAs.get(runId) ?? runId;
    return id < 0 ? [this.#held, -id] : [this.#file.runs, id];
  }

  #asUnsaved<Kept extends RunSummary>(run: Kept): Kept {
    return { ...run, id: -run.id, number: 0, unsaved: this.#refusals.get(run.scenarioId) };
  }
}
