import { chosenByOwnAim } from '../../core/studies/choice/aim.ts';
import { previewFor, lastAnswerOf, type LastAnswer } from '../../core/studies/choice/first-answer.ts';
import type { AnyResult } from '../../core/studies/kinds.ts';
import { parseAnyResult } from '../../core/studies/stored-result.ts';
import type { Comparison } from '../../core/wealth/result/schema.ts';
import type { Selection } from '../../core/wealth/result/select.ts';
import type { Handlers, Remote } from '../../core/rpc/calls.ts';
import { dispatchTo } from '../../core/rpc/link.ts';
import type { Scenario } from '../../core/model/scenario/schema.ts';
import type { FigureJob, WorkOutFigure } from '../book/figure-job.ts';
import type { StoredFigure } from '../project/figure-store.ts';
import { unpack } from '../project/packing.ts';
import { wealthOnly } from '../project/run-store.ts';
import type { CheckName } from '../self-test/checks.ts';
import type { ProjectAccess, TaskContext } from '../task-context.ts';
import { SolverOnDemand } from './solver-on-demand.ts';

export interface SolverApi {
  solve(scenario: Scenario): AnyResult;
  match(request: { packedResult: Uint8Array; selection: Selection }): Comparison[];
}

interface WorkerApi extends SolverApi {
  /** The handshake. */
  ready(): void;
  check(name: CheckName): string;
  /** Asked only of the book's own workers, which are stopped when it is done. */
  bookFigure(request: { job: FigureJob; threads: number }): StoredFigure;
  runTask(task: { name: string; request: unknown }): unknown;
}

export function workerHandlers(project: Remote<ProjectAccess>): Handlers<WorkerApi> {
  const main = new SolverOnDemand();
  // Choosing a point must not queue behind a long solve.
  const matching = new SolverOnDemand();
  let workOutFigure: WorkOutFigure | undefined;
  let last: LastAnswer | undefined;
  return {
    ready() {},
    check: async (name) => (await import('../self-test/checks.ts')).CHECKS[name](),
    async solve(scenario, call) {
      const show = (firstAnswer: object): void =>
        call.onProgress({ fraction: 0, activity: 'Finding the rest', firstAnswer });
      const early = scenario.solver.quality === 'draft' && {
        preview: previewFor(scenario, last, show),
        onFirstResult: (first: AnyResult) => show(chosenByOwnAim(first)),
      };
      const result = await main.lend((solver) => solver().solveAny(scenario, { ...call, ...early }));
      last = lastAnswerOf(result);
      return result;
    },
    async match({ packedResult, selection }, call) {
      const result = wealthOnly(parseAnyResult(await unpack(packedResult)));
      return matching.lend((solver) => solver().match(result, selection, call));
    },
    async bookFigure({ job, threads }, call) {
      workOutFigure ??= (await import('../book/figure-job.ts')).figureWorker(threads);
      return workOutFigure(job, call);
    },
    async runTask({ name, request }, call) {
      const { TASKS } = await import('./tasks.ts');
      return main.lend((solver) =>
        dispatchTo<TaskContext>(TASKS)(name, request, {
          ...call,
          project,
          get solver() {
            return solver();
          },
        }),
      );
    },
  };
}
