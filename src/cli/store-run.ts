import { existsSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import type { AnyResult } from '../core/studies/kinds.ts';
import { checkScenario } from '../core/model/scenario/parse.ts';
import type { ScenarioInput } from '../core/model/scenario/schema.ts';
import { checkWritableFile } from '../engine/files/write.ts';
import { ProjectFile } from '../engine/project/project-file.ts';
import { insertScenario } from '../engine/project/scenario-store.ts';
import { checkNodeVersion } from '../engine/project/sqlite.ts';

/** Throws now what storing a run would throw after the solve. Changes nothing. */
export async function checkProject(path: string): Promise<void> {
  checkNodeVersion();
  if (!existsSync(path)) return checkWritableFile(path);
  const file = new ProjectFile(path);
  try {
    file.checkWritable();
  } finally {
    file.close();
  }
}

/** What a scenario means, however it is written and however hard it is solved. */
function meaningOf(input: ScenarioInput): unknown {
  const { value } = checkScenario(input);
  return value && { ...value, solver: undefined };
}

/**
 * Adds a run to a project, which is made if need be, and returns the run's id. It joins the scenario that
 * holds the same plan. A plan that differs becomes a new scenario, so that no edit made elsewhere is lost.
 */
export async function storeRun(path: string, input: ScenarioInput, result: AnyResult): Promise<number> {
  const file = await ProjectFile.openOrCreate(path);
  const meaning = meaningOf(input);
  try {
    const run = await file.runs.add(
      (database) => {
        const same = file.scenarios
          .list()
          .find((stored) => isDeepStrictEqual(meaningOf(stored.input), meaning));
        return (same ?? insertScenario(database, input)).id;
      },
      { input, result },
    );
    return run.id;
  } finally {
    file.close();
  }
}
