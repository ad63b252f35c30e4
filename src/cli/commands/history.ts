import { Option, type Command } from 'commander';
import { HISTORY_MODELS } from '../../core/import/history/to-market.ts';
import { pathToWrite } from '../flags.ts';
import { addHistoryOptions } from '../history-options.ts';

export function addHistory(program: Command): void {
  const command = program
    .command('history')
    .description('read a file of prices or returns, and fit a market to it')
    .argument('<files...>', 'CSV, TSV or workbooks; - for standard input')
    .option('--json', 'print JSON: figures are per period, as fractions')
    .option('--fit', 'fit yearly expected returns, volatilities and correlations, with standard errors')
    .option('--into <scenario>', 'print this scenario with its market taken from the history')
    .addOption(
      new Option('--model <model>', 'the market for --into (default: lognormal)').choices(HISTORY_MODELS),
    )
    .option('--recentre', "keep the scenario's own expected returns in a bootstrap")
    .option('--keep-fees', 'give an asset with a new name the fee of the one that it replaces')
    .option('--out <file>', 'write the scenario of --into to this file', pathToWrite);
  addHistoryOptions(command)
    .addHelpText(
      'after',
      `
Examples:
  glidemap history returns.csv
  glidemap history returns.csv --fit --column Stocks --column Bonds --from 1970
  glidemap history returns.csv --column Stocks --inflation CPI --cash Bills --into plan.json
  glidemap history SPY.csv AGG.csv --fit --column "SPY:Adj Close=Equity" --column "AGG:Adj Close=Bonds"
  glidemap history factors.csv --column Mkt-RF=Equity --excess Mkt-RF --cash RF --into plan.json --out fitted.json`,
    )
    .action(async (files, options) => (await import('../history-run.ts')).runHistory(files, options));
}
