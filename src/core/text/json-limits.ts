// Parsing takes up to fifty times a file's size in memory, so a file is measured before it is parsed.
import { InputError } from '../input-error.ts';
import { SIZE_LIMITS } from '../size-limits.ts';
import { formatNumber } from './format.ts';

const [QUOTE, BACKSLASH, SLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT, LINE_FEED, RETURN] =
  [...'"\\/,[]{}\n\r'].map((character) => character.charCodeAt(0));

function refusal(text: string, offset: number, fault: string): InputError {
  let line = 1;
  for (let at = 0; at < offset; at++) line += Number(text.charCodeAt(at) === LINE_FEED);
  return new InputError(`Line ${line}: ${fault}, which is the limit.`);
}

/** The last character of the string or comment that starts at `start`. Only a block comment spans lines. */
function endOfToken(text: string, start: number): number {
  if (text.startsWith('/*', start)) return text.indexOf('*/', start + 2) + 1 || text.length;
  const isString = text.charCodeAt(start) === QUOTE;
  if (!isString && !text.startsWith('//', start)) return start;
  const end = Math.min(text.length, start + SIZE_LIMITS.tokenCharacters + 1);
  for (let at = start + 1; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === LINE_FEED || code === RETURN || (isString && code === QUOTE)) return at;
    if (isString && code === BACKSLASH) at++;
  }
  return end;
}

/** Throws an InputError at the first place where JSON text passes a limit on its nesting, lists, names or values. */
export function refuseOversizedJson(text: string, mostValues: number): void {
  const { nesting, listEntries, tokenCharacters } = SIZE_LIMITS;
  const count = (limit: number): string => `more than ${formatNumber(limit, 0)}`;
  /** For each list or object that is open, its entries so far. */
  const entries = new Int32Array(nesting + 1);
  let [depth, values, tokenStart] = [0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE || code === SLASH) at = endOfToken(text, at);
    if (at - tokenStart > tokenCharacters)
      throw refusal(text, tokenStart + 1, `an entry has ${count(tokenCharacters)} characters`);
    if (code === COMMA) {
      if (++entries[depth] > listEntries) throw refusal(text, at, `a list has ${count(listEntries)} entries`);
    } else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      if (++depth > nesting)
        throw refusal(text, at, `the file is nested too deeply, to ${count(nesting)} levels`);
      entries[depth] = 1;
    } else {
      if ((code === CLOSE_LIST || code === CLOSE_OBJECT) && depth > 0) depth--;
      continue;
    }
    tokenStart = at;
    if (++values > mostValues) throw refusal(text, at, `the file has ${count(mostValues)} values`);
  }
}
