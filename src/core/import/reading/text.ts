import { InputError } from '../../input-error.ts';
import { decodeText, decodingDoubt, guessEncoding } from '../../text/decode.ts';
import { packedLines, readDelimited } from './delimited.ts';
import type { Layout } from './reading.ts';
import type { Opened } from './sheet.ts';

const FOREIGN: [RegExp, string][] = [
  [/^%PDF/, 'This is a PDF. Copy its table and paste it, or download the data as CSV or xlsx.'],
  [
    /^\s*<(?:!doctype|html|\?xml|table)/i,
    'This is a web page or XML with no table in it, whatever its name says. Download the data again, as CSV or xlsx.',
  ],
  [/^\s*(?:\{|\[\s*[{[])/, 'This is JSON. A history is a table: CSV, TSV or a workbook.'],
  [/\0/, 'This is neither text nor a workbook. A history is a table: CSV, TSV or a workbook.'],
];

/** Pasted text, or a text file's bytes. */
export function openText(source: string | Uint8Array, options: Layout): Opened {
  if (typeof source !== 'string') {
    const encoding = options.encoding ?? guessEncoding(source);
    const opened = openText(decodeText(source, encoding), options);
    const doubt = options.encoding ? undefined : decodingDoubt(source, encoding, 'choose another');
    return { ...opened, encoding, doubt };
  }
  const opening = source.slice(0, 1000);
  const foreign = FOREIGN.find(([pattern]) => pattern.test(opening));
  if (foreign) throw new InputError(foreign[1]);
  const whole = readDelimited(source, options.separator);
  const packed = options.separator === 'none' ? undefined : packedLines(whole.rows);
  const { rows, separator } = packed ? readDelimited(packed, options.separator) : whole;
  return { sheets: [{ rows }], separator };
}
