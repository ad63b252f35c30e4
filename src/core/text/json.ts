import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { InputError } from '../input-error.ts';
import { decodeText, decodingDoubt, guessEncoding } from './decode.ts';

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

function describeFault(text: string, { error, offset, length }: ParseError): string {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  const place = `Line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
  const code = printParseErrorCode(error);
  const written = text.trimEnd();
  const endsMidValue =
    code !== 'EndOfFileExpected' && offset + length >= written.length && !written.endsWith('}');
  if (endsMidValue || offset >= written.length) return `${place}: the file ends too soon. Was it cut off?`;
  const found = text.slice(offset, offset + Math.min(length, 30));
  return `${place}, at ${found}: ${CAUSES[code] ?? 'this is not valid JSON'}.`;
}

function parseLeniently(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const faults: ParseError[] = [];
    const value: unknown = parse(text, faults, { allowTrailingComma: true });
    if (faults.length > 0) throw new InputError(describeFault(text, faults[0]));
    return value;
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
export function parseJson(source: string): unknown {
  // Files from old Windows tools end in Ctrl-Z, and text copied from a chat keeps its code fence.
  // eslint-disable-next-line no-control-regex
  const text = source.replace(/^\uFEFF*(?:```\w*)?|\x1a$|```\s*$/g, '');
  if (text.trim() === '') throw new InputError('The file is empty.');
  try {
    return withComposedAccents(parseLeniently(text));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError('The file is nested too deeply to be a Glidemap file.');
  }
}

/** A JSON file in any encoding. `doubt` says what was assumed about its text, or could not be read. */
export function parseJsonFile(bytes: Uint8Array): { value: unknown; doubt?: string } {
  const encoding = guessEncoding(bytes);
  const value = parseJson(decodeText(bytes, encoding));
  return { value, doubt: decodingDoubt(bytes, encoding, 'save the file as UTF-8') };
}
