import { existsSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import type { AnyResult } from '../core/studies/kinds.ts';
import { checkScenario } from '../core/model/scenario/parse.ts';
import type { ScenarioInput } from '../core/model/scenario/schema.ts';
import { checkWritableFile } from '../engine/files/write.ts';
import { findOrAddClient, parseClientName, setMainScenario } from '../engine/project/client-store.ts';
import { ProjectFile } from '../engine/project/project-file.ts';
import { insertScenario } from '../engine/project/scenario-store.ts';
import { checkNodeVersion, type Database } from '../engine/project/sqlite.ts';

/** Throws now what storing a run would throw after the solve. Changes nothing. */
export async function checkProject(path: string, clientName?: string): Promise<void> {
  if (clientName !== undefined) parseClientName(clientName);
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
  return value && { ...value, aim: value.aim, solver: undefined };
}

/**
 * Adds a run to a project, which is made if need be, and returns the run's id. It joins the scenario that
 * holds the same plan. A plan that differs becomes a new scenario, so that no edit made elsewhere is lost.
 * With a client's name, only that client's scenarios count, and this one becomes their main scenario.
 */
export async function storeRun(
  path: string,
  input: ScenarioInput,
  result: AnyResult,
  clientName?: string,
): Promise<number> {
  const file = await ProjectFile.openOrCreate(path);
  const meaning = meaningOf(input);

  // A plan that states no aim is the same as one for which a policy has since been picked in the application.
  const isSamePlan = (stored: ScenarioInput): boolean =>
    isDeepStrictEqual(meaningOf({ ...stored, aim: input.aim && stored.aim }), meaning);

  function findOrAddScenario(database: Database): string {
    const clientId = clientName === undefined ? undefined : findOrAddClient(database, clientName);
    const same = file.scenarios
      .list()
      .filter((stored) => clientId === undefined || stored.clientId === clientId)
      .find((stored) => isSamePlan(stored.input));
    const { id } = same ?? insertScenario(database, input, { clientId });
    if (clientId !== undefined) setMainScenario(database, id);
    return id;
  }

  try {
    return (await file.runs.add(findOrAddScenario, { input, result })).id;
  } finally {
    file.close();
  }
}
