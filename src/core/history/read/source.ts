import { InputError } from '../../input-error.ts';
import { SIZE_LIMITS } from '../../size-limits.ts';
import { decodeText, guessEncoding } from '../../text/decode.ts';
import { packedLines, readDelimited } from './delimited.ts';
import type { Layout } from './reading.ts';
import type { Sheet } from './sheet.ts';

/** A file's bytes, or pasted text. */
export type Source = Uint8Array | string;

export interface Opened extends Pick<Layout, 'encoding' | 'separator'> {
  sheets: Sheet[];
}

const WORKBOOK_SIGNATURES = [
  [0x50, 0x4b, 0x03, 0x04],
  [0xd0, 0xcf, 0x11, 0xe0],
];

const FOREIGN: [RegExp, string][] = [
  [/^%PDF/, 'This is a PDF. Copy its table and paste it, or download the data as CSV or xlsx.'],
  [
    /^\s*<(?:!doctype|html|\?xml|table)/i,
    'This is a web page or XML, whatever its name says. Open it in a spreadsheet or a browser, and save or copy the table.',
  ],
  [/^\s*(?:\{|\[\s*[{[])/, 'This is JSON. A history is a table: CSV, TSV or a workbook.'],
  [/\0/, 'This is neither text nor a workbook. A history is a table: CSV, TSV or a workbook.'],
];

function openText(text: string, options: Layout): Opened {
  const opening = text.slice(0, 1000);
  const foreign = FOREIGN.find(([pattern]) => pattern.test(opening));
  if (foreign) throw new InputError(foreign[1]);
  const whole = readDelimited(text, options.separator);
  const packed = options.separator === 'none' ? undefined : packedLines(whole.rows);
  const { rows, separator } = packed ? readDelimited(packed, options.separator) : whole;
  return { sheets: [{ rows }], separator };
}

export async function openSource(source: Source, options: Layout): Promise<Opened> {
  if (source.length > SIZE_LIMITS.inputBytes) {
    throw new InputError(`The history is larger than the limit of ${SIZE_LIMITS.inputBytes / 2 ** 20} MB.`);
  }
  if (typeof source === 'string') return openText(source, options);
  if (WORKBOOK_SIGNATURES.some((signature) => signature.every((byte, index) => source[index] === byte))) {
    const { readWorkbook } = await import('./workbook.ts');
    const sheets = readWorkbook(source).map((sheet) => {
      const packed = packedLines(sheet.rows);
      return packed ? { ...sheet, rows: readDelimited(packed).rows } : sheet;
    });
    return { sheets };
  }
  const encoding = options.encoding ?? guessEncoding(source);
  return { ...openText(decodeText(source, encoding), options), encoding };
}
