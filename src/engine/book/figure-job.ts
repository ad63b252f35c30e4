// Runs in a worker process.
import { parseScenario } from '../../core/model/scenario/parse.ts';
import type { Scenario, ScenarioInput } from '../../core/model/scenario/schema.ts';
import type { CallOptions } from '../../core/rpc/calls.ts';
import { parseAnyResult } from '../../core/studies/stored-result.ts';
import { chosenByAim, chosenHeadline } from '../../core/studies/review/headline.ts';
import type { StoredFigure } from '../project/figure-store.ts';
import { unpack } from '../project/packing.ts';
import { Solver } from '../solver.ts';

export interface FigureJob {
  input: ScenarioInput;
  /** A stored result of this plan, which saves solving it. */
  packedResult?: Uint8Array;
  /** In place of the plan's own settings. */
  solver?: Scenario['solver'];
}

export type WorkOutFigure = (job: FigureJob, options: CallOptions) => Promise<StoredFigure>;

/** One worker solves plan after plan, so its threads start once and its code stays compiled. */
export function figureWorker(threads: number): WorkOutFigure {
  const solver = new Solver({ threads });
  return async (job, { signal }) => {
    const scenario = parseScenario(job.solver ? { ...job.input, solver: job.solver } : job.input);
    const { strategy = 'dynamic' } = scenario.aim ?? {};
    // The headline is of one strategy. The others need solving only if it is one of them.
    const rivals = strategy !== 'dynamic' && strategy !== 'own';
    const result = job.packedResult
      ? parseAnyResult(await unpack(job.packedResult))
      : await solver.solveAny(scenario, { signal, rivals });
    const chosen = chosenByAim(result, scenario.aim ?? {});
    const headline = chosenHeadline(chosen);
    const likelyPot = headline.unit === 'chance' ? chosenHeadline(chosen, 'median') : undefined;
    return { headline, likelyPot, solver: result.scenario.solver };
  };
}
