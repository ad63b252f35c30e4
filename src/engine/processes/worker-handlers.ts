import { parseResult } from '../../core/result/parse.ts';
import type { Comparison, Result } from '../../core/result/schema.ts';
import type { Selection } from '../../core/result/select.ts';
import type { Handlers, Remote } from '../../core/rpc/calls.ts';
import { dispatchTo } from '../../core/rpc/link.ts';
import type { Scenario } from '../../core/scenario/schema.ts';
import { unpack } from '../project/packing.ts';
import type { CheckName } from '../self-test/checks.ts';
import { Solver } from '../solver.ts';
import type { ProjectAccess, TaskContext } from '../tasks/context.ts';

export interface SolverApi {
  solve(scenario: Scenario): Result;
  match(request: { packedResult: Uint8Array; selection: Selection }): Comparison[];
}

interface WorkerApi extends SolverApi {
  /** The handshake. */
  ready(): void;
  check(name: CheckName): string;
  runTask(task: { name: string; request: unknown }): unknown;
}

export function workerHandlers(project: Remote<ProjectAccess>): Handlers<WorkerApi> {
  // Matches have their own solver, so that choosing a point does not queue behind a long solve.
  const solvers: { main?: Solver; matching?: Solver } = {};
  const solver = (role: keyof typeof solvers): Solver => (solvers[role] ??= new Solver({}));
  return {
    ready() {},
    check: async (name) => (await import('../self-test/checks.ts')).CHECKS[name](),
    solve: (scenario, call) => solver('main').solve(scenario, call),
    match: async ({ packedResult, selection }, call) =>
      solver('matching').match(parseResult(await unpack(packedResult)), selection, call),
    async runTask({ name, request }, call) {
      const { TASKS } = await import('../tasks/tasks.ts');
      const context: TaskContext = {
        ...call,
        project,
        get solver() {
          return solver('main');
        },
      };
      return dispatchTo<TaskContext>(TASKS)(name, request, context);
    },
  };
}
