import { readSheets } from '../../core/import/reading/read.ts';
import type { Layout, Reading, ReadOptions } from '../../core/import/reading/reading.ts';
import type { Opened } from '../../core/import/reading/sheet.ts';
import { openText } from '../../core/import/reading/text.ts';
import { InputError } from '../../core/input-error.ts';
import { SIZE_LIMITS } from '../../core/size-limits.ts';
import { decodeText } from '../../core/text/decode.ts';

/** A zip archive (xlsx, ods), and the compound file of xls. */
const WORKBOOK_SIGNATURES = [
  [0x50, 0x4b, 0x03, 0x04],
  [0xd0, 0xcf, 0x11, 0xe0],
];

function isWorkbook(source: Uint8Array | string): source is Uint8Array {
  return WORKBOOK_SIGNATURES.some((signature) => signature.every((byte, index) => source[index] === byte));
}

const MARKUP_OPENING = /^\s*<|<(?:html|body|table|br)[\s/>]/i;

/** Web sites often serve an HTML table, or Excel's XML format, under the name of an xls file. */
function markupWithTables(source: Uint8Array | string, { encoding }: Layout): string | undefined {
  const decoded = (part: Uint8Array | string): string =>
    typeof part === 'string' ? part : decodeText(part, encoding);
  const opening = decoded(source.slice(0, 1000));
  // Quoted-printable text breaks its lines within numbers.
  if (!MARKUP_OPENING.test(opening) || /quoted-printable/i.test(opening)) return undefined;
  const text = decoded(source);
  const start = text.search(/<(?:(?:\w+:)?Workbook|table)[\s>]/i);
  if (start < 0) return undefined;
  return text.slice(start);
}

/** What the workbook parser is to read. Undefined for plain text. */
export function workbookIn(source: Uint8Array | string, options: Layout): Uint8Array | string | undefined {
  return isWorkbook(source) ? source : markupWithTables(source, options);
}

/** The cells of pasted text or of a file's bytes, which are known by their content and never by the file's name. */
export async function openTables(source: Uint8Array | string, options: Layout = {}): Promise<Opened> {
  if (source.length > SIZE_LIMITS.inputBytes) {
    throw new InputError(`The file is larger than the limit of ${SIZE_LIMITS.inputBytes / 2 ** 20} MB.`);
  }
  const workbook = workbookIn(source, options);
  if (workbook === undefined) return openText(source, options);
  // The import is dynamic so that the module gets a file of its own in the build, which its thread then loads.
  return (await import('./workbook-thread.ts')).openWorkbookInThread(workbook);
}

export async function readHistory(
  source: Uint8Array | string,
  name: string,
  options: ReadOptions = {},
): Promise<Reading> {
  return readSheets(await openTables(source, options), name, options);
}
