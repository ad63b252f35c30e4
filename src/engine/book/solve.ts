import { availableParallelism } from 'node:os';
import type { Assumptions } from '../../core/model/assumptions/assumptions.ts';
import { checkScenario } from '../../core/model/scenario/parse.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import type { CallOptions } from '../../core/rpc/calls.ts';
import { cancellation, toFailure } from '../../core/rpc/failure.ts';
import { canonicalJson } from '../../core/text/canonical-json.ts';
import { VERSION } from '../../core/version.ts';
import { Supervisor, type Launch } from '../processes/supervisor.ts';
import type { ScenarioFigures, StoredFigure } from '../project/figure-store.ts';
import type { ProjectFile } from '../project/project-file.ts';
import type { FigureJob } from './figure-job.ts';
import { readBook, type BookPlan, type BookRow } from './read.ts';

/** Each takes some 350 MB, and a book is to stay under 1 GB. Further cores become threads of these. */
const MOST_WORKERS = 2;

export interface BookOptions extends CallOptions {
  launch: Launch;
  /** Whether to solve under changed assumptions too, and to try again the plans that failed. */
  proposals: boolean;
  /** See `followingIn`. */
  trial?: Assumptions;
  cores?: number;
}

/** Equal for inputs that have the same result, whatever their labels, aim and quality. None for an invalid one. */
function problemOf(input: ScenarioInput): string | undefined {
  const { value } = checkScenario(input);
  if (!value) return undefined;
  const solver = { ...value.solver, quality: undefined };
  return canonicalJson({ ...value, name: undefined, notes: undefined, aim: undefined, solver });
}

/** Of the scenario's latest run that is of this very plan, and was made by this version. */
function storedResult(file: ProjectFile, scenarioId: string, input: ScenarioInput): Uint8Array | undefined {
  const problem = problemOf(input);
  const run = file.runs.inputs(scenarioId, VERSION).find((stored) => problemOf(stored.input) === problem);
  return run && file.runs.packedResult(run.id);
}

/**
 * Works out the book's missing figures, and keeps each as it comes. Every worker takes one client at a time:
 * that keeps the cores busier than sharing each solve between them.
 */
export async function solveBook(file: ProjectFile, options: BookOptions): Promise<void> {
  const { launch, proposals, trial, cores = availableParallelism(), onProgress } = options;
  const isWanted = (plan?: BookPlan): boolean => !!plan && !(proposals ? plan.figure?.headline : plan.figure);
  const waiting = readBook(file, trial).filter(
    ({ present, proposed }) => isWanted(present) || (proposals && isWanted(proposed)),
  );
  const total = waiting.length;
  const workerCount = Math.min(cores, MOST_WORKERS, total);
  const threads = Math.ceil(cores / workerCount);
  const failed = new AbortController();
  const signal = options.signal ? AbortSignal.any([options.signal, failed.signal]) : failed.signal;
  let done = 0;

  function reportProgress(): void {
    onProgress?.({ fraction: done / total, activity: `${done} of ${total} solved` });
  }

  async function figureOf(worker: Supervisor, job: () => FigureJob): Promise<StoredFigure> {
    try {
      return (await worker.call('bookFigure', { job: job(), threads }, { signal })) as StoredFigure;
    } catch (error) {
      if (signal.aborted) throw cancellation();
      return { failure: toFailure(error).message };
    }
  }

  async function solveRow(
    worker: Supervisor,
    { scenarios: [{ id }], present, proposed }: BookRow,
  ): Promise<void> {
    if (present && isWanted(present)) {
      const { input } = present;
      present.figure = await figureOf(worker, () => ({ input, packedResult: storedResult(file, id, input) }));
    }
    if (proposed && proposals && isWanted(proposed)) {
      // On the same paths, so that the change is the assumptions' and not the sample's.
      proposed.figure = await figureOf(worker, () => ({
        input: proposed.input,
        solver: present?.figure?.solver,
      }));
    }
    const figures: ScenarioFigures = {};
    for (const plan of [present, proposed]) if (plan?.figure) figures[plan.digest] = plan.figure;
    file.figures.keep(id, figures);
  }

  async function work(): Promise<void> {
    const worker = new Supervisor({ name: 'solver', launch, dispatch() {}, onCrash() {} });
    try {
      for (let row = waiting.shift(); row; row = waiting.shift()) {
        await solveRow(worker, row);
        done++;
        reportProgress();
      }
    } catch (error) {
      // Such as a full disk. The other workers stop too.
      failed.abort(error);
    } finally {
      await worker.stop();
    }
  }

  if (total > 0) reportProgress();
  await Promise.all(Array.from({ length: workerCount }, work));
  if (failed.signal.aborted) throw failed.signal.reason;
}
