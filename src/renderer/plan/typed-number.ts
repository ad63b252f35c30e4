/** A percent is typed as 7.5 and held as 0.075. An age is shown to two decimals, though a month has more. */
export type NumberKind = 'money' | 'percent' | 'whole' | 'decimal' | 'age';

/** A blank has neither a value nor a problem. */
export type TypedNumber = { value?: number; problem?: undefined } | { value?: undefined; problem: string };

const SCALE_EXPONENTS: Record<string, number> = { k: 3, m: 6, bn: 9 };
const CURRENCY = /\p{Sc}|\b(?:EUR|USD|GBP|CHF|SEK|NOK|DKK|CAD|AUD|JPY|kr)\b/giu;
const GROUP_SPACES = /[\s'’\u200b-\u200f]/g;
const PARTS = /^([+-]?)([\d.,]*\d[\d.,]*)(?:e([+-]?\d{1,3}))?(k|m|bn|%)?$/i;
const EXAMPLES: Record<NumberKind, string> = {
  money: '12,500 or 12.5k',
  percent: '4.5',
  whole: '12',
  decimal: '12 or 0.5',
  age: '65 or 66.5',
};

/** In threes, or in the Indian twos with a last three. */
function isGrouped(digits: string, mark: string): boolean {
  return new RegExp(`^[1-9]\\d{0,2}(?:[${mark}]\\d{2,3})*[${mark}]\\d{3}$`).test(digits);
}

/** The digits with a decimal point and no grouping, if their marks make sense. */
function withDecimalPoint(digits: string, mayBeThousands: boolean): string | undefined {
  const marks = digits.replace(/\d/g, '');
  if (marks === '') return digits;
  if (isGrouped(digits, marks[0]) && (marks.length > 1 || mayBeThousands)) return digits.replace(/\D/g, '');
  const decimalMark = marks[marks.length - 1];
  const [whole, fraction, ...more] = digits.split(decimalMark);
  if (more.length > 0 || (marks.length > 1 && !isGrouped(whole, marks[0]))) return undefined;
  return `${whole.replace(/\D/g, '')}.${fraction}`;
}

/** Reads a number as people in any country type it, and asks where it could be two numbers. */
export function readTypedNumber(typed: string, kind: NumberKind): TypedNumber {
  if (typed.trim() === '') return {};
  const unreadable = { problem: `Type a number, such as ${EXAMPLES[kind]}.` };
  const plain = typed.slice(0, 100).normalize('NFKC');
  // A space within digits sets off thousands, or else there are two numbers.
  if (/\d\s+\d(?!\d\d(?!\d))/.test(plain)) return unreadable;
  const bare = (kind === 'money' ? plain.replace(CURRENCY, '') : plain)
    .replace(GROUP_SPACES, '')
    .replace(/[−–—]/g, '-')
    .replace(/^\((.*)\)$|^([^-]*)-$/, '-$1$2');
  const parts = PARTS.exec(bare);
  if (!parts) return unreadable;
  const [, sign, digits, exponent = '0', suffix = ''] = parts;
  const isCounted = kind === 'money' || kind === 'whole';
  if (suffix !== '' && isCounted === (suffix === '%')) return unreadable;

  const mayBeThousands = isCounted && suffix === '' && exponent === '0';
  if (kind === 'money' && mayBeThousands && /^[1-9]\d{0,2}\.\d{3}$/.test(digits)) {
    const [thousands, small] = [digits.replace('.', ''), `${digits}0`];
    return {
      problem: `Is the point for thousands? Type ${sign}${thousands} if so, or ${sign}${small} if not.`,
    };
  }
  const decimal = withDecimalPoint(digits, mayBeThousands);
  if (decimal === undefined) return unreadable;

  // Scaling in the exponent keeps 7.3% exactly 0.073.
  const scale = kind === 'percent' || suffix === '%' ? -2 : (SCALE_EXPONENTS[suffix.toLowerCase()] ?? 0);
  const value = Number(`${sign}${decimal}e${Number(exponent) + scale}`) + 0;
  if (!Number.isFinite(value)) return unreadable;
  return kind === 'whole' && !Number.isInteger(value) ? { problem: 'Type a whole number.' } : { value };
}

const GROUPED = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 15 });
const UNGROUPED = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 12, useGrouping: false });

/** What a field shows for a value. It reads back as that value, an age nearly so. */
export function writeTypedNumber(value: number | undefined, kind: NumberKind): string {
  if (value === undefined) return '';
  if (kind === 'age') return writeTypedNumber(Number(value.toFixed(2)), 'decimal');
  const format = kind === 'money' || kind === 'whole' ? GROUPED : UNGROUPED;
  const text = format.format((kind === 'percent' ? 100 * value : value) + 0).replace('-', '−');
  // Three decimals could be read as thousands, and one looks cut short on a large amount.
  return kind === 'money' && /^−?[1-9]\d{0,2}\.\d{3}$|,\d{3}\.\d$/.test(text) ? `${text}0` : text;
}
