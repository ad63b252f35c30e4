// Finds the headings, and which column holds what.
import { InputError } from '../../input-error.ts';
import { suggestion } from '../../model/fields/shape-problems.ts';
import { formatFirst } from '../../text/format.ts';
import { shorten } from '../../text/shorten.ts';
import { spellingOf } from '../reading/date-spelling.ts';
import { isAmount, isMissing, isNumber, numberIn } from '../reading/numbers.ts';
import { textOf, widthOf, type Row, type SheetCell } from '../reading/sheet.ts';
import { FIELD_WORDS, MEMBER_FIELDS, type MemberField, type MemberOptions } from './reading.ts';

/** The places of each field's columns, counted from 0. */
export type Columns = Partial<Record<MemberField, number[]>>;

export interface Header {
  headings: string[];
  /** The number of the last row before the members. */
  lastRow: number;
  /** How many fields its headings name. */
  score: number;
}

interface Clue {
  /** From the surest heading to the least sure. */
  patterns: RegExp[];
  not?: RegExp;
  /** Of the column's cells that are not empty. Most must fit. */
  fits?: (cell: SheetCell, heading: string) => boolean;
}

const HEADER_ROWS = 60;
const LONGEST_HEADING = 100;
const sizeOf = (cell: SheetCell): number => Math.abs(numberIn(cell, 'point') || numberIn(cell, 'comma'));
const isSmall = (cell: SheetCell): boolean => isNumber(cell) && !(sizeOf(cell) > 130) && !isAmount(cell);

/** In the order in which they claim columns. A name or a national number is never guessed to be the identifier. */
const CLUES: Record<MemberField, Clue> = {
  birthDate: {
    patterns: [/birth|\bd ?o ?b\b|\bborn\b|geburt|geboorte|naissance|nacimiento|fodsel/],
    fits: (cell) => spellingOf(cell) !== undefined,
  },
  retirementAge: {
    patterns: [
      /(?:selected|target|own|chosen).*ret.*age|\b[ts]ra\b/,
      /(?:\bret|pension).*age|age.*retire|\bn[rp]a\b|rentenalter/,
    ],
    not: /state|\bspa\b/,
    fits: isSmall,
  },
  age: {
    patterns: [/^(?:(?:current|member|members) )?age$/, /\b(?:age|alter|leeftijd|edad|alder)\b/],
    not: /join|entry|hire|leav|ret|pension|band|spouse|partner/,
    fits: isSmall,
  },
  id: {
    patterns: [
      /^(?:id|identifier|(?:member(?:ship)?|participant) ?(?:id|identifier|ref|reference|no|nr|num|number|code|#))$/,
      /(?:member|employee|staff|payroll|policy|account|person|unique).*(?:\b(?:id|ref|reference|no|nr|num|number|code)\b|#)/,
      /\b(?:id|identifier|ref|reference|urn)\b|^(?:member|no|nr|number|#)$|(?:mitglied|personal).*(?:nr|nummer)/,
    ],
    not: /\b(?:ni|nino|ssn|tax|phone|mobile|passport|bank|employer|scheme|section|fund)\b|national|social|insurance|name/,
    // A column that is headed only "Member" may hold names.
    fits: (cell, heading) => wordsOf(heading) !== 'member' || /\d/.test(textOf(cell)),
  },
  rate: {
    patterns: [
      /contrib|\bconts?\b|\b(?:ee|er|avcs?|employee|employer|company|match(?:ing)?|deferral|sacrifice)\b|beitrag|premie|cotisation|^(?:(?:member|savings?|total) )?(?:rate|%|pct|percent)(?: %)?$/,
    ],
    not: /^(?!.*(?:rate|%)).*(?:month|week)|growth|increase|fee|charge|interest|tax|\bfte\b|\b(?:id|no|number|code|name|date|years|months|amount|paid|ytd)\b/,
    fits: isSmall,
  },
  salary: {
    patterns: [
      /pensionable (?:salary|pay|earnings)/,
      /salary|gehalt|salaire|salaris|salario/,
      /\b(?:pay|earnings|wages?|compensation|remuneration|lohn)\b/,
    ],
    not: /growth|increase|date|frequency|band|%/,
    fits: isNumber,
  },
  pot: {
    patterns: [
      /total.*(?:pot|fund|balance|value)/,
      /\bpot\b|balance|(?:fund|account|current|plan|policy) (?:value|size)/,
      /\b(?:funds?|value|valuation|savings|assets|holdings?|wealth|capital|aum)\b|guthaben|kapitaa?l|saldo/,
    ],
    not: /date|projected|target|transfer|previous|prior|opening|%/,
    fits: isNumber,
  },
  status: { patterns: [/status/], not: /marital|tax|health|smok/ },
  section: {
    patterns: [/section/, /division|category|\b(?:employer|group|department|tier)\b/],
    not: /%|rate|contrib/,
  },
};

/** A heading in lower case, as words without accents. */
export function wordsOf(heading: string): string {
  return heading
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/[%#]/g, ' $& ')
    .replace(/[^\p{L}\p{N}%#]+/gu, ' ')
    .trim();
}

/** 0 for the surest. Below zero where the heading does not name the field. */
function rankOf(field: MemberField, heading: string): number {
  const { patterns, not } = CLUES[field];
  const words = wordsOf(heading);
  return not?.test(words) ? -1 : patterns.findIndex((pattern) => pattern.test(words));
}

const headingOf = (cell: SheetCell | undefined): string =>
  shorten(textOf(cell).slice(0, 500).replace(/\s+/g, ' '), LONGEST_HEADING);

function scoreOf({ cells }: Row, { columns = {} }: MemberOptions): number {
  const chosen = Object.values(columns).flatMap((names) => names.map((name) => wordsOf(String(name))));
  const headings = cells.filter((cell) => cell !== '' && !isNumber(cell)).map(headingOf);
  const named = headings.filter(
    (heading) =>
      chosen.includes(wordsOf(heading)) || MEMBER_FIELDS.some((field) => rankOf(field, heading) >= 0),
  );
  return new Set(named).size;
}

/** The row that names most fields, with any row of units under it. Columns without a heading are known by their number. */
export function findHeader(rows: Row[], options: MemberOptions): Header {
  const top = rows.slice(0, HEADER_ROWS);
  const scores = top.map((row) => scoreOf(row, options));
  const score = Math.max(0, ...scores);
  const filled = ({ cells }: Row): number => cells.filter((cell) => cell !== '').length;
  const firstWide = top.findIndex((row) => filled(row) >= 3);
  const at = score >= 2 ? scores.indexOf(score) : firstWide;
  const isWords = (row: Row | undefined): boolean =>
    row !== undefined && filled(row) >= 2 && !row.cells.some((cell) => /\d/.test(textOf(cell)));
  const isHeaded = score >= 2 || (at >= 0 && !top[at].cells.some(isNumber));
  const parts = isHeaded ? top.slice(at, at + (isWords(top[at + 1]) ? 2 : 1)) : [];
  const headings = Array.from({ length: widthOf(top.slice(Math.max(at, 0))) }, (_, column) => {
    const heading = parts.map(({ cells }) => headingOf(cells[column])).join(' ');
    return heading.trim() || `Column ${column + 1}`;
  });
  return { headings, lastRow: parts.at(-1)?.number ?? (top[at]?.number ?? 1) - 1, score };
}

function placeOf(field: MemberField, name: string | number, headings: string[]): number {
  const exact = typeof name === 'string' ? headings.indexOf(name.trim()) : -1;
  const alike = typeof name === 'string' ? headings.map(wordsOf).indexOf(wordsOf(name)) : -1;
  const place = exact >= 0 ? exact : alike >= 0 ? alike : Number(name) - 1;
  if (Number.isInteger(place) && place >= 0 && place < headings.length) return place;
  const hint =
    suggestion(String(name), headings) ||
    ` Its columns are ${formatFirst(
      30,
      headings.map((one) => `"${one}"`),
    )}.`;
  throw new InputError(`The file has no column "${name}" for the ${FIELD_WORDS[field]}.${hint}`);
}

function candidatesFor(field: MemberField, headings: string[], rows: Row[]): number[] {
  const { fits = () => true } = CLUES[field];
  const ranks = headings.map((heading) => rankOf(field, heading));
  const mostFit = (column: number): boolean => {
    const cells = rows.map((row) => row.cells[column]).filter((cell) => !isMissing(cell));
    // An amount of nothing looks like a rate of nothing, so it is the others that tell.
    const telling = field === 'rate' ? cells.filter((cell) => sizeOf(cell) !== 0) : cells;
    return telling.filter((cell) => fits(cell, headings[column])).length >= telling.length / 2;
  };
  return [...ranks.keys()]
    .filter((column) => ranks[column] >= 0 && mostFit(column))
    .sort((a, b) => ranks[a] - ranks[b]);
}

/** The chosen columns, and a guess for every other field among the columns that are left. */
export function findColumns(
  headings: string[],
  rows: Row[],
  { columns: chosen = {}, asOf }: MemberOptions,
): Columns {
  const columns: Columns = {};
  for (const field of MEMBER_FIELDS) {
    const places = chosen[field]?.map((name) => placeOf(field, name, headings));
    if (places && places.length > 1 && field !== 'rate')
      throw new InputError(`Choose one column for the ${FIELD_WORDS[field]}.`);
    if (places) columns[field] = [...new Set(places)];
  }
  for (const field of Object.keys(CLUES) as MemberField[]) {
    const taken = Object.values(columns).flat();
    const free = columns[field]
      ? []
      : candidatesFor(field, headings, rows).filter((column) => !taken.includes(column));
    // Adding a total to its parts would count them twice.
    const totals = free.filter((column) =>
      /\b(?:total|combined|overall|gesamt)\b/.test(wordsOf(headings[column])),
    );
    if (free.length > 0)
      columns[field] = field !== 'rate' ? [free[0]] : totals.length > 0 ? [totals[0]] : free;
  }
  if (columns.age?.length && columns.birthDate?.length) {
    const usesBirthDate = chosen.birthDate ? true : !chosen.age && asOf !== undefined;
    columns[usesBirthDate ? 'age' : 'birthDate'] = [];
  }
  return columns;
}

/** What a heading such as "Monthly pay" or "Fund (£000)" says that its amounts must be multiplied by. */
export function scaleIn(field: 'pot' | 'salary', heading: string): number {
  const words = wordsOf(heading);
  const thousands = /\b(?:000s?|k|thousands?)\b/.test(words) ? 1000 : 1;
  if (field === 'pot' || /annual|year/.test(words)) return thousands;
  const periods: [RegExp, number][] = [
    [/month|\bpc?m\b|monat/, 12],
    [/\b(?:4|four) weekly/, 13],
    [/fortnight|bi ?weekly/, 26],
    [/week|\bpw\b/, 52],
  ];
  return thousands * (periods.find(([pattern]) => pattern.test(words))?.[1] ?? 1);
}
