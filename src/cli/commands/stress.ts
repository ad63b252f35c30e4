import { InvalidArgumentError, type Command } from 'commander';
import { collect, finiteNumber, positiveInteger, threadsOption } from '../flags.ts';
import { addHistoryOptions } from '../history-options.ts';
import { addPointOptions } from '../point-options.ts';

function fraction(text: string): number {
  if (!text.trim().endsWith('%')) return finiteNumber(text);
  throw new InvalidArgumentError('Write it as a fraction: 0.02 for 2%.');
}

export function addStress(program: Command): void {
  const command = program
    .command('stress')
    .description("value a result's policies, unchanged, where its assumptions are wrong")
    .argument('<result>', 'a result, as "solve --json" writes it; - for standard input')
    .option('--json', 'print JSON')
    .addOption(threadsOption());
  addPointOptions(command)
    .optionsGroup('Stresses (default: all but another market and a history):')
    .option(
      '--market <file>',
      'the market of a set of assumptions or of another scenario, its assets matched by name (repeat for each)',
      collect,
    )
    .option('--lower-returns <fraction>', 'take this off every expected return, such as 0.02', fraction)
    .option('--volatility-factor <factor>', 'multiply every volatility by this, such as 1.25', finiteNumber)
    .option('--jumps', 'add sudden jumps')
    .option('--crash <fraction>', 'a fall of this size in one step, such as 0.35', fraction)
    .option('--crash-at <age>', 'its age, or its year in a plan without ages', finiteNumber)
    .option('--higher-inflation <fraction>', 'add this to inflation, such as 0.01', fraction)
    .option('--longer-life <years>', 'spend for this many more years, such as 5', positiveInteger)
    .option('--early-death <age>', "each of a couple dies, in turn, at this age of the saver's", finiteNumber)
    .option('--care <amount>', 'in an income plan, a yearly cost of care', finiteNumber)
    .option('--care-at <age>', 'when it starts (default: 85)', finiteNumber)
    .option('--care-years <years>', 'how long it lasts (default: 4)', finiteNumber)
    .option(
      '--years-of-evidence <years>',
      'know the expected returns only this well, such as 30',
      finiteNumber,
    )
    .option(
      '--history <file>',
      'resample this history, and replay every window of it (repeat to join files)',
      collect,
    )
    .option('--standard', 'run the default stresses beside those named');
  addHistoryOptions(command)
    .addHelpText(
      'after',
      `
Examples:
  glidemap stress result.json
  glidemap stress result.json --market gloomy.json --point 4
  glidemap stress result.json --history returns.csv --column "S&P 500=Global equity" --column "T. Bond=Bonds"
  glidemap stress result.json --history returns.csv --inflation CPI --cash Bills`,
    )
    .action(async (file, options) => (await import('./stress-run.ts')).runStressCommand(file, options));
}
