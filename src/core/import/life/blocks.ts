// Cuts a sheet into blocks: rows of figures by age, each under its own titles and headings.
import { isNumber } from '../reading/numbers.ts';
import { textOf, widthOf, type Row } from '../reading/sheet.ts';
import { ageIn } from './ages.ts';

export interface LifeBlock {
  /** The rows of words above the figures, with the headings last. */
  above: Row[];
  rows: Row[];
}

const filledCells = ({ cells }: Row): string[] => cells.map(textOf).filter((text) => text !== '');

/** An age and another number. A row of headings that are small whole numbers has words first, and no fraction. */
function isFigures(row: Row): boolean {
  const texts = filledCells(row);
  if (/^(?:row\\column|age|x)$/i.test(texts[0] ?? '') || texts[0]?.endsWith(':')) return false;
  const age = row.cells.findIndex((cell) => ageIn(cell) >= 0);
  return age >= 0 && row.cells.some((cell, column) => column !== age && isNumber(cell));
}

/** Whether `row` takes up where `before` left off, as after a page break. */
function continues(before: Row, row: Row): boolean {
  return before.cells.some(
    (cell, column) =>
      [1, 2].includes(Math.abs(ageIn(row.cells[column]) - ageIn(cell))) &&
      Math.max(ageIn(cell), ageIn(row.cells[column])) > 2,
  );
}

export function blocksOf(rows: Row[]): LifeBlock[] {
  const blocks: LifeBlock[] = [];
  let words: Row[] = [];
  for (const [index, row] of rows.entries()) {
    const open = blocks.at(-1);
    const last = open?.rows.at(-1);
    // An age whose figures are missing stays in its table, so that the table is not cut short there unnoticed.
    const hasNeighbour = (other?: Row): boolean => other !== undefined && continues(other, row);
    if (
      !isFigures(row) &&
      !hasNeighbour(words.length === 0 ? last : undefined) &&
      !hasNeighbour(rows[index + 1])
    ) {
      words.push(row);
      continue;
    }
    // A figure or two among the titles is not the start of a table.
    if (open && open.rows.length < 3 && words.length > 0) {
      open.above.push(...open.rows.splice(0), ...words);
    } else if (!last || (words.length > 0 && !continues(last, row))) {
      blocks.push({ above: words, rows: [] });
    }
    blocks[blocks.length - 1].rows.push(row);
    words = [];
  }
  return blocks;
}

/** The last rows above the figures that have several cells. */
export function headRowsOf({ above, rows }: LifeBlock): Row[] {
  const lastTitle = above.findLastIndex(
    (row) => filledCells(row).length < 2 || filledCells(row)[0].endsWith(':'),
  );
  const stacked = above.slice(lastTitle + 1).slice(-3);
  const last = stacked.at(-1);
  if (!last) return above.filter((row) => filledCells(row).length > 1).slice(-1);
  // A title in a text file may split into cells. It stands apart from a row that names every column by itself.
  const isWhole = new Set(filledCells(last)).size >= filledCells(rows[0]).length;
  return isWhole
    ? stacked.filter(({ number }, at) => last.number - number === stacked.length - 1 - at)
    : stacked;
}

/** Each column's heading. A later block may share an earlier one's. */
export function headingsOf(block: LifeBlock, earlier: string[] = []): string[] {
  const heads = headRowsOf(block);
  return Array.from({ length: widthOf(block.rows) }, (_, column) =>
    heads.length === 0
      ? (earlier[column] ?? '')
      : heads
          .map(({ cells }) => textOf(cells[column]).slice(0, 200))
          .join(' ')
          .replace(/\s+/g, ' ')
          .trim(),
  );
}

/** For a sheet whose ages run across. */
export function transposed(rows: Row[]): Row[] {
  return Array.from({ length: widthOf(rows) }, (_, column) => ({
    number: column + 1,
    cells: rows.map(({ cells }) => cells[column] ?? ''),
  }));
}
