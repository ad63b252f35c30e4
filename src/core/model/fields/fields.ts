import * as z from 'zod';
import { SIZE_LIMITS } from '../../size-limits.ts';
import { formatPercent } from '../../text/format.ts';

/** A rate or share as a fraction. A value that would fit if it were per cent is told so. */
export function fraction(least: number, most: number): z.ZodNumber {
  return z.number().check(({ value, issues }) => {
    if (value >= least && value <= most) return;
    const meant = Number((value / 100).toPrecision(12));
    const hint =
      Math.abs(value) >= 1 && meant >= least && meant <= most ? ` For ${value}%, write ${meant}.` : '';
    const range = `${formatPercent(least, 0)} and ${formatPercent(most, 0)}`;
    const message = `must be between ${range}, but is ${formatPercent(value)}.${hint}`;
    issues.push({ code: 'custom', input: value, message });
  });
}

export const money = z.number().min(-SIZE_LIMITS.money).max(SIZE_LIMITS.money);
export const label = z.string().max(500);
export const yearlyRate = fraction(-0.5, 0.99);
export const share = fraction(-9.99, 9.99);
