import Papa from 'papaparse';
import { InputError } from '../../input-error.ts';
import { daysOf, rhythmOf } from './date-order.ts';
import { spellingOf } from './date-spelling.ts';
import { isMissing, isNumber } from './numbers.ts';
import { SEPARATORS, type Separator } from './reading.ts';
import { MOST_CELLS, MOST_COLUMNS, textOf, tooManyCells, tooManyColumns, type Row } from './sheet.ts';

const MARKS = { tab: '\t', semicolon: ';', comma: ',', bar: '|' };
const SAMPLE = { lines: 200, characters: 200_000, cells: 40 };
const MOST_LINES = 2_000_000;
const LONGEST_LINE = 1_000_000;
const SPREADSHEET_COLUMNS = 16_384;

const unquoted = (text: string): string => text.replace(/^"(.*)"$/, '$1');

function splitAt(text: string, delimiter: string): string[][] {
  const tight = text.includes(`${delimiter} "`) ? text.replaceAll(`${delimiter} "`, `${delimiter}"`) : text;
  const options = { delimiter, newline: '\n' } as const;
  // A stray quote would swallow the lines after it, so unless all pair up, each line is read by itself.
  const quotesPairUp = !tight.replace(/"[^"]{0,2000}"/g, '').includes('"');
  if (quotesPairUp) {
    const { data, errors } = Papa.parse<string[]>(tight, options);
    if (errors.length === 0) return data;
  }
  return tight
    .split('\n')
    .map((line) =>
      line.includes('"') ? Papa.parse<string[]>(line, options).data[0] : line.split(delimiter),
    );
}

function split(text: string, separator: Separator): string[][] {
  if (separator !== 'spaces' && separator !== 'none') return splitAt(text, MARKS[separator]);
  const lines = text.split('\n');
  if (separator === 'none') return lines.map((line) => [unquoted(line)]);
  // Where the columns are aligned, one space belongs to a name or a date.
  const sample = lines.slice(0, SAMPLE.lines).filter((line) => /^\s*"?\d/.test(line));
  const isAligned = sample.every((line) => /\S {2}/.test(line.trim()) && !/\d -?\d+[.,]/.test(line));
  return lines.map((line) => {
    const words = line.match(isAligned ? /\S+(?: \S+)*/g : /"[^"]{0,200}"|\S+/g) ?? [];
    const cells = words.map(unquoted);
    // A header may leave the place above the dates blank.
    return /^ {5,}\D*\p{L}/u.test(line) ? ['', ...cells] : cells;
  });
}

/** How much like a table the lines look when split in one way: rows with a date and numbers count most. */
function tableScore(lines: string[][]): number {
  let score = 0;
  for (const line of lines) {
    const cells = line.slice(0, SAMPLE.cells).map((cell) => cell.trim());
    const dateAt = cells.findIndex((cell) => spellingOf(cell));
    const numbers = cells.filter((cell, column) => column !== dateAt && isNumber(cell)).length;
    if (numbers === 0) continue;
    const understood = numbers + Number(dateAt >= 0) + cells.filter(isMissing).length;
    // Words that hold another separator were split in the wrong place.
    const isTorn = cells.some((cell) => /\d[;\t|]|[;\t|][-\d]/.test(cell));
    score += ((dateAt >= 0 ? 4 : 1) * (isTorn ? 0.1 : 1) * (1 + understood / cells.length)) / 2;
  }
  return score;
}

function guessSeparator(text: string): Separator {
  const lines = text.split('\n', SAMPLE.lines);
  const sample = lines.join('\n');
  const scores = SEPARATORS.map((separator) => {
    const cells = split(sample, separator);
    const splits = separator === 'none' || cells.some((line) => line.length > 1);
    return splits ? tableScore(cells) * (separator === 'spaces' ? 0.7 : 1) : 0;
  });
  const best = SEPARATORS[scores.indexOf(Math.max(...scores))];
  return best === 'comma' && areDecimalCommas(lines) ? 'none' : best;
}

/** One column of numbers with decimal commas also splits at its commas. But then no dates stand before them. */
function areDecimalCommas(lines: string[]): boolean {
  const withCommas = lines.filter((line) => line.includes(',')).map((line) => line.trim());
  const dates = withCommas.flatMap((line) => spellingOf(line.split(',')[0]) ?? []);
  return withCommas.every(isNumber) && rhythmOf(daysOf(dates, 'dmy')).regularity < 0.5;
}

/** Splitting takes ten times a text's size in memory, so lines, columns and cells are counted first. */
function refuseOversized(text: string, separator: Separator): void {
  const [lineFeed, carriageReturn, quote, space] = [...'\n\r" '].map((character) => character.charCodeAt(0));
  const mark = { ...MARKS, spaces: ' ', none: '' }[separator].charCodeAt(0);
  let [lines, cells, marks, lineStart, isQuoted] = [1, 0, 0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === lineFeed || (code === carriageReturn && text.charCodeAt(at + 1) !== lineFeed)) {
      if (++lines > MOST_LINES)
        throw new InputError(`The file has more than ${MOST_LINES / 1e6} million lines, which is the limit.`);
      // A spreadsheet may pad a row with empty cells, up to its own width.
      cells += Math.min(marks + 1, MOST_COLUMNS);
      if (cells > MOST_CELLS) throw tooManyCells();
      [marks, lineStart, isQuoted] = [0, at, false];
    } else if (at - lineStart > LONGEST_LINE) {
      throw new InputError(`Row ${lines} has more than a million characters, which is the limit.`);
    } else if (code === quote) isQuoted = !isQuoted;
    else if (code === mark && !isQuoted) {
      if (mark !== space || text.charCodeAt(at - 1) > space) marks++;
      if (marks > SPREADSHEET_COLUMNS) throw tooManyColumns(lines);
    } else if (marks >= MOST_COLUMNS && code > space && mark !== space) throw tooManyColumns(lines);
  }
}

function rowsOf(lines: string[][]): Row[] {
  const rows: Row[] = [];
  for (const [index, cells] of lines.entries()) {
    let filled = 0;
    for (let column = 0; column < cells.length; column++) {
      cells[column] = cells[column].trim();
      if (cells[column] !== '') filled = column + 1;
    }
    if (filled > MOST_COLUMNS) throw tooManyColumns(index + 1);
    if (cells.length > MOST_COLUMNS) cells.length = MOST_COLUMNS;
    if (filled > 0) rows.push({ number: index + 1, cells });
  }
  return rows;
}

/** A CSV file opened with the wrong separator lands in one column, and is then saved that way. */
export function packedLines(rows: Row[]): string | undefined {
  const sample = rows.slice(0, SAMPLE.lines);
  if (sample.some(({ cells }) => cells.slice(1).some((cell) => cell !== ''))) return undefined;
  const packed = sample.filter(({ cells }) => /\d"?[,;\t]/.test(textOf(cells[0])) && !isNumber(cells[0]));
  if (packed.length <= sample.length / 2) return undefined;
  const lines = rows.map(({ number, cells }, index) => {
    const breaks = '\n'.repeat(number - (rows[index - 1]?.number ?? 1));
    return breaks + textOf(cells[0]).replaceAll('""', '"');
  });
  return lines.join('');
}

/** Old Windows tools end a file with Ctrl-Z, and a chat wraps a table in a code fence. */
function plainLines(text: string): string {
  // eslint-disable-next-line no-control-regex
  return text.replace(/\r\n?/g, '\n').replace(/[\uFEFF\u200B\u200E\u200F\x1a]|^```.*|^sep=.$/gm, '');
}

/** The rows of CSV, TSV or pasted text. */
export function readDelimited(source: string, chosen?: Separator): { rows: Row[]; separator: Separator } {
  const separator = chosen ?? guessSeparator(plainLines(source.slice(0, SAMPLE.characters)));
  refuseOversized(source, separator);
  return { rows: rowsOf(split(plainLines(source), separator)), separator };
}
