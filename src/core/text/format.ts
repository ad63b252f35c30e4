const MINUS = '−';
const formats = new Map<string, Intl.NumberFormat>();

function digits(value: number, least: number, most: number): string {
  // Intl takes 20 ms to start, which a short command need not pay for a whole number.
  if (least === 0 && Number.isSafeInteger(value))
    return (value < 0 ? MINUS : '') + String(Math.abs(value)).replace(/\B(?=(?:\d{3})+$)/g, ',');
  const key = `${least}:${most}`;
  let format = formats.get(key);
  if (!format) {
    format = new Intl.NumberFormat('en-US', { minimumFractionDigits: least, maximumFractionDigits: most });
    formats.set(key, format);
  }
  const text = format.format(Math.abs(value));
  return value < 0 && /[1-9]/.test(text) ? MINUS + text : text;
}

/** With thousands separators and exactly `decimals` decimals. */
export function formatNumber(value: number, decimals: number): string {
  return digits(value, decimals, decimals);
}

/** 0.075 gives "7.5%". Without `decimals`, up to two are shown, as needed. */
export function formatPercent(fraction: number, decimals?: number): string {
  return `${digits(100 * fraction, decimals ?? 0, decimals ?? 2)}%`;
}

/**
 * An amount, with as many decimals as amounts of the size `scale` need: none for 250,000, three for 8.
 * Give every figure in a table the same scale, so that they line up.
 */
export function formatMoney(amount: number, scale: number = amount): string {
  const size = Math.abs(scale);
  const decimals = size > 0 ? Math.min(8, Math.max(0, 3 - Math.floor(Math.log10(size)))) : 0;
  return formatNumber(amount, decimals);
}

/** "A", "A and B", "A, B and C". */
export function formatList(items: string[], conjunction: 'and' | 'or' = 'and'): string {
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** "A, B and 3 more". */
export function formatFirst(most: number, items: string[], conjunction: 'and' | 'or' = 'and'): string {
  const rest = items.length > most ? [`${items.length - most} more`] : [];
  return formatList([...items.slice(0, most), ...rest], conjunction);
}

/** With only the decimals it needs, and at most two. */
export function formatDecimal(value: number): string {
  return String(Number(value.toFixed(2)));
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

let exact: Intl.NumberFormat | undefined;

/** To every digit that it has, without those that arithmetic leaves behind. */
export function formatExact(value: number): string {
  exact ??= new Intl.NumberFormat('en-US', { maximumSignificantDigits: 12 });
  return exact.format(value).replace('-', '−');
}
