/** What a user may choose where the guess is wrong. */
export const ENCODINGS = [
  'utf-8',
  'utf-16le',
  'utf-16be',
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'windows-1253',
  'windows-1254',
  'windows-1257',
  'macintosh',
  'shift_jis',
  'gbk',
  'big5',
  'euc-kr',
] as const;
export type Encoding = (typeof ENCODINGS)[number];

const SAMPLE_BYTES = 65_536;

/** Words for "date", "year" and "close", one of which nearly every table in these encodings has. */
const TELLTALES: [Encoding, RegExp][] = [
  ['shift_jis', /日付|年月|終値|\d年/],
  ['gbk', /日期|时间|收盘|\d年/],
  ['big5', /日期|時間|收盤|\d年/],
  ['euc-kr', /날짜|일자|종가|\d년/],
];

function decodeAs(bytes: Uint8Array, encoding: Encoding): string {
  // Unless it streams, Node 20 reads Windows-1252 as Latin-1, and so loses € and dashes.
  const decoder = new TextDecoder(encoding);
  return encoding === 'windows-1252' ? decoder.decode(bytes, { stream: true }) : decoder.decode(bytes);
}

/** A stray byte does not make the rest of a file's accents wrong. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const text = decodeAs(bytes, 'utf-8');
  if (!text.includes('\uFFFD')) return true;
  const others = text.slice(0, text.indexOf('\uFFFD') + SAMPLE_BYTES).replace(/[\t-~]+/g, '');
  return others.replaceAll('\uFFFD', '').length > 0.6 * others.length;
}

function guessCodePage(sample: Uint8Array): Encoding {
  const eastAsian = TELLTALES.find(([encoding, words]) => words.test(decodeAs(sample, encoding)));
  if (eastAsian) return eastAsian[0];
  // In a Latin script accented letters stand among plain ones, and not four in a row.
  const runs = decodeAs(sample, 'windows-1251').match(/[^\t-~\xa0]{4,}/g) ?? [];
  const words = runs.filter((run) => /^[«(]?(?:[А-ЯЁІЇЄ]?[а-яёіїє]+|[А-ЯЁ]+)»?$/.test(run));
  if (words.length > runs.length / 2) return 'windows-1251';
  if (runs.length > 0 && !decodeAs(sample, 'gbk').includes('\uFFFD')) return 'gbk';
  const text = decodeAs(sample, 'windows-1252');
  const hasMacLines = text.includes('\r') && !text.includes('\n');
  return hasMacLines && !/[a-z][ß-ÿ]/.test(text) ? 'macintosh' : 'windows-1252';
}

/** By the byte-order mark, else by the zero bytes of UTF-16, else UTF-8 if valid, else a likely code page. */
export function guessEncoding(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  for (const [index, byte] of sample.entries()) if (byte === 0) zeros[index % 2]++;
  if (Math.abs(zeros[1] - zeros[0]) > sample.length / 4) return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
  return isMostlyUtf8(bytes) ? 'utf-8' : guessCodePage(sample);
}

export function decodeText(bytes: Uint8Array, encoding: Encoding = guessEncoding(bytes)): string {
  return decodeAs(bytes, encoding);
}
