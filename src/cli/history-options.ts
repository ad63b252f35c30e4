import { basename } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { FREQUENCIES } from '../core/history/calendar.ts';
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  KINDS,
  meaningFrom,
  MEANINGS,
  SEPARATORS,
  UNITS,
  type ColumnOptions,
  type Question,
  type Reading,
  type ReadOptions,
} from '../core/history/read/reading.ts';
import { findSeries, type Extract } from '../core/history/select.ts';
import { InputError } from '../core/input-error.ts';
import { ENCODINGS } from '../core/text/decode.ts';
import { formatList } from '../core/text/format.ts';
import { readBytes } from '../engine/files/read.ts';
import { finiteNumber, positiveInteger } from './point-options.ts';

export interface HistoryOptions extends Omit<ReadOptions, 'columns'> {
  readAs?: ColumnOptions[];
  column?: string[];
  cash?: string;
  excess?: string[];
  from?: string;
  to?: string;
  blockLength?: number;
}

const collect = (text: string, earlier: string[] = []): string[] => [...earlier, text];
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
    .option('--cash <name>', 'the series that holds the return of cash')
    .option('--excess <name>', 'add cash back to this series of excess returns (repeat for each)', collect)
    .option('--block-length <periods>', "the bootstrap's mean block length (default: two years)", atLeastOne)
    .optionsGroup('Overruling a guess:')
    .addOption(choice('--kind <kind>', 'what the columns hold', KINDS))
    .addOption(choice('--unit <unit>', 'whether a return of 5% is written 5, 0.05 or 1.05', UNITS))
    .option(
      '--read-as <name=meaning>',
      `the same for one column: ${formatList([...MEANINGS], 'or')}`,
      columnMeaning,
    )
    .addOption(choice('--dates <order>', 'the order of day, month and year', DATE_ORDERS))
    .addOption(choice('--frequency <frequency>', 'the period of one row', FREQUENCIES))
    .addOption(choice('--decimal <mark>', 'the decimal mark', DECIMAL_MARKS))
    .addOption(choice('--separator <separator>', 'what stands between columns', SEPARATORS))
    .addOption(choice('--encoding <encoding>', 'the encoding of a text file', ENCODINGS))
    .option('--table <number>', 'which table, where the file has several', positiveInteger)
    .option('--header-row <number>', 'the row of column names, or 0 for none', countOrNone)
    .option('--date-column <number>', 'the column of dates, or 0 for none', countOrNone);
}

function describeQuestion({ option, text, answers }: Question): string {
  return `${text} Give ${formatList(
    answers.map(({ value, label }) => `--${option} ${value} (${label})`),
    'or',
  )}.`;
}

function readOptionsOf({ readAs = [], excess = [], cash, ...options }: HistoryOptions): ReadOptions {
  if (excess.length > 0 && cash === undefined)
    throw new InputError('--excess needs --cash, to name the series to add back.');
  const names = new Set([...readAs.map(({ name }) => name), ...excess]);
  const columns = [...names].map((name) => ({
    name,
    ...readAs.findLast((column) => column.name === name),
    ...(excess.includes(name) && { plus: cash }),
  }));
  return { ...options, columns };
}

function chosenSeries({ series, leftOut }: Reading, text: string): Extract['series'][number] {
  const split = series.some(({ name }) => name === text) ? -1 : text.lastIndexOf('=');
  const column = split < 0 ? text : text.slice(0, split);
  const omitted = leftOut.find(({ name }) => name === column);
  if (omitted) throw new InputError(`"${column}" cannot be used: ${omitted.reason}.`);
  return { column: findSeries(series, column).name, name: text.slice(split + 1) };
}

export interface ChosenHistory {
  /** With only the chosen series. */
  reading: Reading;
  extract: Extract;
}

/**
 * Reads a file as the flags say. An open question stops the command, unless it can be stepped around with a
 * warning: a doubtful column that nobody asked for is left out, and figures per period need no frequency.
 */
export async function readHistoryFile(
  path: string,
  options: HistoryOptions,
  needsFrequency: boolean,
): Promise<ChosenHistory> {
  const { readHistory } = await import('../core/history/read/read.ts');
  const reading = await readHistory(
    await readBytes(path),
    path === '-' ? 'Standard input' : basename(path),
    readOptionsOf(options),
  );
  const asked = options.column?.map((text) => chosenSeries(reading, text));
  const cash = options.cash === undefined ? [] : [findSeries(reading.series, options.cash).name];
  const certain = reading.series
    .map(({ name }) => name)
    .filter((name) => !reading.questions.some(({ column }) => column === name));
  const wanted =
    asked?.map(({ column }) => column) ??
    (certain.length > 0 ? certain : reading.series.map(({ name }) => name));
  const needed = [...wanted, ...cash];
  const isMoot = ({ option, column }: Question): boolean =>
    column === undefined
      ? option === 'frequency' && !needsFrequency && reading.layout.dateColumn === 0
      : !needed.includes(column);
  const open = reading.questions.filter((question) => !isMoot(question));
  if (open.length > 0) throw new InputError(open.slice(0, 3).map(describeQuestion).join('\n'));

  const warnings = reading.questions.flatMap((question) => {
    if (question.column === undefined) return [`${describeQuestion(question)} A year is assumed.`];
    return asked ? [] : [`${question.text} It is left out until --read-as says.`];
  });
  const series =
    asked ?? wanted.filter((name) => name !== options.cash).map((name) => ({ column: name, name }));
  return {
    reading: {
      ...reading,
      series: reading.series.filter(({ name }) => needed.includes(name)),
      warnings: [...warnings, ...reading.warnings],
    },
    extract: { series, from: options.from, to: options.to },
  };
}
