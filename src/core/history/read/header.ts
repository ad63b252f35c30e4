import { InputError } from '../../input-error.ts';
import { isMissing, isNumber } from './numbers.ts';
import { sampleOf, textOf, widthOf, type Row } from './sheet.ts';
import { DATE_HEADING, placeOf, type Table } from './tables.ts';

export interface Header {
  /** 0 where there is none. */
  rowNumber: number;
  /** One for each column, all different. */
  names: string[];
  /** What else the rows above say of each column, such as its unit. */
  notes: string[];
}

const MOST_ROWS_ABOVE = 15;
const LONGEST_NAME = 200;
const UNIT =
  /^[([]?(?:in )?(?:%|per ?cent.*|pct|prozent|index|points?|units?|number|[A-Z]{3}|\p{Sc}|kg|m)[)\]]?$/iu;
const TITLE_HEADING = /^(?:title|name|series name)$/i;
const NOTE_HEADING = /^(?:units?|einheit|currency|frequency|source|last update|type|notes?)\b/i;

const tidy = (cell: Row['cells'][number] | undefined): string =>
  textOf(cell)
    .slice(0, LONGEST_NAME)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();

/** How well a row names the columns that hold numbers. */
function headerScore({ cells }: Row, columns: number[], dateColumn: number | undefined): number {
  const texts = columns.map((column) => tidy(cells[column])).filter((text) => text !== '');
  if (texts.length === 0) return 0;
  const corner = dateColumn === undefined ? '' : tidy(cells[dateColumn]);
  const isNamedRow = DATE_HEADING.test(corner) || TITLE_HEADING.test(corner);
  const worth = (text: string): number =>
    isMissing(text) ? 0 : isNumber(text) ? 0.2 : UNIT.test(text) ? 0.7 : 1;
  const distinct = [...new Set(texts)].reduce((sum, text) => sum + worth(text), 0);
  const score = (0.7 * distinct + 0.2 * texts.length) / columns.length + (isNamedRow ? 0.35 : 0);
  return NOTE_HEADING.test(corner) ? score / 4 : score;
}

function findHeader(table: Table, columns: number[]): Row | undefined {
  let best: { row?: Row; score: number } = { score: 0.1 };
  for (const row of table.above.slice(-MOST_ROWS_ABOVE)) {
    const score = headerScore(aligned(row, table), columns, table.dateColumn);
    // The nearer of two rows wins a tie.
    if (score >= best.score) best = { row, score };
  }
  return best.row;
}

/** R leaves out the heading of the first column altogether. */
function aligned(row: Row, { rows, dateColumn }: Table): Row {
  const isOneShort = rows.slice(0, 50).every(({ cells }) => cells.length === row.cells.length + 1);
  const lacksCorner =
    dateColumn === 0 && row.cells.length > 1 && row.cells[0] !== '' && !DATE_HEADING.test(tidy(row.cells[0]));
  return isOneShort && lacksCorner && rows[0].cells.at(-1) !== ''
    ? { ...row, cells: ['', ...row.cells] }
    : row;
}

/** An unquoted decimal comma in a comma-separated file shifts every number after it. */
export function refuseOverlongRows(table: Table, { rowNumber }: Header): void {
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

/** Tells repeated names apart by the other rows of the header, or else by a number. */
function distinctNames(names: string[], qualifiers: string[]): string[] {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  const taken = new Set<string>();
  return names.map((name, column) => {
    const base =
      counts.get(name) === 1 ? name : `${qualifiers[column]} ${name}`.trim().slice(-2 * LONGEST_NAME);
    let unique = base;
    for (let copy = 2; taken.has(unique); copy++) unique = `${base} (${copy})`;
    taken.add(unique);
    return unique;
  });
}

export function readHeader(table: Table, chosenRow?: number): Header {
  const width = widthOf(table.rows);
  const sample = sampleOf(table.rows, 100);
  const all = Array.from({ length: width }, (_, column) => column);
  const numeric = all.filter(
    (at) => at !== table.dateColumn && sample.some(({ cells }) => isNumber(cells[at])),
  );
  const found =
    chosenRow === undefined
      ? findHeader(table, numeric)
      : table.sheet.rows.find(({ number }) => number === chosenRow);
  if (chosenRow && !found) throw new InputError(`Row ${chosenRow} is empty, so it cannot be the header.`);
  const header = found && aligned(found, table);
  const others = table.above
    .slice(-MOST_ROWS_ABOVE)
    .filter(
      (row) => found && row !== found && row.number > found.number - 4 && row.cells.slice(1).some(tidy),
    );
  // A merged cell names the columns to its right too.
  const groupOf = ({ cells }: Row, column: number): string =>
    tidy(cells.slice(1, column + 1).findLast((cell) => cell !== ''));
  const notes = all.map((column) =>
    others
      .map(({ cells }) => tidy(cells[column]))
      .join(' ')
      .trim(),
  );
  const qualifiers = all.map(
    (column) =>
      notes[column] ||
      others
        .map((row) => groupOf(row, column))
        .join(' ')
        .trim(),
  );
  const names = all.map(
    (column) =>
      tidy(header?.cells[column]) ||
      (column === table.dateColumn ? 'Date' : notes[column].slice(0, LONGEST_NAME) || `Column ${column + 1}`),
  );
  return { rowNumber: header?.number ?? 0, names: distinctNames(names, qualifiers), notes };
}
