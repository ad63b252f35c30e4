// Finds every life table in some sheets: side by side, one under another, or told apart by columns such as year and sex.
import { InputError } from '../../input-error.ts';
import { lastAgeOf, lifeExpectancy, survival, type LifeTable } from '../../model/life/life.ts';
import { formatFirst, formatPercent } from '../../text/format.ts';
import { isMissing, isNumber } from '../reading/numbers.ts';
import { textOf, type Row, type Sheet } from '../reading/sheet.ts';
import { ageColumns, ageIn, FEWEST_AGES } from './ages.ts';
import { blocksOf, headingsOf, transposed, type LifeBlock } from './blocks.ts';
import { deathRatesOf, measureOf, MEASURES, statedScale, type AgeCell, type LifeMeasure } from './rates.ts';

export interface NamedLifeTable {
  name: string;
  life: LifeTable;
  /** In years still to live. Null where the table does not cover that age. */
  lifeExpectancyAt65: number | null;
  /** What was assumed in reading it, and what to beware of. */
  notes: string[];
}

export interface LifeReading {
  tables: NamedLifeTable[];
  /** About the file, such as why one of its tables was left out. */
  notes: string[];
}

export interface LifeReadOptions {
  /** The rates are deaths out of this many lives. Without it, the file's words or the rates' size decide. */
  per?: number;
}

export const MOST_LIFE_TABLES = 2000;
const LONGEST_NAME = 120;
/** A column that is not headed as death rates counts only if it reaches this age. */
const OLD_AGE = 60;
const SEX =
  /(?<!\p{L})(?:(?:fe)?males?|(?:wo)?men|unisex|both sexes|persons|männer|frauen|männlich|weiblich|hommes|femmes|hombres|mujeres)(?!\p{L})/giu;
const KEY_HEADING = /\b(?:year|period|cohort|sex|gender|country|region|jahr|année)\b/i;

/** A column that may be a table. */
interface Candidate {
  name: string;
  measure: LifeMeasure;
  cells: AgeCell[];
  stated?: number;
}

const wordsOf = (text: string): string[] =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .match(/[\p{L}\d]+/gu) ?? [];

/** The sex that is named over a column, in the nearest row that names one, at that column or to its left. */
function sexOver({ above }: LifeBlock, column: number): string | undefined {
  for (const { cells } of above.toReversed()) {
    const named = cells
      .map((cell) => textOf(cell).slice(0, 500).match(SEX) ?? [])
      .map((words) => (words.length === 1 ? words[0] : undefined));
    const sex = named.slice(0, column + 1).findLast(Boolean) ?? named.find(Boolean);
    if (sex) return sex;
  }
  return undefined;
}

/**
 * The columns that say which table a row belongs to. They hold a few words or years, many times over. Where no age
 * comes twice, a column of other words is only remarks.
 */
function keyColumns(rows: Row[], headings: string[], ageColumn: number): number[] {
  const ages = rows.map(({ cells }) => ageIn(cells[ageColumn])).filter((age) => age >= 0);
  const agesRepeat = new Set(ages).size < ages.length;
  return [...headings.keys()].filter((column) => {
    const values = new Set(
      rows
        .map(({ cells }) => cells[column])
        .filter((cell) => !isMissing(cell))
        .map(textOf),
    );
    const isLabel = (text: string): boolean => !isNumber(text) || /^(?:1[7-9]|2[01])\d\d$/.test(text);
    const isFew = values.size > 0 && values.size * FEWEST_AGES <= rows.length;
    return isFew && (KEY_HEADING.test(headings[column]) || (agesRepeat && [...values].every(isLabel)));
  });
}

/** The rows of each table, by its keys. A blank key repeats the one above, as under a merged cell. */
function groupsOf(rows: Row[], keys: number[]): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  const spellings = new Map<string, string>();
  let values = keys.map(() => '');
  for (const row of rows) {
    values = keys.map((column, index) => textOf(row.cells[column]) || values[index]);
    const typed = values.join(' ');
    const plain = wordsOf(typed).join(' ');
    const key = spellings.get(plain) ?? typed;
    spellings.set(plain, key);
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return groups;
}

/** For each table in a block, the columns that it may be read from. */
function* candidatesIn(block: LifeBlock, headings: string[], sheetName: string): Generator<Candidate[]> {
  const { above, rows } = block;
  const ages = ageColumns(rows, headings);
  if (ages.length > 0 && ages.every(({ gap }) => gap > 1)) {
    throw new InputError(
      `The table from row ${rows[0].number} goes in steps of ${ages[0].gap} years. A table with every single age is needed.`,
    );
  }
  if (/^row\\column/i.test(headings[0]) && headings.filter(Boolean).length > 2) {
    throw new InputError(
      `The table from row ${rows[0].number} is a select table, by years since purchase. One by age alone is needed.`,
    );
  }
  const keys = keyColumns(rows, headings, ages[0]?.column).filter(
    (key) => !ages.some(({ column }) => column === key),
  );
  const title = textOf(above.find(({ cells }) => /^table name/i.test(textOf(cells[0])))?.cells[1]);
  const words = above
    .flatMap(({ cells }) => cells.map(textOf))
    .join(' ')
    .slice(-2000);
  // Beside death rates that are named as such, other columns are somebody's workings.
  const hasNamed = headings.some((heading) => measureOf(heading) === 'deathChance');
  for (const [key, members] of groupsOf(rows, keys)) {
    for (const [panel, { column: ageColumn }] of ages.entries()) {
      const byAge = members
        .map((row) => ({ age: ageIn(row.cells[ageColumn]), row }))
        .filter(({ age }) => age >= 0)
        .sort((a, b) => a.age - b.age);
      const columns = [...headings.keys()].slice(panel === 0 ? 0 : ageColumn, ages[panel + 1]?.column);
      yield columns.flatMap((column) => {
        const [heading, measure] = [headings[column], measureOf(headings[column])];
        const cells = byAge.map(({ age, row }) => ({ age, cell: row.cells[column], row: row.number }));
        const figures = cells.filter(({ cell }) => isNumber(cell));
        const isTable =
          figures.length >= FEWEST_AGES &&
          (measure !== 'unnamed' || (!hasNamed && figures[figures.length - 1].age >= OLD_AGE));
        if (!measure || !isTable || column === ageColumn || keys.includes(column)) return [];
        const own = measure === 'unnamed' || /\d{4}/.test(heading) ? heading : '';
        const sex = own.match(SEX) || key.match(SEX) ? '' : sexOver(block, column);
        const isPercent = cells.some(({ cell }) => textOf(cell).includes('%'));
        const name = title || [sheetName, sex, key, own].filter(Boolean).join(' ');
        return [
          { name, measure, cells, stated: isPercent ? 100 : (statedScale(heading) ?? statedScale(words)) },
        ];
      });
    }
  }
}

function tableOf({ name, measure, cells, stated }: Candidate, { per }: LifeReadOptions): NamedLifeTable[] {
  const read = deathRatesOf(cells, measure, stated, per);
  if (!read) return [];
  const { fromAge, deathRates, notes } = read;
  const life: LifeTable = { model: 'table', fromAge, deathRates };
  const lastAge = lastAgeOf(life) - 1;
  const reaching = survival(life, Math.min(Math.max(65, fromAge), lastAge), lastAge);
  if (reaching > 0.05) {
    notes.push(
      `The table stops at age ${lastAge}, with ${formatPercent(reaching, 0)} of pensioners still alive. Nobody is taken to outlive it, so it understates how long people live.`,
    );
  }
  const lifeExpectancyAt65 = fromAge <= 65 && lastAge >= 65 ? lifeExpectancy(life, 65) : null;
  return [{ name, life, lifeExpectancyAt65, notes }];
}

function readSheet(sheet: Sheet, options: LifeReadOptions): LifeReading {
  const reading: LifeReading = { tables: [], notes: [] };
  /** A table that cannot be read does not stop the others. */
  const attempt = (name: string, read: () => void): void => {
    try {
      read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      reading.notes.push(name ? `${name.slice(0, LONGEST_NAME)}: ${error.message}` : error.message);
    }
  };
  let headings: string[] = [];
  for (const block of blocksOf(sheet.rows)) {
    headings = headingsOf(block, headings);
    attempt(sheet.name ?? '', () => {
      for (const candidates of candidatesIn(block, headings, sheet.name ?? '')) {
        const counts = (): number => reading.tables.length + reading.notes.length;
        const before = counts();
        if (before > MOST_LIFE_TABLES) return;
        for (const measure of MEASURES) {
          if (counts() > before) break;
          for (const one of candidates.filter((candidate) => candidate.measure === measure)) {
            attempt(one.name, () => reading.tables.push(...tableOf(one, options)));
          }
        }
      }
    });
  }
  return reading;
}

function withDistinctNames(tables: NamedLifeTable[]): NamedLifeTable[] {
  const counts = new Map<string, number>();
  return tables.map((table) => {
    const stem = table.name.replace(/\s+/g, ' ').trim().slice(0, LONGEST_NAME) || 'Life table';
    const count = (counts.get(stem) ?? 0) + 1;
    counts.set(stem, count);
    const name = count > 1 ? `${stem} (${count})` : stem;
    return {
      ...table,
      name,
      life: { model: 'table', name, fromAge: table.life.fromAge, deathRates: table.life.deathRates },
    };
  });
}

/** Throws an InputError if there is no table that can be read. */
export function lifeTablesIn(sheets: Sheet[], options: LifeReadOptions = {}): LifeReading {
  const readings = sheets.map(({ name, rows }) => {
    const named = { name: sheets.length > 1 ? name : undefined };
    const upright = readSheet({ ...named, rows }, options);
    if (upright.tables.length > 0 || rows.length > MOST_LIFE_TABLES) return upright;
    const across = readSheet({ ...named, rows: transposed(rows) }, options);
    return across.tables.length > 0 ? across : upright;
  });
  const [tables, notes] = [readings.flatMap((one) => one.tables), readings.flatMap((one) => one.notes)];
  if (tables.length + notes.length > MOST_LIFE_TABLES) {
    throw new InputError(
      `The file has more than ${MOST_LIFE_TABLES} life tables, which is the limit. Keep only those that you need.`,
    );
  }
  if (tables.length > 0)
    return {
      tables: withDistinctNames(tables),
      notes: notes.slice(0, 10).map((note) => `Left out. ${note}`),
    };
  throw new InputError(
    notes[0] ??
      'No life table was found. One needs a column of single ages, and beside it the chance of dying within a year (qx).',
  );
}

/** The table with this name, or else the only one whose name has all of its words. Throws an InputError. */
export function chooseLifeTable(tables: NamedLifeTable[], name: string): NamedLifeTable {
  const wanted = wordsOf(name);
  const fitting = tables.filter((table) => wanted.every((word) => wordsOf(table.name).includes(word)));
  const chosen =
    tables.find((table) => table.name === name) ?? (fitting.length === 1 ? fitting[0] : undefined);
  if (chosen) return chosen;
  const names = formatFirst(
    6,
    (fitting.length > 0 ? fitting : tables).map((table) => `"${table.name}"`),
    'or',
  );
  throw new InputError(
    `${fitting.length > 0 ? 'Several tables fit' : 'There is no table'} "${name.slice(0, LONGEST_NAME)}". Try ${names}.`,
  );
}
