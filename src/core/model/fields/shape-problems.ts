import { distance } from 'fastest-levenshtein';
import * as z from 'zod';
import type { FieldPath, Problem } from '../../input-error.ts';
import { formatList } from '../../text/format.ts';

const KINDS: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text in quotes',
  boolean: 'true or false',
  array: 'a list in [ ]',
  object: 'an object in { }',
  record: 'an object in { }',
};

/** " Did you mean …?" where a candidate is a slip of the keyboard away, else nothing. */
export function suggestion(word: string, candidates: string[]): string {
  const typed = word.slice(0, 100).toLowerCase();
  const [best] = candidates
    .map((text) => ({ text, slips: distance(typed, text.toLowerCase()) }))
    .filter(
      ({ text, slips }) => slips <= Math.max(1, text.length / 3) || text.toLowerCase().startsWith(typed),
    )
    .sort((a, b) => a.slips - b.slips);
  return best ? ` Did you mean "${best.text}"?` : '';
}

function quote(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  return String(value);
}

/** For a number, true or false that was written as text. */
function quotesHint(value: unknown, expected: string): string {
  const bare = expected === 'boolean' ? /^(?:true|false)$/ : /^-?\d+(?:\.\d+)?$/;
  const fits =
    ['number', 'int', 'boolean'].includes(expected) && typeof value === 'string' && bare.test(value);
  return fits ? ' Leave out the quotes.' : '';
}

function oneOf(value: unknown, options: unknown[]): string {
  const choices = formatList(options.map(quote), 'or');
  if (value === undefined) return `is missing. It can be ${choices}.`;
  const words = options.filter((option) => typeof option === 'string');
  const hint = typeof value === 'string' ? suggestion(value, words) : '';
  return `must be ${choices}, but is ${quote(value)}.${hint || quotesHint(value, typeof options[0])}`;
}

function outOfBounds(origin: string, relation: string, bound: number | bigint, input: unknown): string {
  const limit = `${relation} ${bound.toLocaleString('en-US')}`;
  if (origin === 'string') return `must have ${limit} characters.`;
  if (!Array.isArray(input)) return `must be ${limit}, but is ${quote(input)}.`;
  return `must have ${limit} ${bound === 1 ? 'entry' : 'entries'}, but has ${input.length}.`;
}

function explain(issue: z.core.$ZodRawIssue): string | undefined {
  const { input } = issue;
  switch (issue.code) {
    case 'invalid_type':
      if (input === undefined) return 'is missing.';
      return `must be ${KINDS[issue.expected] ?? issue.expected}, but is ${quote(input)}.${quotesHint(input, issue.expected)}`;
    case 'too_small':
      return outOfBounds(
        issue.origin,
        issue.inclusive === false ? 'more than' : 'at least',
        issue.minimum,
        input,
      );
    case 'too_big':
      return outOfBounds(
        issue.origin,
        issue.inclusive === false ? 'less than' : 'at most',
        issue.maximum,
        input,
      );
    case 'invalid_value':
      return oneOf(input, issue.values);
    case 'invalid_union': {
      if (!(issue.inst instanceof z.ZodDiscriminatedUnion)) return undefined;
      const { discriminator, options } = issue.inst.def;
      const names = options.map((option) => (option as z.ZodObject).shape[discriminator].value);
      return oneOf((input as Record<string, unknown>)[discriminator], names);
    }
    // The message carries the known fields to parseShape, which writes one problem for each unknown one.
    case 'unrecognized_keys':
      return issue.inst instanceof z.ZodObject ? Object.keys(issue.inst.shape).join(' ') : '';
    default:
      return undefined;
  }
}

function unknownField(path: FieldPath, key: string, known: string[]): Problem {
  const hint = suggestion(key, known) || ` The fields here are ${formatList(known)}.`;
  return { path: [...path, key], message: `is not a known field.${hint}` };
}

export type Checked<Value> =
  { value: Value; problems?: undefined } | { value?: undefined; problems: Problem[] };

const MOST_PROBLEMS = 20;

/** Parses with a schema, and puts what is wrong in plain words. */
export function parseShape<Value>(schema: z.ZodType<Value>, input: unknown): Checked<Value> {
  const parsed = schema.safeParse(input, { jitless: true, error: explain });
  if (parsed.success) return { value: parsed.data };
  const problems = parsed.error.issues.slice(0, MOST_PROBLEMS).flatMap((issue) => {
    const path = issue.path as FieldPath;
    if (issue.code !== 'unrecognized_keys') return [{ path, message: issue.message }];
    return issue.keys.slice(0, MOST_PROBLEMS).map((key) => unknownField(path, key, issue.message.split(' ')));
  });
  return { problems };
}
