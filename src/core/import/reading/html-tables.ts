import { decodeHTML } from 'entities/decode';
import { InputError } from '../../input-error.ts';
import { MOST_COLUMNS, tooManyColumns, type Row, type Sheet } from './sheet.ts';

/** A table that has been opened and not yet closed. */
interface OpenTable {
  rows: Row[];
  /** For each column, the number of the last row that a cell from above reaches down to. */
  spannedTo: number[];
  /** The cell whose text is being gathered, and the blank ones that its colspan leaves after it. */
  cell?: { text: string; blanks: number };
}

/** About what a workbook may hold. A row and a table count as the cells whose memory they take. */
const PLACES = { most: 2_000_000, row: 4, table: 100 };

/** A comment, a footnote's mark, a script or a style sheet, whole; or else one tag. */
const MARKUP =
  /<!--[^]*?(?:-->|$)|<sup\b[^<>]*>[^]{0,60}?<\/sup>|<(script|style)\b[^]*?(?:<\/\1>|$)|<(\/?)([a-z][\w:]{0,30})([^<>]*)>/gi;

function spanOf(attributes: string, pattern: RegExp): number {
  return Math.max(1, Number(pattern.exec(attributes)?.[1] ?? 1));
}

function closeCell(table: OpenTable): void {
  if (!table.cell) return;
  const { cells } = table.rows[table.rows.length - 1];
  cells.push(
    decodeHTML(table.cell.text).replace(/\s+/g, ' ').trim(),
    ...Array<string>(table.cell.blanks).fill(''),
  );
  table.cell = undefined;
}

/** Returns the number of places in the row that the cell takes. */
function openCell(table: OpenTable, attributes: string): number {
  const { number, cells } = table.rows[table.rows.length - 1];
  const before = cells.length;
  while (table.spannedTo[cells.length] >= number) cells.push('');
  const width = spanOf(attributes, /colspan=["']?(\d+)/i);
  if (cells.length + width > MOST_COLUMNS) throw tooManyColumns(number);
  const lastRow = number + spanOf(attributes, /rowspan=["']?(\d+)/i) - 1;
  for (let column = cells.length; column < cells.length + width; column++) table.spannedTo[column] = lastRow;
  table.cell = { text: '', blanks: width - 1 };
  return cells.length - before + width;
}

/** Each table of a web page as a sheet of text. As in a browser, a cell or a row need not be closed. */
export function readHtmlTables(html: string): Sheet[] {
  const [all, open]: OpenTable[][] = [[], []];
  let [textStart, places] = [0, 0];
  for (const { 0: markup, 2: slash, 3: name = '', 4: attributes, index } of html.matchAll(MARKUP)) {
    const [table, tag] = [open.at(-1), name.toLowerCase()];
    if (table?.cell) table.cell.text += html.slice(textStart, index) + (tag === 'br' ? ' ' : '');
    textStart = index + markup.length;
    if (tag === 'table' && !slash) {
      open.push({ rows: [], spannedTo: [] });
      all.push(open[open.length - 1]);
      places += PLACES.table;
    } else if (table && ['table', 'tr', 'td', 'th'].includes(tag)) {
      closeCell(table);
      if (tag === 'table') open.pop();
      if (slash) continue;
      if (tag === 'tr' || table.rows.length === 0)
        table.rows.push({ number: table.rows.length + 1, cells: [] });
      places += tag === 'tr' ? PLACES.row : openCell(table, attributes);
    }
    if (places > PLACES.most)
      throw new InputError(
        `The web page has more than ${PLACES.most / 1e6} million cells, which is the limit.`,
      );
  }
  return all.map(({ rows }) => ({ rows: rows.filter(({ cells }) => cells.some((cell) => cell !== '')) }));
}
