import type { Handlers, Remote } from '../../core/rpc/calls.ts';
import { parseScenario } from '../../core/model/scenario/parse.ts';
import type { Scenario } from '../../core/model/scenario/schema.ts';
import type { SolverApi } from '../worker/handlers.ts';
import type { RunsApi, SolvingApi } from '../contract/runs.ts';
import { wealthOnly } from '../project/run-store.ts';
import type { Workspace } from './workspace.ts';

function atQuality(scenario: Scenario, quality = scenario.solver.quality): Scenario {
  return { ...scenario, solver: { ...scenario.solver, quality } };
}

/** A draft that nobody asked for must be quick, whatever sample the planner wants for the real run. */
function asDraft(scenario: Scenario): Scenario {
  const solver: Scenario['solver'] = { ...scenario.solver, quality: 'draft' };
  delete solver.paths;
  delete solver.evaluationPaths;
  return { ...scenario, solver };
}

export function runHandlers(workspace: Workspace, solver: Remote<SolverApi>): Handlers<RunsApi & SolvingApi> {
  return {
    listRuns: ({ scenarioId }) => workspace.runs.list(scenarioId),
    loadAnyRun: ({ runId }) => workspace.runs.load(runId),
    async loadRun({ runId }) {
      const run = await workspace.runs.load(runId);
      return { ...run, result: wealthOnly(run.result) };
    },
    deleteRun: ({ runId }) => workspace.runs.delete(runId),
    attach: ({ runId, key, value }) => workspace.runs.attach(runId, key, value),
    storeUnsavedRuns: () => workspace.runs.storeUnsaved(),

    async solve({ scenarioId, input, quality, automatic }, call) {
      const { file, runs } = workspace;
      file.checkWritable();
      const scenario = parseScenario(input);
      const result = await solver.solve(automatic ? asDraft(scenario) : atQuality(scenario, quality), call);
      return runs.add(scenarioId, { input, result, automatic }, call.signal);
    },

    async match({ runId, selection }, call) {
      const { runs } = workspace;
      const kept = await runs.match(runId, selection);
      if (kept) return kept;
      const comparisons = await solver.match({ packedResult: runs.packedResult(runId), selection }, call);
      // Where the project takes no more writes, as on a full disk, exporting is how the work gets out.
      await runs.keepMatch(runId, selection, comparisons).catch(() => {});
      return comparisons;
    },

    solveUnstored({ input, quality }, call) {
      const scenario = parseScenario(input);
      return solver.solve(quality === 'draft' ? asDraft(scenario) : atQuality(scenario, quality), call);
    },
  };
}
