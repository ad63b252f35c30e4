import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '../../core/input-error.ts';
import { parseScenario } from '../../core/model/scenario/parse.ts';
import { affordTable } from '../../core/presentation/afford/charts.ts';
import { presentHouseholdAfford } from '../../core/presentation/afford/household.ts';
import { asShown } from '../../core/presentation/afford/presenter.ts';
import { affordSentences } from '../../core/presentation/afford/sentences.ts';
import { passagesOf } from '../../core/presentation/report/study.ts';
import { isOutOfReach } from '../../core/studies/afford/afford.ts';
import { isOfHousehold } from '../../core/studies/afford/household.ts';
import { CHANCES } from '../../core/studies/afford/question.ts';
import { findAffordability, type AffordRequest } from '../../core/studies/afford/study.ts';
import { STRATEGIES } from '../../core/wealth/result/strategies.ts';
import { readJson } from '../../engine/files/read.ts';
import { threadsOption } from '../flags.ts';
import { print, printJson } from '../terminal.ts';
import { withSolver } from '../with-solver.ts';
import { passagesText } from '../table-text.ts';

interface AffordFlags extends AffordRequest {
  json?: boolean;
  threads?: number;
}

const HELP = `
The chance is of ending at or above the plan's target: that of its first "miss" or "shortfall"
risk, else "targetWealth", else 0. Each strategy gets an answer of its own.
For a household it finds the level income that lasts for life with that chance, or the saving or
retirement age at which the plan's income floor does.

Examples:
  glidemap example late-career > plan.json
  glidemap afford plan.json --flow "Retirement income" --chance 0.9
  glidemap afford plan.json --retirement --chance 0.95`;

function fraction(text: string): number {
  if (text.trim() !== '' && Number(text) >= 0 && Number(text) <= 1) return Number(text);
  throw new InvalidArgumentError(
    `Write it as a fraction from ${CHANCES.least} to ${CHANCES.most}: 0.9 for 90%.`,
  );
}

async function affordFile(path: string, flags: AffordFlags): Promise<void> {
  const scenario = parseScenario(await readJson(path));
  const answer = await withSolver(flags.threads, (solver, options) =>
    findAffordability(solver.onPaths(options), scenario, flags, options),
  );
  if (isOfHousehold(answer)) {
    const presented = presentHouseholdAfford(answer, scenario);
    if (!answer.answer) throw new InputError(presented.sentences.join(' '));
    return flags.json ? printJson(answer, 2) : print(passagesText(passagesOf(presented)));
  }
  const shown = asShown(answer, scenario);
  const [headline, ...details] = affordSentences(
    shown,
    scenario,
    STRATEGIES.find((name) => name === scenario.aim?.strategy),
  );
  if (isOutOfReach(answer)) throw new InputError([headline, ...details].join(' '));
  if (flags.json) printJson(answer, 2);
  else print(passagesText([headline, details.join(' '), affordTable(shown, scenario)]));
}

export function addAfford(program: Command): void {
  program
    .command('afford')
    .description('find the most that can be spent, the least to save, or the earliest retirement')
    .argument('<scenario>', 'a scenario file, or - for standard input')
    .option(
      '--flow <name>',
      'a recurring flow, by name or number (default: the largest spending, else saving)',
    )
    .addOption(new Option('--retirement', 'move retirement, and leave the amounts alone').conflicts('flow'))
    .option(
      '--chance <fraction>',
      `the chance of success wanted (default: the aim's, else ${CHANCES.usual})`,
      fraction,
    )
    .option('--json', 'print JSON')
    .addOption(threadsOption())
    .addHelpText('after', HELP)
    .action(affordFile);
}
