import type { Command } from 'commander';
import type { ProjectFile } from '../../engine/project/project-file.ts';
import type { RunSummary } from '../../engine/contract/runs.ts';
import { positiveInteger } from '../flags.ts';
import { formatTable, print, printJson } from '../terminal.ts';

interface Listed {
  id: string;
  name: string;
  client?: string;
  /** Oldest first. */
  runs: Omit<RunSummary, 'scenarioId'>[];
}

function listScenarios(file: ProjectFile): Listed[] {
  const clientNames = new Map(file.clients.list().map(({ id, name }) => [id, name]));
  return file.scenarios.list().map(({ id, input, clientId }) => ({
    id,
    name: input.name ?? 'Untitled plan',
    client: clientNames.get(clientId ?? ''),
    runs: file.runs
      .list(id)
      .map(({ id, number, createdAt, automatic, quality, seed, version }) => ({
        id,
        number,
        createdAt,
        automatic,
        quality,
        seed,
        version,
      }))
      .reverse(),
  }));
}

function describe({ name: planName, client, runs }: Listed): string {
  const name = client === undefined ? planName : `${client}: ${planName}`;
  if (runs.length === 0) return `${name}\n  No runs yet.`;
  const rows = runs.map(({ id, number, createdAt, automatic, quality, seed, version }) => [
    `  ${id}`,
    createdAt.slice(0, 16).replace('T', ' '),
    automatic ? `${quality} (automatic)` : quality,
    String(seed),
    version,
    automatic ? 'Latest draft' : `Run ${number}`,
  ]);
  return `${name}\n${formatTable([['  Run', 'Made (UTC)', 'Quality', 'Seed', 'Version', 'In the application'], ...rows], 6)}`;
}

async function showProject(path: string, { json, run }: { json?: boolean; run?: number }): Promise<void> {
  const { ProjectFile } = await import('../../engine/project/project-file.ts');
  const file = new ProjectFile(path, { readOnly: true });
  try {
    if (run !== undefined) return printJson((await file.runs.load(run)).result);
    const scenarios = listScenarios(file);
    if (json) printJson({ scenarios });
    else print(scenarios.map(describe).join('\n\n') || 'The project has no scenarios.');
  } finally {
    file.close();
  }
}

export function addProject(program: Command): void {
  program
    .command('project')
    .description("list a project's scenarios and runs, or print a run's result")
    .argument('<file>', 'a .glidemap file')
    .option('--json', 'print the list as JSON')
    .option('--run <id>', 'print the result of this run, as JSON', positiveInteger)
    .addHelpText('after', '\nExample:\n  glidemap project clients.glidemap --run 3 > result.json')
    .action(showProject);
}
