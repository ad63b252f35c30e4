import type { Command } from 'commander';
import { parseScenario } from '../../core/model/scenario/parse.ts';
import { passagesOf } from '../../core/presentation/report/study.ts';
import { presentStudy } from '../../core/presentation/studies.ts';
import { partOf } from '../../core/progress.ts';
import { runStudy, type StudyName } from '../../core/studies/studies.ts';
import { readJson } from '../../engine/files/read.ts';
import { checkChoice, chooseByFlags } from '../choose.ts';
import { threadsOption } from '../flags.ts';
import { addPointOptions, type ChoiceFlags } from '../point-options.ts';
import { passagesText } from '../table-text.ts';
import { printJson, print, wrap } from '../terminal.ts';
import { withSolver } from '../with-solver.ts';

interface StudyFlags extends ChoiceFlags {
  json?: boolean;
  threads?: number;
}

async function studyFile(name: StudyName, path: string, flags: StudyFlags): Promise<void> {
  const scenario = parseScenario(await readJson(path));
  checkChoice(scenario, flags);
  await withSolver(flags.threads, async (solver, options, bar) => {
    const rivals = !['dynamic', 'own'].includes(flags.strategy ?? scenario.aim?.strategy ?? 'dynamic');
    const result = await solver.solveAny(scenario, { ...partOf(options, 0, 0.5), rivals });
    const chosen = chooseByFlags(result, flags, { isFresh: true });
    const answer = await runStudy(name, solver.onPaths(options), chosen, undefined, partOf(options, 0.5, 1));
    bar.clear();
    if (flags.json) printJson(answer, 2);
    else print(passagesText(passagesOf(presentStudy(name, answer, chosen))));
  });
}

/** The command of a study that takes no settings. */
function studyCommand(name: StudyName, description: string, help: string): (program: Command) => void {
  return (program) => {
    const command = program
      .command(name)
      .description(description)
      .argument('<scenario>', 'a scenario file, or - for standard input')
      .option('--json', 'print JSON')
      .addOption(threadsOption());
    const example = `Example:\n  glidemap example late-career > plan.json\n  glidemap ${name} plan.json`;
    addPointOptions(command)
      .addHelpText(
        'after',
        `\n${wrap(`It solves the scenario, chooses a point as "solve" does, and ${help}`)}\n\n${example}`,
      )
      .action((path, flags) => studyFile(name, path, flags));
  };
}

export const addLevers = studyCommand(
  'levers',
  'rank what a few changes to a plan do to its headline figure',
  'tries each change on it: saving more, retiring a year later, spending less, lower fees and lower returns.',
);

export const addLadder = studyCommand(
  'ladder',
  'show what a glide path and a glide map gain over a fixed mix',
  'finds the best fixed mix, glide path, map within a range and free map for its attitude to risk.',
);

export const addConvergence = studyCommand(
  'convergence',
  'check how close a glide map is to the best one',
  'solves that point again, more finely and with the other solver.',
);
