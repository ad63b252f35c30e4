import { InvalidArgumentError, Option, type Command } from 'commander';
import { FREQUENCIES } from '../core/model/history/calendar.ts';
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  SERIES_KINDS,
  meaningFrom,
  MEANINGS,
  SEPARATORS,
  TIME_ZONES,
  UNITS,
  type ColumnOptions,
  type ReadOptions,
} from '../core/import/reading/reading.ts';
import { ENCODINGS } from '../core/text/decode.ts';
import { formatList } from '../core/text/format.ts';
import { collect, finiteNumber, positiveInteger } from './flags.ts';

export interface HistoryOptions extends Omit<ReadOptions, 'columns'> {
  readAs?: ColumnOptions[];
  column?: string[];
  cash?: string;
  inflation?: string;
  real?: boolean;
  excess?: string[];
  from?: string;
  to?: string;
  blockLength?: number;
}

const countOrNone = (text: string): number => (text === '0' ? 0 : positiveInteger(text));

function atLeastOne(text: string): number {
  if (finiteNumber(text) < 1) throw new InvalidArgumentError('It must be at least 1.');
  return Number(text);
}

function columnMeaning(text: string, earlier: ColumnOptions[] = []): ColumnOptions[] {
  const meaning = MEANINGS.find((one) => text.endsWith(`=${one}`));
  if (!meaning)
    throw new InvalidArgumentError(
      `It must be a column's name, "=", and ${formatList([...MEANINGS], 'or')}.`,
    );
  return [...earlier, { name: text.slice(0, text.lastIndexOf('=')), ...meaningFrom(meaning) }];
}

/** The flags that choose among a history's series, and those that overrule a guess. */
export function addHistoryOptions(command: Command): Command {
  const choice = (flags: string, description: string, values: readonly string[]): Option =>
    new Option(flags, description).choices(values);
  return command
    .optionsGroup('Choosing from the history:')
    .option(
      '--column <name[=asset]>',
      'use this series, under the name of an asset (repeat for each)',
      collect,
    )
    .option('--from <period>', 'the first year or period to use, such as 1970 or 1970-07')
    .option('--to <period>', 'the last year or period to use')
    .option('--cash <name>', 'the series that holds the return of cash, or its interest rate')
    .option('--inflation <name>', 'the series of consumer prices or of inflation, to take off the returns')
    .addOption(
      new Option('--real', 'the returns have had inflation taken off already').conflicts('inflation'),
    )
    .option('--excess <name>', 'add cash back to this series of excess returns (repeat for each)', collect)
    .option('--block-length <periods>', "the bootstrap's mean block length (default: two years)", atLeastOne)
    .optionsGroup('Overruling a guess:')
    .addOption(choice('--kind <kind>', 'what the columns hold', SERIES_KINDS))
    .addOption(choice('--unit <unit>', 'whether a return of 5% is written 5, 0.05 or 1.05', UNITS))
    .option(
      '--read-as <name=meaning>',
      `the same for one column: ${formatList([...MEANINGS], 'or')}`,
      columnMeaning,
    )
    .addOption(choice('--dates <order>', 'the order of day, month and year', DATE_ORDERS))
    .addOption(
      choice('--time-zone <zone>', 'whether a time is dated in UTC, or is local midnight', TIME_ZONES),
    )
    .addOption(choice('--frequency <frequency>', 'the period of one row', FREQUENCIES))
    .addOption(choice('--decimal <mark>', 'the decimal mark', DECIMAL_MARKS))
    .addOption(choice('--separator <separator>', 'what stands between columns', SEPARATORS))
    .addOption(choice('--encoding <encoding>', 'the encoding of a text file', ENCODINGS))
    .option('--table <number>', 'which table, where the file has several', positiveInteger)
    .option('--header-row <number>', 'the row of column names, or 0 for none', countOrNone)
    .option('--date-column <number>', 'the column of dates, or 0 for none', countOrNone);
}
