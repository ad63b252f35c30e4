import type { DecimalMark } from './reading.ts';
import type { SheetCell } from './sheet.ts';

const LONGEST_NUMBER = 60;
const PLAIN = { point: /^-?\d+(?:\.\d+)?$/, comma: /^-?\d+(?:,\d+)?$/ };
// Groups are of three digits, or of two before the last, as in India.
const GROUPED = {
  point: /^(?:\d+|[1-9]\d{0,2}(?:[, ']\d{2,3})*[, ']\d{3})?(?:\.\d*)?(?:e[-+]?\d+)?$/i,
  comma: /^(?:\d+|[1-9]\d{0,2}(?:[. ']\d{3})+)?(?:,\d*)?(?:e[-+]?\d+)?$/i,
};
const CURRENCY =
  /\$ ?(?:US|CA|AU)\b|(?:US|[ACR]|HK|NZ)?\p{Sc}|\b(?:USD|EUR|GBP|CHF|JPY|SEK|NOK|DKK|CAD|AUD|PLN|CZK|INR|CNY|kr\.?)(?![a-z])|zł|Kč|円/iu;
const FOOTNOTE = /(?:[*†‡]+| \(?[pebr]\)?)$/;
const MISSING =
  /^(?:[-–—.:*?_x…]*|n\.?[/ ]?[acdv]\.?|nan|null|none|nil|missing|k\.? ?a\.?|#.*|(?:bank )?holiday|no (?:data|value).*)$/i;
/** Ken French's library and others mark a gap with these. */
const GAP_CODES = [-99.99, -999, -999.99, -9999, -99999];

export function isMissing(cell: SheetCell | undefined): boolean {
  return cell === undefined || (typeof cell === 'string' && MISSING.test(cell));
}

export function isGapCode(value: number): boolean {
  return value < -99 && GAP_CODES.includes(value);
}

export function isPercentage(cell: SheetCell | undefined): boolean {
  return typeof cell === 'object' || (typeof cell === 'string' && /[%％]/.test(cell));
}

export function isAmount(cell: SheetCell | undefined): boolean {
  return typeof cell === 'string' && CURRENCY.test(cell);
}

/** The digits and marks of a number, without its sign, unit and footnote. */
function undecorated(text: string): { digits: string; sign: number } {
  const bare = text
    .normalize('NFKC')
    .replace(/^="(.*)"$|^'/, '$1')
    .replace(FOOTNOTE, '')
    .replace(CURRENCY, '')
    .replace(/%/, '')
    .replace(/[−–—‐‑▲]/g, '-')
    .replace(/ ?[×·] ?10\^/, 'e')
    .replace(/’/g, "'")
    .trim();
  const negative = /^\((.*)\)$|^-(.*)$|^(.*\d)-$/.exec(bare);
  const digits = negative ? (negative[1] ?? negative[2] ?? negative[3]) : bare.replace(/^\+/, '');
  return { digits: digits.trim(), sign: negative ? -1 : 1 };
}

/** The number that a cell shows, so 5 for "5%". NaN if it shows none. */
export function numberIn(cell: SheetCell | undefined, mark: DecimalMark): number {
  if (typeof cell === 'number') return cell;
  if (typeof cell === 'object') return 100 * cell.fraction;
  if (!cell || cell.length > LONGEST_NUMBER) return NaN;
  if (PLAIN[mark].test(cell)) return Number(mark === 'point' ? cell : cell.replace(',', '.'));
  if (!/[\d０-９]/.test(cell)) return NaN;
  const { digits, sign } = undecorated(cell);
  if (digits === '' || !GROUPED[mark].test(digits)) return NaN;
  const plain =
    mark === 'point' ? digits.replace(/[, ']/g, '') : digits.replace(/[. ']/g, '').replace(',', '.');
  const value = sign * Number(plain);
  return Number.isFinite(value) ? value : NaN;
}

export function isNumber(cell: SheetCell | undefined): boolean {
  return !Number.isNaN(numberIn(cell, 'point')) || !Number.isNaN(numberIn(cell, 'comma'));
}

export interface MarkEvidence {
  /** How many cells are numbers with this decimal mark only. */
  point: number;
  comma: number;
  /** A cell such as "1,234", which is a number with either. */
  ambiguous?: string;
  /** Whether there is a cell such as "987", beside which "1,234" may well be a thousand. */
  hasHundreds: boolean;
}

export function markEvidence(cells: (SheetCell | undefined)[]): MarkEvidence {
  const evidence: MarkEvidence = { point: 0, comma: 0, hasHundreds: false };
  for (const cell of cells) {
    if (typeof cell !== 'string') continue;
    const [point, comma] = [numberIn(cell, 'point'), numberIn(cell, 'comma')];
    if (Number.isNaN(point) !== Number.isNaN(comma)) evidence[Number.isNaN(point) ? 'comma' : 'point']++;
    else if (point === comma) evidence.hasHundreds ||= point >= 100;
    else if (Number.isNaN(point)) continue;
    // No price is negative, and no return is thousands of per cent.
    else if (point < 0 || isPercentage(cell)) evidence[cell.includes(',') ? 'comma' : 'point']++;
    else evidence.ambiguous ??= cell;
  }
  return evidence;
}
