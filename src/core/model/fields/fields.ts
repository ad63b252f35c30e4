import * as z from 'zod';
import type { Problem } from '../../input-error.ts';
import { SIZE_LIMITS } from '../../size-limits.ts';
import { parseShape } from './shape-problems.ts';

/** With every digit that was typed, so that a value just outside a limit does not read as the limit. */
function exactPercent(value: number): string {
  return `${(100 * value).toLocaleString('en-US', { maximumSignificantDigits: 10 }).replace('-', '−')}%`;
}

/** A rate or share as a fraction. A value that would fit if it were per cent is told so. */
export function fraction(least: number, most: number): z.ZodNumber {
  return z.number().check(({ value, issues }) => {
    if (value >= least && value <= most) return;
    const meant = Number((value / 100).toPrecision(12));
    const hint =
      Math.abs(value) >= 1 && meant >= least && meant <= most ? ` For ${value}%, write ${meant}.` : '';
    const range = `${exactPercent(least)} and ${exactPercent(most)}`;
    const message = `must be between ${range}, but is ${exactPercent(value)}.${hint}`;
    issues.push({ code: 'custom', input: value, message });
  });
}

export const money = z.number().min(-SIZE_LIMITS.money).max(SIZE_LIMITS.money);
/** A name. Spaces around it do not count, so that names which look the same are the same. */
export const label = z.string().max(SIZE_LIMITS.nameCharacters).trim();
export const yearlyRate = fraction(-0.5, 0.99);
export const share = fraction(-9.99, 9.99);

const ENTRIES_AT_ONCE = 100;

function refuse(context: z.RefinementCtx, problems: Problem[]): never {
  for (const problem of problems) context.addIssue({ code: 'custom', ...problem });
  return z.NEVER;
}

/** As z.array, for a list that may be long: its length is checked first, and checking stops soon after a fault. */
export function list<Item extends z.ZodType>(
  item: Item,
  most: number,
  least = 0,
): z.ZodType<z.output<Item>[], z.input<Item>[]> {
  const [sized, batch] = [z.array(z.unknown()).min(least).max(most), z.array(item)];
  return z.custom<z.input<Item>[]>().transform((input, context) => {
    const fits = Array.isArray(input) && input.length >= least && input.length <= most;
    if (!fits) return refuse(context, parseShape(sized, input).problems ?? []);
    const entries: z.output<Item>[] = [];
    while (entries.length < input.length) {
      const start = entries.length;
      const { value, problems } = parseShape(batch, input.slice(start, start + ENTRIES_AT_ONCE));
      if (!problems) entries.push(...value);
      else
        return refuse(
          context,
          problems.map(({ path: [index, ...rest], message }) => ({
            path: [start + Number(index), ...rest],
            message,
          })),
        );
    }
    return entries;
  });
}

/** Shares by asset name. Unlike z.record, it trims names as `label` does, and keeps one called "__proto__". */
export const sharesByName = z
  .custom<Record<string, number>>()
  .transform((input, context): Record<string, number> => {
    if (typeof input !== 'object' || input === null || Array.isArray(input))
      return refuse(context, parseShape(z.object({}), input).problems ?? []);
    const keys = Object.keys(input);
    if (keys.length > SIZE_LIMITS.assets)
      return refuse(context, [
        { path: [], message: `must name at most ${SIZE_LIMITS.assets} assets, but names ${keys.length}.` },
      ]);
    const names = keys.map((key) => key.trim());
    const problems = keys.flatMap((key, index) => {
      const [fault] = parseShape(label, key).problems ?? parseShape(share, input[key]).problems ?? [];
      const message =
        fault?.message ?? (names.indexOf(names[index]) < index && 'names an asset for the second time.');
      return message ? [{ path: [key], message }] : [];
    });
    if (problems.length > 0) return refuse(context, problems);
    return Object.fromEntries(keys.map((key, index) => [names[index], input[key]]));
  });
