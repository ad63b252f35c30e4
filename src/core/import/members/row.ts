// One row as a member, or the reason why it is none. A reason never quotes a cell's text: in a row that has slipped
// sideways, that could be a name.
import { SIZE_LIMITS } from '../../size-limits.ts';
import { formatDecimal, formatPercent } from '../../text/format.ts';
import { isMissing, isPercentage, numberIn } from '../reading/numbers.ts';
import type { DecimalMark } from '../reading/reading.ts';
import { textOf, type Row, type SheetCell } from '../reading/sheet.ts';
import { wordsOf, type Columns } from './columns.ts';
import { ageFrom, LEAST_PERCENTAGE, YOUNGEST_AGE } from './conventions.ts';
import { MEMBER_LIMITS, type Member } from './members.ts';
import { FIELD_WORDS, type BirthDateOrder, type MemberField, type RateUnit } from './reading.ts';

export interface RowRules {
  columns: Columns;
  headings: string[];
  /** A row with anything beyond so many cells has been split in the wrong places. */
  width: number;
  /** By column. */
  marks: DecimalMark[];
  rateUnits: RateUnit[];
  isRateUnitChosen: boolean;
  scales: Record<'pot' | 'salary', number>;
  dateOrder: BirthDateOrder;
  asOf: string;
}

/** `gone` has no pot in the scheme's default. `left` has one, and pays nothing in. */
export type MemberStatus = 'active' | 'left' | 'gone' | 'unknown';

const STANDINGS: [MemberStatus, RegExp][] = [
  [
    'gone',
    /pensioner|retired|deceased|dead|died|death|transferred|transfer out|refund|in payment|annuitant|beneficiar|drawdown/,
  ],
  [
    'left',
    /^d$|^def\b|deferred|\bleft\b|leaver|inactive|not active|non contrib|not contrib|paid up|preserved|dormant|terminated|ceased|opted out|former|frozen/,
  ],
  ['active', /^a?$|^act\b|active|contributing|current|employed|live|in service|member/],
];
const OLDEST_AGE = 120;
const RETIREMENT_AGES = { least: 18, most: SIZE_LIMITS.years };
const SUMMARY_ROW = /^(?:(?:grand |sub ?)?totals?|sum|average|mean)\b:?/i;
/** A shorter slice of a string is a copy. A longer one would keep the whole of the file's text in memory. */
const SHORTEST_SLICE = 13;
const MOST_REMEMBERED = 100_000;

/** Thrown within this file only. It is no Error, since a stack trace for each of a million rows would be slow. */
class Unusable {
  constructor(readonly reason: string) {}
}

export function memberStatusOf(status: string): MemberStatus {
  const words = wordsOf(status);
  return STANDINGS.find(([, pattern]) => pattern.test(words))?.[0] ?? 'unknown';
}

/** Without the marks by which a spreadsheet is told that digits are text. */
function plainText(cell: SheetCell | undefined): string {
  const text = textOf(cell)
    .replace(/^="(.*)"$|^'(?=\d)/, '$1')
    .replace(/[\s\p{Cc}]+/gu, ' ');
  return text.length < SHORTEST_SLICE ? text : [...text].join('');
}

function remembering<Value>(work: (cell: SheetCell) => Value): (cell: SheetCell) => Value {
  const known = new Map<SheetCell, Value>();
  return (cell) => {
    const value = known.get(cell) ?? work(cell);
    if (known.size < MOST_REMEMBERED) known.set(cell, value);
    return value;
  };
}

export class RowReader {
  /** Members who have left though their row gives a rate, and members whose status is not understood. */
  readonly counts = { leftWithRate: 0, unknownStatus: 0 };
  readonly #rules: RowRules;
  readonly #memberStatusOf = remembering((cell) => memberStatusOf(textOf(cell)));
  readonly #ageFrom: (cell: SheetCell) => number;

  constructor(rules: RowRules) {
    this.#rules = rules;
    this.#ageFrom = remembering((cell) => ageFrom(cell, rules.dateOrder, rules.asOf));
  }

  /** A member, or a reason. */
  read(row: Row): Member | string {
    try {
      return this.#member(row);
    } catch (error) {
      if (error instanceof Unusable) return error.reason;
      throw error;
    }
  }

  #member(row: Row): Member {
    const { columns, headings, width, scales } = this.#rules;
    const { cells } = row;
    const potColumn = columns.pot?.[0] ?? 0;
    if (cells[potColumn] === headings[potColumn]) throw new Unusable('It repeats the headings.');
    if (SUMMARY_ROW.test(textOf(cells[0])) || SUMMARY_ROW.test(textOf(this.#cell(row, 'id'))))
      throw new Unusable('It is a total, not a member.');
    if (cells.length > width && cells.slice(width).some((cell) => cell !== ''))
      throw new Unusable('It has more cells than the other rows. A comma outside quotes may have split one.');
    const standing = this.#memberStatusOf(this.#cell(row, 'status'));
    if (standing === 'gone')
      throw new Unusable('The status says that the member has retired, died or transferred out.');
    const hasLeft = standing === 'left';
    const id = columns.id?.length ? this.#text(row, 'id') : String(row.number);
    if (id === '') throw new Unusable('The identifier is missing.');
    const age = this.#age(row);
    const pot = this.#amount(row, 'pot') * scales.pot;
    const rate = this.#rate(row, hasLeft);
    const isUnpaid = (hasLeft || rate === 0) && isMissing(this.#cell(row, 'salary'));
    const salary = isUnpaid ? 0 : this.#amount(row, 'salary') * scales.salary;
    const [retirementAge, section] = [this.#retirementAge(row), this.#text(row, 'section')];
    if (hasLeft && rate > 0) this.counts.leftWithRate++;
    if (standing === 'unknown') this.counts.unknownStatus++;
    return { id, age, pot, salary, rate: hasLeft ? 0 : rate, retirementAge, section };
  }

  #cell({ cells }: Row, field: MemberField): SheetCell {
    return cells[this.#rules.columns[field]?.[0] ?? cells.length] ?? '';
  }

  #text(row: Row, field: 'id' | 'section'): string {
    const text = plainText(this.#cell(row, field));
    if (text.length <= MEMBER_LIMITS.characters) return text;
    throw new Unusable(`The ${FIELD_WORDS[field]} has more than ${MEMBER_LIMITS.characters} characters.`);
  }

  #amount(row: Row, field: MemberField, column = this.#rules.columns[field]?.[0] ?? 0): number {
    const cell = row.cells[column];
    const value = numberIn(cell, this.#rules.marks[column]);
    if (value >= 0 && value <= SIZE_LIMITS.money) return value + 0;
    const fault =
      value < 0
        ? 'is below zero'
        : value > 0
          ? 'is too large'
          : isMissing(cell)
            ? 'is missing'
            : 'is not a number';
    throw new Unusable(`The ${FIELD_WORDS[field]} ${fault}.`);
  }

  #age(row: Row): number {
    const isDated = Boolean(this.#rules.columns.birthDate?.length);
    const birthDate = this.#cell(row, 'birthDate');
    const age = isDated ? this.#ageFrom(birthDate) : this.#amount(row, 'age');
    if (age >= YOUNGEST_AGE && age <= OLDEST_AGE) return age;
    if (Number.isNaN(age))
      throw new Unusable(`The date of birth is ${isMissing(birthDate) ? 'missing' : 'not a date'}.`);
    const subject = isDated ? 'The date of birth gives an age of' : 'The age is';
    throw new Unusable(
      `${subject} ${formatDecimal(age)}, and must be from ${YOUNGEST_AGE} to ${OLDEST_AGE}.`,
    );
  }

  #retirementAge(row: Row): number | undefined {
    if (isMissing(this.#cell(row, 'retirementAge'))) return undefined;
    const age = this.#amount(row, 'retirementAge');
    const { least, most } = RETIREMENT_AGES;
    if (age === 0 || (age >= least && age <= most)) return age || undefined;
    throw new Unusable(`The retirement age is ${formatDecimal(age)}, and must be from ${least} to ${most}.`);
  }

  #rate(row: Row, hasLeft: boolean): number {
    const { columns, rateUnits, isRateUnitChosen } = this.#rules;
    let total = 0;
    let isGiven = hasLeft || columns.rate?.length === 0;
    for (const column of columns.rate ?? []) {
      const cell = row.cells[column] ?? '';
      // Accountants write a dash for nothing.
      isGiven ||= cell !== '' && (!isMissing(cell) || /^[-–—]$/.test(textOf(cell)));
      if (isMissing(cell) && !textOf(cell).startsWith('#')) continue;
      const value = this.#amount(row, 'rate', column);
      const isSigned = isPercentage(cell);
      const isPercent = isSigned || rateUnits[column] === 'percent';
      if (isPercent && !isSigned && !isRateUnitChosen && value > 0 && value < LEAST_PERCENTAGE)
        throw new Unusable(
          `The contribution rate is ${value}, among rates in per cent. Write it with a % sign.`,
        );
      total += isPercent ? value / 100 : value;
    }
    if (!isGiven)
      throw new Unusable('The contribution rate is missing. Write 0 for a member who pays nothing in.');
    if (total > 1) throw new Unusable(`The contributions come to ${formatPercent(total)} of pay.`);
    return Math.round(total * 1e10) / 1e10;
  }
}
