import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import type { Run, RunSummary } from '../../engine/contract/runs.ts';
import { fingerprintOf } from '../plan/fingerprint.ts';
import { service } from '../transport/service.ts';

export function isRunOf(run: Run, input: ScenarioInput): boolean {
  return fingerprintOf(run.input) === fingerprintOf(input);
}

/** The last run that was asked for and then, unless that is of these inputs, a draft that came after it. */
export async function loadLatestRuns(latestFirst: RunSummary[], input: ScenarioInput): Promise<Run[]> {
  const loaded: Run[] = [];
  for (const summary of new Set([latestFirst.find(({ automatic }) => !automatic), latestFirst.at(0)])) {
    if (summary && !loaded.some((run) => isRunOf(run, input)))
      loaded.push(await service.loadAnyRun({ runId: summary.id }));
  }
  return loaded;
}
