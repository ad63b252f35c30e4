import { printParseErrorCode, visit, type ParseErrorCode } from 'jsonc-parser';
import { InputError } from '../input-error.ts';
import { SIZE_LIMITS } from '../size-limits.ts';
import { decodeText, decodingDoubt, guessEncoding } from './decode.ts';
import { refuseOversizedJson } from './json-limits.ts';

const CAUSES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  CommaExpected: 'a comma is missing before this',
  ColonExpected: 'a colon is missing before this',
  ValueExpected: 'a value is missing here',
  PropertyNameExpected:
    'a field name in straight double quotes should be here (a decimal takes a point: 0.5)',
  InvalidSymbol: 'this is not JSON (text takes straight double quotes; numbers look like 0.05 or 120000)',
  InvalidNumberFormat: 'this number is malformed',
  UnexpectedEndOfString: 'a closing quote is missing',
  EndOfFileExpected: 'there is more text after the closing brace',
};

function describeFault(text: string, error: ParseErrorCode, offset: number, length: number): string {
  const code = printParseErrorCode(error);
  const written = text.trimEnd();
  const endsMidValue =
    code !== 'EndOfFileExpected' && offset + length >= written.length && !written.endsWith('}');
  if (endsMidValue || offset >= written.length) return ': the file ends too soon. Was it cut off?';
  const found = text.slice(offset, offset + Math.min(length, 30));
  return `, at ${found}: ${CAUSES[code] ?? 'this is not valid JSON'}.`;
}

/** The library's own `parse` would take a field called "__proto__" for the object's prototype. */
function parseWithComments(text: string): unknown {
  /** For each list or object that is open, its values so far. An object's follow their names. */
  const open: unknown[][] = [[]];
  const add = (value: unknown): void => void open[open.length - 1].push(value);
  const begin = (): void => void open.push([]);
  const asObject = (flat: unknown[] = []): object =>
    Object.fromEntries(flat.flatMap((name, at) => (at % 2 === 0 ? [[name, flat[at + 1]]] : [])));
  visit(
    text,
    {
      onArrayBegin: begin,
      onObjectBegin: begin,
      onObjectProperty: add,
      onLiteralValue: add,
      onArrayEnd: () => add(open.pop()),
      onObjectEnd: () => add(asObject(open.pop())),
      onError(error, offset, length, line, column) {
        throw new InputError(
          `Line ${line + 1}, column ${column + 1}${describeFault(text, error, offset, length)}`,
        );
      },
    },
    { allowTrailingComma: true },
  );
  return open[0][0];
}

function parseLeniently(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return parseWithComments(text);
  }
}

/** "ä" may be stored as one character or as two. Names that look the same must be the same. */
function withComposedAccents(value: unknown): unknown {
  if (typeof value === 'string') return value.normalize();
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(withComposedAccents);
  return Object.fromEntries(
    Object.entries(value).map(([key, field]) => [key.normalize(), withComposedAccents(field)]),
  );
}

/** JSON as people write it: comments and trailing commas are allowed, and a fault names its line. */
export function parseJson(source: string, mostValues: number = SIZE_LIMITS.scenarioValues): unknown {
  refuseOversizedJson(source, mostValues);
  // Files from old Windows tools end in Ctrl-Z, and text copied from a chat keeps its code fence.
  // eslint-disable-next-line no-control-regex
  const text = source.replace(/^\uFEFF*(?:```\w*)?|\x1a$|```\s*$/g, '');
  if (text.trim() === '') throw new InputError('The file is empty.');
  return withComposedAccents(parseLeniently(text));
}

/** A JSON file in any encoding. `doubt` says what was assumed about its text, or could not be read. */
export function parseJsonFile(bytes: Uint8Array, mostValues?: number): { value: unknown; doubt?: string } {
  const encoding = guessEncoding(bytes);
  const value = parseJson(decodeText(bytes, encoding), mostValues);
  return { value, doubt: decodingDoubt(bytes, encoding, 'save the file as UTF-8') };
}
