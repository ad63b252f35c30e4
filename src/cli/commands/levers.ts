import type { Command } from 'commander';
import { InputError } from '../../core/input-error.ts';
import { parseScenario } from '../../core/model/scenario/parse.ts';
import type { Choice } from '../../core/presentation/choice/choice.ts';
import { leversSentences, leversTable } from '../../core/presentation/levers/levers.ts';
import { partOf } from '../../core/progress.ts';
import { byKind, type KindTable } from '../../core/studies/kinds.ts';
import { RIVALS } from '../../core/wealth/result/schema.ts';
import { readJson } from '../../engine/files/read.ts';
import type { Table } from '../../core/text/table.ts';
import { findLevers } from '../../engine/levers/run.ts';
import { threadsOption } from '../flags.ts';
import { addPointOptions, addStrategyOption, chooseSolvedPoint } from '../point-options.ts';
import { checkChoice, incomeChoice, wealthOptions, type ChoiceFlags } from '../result-subject.ts';
import { tableText } from '../table-text.ts';
import { print, printJson, wrap } from '../terminal.ts';
import { withSolver } from '../with-solver.ts';

interface LeversFlags extends ChoiceFlags {
  json?: boolean;
  threads?: number;
}

const HELP = `
It solves the scenario, chooses a point as "solve" does, and tries each change on it: saving more,
retiring a year later, spending less, lower fees and lower returns.

Example:
  glidemap example late-career > plan.json
  glidemap levers plan.json`;

const CHOICES: KindTable<[ChoiceFlags], Choice> = {
  wealth: (result, flags) => chooseSolvedPoint(result, wealthOptions(flags)),
  income({ scenario }, flags) {
    const { point, strategy = 'dynamic' } = incomeChoice(scenario, flags);
    if (strategy === 'dynamic') return { risk: 0, point };
    throw new InputError('--strategy: the levers of an income plan are found for its glide map only.');
  },
};

/** A unit of money in two headings would make the table too wide for a terminal. */
function withUnitInNote(table: Table): Table {
  const [unit, ...others] = table.columns.flatMap((column) => column.unit ?? []);
  if (others.length === 0) return table;
  const columns = table.columns.map(({ heading }) => ({ heading }));
  return { ...table, columns, note: `${table.note} Amounts are in ${unit}.` };
}

async function leversFile(path: string, flags: LeversFlags): Promise<void> {
  const scenario = parseScenario(await readJson(path));
  checkChoice(scenario, flags);
  const levers = await withSolver(flags.threads, async (solver, options) => {
    const rivals = RIVALS.some((rival) => rival === flags.strategy);
    const result = await solver.solveAny(scenario, { ...partOf(options, 0, 0.5), rivals });
    const choice = byKind(CHOICES, result, flags);
    return findLevers(solver, result, choice, partOf(options, 0.5, 1));
  });
  if (flags.json) printJson(levers, 2);
  else
    print(
      `${wrap(leversSentences(levers, scenario).join(' '))}\n\n${tableText(withUnitInNote(leversTable(levers, scenario)))}`,
    );
}

export function addLevers(program: Command): void {
  const command = program
    .command('levers')
    .description('rank what a few changes to a plan do to its headline figure')
    .argument('<scenario>', 'a scenario file, or - for standard input')
    .option('--json', 'print JSON')
    .addOption(threadsOption());
  addStrategyOption(addPointOptions(command)).addHelpText('after', HELP).action(leversFile);
}
