// The columns of a block that may be life tables: side by side, in panels, or told apart by keys such as year and sex.
import { InputError } from '../../input-error.ts';
import { isMissing, isNumber } from '../reading/numbers.ts';
import { textOf, type Row } from '../reading/sheet.ts';
import { ageColumns, ageIn, FEWEST_AGES } from './ages.ts';
import { headRowsOf, type LifeBlock } from './blocks.ts';
import {
  joinParts,
  sexIn,
  sexOver,
  sexWordsIn,
  textOver,
  plainWords,
  type ColumnPlace,
  type Naming,
} from './names.ts';
import {
  isWomensSymbol,
  lifeMeasureOf,
  statedScale,
  titledMeasure,
  type AgeCell,
  type LifeMeasure,
} from './rates.ts';
import type { SoaLabels } from './soa.ts';

const KEY_HEADING = /\b(?:year|period|cohort|sex|gender|country|region|jahr|année)\b/i;
const YEAR = /^(?:1[7-9]|2[01])\d\d$/;
/** A value that means nothing without its column's heading. */
const CODE = /^(?:\d{1,3}|true|false|yes|no)$/i;
/** Under a merged heading such as "qx", these say only whose rates a column has. */
const GROUP_HEADING = /^(?:total|all|both|[mf]|\d{4}(?:\W+\d{2,4})?)$/i;

/** A column that may be a table. */
export interface RateColumn extends Omit<Naming, 'sheet'> {
  heading: string;
  measure: LifeMeasure;
  /** Beside death rates that are named as such, an unnamed column is most often somebody's workings. */
  isWorkings: boolean;
  cells: AgeCell[];
  stated?: number;
}

/**
 * The columns that say which table a row belongs to. They hold a few words, years or codes, many times over. Where
 * no age comes twice, a column of other words is only remarks.
 */
function keyColumns(rows: Row[], headings: string[], ageColumn: number): number[] {
  const ages = rows.map(({ cells }) => ageIn(cells[ageColumn]));
  const known = ages.filter((age) => age >= 0);
  const ageCount = new Set(known).size;
  return [...headings.keys()].filter((column) => {
    const agesByValue = new Map<string, Set<number>>();
    for (const [index, { cells }] of rows.entries()) {
      if (isMissing(cells[column])) continue;
      const value = textOf(cells[column]);
      agesByValue.set(value, (agesByValue.get(value) ?? new Set<number>()).add(ages[index]));
      if (agesByValue.size * FEWEST_AGES > rows.length) return false;
    }
    // A code comes with most ages, and a rounded figure with only a few.
    const isKey = ([value, { size }]: [string, Set<number>]): boolean =>
      !isNumber(value) ||
      YEAR.test(value) ||
      (/^\d+$/.test(value) && agesByValue.size > 1 && size > ageCount / 2);
    const agesRepeat = ageCount < known.length;
    return (
      agesByValue.size > 0 &&
      (KEY_HEADING.test(headings[column]) || (agesRepeat && [...agesByValue].every(isKey)))
    );
  });
}

/** The rows of each table, by its keys. A blank key repeats the one above, as under a merged cell. */
function rowsByKey(rows: Row[], keys: number[], headings: string[]): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  const spellings = new Map<string, string>();
  let values = keys.map(() => '');
  for (const row of rows) {
    values = keys.map((column, index) => textOf(row.cells[column]) || values[index]);
    const typed = values
      .map((value, index) =>
        CODE.test(value) && headings[keys[index]] ? `${headings[keys[index]]} = ${value}` : value,
      )
      .join(' ');
    const plain = plainWords(typed).join(' ');
    const key = spellings.get(plain) ?? typed;
    spellings.set(plain, key);
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return groups;
}

interface ColumnMeaning extends Pick<RateColumn, 'heading' | 'headings' | 'stated'> {
  measure?: LifeMeasure;
  sex?: string;
  /** As much of the heading as belongs in a name. */
  label: string;
}

function meaningOf(block: LifeBlock, headings: string[], place: ColumnPlace, keys: number[]): ColumnMeaning {
  const heading = headings[place.column];
  const heads = headRowsOf(block);
  const merged = heads.length > 1 ? heads.map((row) => textOver(row, place)).join(' ') : heading;
  const words = block.above
    .flatMap(({ cells }) => cells.map(textOf))
    .join(' ')
    .slice(-2000);
  const isOfGroup =
    lifeMeasureOf(heading) === 'unnamed' && (GROUP_HEADING.test(heading) || sexIn(heading) === heading);
  const headed = lifeMeasureOf(isOfGroup ? merged : heading);
  const bySymbol = isWomensSymbol(heading) ? 'Women' : 'Men';
  return {
    heading,
    headings: block.above.slice(-8).map((row) => textOver(row, place)),
    measure: headed === 'unnamed' ? titledMeasure(words) : headed,
    stated: statedScale(heading) ?? statedScale(words),
    sex: sexOver(block.above, place, keys) ?? (headings.some(isWomensSymbol) ? bySymbol : undefined),
    label: headed === 'unnamed' || /\d{4}/.test(heading) ? merged : '',
  };
}

/** For each table in a block, the columns that it may be read from. */
export function* candidatesIn(
  block: LifeBlock,
  headings: string[],
  soa?: SoaLabels,
): Generator<RateColumn[]> {
  const { above, rows } = block;
  const ages = ageColumns(rows, headings);
  if (ages.length === 0) return;
  if (ages.every(({ gap }) => gap > 1)) {
    throw new InputError(
      `The table from row ${rows[0].number} goes in steps of ${ages[0].gap} years. A table with every single age is needed.`,
    );
  }
  const keys = keyColumns(rows, headings, ages[0].column).filter(
    (key) => !ages.some(({ column }) => column === key),
  );
  const apart = [...keys, ...ages.map(({ column }) => column)];
  const meanings = headings.map((heading, column) => {
    const alike = [...headings.keys()].filter((other) => heading !== '' && headings[other] === heading);
    return apart.includes(column) ? undefined : meaningOf(block, headings, { column, alike, apart }, keys);
  });
  const hasNamed = meanings.some((meaning) => meaning?.measure === 'deathChance');
  const lines = above
    .filter((row) => !headRowsOf(block).includes(row))
    .map(({ cells }) => cells.map(textOf).filter(Boolean));
  const titles = soa
    ? [soa.description]
    : lines
        .filter(({ length }) => length <= 2)
        .slice(-8)
        .map((cells) => cells.join(' ').slice(0, 300));
  const nameOf = ({ sex, label }: ColumnMeaning, key: string): string => {
    if (!soa?.name)
      return joinParts([
        sexWordsIn(`${key} ${label}`).length > 0 || label === sex ? '' : sex,
        key,
        soa && !YEAR.test(label) ? '' : label,
      ]);
    const described = sexWordsIn(soa.name).length > 0 ? '' : sexIn(soa.description);
    return [soa.name, described, YEAR.test(label) ? label : ''].filter(Boolean).join(' ');
  };
  for (const [key, members] of rowsByKey(rows, keys, headings)) {
    for (const [panel, { column: ageColumn }] of ages.entries()) {
      const byAge = members
        .map((row) => ({ age: ageIn(row.cells[ageColumn]), row }))
        .filter(({ age }) => age >= 0)
        .sort((a, b) => a.age - b.age);
      const columns = [...headings.keys()].slice(panel === 0 ? 0 : ageColumn, ages[panel + 1]?.column);
      yield columns.flatMap((column) => {
        const meaning = meanings[column];
        if (!meaning?.measure) return [];
        const cells = byAge.map(({ age, row }) => ({ age, cell: row.cells[column], row: row.number }));
        if (!cells.some(({ cell }) => isNumber(cell))) return [];
        const stated = cells.some(({ cell }) => textOf(cell).includes('%')) ? 100 : meaning.stated;
        const isWorkings = hasNamed && meaning.measure === 'unnamed';
        return [
          {
            ...meaning,
            isWorkings,
            measure: meaning.measure,
            name: nameOf(meaning, key),
            titles,
            cells,
            stated,
          },
        ];
      });
    }
  }
}

/** Whether `later` has the same columns as `earlier`, from the age at which those stop: a table printed in panels. */
export function continuesPanel(earlier: RateColumn[], later: RateColumn[]): boolean {
  return (
    earlier.length === later.length &&
    earlier.every(({ name, heading, cells }, index) => {
      const next = later[index];
      const step = next.cells[0].age - cells[cells.length - 1].age;
      return (
        (step === 0 || step === 1) && next.heading === heading && (next.name === name || next.name === '')
      );
    })
  );
}
