import { InputError } from '../../input-error.ts';
import { spellingOf } from './date-spelling.ts';
import { isMissing, isNumber } from './numbers.ts';
import { sampleOf, textOf, widthOf, type SheetCell, type Row } from './sheet.ts';
import { DATE_HEADING, placeOf, type DataTable } from './tables.ts';

export interface HistoryHeader {
  /** 0 where there is none. */
  rowNumber: number;
  /** One for each column, all different. */
  names: string[];
  /** What else the rows above say of each column, such as its unit. */
  notes: string[];
}

const MOST_ROWS_ABOVE = 15;
const MOST_HEADER_ROWS = 6;
const LONGEST_NAME = 200;
const UNIT =
  /^[([]?(?:in )?(?:%|per ?cent.*|pct|prozent|index|points?|units?|number|USD|EUR|GBP|\p{Sc})[)\]]?$/iu;
/** Without one of these, a heading would name another series. */
const QUALIFIER = /^(?:real|nominal|total|inflation.adjusted)$/i;
const TITLE_HEADING = /^(?:title|name|series name)$/i;
const NOTE_HEADING =
  /^(?:units?|einheit|dimension|currency|frequency|source|quelle|last update|stand|type|notes?|comment|decimals)\b/i;

function tidy(cell: SheetCell | undefined): string {
  return textOf(cell)
    .slice(0, LONGEST_NAME)
    .normalize()
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
}

function worthAsName(text: string): number {
  if (isNumber(text)) return 0.2;
  if (isMissing(text) || spellingOf(text)) return 0;
  return UNIT.test(text) ? 0.5 : 1;
}

/** How well a row names the columns that hold numbers. */
function headerScore({ cells }: Row, columns: number[], dateColumn: number | undefined): number {
  const texts = columns.map((column) => tidy(cells[column])).filter((text) => text !== '');
  const distinct = [...new Set(texts)].reduce((sum, text) => sum + worthAsName(text), 0);
  if (distinct === 0) return 0;
  const corner = dateColumn === undefined ? '' : tidy(cells[dateColumn]);
  const isNamedRow = DATE_HEADING.test(corner) || TITLE_HEADING.test(corner);
  const score = (0.7 * distinct + 0.2 * texts.length) / columns.length + (isNamedRow ? 0.35 : 0);
  return NOTE_HEADING.test(corner) ? score / 4 : score;
}

/** R leaves out the heading of the first column altogether. */
function aligned(row: Row, { rows, dateColumn }: DataTable): Row {
  const sample = rows.slice(0, 50);
  const lacksCorner =
    dateColumn === 0 &&
    row.cells[0] !== '' &&
    !DATE_HEADING.test(tidy(row.cells[0])) &&
    sample.every(({ cells }) => cells.length === row.cells.length + 1) &&
    // Without decimal points, the extra cell may be half of a number that was split at its comma.
    sample.some(({ cells }) => /\d\.\d/.test(textOf(cells.at(-1))));
  return lacksCorner && row.cells.length > 1 ? { ...row, cells: ['', ...row.cells] } : row;
}

function findHeader(table: DataTable, width: number): Row | undefined {
  const sample = sampleOf(table.rows, 100);
  const columns = [...Array(width).keys()].filter(
    (at) => at !== table.dateColumn && sample.some(({ cells }) => isNumber(cells[at])),
  );
  let best: { row?: Row; score: number } = { score: 0.1 };
  for (const row of table.above.slice(-MOST_ROWS_ABOVE)) {
    const score = headerScore(aligned(row, table), columns, table.dateColumn);
    // The nearer of two rows wins a tie.
    if (score >= best.score) best = { row, score };
  }
  return best.row;
}

/** An unquoted decimal comma in a comma-separated file shifts every number after it. */
export function refuseOverlongRows(table: DataTable, { rowNumber }: HistoryHeader): void {
  const found = table.sheet.rows.find(({ number }) => number === rowNumber);
  if (!found || table.isTurned) return;
  const { length } = aligned(found, table).cells;
  const overlong = table.rows.find(
    ({ cells }) => cells.length > length && cells.slice(length).some(isNumber),
  );
  if (!overlong) return;
  throw new InputError(
    `${placeOf(table, overlong)} has ${overlong.cells.length} cells, but the header has ${length}. If its numbers hold commas, save the file with semicolons between the columns.`,
  );
}

/** Repeated names give way to their fuller forms where those differ, and are numbered where they do not. */
function distinctNames(names: string[], fullName: (column: number) => string): string[] {
  const taken = new Set<string>();
  const copies = new Map<string, number>();
  return names.map((name, column) => {
    const [first, last] = [names.indexOf(name), names.lastIndexOf(name)];
    const base = first !== last && fullName(first) !== fullName(last) ? fullName(column) : name;
    let unique = base;
    while (taken.has(unique)) {
      copies.set(base, (copies.get(base) ?? 1) + 1);
      unique = `${base} (${copies.get(base)})`;
    }
    taken.add(unique);
    return unique;
  });
}

/**
 * A merged cell is saved as its text and then blanks, and names the columns to its right too. The sign of one is
 * that the same headings come again under the next.
 */
function holdsMergedCells({ cells }: Row, names: string[], rowsAbove: number): boolean {
  const starts = [...cells.keys()].filter((column) => column > 0 && cells[column] !== '');
  const groups = starts.map((start, index) => names.slice(start, starts[index + 1]));
  if (groups.every((group) => group.length < 2)) return false;
  // A word that is written again over another column was not merged.
  if (new Set(starts.map((start) => cells[start])).size < starts.length) return false;
  if (groups.length > 1 && groups.every(([first]) => first === groups[0][0])) return true;
  const recurs = (name: string): boolean => name !== '' && names.indexOf(name) !== names.lastIndexOf(name);
  return rowsAbove === 1 && groups.some((group) => new Set(group.filter(recurs)).size > 1);
}

/** One line of a heading that is written down several rows. */
const isFragment = (text: string): boolean =>
  QUALIFIER.test(text) || (text.length <= 16 && text.split(' ').length <= 2 && worthAsName(text) === 1);

/** The rows right above the header, where its headings begin in them. A title fills only one column. */
function stackAbove({ dateColumn = 0 }: DataTable, upper: Row[], headerNumber: number): Row[] {
  const stack = upper.filter(
    (row, index) => row.number === headerNumber - (upper.length - index) && !tidy(row.cells[dateColumn]),
  );
  const filled = stack.flatMap(({ cells }) => [...cells.keys()].filter((column) => cells[column] !== ''));
  const qualifies = stack.some(({ cells }) => cells.some((cell) => QUALIFIER.test(tidy(cell))));
  return new Set(filled).size > 1 || qualifies ? stack : [];
}

export function readHeader(table: DataTable, chosenRow?: number): HistoryHeader {
  const width = widthOf(table.rows);
  const found =
    chosenRow === undefined
      ? findHeader(table, width)
      : table.sheet.rows.find(({ number }) => number === chosenRow);
  if (chosenRow && !found) throw new InputError(`Row ${chosenRow} is empty, so it cannot be the header.`);
  const header = found && aligned(found, table);
  const block = table.above
    .slice(-MOST_ROWS_ABOVE)
    .filter((row) => found && row.number > found.number - MOST_HEADER_ROWS && row.cells.slice(1).some(tidy));
  const joined = (rows: Row[], cell: (row: Row) => SheetCell | undefined): string =>
    tidy(rows.map((row) => tidy(cell(row))).join(' '));
  const others = block.filter((row) => row !== found);
  const notes = Array.from({ length: width }, (_, column) => joined(others, ({ cells }) => cells[column]));
  const own = notes.map((_, column) => tidy(header?.cells[column]));
  const upper = block.filter((row) => found && row.number < found.number);
  const merged = upper.filter((row) => holdsMergedCells(row, own, upper.length));
  const fullName = (column: number): string =>
    joined(block, (row) =>
      merged.includes(row)
        ? row.cells.findLast((cell, at) => at > 0 && at <= column && cell !== '')
        : row.cells[column],
    ) || names[column];
  const stack = merged.length > 0 ? [] : stackAbove(table, upper, found?.number ?? 0);
  const names = own.map((name, column) => {
    if (column === table.dateColumn) return name || 'Date';
    const words = [...stack.map(({ cells }) => tidy(cells[column])), name].filter((text) => text !== '');
    // A symbol such as "CPI" is a whole name, and the words above only explain it.
    const isLastLine =
      (/\p{Ll}/u.test(name) || (name !== '' && QUALIFIER.test(words[0]))) && words.every(isFragment);
    return isLastLine ? words.join(' ') : name || notes[column] || `Column ${column + 1}`;
  });
  return { rowNumber: header?.number ?? 0, names: distinctNames(names, fullName), notes };
}
