// The firm under whose name a client's letter goes out.
import * as z from 'zod';
import { InputError } from '../../input-error.ts';
import { parseShape } from './shape-problems.ts';

/** The disclosure must leave the letter within two pages. */
export const FIRM_LIMITS = { name: 120, disclosure: 800, logoBytes: 2 ** 20, logoPixels: 4000 } as const;

const firmSchema = z.strictObject({
  name: z.string().trim().max(FIRM_LIMITS.name).optional(),
  /** A PNG or JPEG image, as a data URL. In a file it may be a path instead, from that file's folder. */
  logo: z.string().optional(),
  /** Of the headings and the chart. */
  colour: z
    .string()
    .trim()
    .regex(/^#(?:[\da-f]{3}){1,2}$/i, 'must be written as "#1f5c99".')
    .optional(),
  /** The small print that ends every letter. */
  disclosure: z.string().trim().max(FIRM_LIMITS.disclosure).optional(),
});

export type Firm = z.output<typeof firmSchema>;

/** Throws an InputError. "color" is taken for "colour". The logo's content is checked where it is read. */
export function parseFirm(input: unknown): Firm {
  if (typeof input !== 'object' || input === null || Array.isArray(input))
    throw new InputError('A firm is one JSON object in { }, with a name, logo, colour and disclosure.');
  const { color, ...rest } = input as { color?: unknown };
  const { value, problems } = parseShape(firmSchema, {
    ...(color !== undefined && { colour: color }),
    ...rest,
  });
  if (problems) throw new InputError(problems);
  return value;
}
