import { readSheets } from '../../core/import/reading/read.ts';
import type { Layout, Reading, ReadOptions } from '../../core/import/reading/reading.ts';
import type { Opened } from '../../core/import/reading/sheet.ts';
import { openText } from '../../core/import/reading/text.ts';
import { InputError } from '../../core/input-error.ts';
import { SIZE_LIMITS } from '../../core/size-limits.ts';

/** A zip archive (xlsx, ods), and the compound file of xls. */
const WORKBOOK_SIGNATURES = [
  [0x50, 0x4b, 0x03, 0x04],
  [0xd0, 0xcf, 0x11, 0xe0],
];

function isWorkbook(source: Uint8Array | string): source is Uint8Array {
  return WORKBOOK_SIGNATURES.some((signature) => signature.every((byte, index) => source[index] === byte));
}

/** The cells of pasted text or of a file's bytes, which are known by their content and never by the file's name. */
export async function openTables(source: Uint8Array | string, options: Layout = {}): Promise<Opened> {
  if (source.length > SIZE_LIMITS.inputBytes) {
    throw new InputError(`The file is larger than the limit of ${SIZE_LIMITS.inputBytes / 2 ** 20} MB.`);
  }
  return isWorkbook(source)
    ? (await import('./workbook.ts')).openWorkbook(source)
    : openText(source, options);
}

export async function readHistory(
  source: Uint8Array | string,
  name: string,
  options: ReadOptions = {},
): Promise<Reading> {
  return readSheets(await openTables(source, options), name, options);
}
