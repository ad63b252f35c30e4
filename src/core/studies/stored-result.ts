import { parseIncomeResult } from '../income/result/parse.ts';
import { parseResult } from '../wealth/result/parse.ts';
import type { AnyResult, ResultKind, ResultsByKind } from './kinds.ts';

const READERS: { [Name in ResultKind]: (input: unknown) => ResultsByKind[Name] } = {
  wealth: parseResult,
  income: parseIncomeResult,
};

/** A stored result of either kind, checked. Throws an InputError. */
export function parseAnyResult(input: unknown): AnyResult {
  const { kind, format } = Object(input) as { kind?: unknown; format?: unknown };
  // The wealth reader has the words for what is no result at all, or is a later release's.
  return READERS[kind === 'income' && format === 1 ? 'income' : 'wealth'](input);
}
