import { InvalidArgumentError, Option, type Command } from 'commander';
import { PEOPLE } from '../../core/model/income/household.ts';
import type { NamedAmount } from '../../core/studies/review/request.ts';
import { collect, finiteNumber, pathToWrite, threadsOption } from '../flags.ts';

const HELP = `
It moves the plan to the review's date, in that date's money, and solves it. It says what changed
and why, where the balance lies among the futures foreseen, what to sell and buy, and when to call.
A one-off that was due earlier is taken as paid, and one due on the day as still to come. Each is
named in a warning until --paid or --unpaid settles it.

Examples:
  glidemap review plan.json --on 2027-12-24 --balance 430000 --inflation 0.031 --out plan-2027.json
  glidemap review couple.json --balance "His pension=400000" --balance Savings=140000 --died partner`;

/** "AMOUNT" has an empty name. */
function namedAmount(text: string, earlier: NamedAmount[] = []): NamedAmount[] {
  const split = text.lastIndexOf('=');
  const amount = finiteNumber(text.slice(split + 1));
  if (amount < 0) throw new InvalidArgumentError('It must not be below zero.');
  return [...earlier, { name: text.slice(0, Math.max(0, split)).trim(), amount }];
}

export function addReview(program: Command): void {
  program
    .command('review')
    .description('move a plan to a later date and balance, and say what has changed')
    .argument('<scenario>', 'a scenario file, or - for standard input')
    .option('--on <date>', 'the date of the review, such as 2027-12-24 (default: today)')
    .requiredOption(
      '--balance <amount>',
      'the balance then; for a household, NAME=AMOUNT for each account',
      namedAmount,
    )
    .option(
      '--inflation <rate>',
      "the yearly rise in prices since the plan's date (default: the plan's)",
      finiteNumber,
    )
    .option('--since <date>', 'the date of a plan that has no "asOf"')
    .addOption(new Option('--died <who>', "continue the survivor's plan").choices(PEOPLE))
    .option('--paid <name>', 'this has been paid, bought or claimed (may be repeated)', collect)
    .option('--unpaid <name>', 'this is still to come (may be repeated)', collect)
    .option('--holding <asset=amount>', 'what is held now, for the trades (may be repeated)', namedAmount)
    .option('--earlier <scenario>', 'the plan as last advised, if this one has been edited since')
    .option('--out <file>', 'write the moved plan there', pathToWrite)
    .option('--json', 'print JSON')
    .addOption(threadsOption())
    .addHelpText('after', HELP)
    .action(async (path, flags) => (await import('./review-run.ts')).runReview(path, flags));
}
