import { totalOf } from '../statistics/sum.ts';
import { formatPercent } from './format.ts';

/** Only symbols that every reader knows and the reports' font has. Any other currency is named as it was typed. */
const SYMBOLS = new Map([
  ['GBP', '£'],
  ['EUR', '€'],
  ['USD', '$'],
  ['JPY', '¥'],
]);

function currencyPrefix(currency: string): string {
  const name = SYMBOLS.get(currency.toUpperCase()) ?? currency;
  return name === '' || /\p{Sc}$/u.test(name) ? name : `${name}\u00a0`;
}

function sizeText(size: number, digits: number): string {
  const rounded = Number(size.toPrecision(digits));
  if (rounded !== 0 && (rounded < 1e-6 || rounded >= 1e15)) return rounded.toExponential();
  const isLarge = rounded >= (digits > 4 ? 1e9 : 1e6);
  return rounded.toLocaleString('en-US', {
    maximumSignificantDigits: digits,
    ...(isLarge && { notation: 'compact', compactDisplay: 'long' }),
  });
}

/** An estimated amount as a client reads it, to three significant figures: "£538,000", "€1.24 million". */
export function formatAmount(amount: number, currency = '', digits = 3): string {
  const size = sizeText(Math.abs(amount), digits).replace(' ', '\u00a0');
  return `${amount < 0 ? '−' : ''}${currencyPrefix(currency.trim())}${size}`;
}

/** An amount that the planner typed, which is not an estimate and keeps its digits: "£30,250". */
export function formatGivenAmount(amount: number, currency = ''): string {
  return formatAmount(Math.abs(amount) >= 1000 ? Math.round(amount) : amount, currency, 9);
}

/** A chance in whole per cent, never rounded to a certainty: "83%", "over 99%". */
export function formatChance(chance: number): string {
  if (chance > 0 && chance < 0.005) return 'under 1%';
  return chance < 1 && chance >= 0.995 ? 'over 99%' : formatPercent(chance, 0);
}

/** A chance as a count of futures, out of 10 where that is exact to the nearest per cent and otherwise of 100. */
export function countFutures(chance: number): { count: number; outOf: number } {
  const count = Math.round(100 * chance);
  return count % 10 === 0 ? { count: count / 10, outOf: 10 } : { count, outOf: 100 };
}

/** To follow "in": "9 futures out of 10", "83 futures out of 100", "every simulated future". */
export function formatFutures(chance: number): string {
  if (chance <= 0) return 'no simulated future';
  if (chance >= 1) return 'every simulated future';
  const { count, outOf } = countFutures(chance);
  if (count === 0) return 'fewer than 1 future out of 100';
  if (count === outOf) return 'more than 99 futures out of 100';
  return `${count} future${count === 1 ? '' : 's'} out of ${outOf}`;
}

/** For a crowded table, to three significant figures: "325k", "1.2M". */
export function formatShortAmount(amount: number): string {
  return amount
    .toLocaleString('en-US', { notation: 'compact', maximumSignificantDigits: 3 })
    .replace('K', 'k');
}

/** Shares that add up to 1, as whole per cents that add up to 100: the largest remainders are rounded up. */
export function wholePercents(shares: number[]): number[] {
  const whole = shares.map((share) => Math.floor(100 * share + 1e-6));
  const remainder = (i: number): number => 100 * shares[i] - whole[i];
  const raised = [...shares.keys()]
    .sort((a, b) => remainder(b) - remainder(a))
    .slice(0, 100 - totalOf(whole));
  return whole.map((percent, i) => percent + Number(raised.includes(i)));
}
