import { Option, type Command } from 'commander';
import { withRivals, resultWithChoice } from '../../core/studies/choice/chosen.ts';
import { InputError } from '../../core/input-error.ts';
import type { AnyResult } from '../../core/studies/kinds.ts';
import { parseScenario } from '../../core/model/scenario/parse.ts';
import {
  METHODS,
  QUALITIES,
  type Method,
  type Quality,
  type Scenario,
  type ScenarioInput,
} from '../../core/model/scenario/schema.ts';
import { cautionsOf } from '../../core/presentation/advice/cautions.ts';
import { readJson } from '../../engine/files/read.ts';
import { checkChoice, chooseByFlags, middlePointNote } from '../choose.ts';
import { pathToWrite, threadsOption } from '../flags.ts';
import { addPointOptions, type ChoiceFlags } from '../point-options.ts';
import { printResultJson } from '../result-json.ts';
import { passagesText } from '../table-text.ts';
import { print, printError, printWarning } from '../terminal.ts';
import { withSolver } from '../with-solver.ts';

interface SolveFlags extends ChoiceFlags {
  json?: boolean;
  details?: boolean;
  quality?: Quality;
  method?: Method;
  threads?: number;
  project?: string;
  client?: string;
  out?: string;
}

const HELP = `
It answers the plan's question for one policy: the one that the scenario's "aim" picks. The flags
from --risk on choose another. That policy is also the one that --out reports on.

Examples:
  glidemap example late-career > plan.json
  glidemap solve plan.json
  glidemap solve plan.json --quality thorough --json > result.json
  glidemap solve plan.json --chance 0.9 --out report
  glidemap solve plan.json --strategy glide-path --recommended`;

async function store(
  project: string,
  input: ScenarioInput,
  result: AnyResult,
  client?: string,
): Promise<void> {
  const { storeRun } = await import('../store-run.ts');
  printError(`Stored as run ${await storeRun(project, input, result, client)} in ${project}.`);
}

/** Another method is checked like the scenario's own, since not every method can solve every plan. */
function withSolverFlags(
  scenario: Scenario,
  { quality = scenario.solver.quality, method }: SolveFlags,
): Scenario {
  const solver = { ...scenario.solver, quality };
  return method ? parseScenario({ ...scenario, solver: { ...solver, method } }) : { ...scenario, solver };
}

async function solveFile(path: string, flags: SolveFlags): Promise<void> {
  if (flags.client !== undefined && flags.project === undefined)
    throw new InputError('--client needs --project, to name the project that holds the client.');
  // Before the solver takes over Ctrl-C, since standard input may never end.
  const input = await readJson(path);
  await withSolver(flags.threads, async (solver, options, bar) => {
    const scenario = withSolverFlags(parseScenario(input), flags);
    // Whatever would fail after the solve should fail before it.
    checkChoice(scenario, flags);
    if (flags.project !== undefined)
      await (await import('../store-run.ts')).checkProject(flags.project, flags.client);
    if (flags.out !== undefined)
      await (await import('../../engine/files/write.ts')).checkWritableFolder(flags.out);

    const solved = await solver.solveAny(scenario, options);
    bar.clear();
    const subject = await withRivals(chooseByFlags(solved, flags, { isFresh: true }), (result, point) =>
      solver.match(result, point, options),
    );
    const result = resultWithChoice(subject);
    bar.clear();

    // An odd assumption is read before the figures that follow from it.
    for (const { message } of cautionsOf(scenario)) printWarning(message);
    if (flags.json) await printResultJson(result);
    else {
      const { describeForTerminal } = await import('../../core/presentation/kinds.ts');
      const reason = subject.reason ?? middlePointNote(subject, flags);
      print(passagesText(describeForTerminal({ ...subject, reason }, flags)));
    }
    for (const warning of result.warnings) printWarning(warning);
    if (flags.project !== undefined) await store(flags.project, input as ScenarioInput, result, flags.client);
    if (flags.out !== undefined) {
      const { writeExports } = await import('../write-exports.ts');
      await writeExports(flags.out, solver, subject, options.signal);
    }
  });
}

export function addSolve(program: Command): void {
  const command = program
    .command('solve')
    .description("find a scenario's best policies, and say what to hold and what it gives")
    .argument('<scenario>', 'a scenario file, or - for standard input')
    .option('--json', 'print the whole result as JSON, and nothing else')
    .option('--details', 'also print every frontier, with its sampling errors')
    .addOption(new Option('--quality <quality>', "in place of the scenario's").choices(QUALITIES))
    .addOption(new Option('--method <method>', "the solver, in place of the scenario's").choices(METHODS))
    .addOption(threadsOption())
    .option('--project <file>', 'also store the run in this project, which is made if need be', pathToWrite)
    .option(
      '--client <name>',
      'with --project: make it the main plan of this client, who is added if need be',
    )
    .option('--out <folder>', 'also write the report, workbook, charts and tables there', pathToWrite);
  addPointOptions(command).addHelpText('after', HELP).action(solveFile);
}
