// Finds every life table in some sheets.
import { InputError } from '../../input-error.ts';
import { lastAgeOf, lifeExpectancy, survival, type LifeTable } from '../../model/life/life.ts';
import { formatFirst, formatPercent } from '../../text/format.ts';
import { isNumber } from '../reading/numbers.ts';
import type { Row, Sheet } from '../reading/sheet.ts';
import { FEWEST_AGES } from './ages.ts';
import { blocksOf, headingsOf, transposed } from './blocks.ts';
import { candidatesIn, continuesPanel, type RateColumn } from './candidates.ts';
import { distinctTableNames, LONGEST_TABLE_NAME, plainWords, type Naming } from './names.ts';
import { deathRatesOf, MEASURES } from './rates.ts';
import { checkSoaTable, soaLabels, type SoaLabels } from './soa.ts';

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
/** A column that is not headed as death rates counts only if it reaches this age. */
const OLD_AGE = 60;

type FoundTable = Omit<NamedLifeTable, 'name'> & { naming: Naming };

interface SheetReading {
  tables: FoundTable[];
  notes: string[];
}

function tableOf(candidate: RateColumn, sheet: string, { per }: LifeReadOptions): FoundTable[] {
  const { measure, cells, stated } = candidate;
  const figures = cells.filter(({ cell }) => isNumber(cell));
  if (figures.length < FEWEST_AGES || (measure === 'unnamed' && figures[figures.length - 1].age < OLD_AGE))
    return [];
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
  return [{ naming: { ...candidate, sheet }, life, lifeExpectancyAt65, notes }];
}

/** A table that cannot be read does not stop the others: its fault becomes a note. */
function attempt(notes: string[], name: string, read: () => void): void {
  try {
    read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notes.push(name ? `${name.slice(0, LONGEST_TABLE_NAME)}: ${error.message}` : error.message);
  }
}

/** For each table in a sheet, the columns that it may be read from. */
function columnSetsIn(rows: Row[], sheet: string, notes: string[]): RateColumn[][] {
  const sets: RateColumn[][] = [];
  let headings: string[] = [];
  let soa: SoaLabels | undefined;
  for (const block of blocksOf(rows)) {
    headings = headingsOf(block, headings);
    soa = soaLabels(block.above, soa);
    attempt(notes, sheet, () => {
      if (soa) checkSoaTable(soa, headings);
      for (const columns of candidatesIn(block, headings, soa)) {
        if (sets.length > MOST_LIFE_TABLES) return;
        if (columns.length === 0) continue;
        const earlier = sets.findLast((set) => continuesPanel(set, columns));
        if (!earlier) sets.push(columns);
        earlier?.forEach(({ cells }, index) => cells.push(...columns[index].cells));
      }
    });
  }
  return sets;
}

function readSheet(rows: Row[], sheet: string, options: LifeReadOptions): SheetReading {
  const { tables, notes }: SheetReading = { tables: [], notes: [] };
  const count = (): number => tables.length + notes.length;
  for (const columns of columnSetsIn(rows, sheet, notes)) {
    const before = count();
    if (before > MOST_LIFE_TABLES) break;
    const read = MEASURES.find((measure) => {
      for (const column of columns.filter((one) => one.measure === measure && !one.isWorkings)) {
        attempt(notes, `${sheet} ${column.name}`.trim(), () =>
          tables.push(...tableOf(column, sheet, options)),
        );
      }
      return count() > before;
    });
    if (read !== 'deathChance') continue;
    for (const column of columns.filter(({ isWorkings }) => isWorkings)) {
      attempt([], '', () => {
        const note = `"${column.heading.slice(0, LONGEST_TABLE_NAME)}" may hold death rates too. To read it, add qx to its heading.`;
        if (!notes.includes(note) && tableOf(column, sheet, options).length > 0) notes.push(note);
      });
    }
  }
  return { tables, notes };
}

function named(tables: FoundTable[]): NamedLifeTable[] {
  const names = distinctTableNames(tables.map(({ naming }) => naming));
  return tables.map(({ life: { fromAge, deathRates }, lifeExpectancyAt65, notes }, index) => ({
    name: names[index],
    life: { model: 'table', name: names[index], fromAge, deathRates },
    lifeExpectancyAt65,
    notes,
  }));
}

/** Throws an InputError if there is no table that can be read. */
export function lifeTablesIn(sheets: Sheet[], options: LifeReadOptions = {}): LifeReading {
  const readings = sheets.map(({ name, rows }) => {
    const sheet = sheets.length > 1 ? (name ?? '') : '';
    const upright = readSheet(rows, sheet, options);
    if (upright.tables.length > 0 || rows.length > MOST_LIFE_TABLES || soaLabels(rows)) return upright;
    const across = readSheet(transposed(rows), sheet, options);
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
      tables: named(tables),
      notes: [...new Set(notes)].slice(0, 10).map((note) => `Left out. ${note}`),
    };
  throw new InputError(
    notes[0] ??
      'No life table was found. One needs a column of single ages, and beside it the chance of dying within a year (qx).',
  );
}

/** The table with this name, or else the only one whose name has all of its words. Throws an InputError. */
export function chooseLifeTable(tables: NamedLifeTable[], name: string): NamedLifeTable {
  const wanted = plainWords(name);
  const fitting = tables.filter((table) => wanted.every((word) => plainWords(table.name).includes(word)));
  const chosen =
    tables.find((table) => table.name === name) ?? (fitting.length === 1 ? fitting[0] : undefined);
  if (chosen) return chosen;
  const names = formatFirst(
    6,
    (fitting.length > 0 ? fitting : tables).map((table) => `"${table.name}"`),
    'or',
  );
  throw new InputError(
    `${fitting.length > 0 ? 'Several tables fit' : 'There is no table'} "${name.slice(0, LONGEST_TABLE_NAME)}". Try ${names}.`,
  );
}
