import { OLDEST_AGE } from '../../model/life/life.ts';
import { textOf, type Row, type SheetCell } from '../reading/sheet.ts';

const AGE_HEADING = /\bages?\b|^\(?x\)?$|alter|[âa]ge\b|edad|età|leeftijd|ålder|idade|wiek/i;
const FIRST_YEAR = /^(?:under|less than|<) ?1\b/i;
/** "65", "65.0", "65 years", "110+", "100 and over", and a span such as "65-66". */
const AGE =
  /^(?:age |[≥>]=? ?)?(\d{1,3})(?:[.,]0+)?(?: ?(?:[-–]|to) ?(\d{1,3}))? ?(?:\+|\p{L}[\p{L} .]{0,24}\+?)?[*†]?$/iu;

/** A table has at least this many ages. */
export const FEWEST_AGES = 5;

/** The age at which a row's year of life starts. NaN if the cell shows none. */
export function ageIn(cell: SheetCell | undefined): number {
  const text = textOf(cell)
    .slice(0, 50)
    .normalize('NFKC')
    .replace(/^="(.*)"$|^'/, '$1')
    .trim();
  if (FIRST_YEAR.test(text)) return 0;
  const age = Number(AGE.exec(text)?.[1]);
  return age <= OLDEST_AGE ? age : NaN;
}

/** The usual gap between the distinct ages in a column: 1 for single years. NaN if it does not hold ages. */
function gapOfAges(rows: Row[], column: number): number {
  const cells = rows.map(({ cells }) => cells[column]).filter((cell) => textOf(cell) !== '');
  const ages = cells.map(ageIn).filter((age) => age >= 0);
  const distinct = [...new Set(ages)].sort((a, b) => a - b);
  if (distinct.length < FEWEST_AGES || ages.length < 0.9 * cells.length) return NaN;
  const gaps = distinct.slice(1).map((age, index) => age - distinct[index]);
  return [1, 5, 10].find((usual) => gaps.filter((gap) => gap === usual).length >= 0.7 * gaps.length) ?? NaN;
}

/** The columns of ages, with their gaps. Where some are headed as ages, only those. */
export function ageColumns(rows: Row[], headings: string[]): { column: number; gap: number }[] {
  const found = headings
    .map((_, column) => ({ column, gap: gapOfAges(rows, column) }))
    .filter(({ gap }) => gap > 0);
  const headed = found.filter(({ column }) => AGE_HEADING.test(headings[column]));
  return headed.length > 0 ? headed : found;
}
