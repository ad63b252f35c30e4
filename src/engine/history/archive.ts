import { Unzip, UnzipInflate, unzipSync, zipSync } from 'fflate';
import { InputError } from '../../core/input-error.ts';

/** About two million cells. More would not fit under the limit on memory. */
export const MOST_UNPACKED_BYTES = 64 * 2 ** 20;
const MOST_PARTS = 5000;
/** Deflate shrinks at most a thousandfold, so a slice unpacks to at most 16 MB. */
const SLICE_BYTES = 16_384;

/** What the archive's directory says, without unpacking anything. */
function declaredParts(bytes: Uint8Array): { names: string[]; unpackedBytes: number } {
  const declared = { names: [] as string[], unpackedBytes: 0 };
  unzipSync(bytes, {
    filter({ name, originalSize, size }) {
      if (declared.names.push(name) > MOST_PARTS) throw new Error('The archive has too many parts.');
      declared.unpackedBytes += Math.max(originalSize, size);
      return false;
    },
  });
  return declared;
}

/** Unpacks slice by slice, keeping nothing, and stops as soon as there is too much. */
function unpacksPast(bytes: Uint8Array, mostBytes: number): boolean {
  let unpackedBytes = 0;
  const stream = new Unzip((part) => {
    part.ondata = (_, data) => (unpackedBytes += data?.length ?? 0);
    part.start();
  });
  stream.register(UnzipInflate);
  for (let at = 0; at < bytes.length && unpackedBytes <= mostBytes; at += SLICE_BYTES) {
    stream.push(bytes.subarray(at, at + SLICE_BYTES));
  }
  return unpackedBytes > mostBytes;
}

/** A workbook's archive, checked against the limit and stored again without compression. */
export function unpackedWithinLimit(bytes: Uint8Array): Uint8Array {
  const { names, unpackedBytes } = declaredParts(bytes);
  if (unpackedBytes > MOST_UNPACKED_BYTES) {
    throw new InputError(
      `The workbook unpacks to more than the limit of ${MOST_UNPACKED_BYTES / 2 ** 20} MB. Save the sheet that you need as CSV.`,
    );
  }
  if (!names.some((name) => /^xl[/\\]workbook|^content\.xml$/i.test(name))) {
    throw new InputError(
      'This is a zip archive or a document, not a workbook. If it holds a CSV file, unpack that first.',
    );
  }
  if (unpacksPast(bytes, 2 * unpackedBytes)) throw new Error('The archive holds more than it declares.');
  return zipSync(unzipSync(bytes), { level: 0 });
}
