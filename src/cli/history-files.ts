import { basename, parse } from 'node:path';
import type { History } from '../core/model/history/history.ts';
import { inflationCaution, likelyInflation, UNKNOWN_INFLATION } from '../core/import/history/inflation.ts';
import { joinHistories } from '../core/import/history/join.ts';
import type { ReadingQuestion, Reading, ReadOptions, SeriesSummary } from '../core/import/reading/reading.ts';
import { checkConflicts } from '../core/import/reading/repeats.ts';
import { findSeries, isFundamental, rateAsAsset, type Extract } from '../core/import/reading/select.ts';
import { InputError } from '../core/input-error.ts';
import { formatList } from '../core/text/format.ts';
import { readBytes } from '../engine/files/read.ts';
import { readHistory } from '../engine/history/read.ts';
import type { HistoryOptions } from './history-options.ts';

export interface ChosenHistory {
  /** One for each file, with only the chosen series. */
  readings: Reading[];
  /** Every series of every file. */
  history: History;
  extract: Extract;
  warnings: string[];
}

function describeQuestion({ option, text, answers }: ReadingQuestion): string {
  return `${text} Give ${formatList(
    answers.map(({ value, label }) => `--${option} ${value} (${label})`),
    'or',
  )}.`;
}

/** The options for the file whose series' names begin with `prefix`. */
function readOptionsOf(
  { readAs = [], excess = [], cash = '', ...options }: HistoryOptions,
  prefix: string,
): ReadOptions {
  const names = [...new Set([...readAs.map(({ name }) => name), ...excess])].filter((name) =>
    name.startsWith(prefix),
  );
  const columns = names.map((name) => {
    if (excess.includes(name) && !(cash && cash.startsWith(prefix))) {
      throw new InputError('--excess needs --cash, to name the series of the same file that is added back.');
    }
    const plus = excess.includes(name) ? cash.slice(prefix.length) : undefined;
    return { ...readAs.findLast((column) => column.name === name), name: name.slice(prefix.length), plus };
  });
  return { ...options, columns, deferConflicts: true };
}

async function readFile(path: string, options: HistoryOptions, prefix: string): Promise<Reading> {
  const name = path === '-' ? 'Standard input' : basename(path);
  const reading = await readHistory(await readBytes(path), name, readOptionsOf(options, prefix)).catch(
    (error) => {
      throw prefix && error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
    },
  );
  const prefixed = <Named extends { name: string }>(all: Named[]): Named[] =>
    all.map((one) => ({ ...one, name: prefix + one.name }));
  return {
    ...reading,
    series: prefixed(reading.series),
    leftOut: prefixed(reading.leftOut),
    history: { ...reading.history, series: prefixed(reading.history.series) },
    questions: reading.questions.map((question) => ({
      ...question,
      column: question.column && prefix + question.column,
    })),
  };
}

function chosenSeries(
  series: SeriesSummary[],
  leftOut: Reading['leftOut'],
  text: string,
): Extract['series'][number] {
  const split = series.some(({ name }) => name === text) ? -1 : text.lastIndexOf('=');
  const column = split < 0 ? text : text.slice(0, split);
  const omitted = leftOut.find(({ name }) => name === column);
  if (omitted) throw new InputError(`"${column}" cannot be used: ${omitted.reason}.`);
  return { column: findSeries(series, column).name, name: text.slice(split + 1) };
}

/**
 * Reads files as the flags say. An open question stops the command, unless it can be stepped around with a
 * warning: a doubtful column that nobody asked for is left out, and figures per period need no frequency.
 * `forAssets` says that the series are to be a plan's assets, and not only listed.
 */
export async function readHistoryFiles(
  paths: string[],
  options: HistoryOptions,
  forAssets: boolean,
): Promise<ChosenHistory> {
  const prefixes = paths.map((path) => (paths.length > 1 ? `${parse(path).name}:` : ''));
  const readings = await Promise.all(paths.map((path, index) => readFile(path, options, prefixes[index])));
  const series = readings.flatMap((reading) => reading.series);
  const leftOut = readings.flatMap((reading) => reading.leftOut);
  const questions = readings.flatMap((reading) => reading.questions);
  for (const name of [
    options.cash ?? [],
    options.inflation ?? [],
    options.excess ?? [],
    options.readAs?.map((one) => one.name) ?? [],
  ].flat()) {
    chosenSeries(series, leftOut, name);
  }

  const asked = options.column?.map((text) => chosenSeries(series, leftOut, text));
  const { from, to, cash, inflation, real: isReal } = options;
  const others = series.filter(({ name }) => name !== cash && name !== inflation);
  const holdable = others.filter(({ name }) => !isFundamental(name));
  const rest = forAssets && holdable.length > 0 ? holdable : others;
  for (const { name } of others.filter((one) => !rest.includes(one)))
    leftOut.push({ name, reason: 'it is not an asset. Name it with --column to use it as one' });
  const certain = rest.filter(({ name }) => !questions.some(({ column }) => column === name));
  const listed = asked ?? (certain.length > 0 ? certain : rest).map(({ name }) => ({ column: name, name }));
  const needed = [...listed.map(({ column }) => column), cash, inflation];
  const isUndated = readings.every(({ layout }) => layout.dateColumn === 0);
  const open = questions.filter(({ option, column }) =>
    column === undefined ? option !== 'frequency' || forAssets || !isUndated : needed.includes(column),
  );
  if (open.length > 0) throw new InputError(open.slice(0, 3).map(describeQuestion).join('\n'));

  const isRate = ({ column }: { column: string }): boolean => findSeries(series, column).kind === 'rates';
  const [rate] = listed.filter(isRate);
  if (forAssets && rate && (asked || listed.every(isRate))) {
    const remedy = `Give it to --cash or --inflation; or, if it does hold returns, give --read-as "${rate.column}=percent".`;
    throw new InputError(`${rateAsAsset(rate.column).message} ${remedy}`);
  }
  const disputes = readings.flatMap(({ conflicts }) => checkConflicts(conflicts, { from, to }));

  const steppedAround = questions.flatMap((question) => {
    if (question.column === undefined) return [`${describeQuestion(question)} A year is assumed.`];
    return asked ? [] : [`${question.text} It is left out until --read-as says.`];
  });
  const omissions = asked ? [] : leftOut.map(({ name, reason }) => `${name} is left out: ${reason}.`);
  return {
    readings: readings.map((reading) => ({
      ...reading,
      series: reading.series.filter(({ name }) => needed.includes(name)),
    })),
    history: joinHistories(readings.map(({ history }) => history)),
    extract: { series: listed.filter((one) => !isRate(one)), from, to, cash, inflation, isReal },
    warnings: [...steppedAround, ...readings.flatMap(({ warnings }) => warnings), ...disputes, ...omissions],
  };
}

/** A caution about the inflation in `extracted`, with the flag that would settle it. */
export function inflationWarnings({ history, extract }: ChosenHistory, extracted: History): string[] {
  const caution = inflationCaution(
    extracted,
    extract.series.map(({ column }) => column),
  );
  if (caution === undefined || extracted.inflation) return caution ? [caution] : [];
  if (caution !== UNKNOWN_INFLATION) return [`${caution} If so, give --real.`];
  const column = likelyInflation(history.series.map(({ name }) => name));
  const remedy =
    column === undefined
      ? 'Add a file of consumer prices, and name its series with --inflation.'
      : `Give --inflation "${column}" to take it off.`;
  return [`${caution} ${remedy}`];
}
