import { lifeTablesIn, type LifeReading, type LifeReadOptions } from '../../core/import/life/read.ts';
import { isXtbml, xtbmlSheets } from '../../core/import/life/soa.ts';
import { InputError } from '../../core/input-error.ts';
import { SIZE_LIMITS } from '../../core/size-limits.ts';
import { decodeText } from '../../core/text/decode.ts';
import { openTables } from '../history/read.ts';

/** Reads pasted text or a file's bytes, which are known by their content and never by the file's name. */
export async function readLifeTables(
  source: Uint8Array | string,
  options: LifeReadOptions = {},
): Promise<LifeReading> {
  const decoded = (part: Uint8Array | string): string => (typeof part === 'string' ? part : decodeText(part));
  if (source.length <= SIZE_LIMITS.inputBytes && isXtbml(decoded(source.slice(0, 1000)))) {
    return lifeTablesIn(xtbmlSheets(decoded(source)), options);
  }
  const { sheets } = await openTables(source).catch((error: unknown) => {
    throw error instanceof InputError
      ? new InputError(error.message.replace('A history is', 'A life table is read from'))
      : error;
  });
  return lifeTablesIn(sheets, options);
}
