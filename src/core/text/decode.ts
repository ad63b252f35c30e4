// A name or two among rows of digits is too little text for a statistical detector such as chardet, which then takes
// East Asian and Cyrillic files for Western ones. The rules here look only at the bytes that are not ASCII.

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
/** In characters, on either side of a doubtful one. */
const EXCERPT_REACH = 30;

/** Words for "date", "year" and "close", one of which nearly every table in these encodings has. */
const TELLTALES: [Encoding, RegExp][] = [
  ['shift_jis', /日付|年月|終値|\d年/],
  ['gbk', /日期|时间|收盘|\d年/],
  ['big5', /日期|時間|收盤|\d年/],
  ['euc-kr', /날짜|일자|종가|\d년/],
];

/** The two bytes of punctuation and of the commonest characters. Korean's are among Chinese's, so it comes first. */
const EVERYDAY_BYTES: [Encoding, RegExp][] = [
  ['euc-kr', /[\xa1\xa3\xb0-\xc8][\xa1-\xfe]/g],
  ['gbk', /[\xa1\xa3\xb0-\xd7][\xa1-\xfe]/g],
  ['big5', /[\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe]/g],
  ['shift_jis', /[\x81-\x83\x88-\x98][\x40-\x7e\x80-\xfc]/g],
];

/** What a decoder puts in place of bytes that make no character. */
const UNREADABLE = '\uFFFD';

/** One character for each byte, so that patterns can match bytes. */
function asCharacters(bytes: Uint8Array): string {
  return new TextDecoder('utf-16le').decode(new Uint16Array(bytes));
}

function decodeAs(bytes: Uint8Array, encoding: Encoding): string {
  // Unless it streams, Node 20 reads Windows-1252 as Latin-1, and so loses € and dashes.
  const decoder = new TextDecoder(encoding);
  return encoding === 'windows-1252' ? decoder.decode(bytes, { stream: true }) : decoder.decode(bytes);
}

/** Where the slice with the first invalid byte begins, if any. A large file is not held as text merely to be checked. */
function firstInvalidSlice(bytes: Uint8Array, encoding: Encoding): number | undefined {
  const decoder = new TextDecoder(encoding, { fatal: true });
  let at = 0;
  try {
    for (; at < bytes.length; at += SAMPLE_BYTES)
      decoder.decode(bytes.subarray(at, at + SAMPLE_BYTES), { stream: at + SAMPLE_BYTES < bytes.length });
    return undefined;
  } catch {
    return at;
  }
}

/** Stray bytes do not make the rest of a file's accents wrong. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const invalidAt = firstInvalidSlice(bytes, 'utf-8');
  if (invalidAt === undefined) return true;
  const text = decodeAs(bytes.subarray(0, invalidAt + 2 * SAMPLE_BYTES), 'utf-8');
  const runs = text.slice(0, text.indexOf(UNREADABLE) + SAMPLE_BYTES).match(/[^\t-~]+/g) ?? [];
  const broken = runs.filter((run) => run.includes(UNREADABLE));
  // A code page's bytes may be valid UTF-8 by chance, but hardly a whole word of them beside lone accents.
  if (broken.length < runs.length && broken.every((run) => run === UNREADABLE)) return true;
  const others = runs.join('');
  return others.replaceAll(UNREADABLE, '').length > 0.6 * others.length;
}

function isCyrillic(sample: Uint8Array): boolean {
  // In a Latin script accented letters stand among plain ones, and not four in a row.
  const runs = decodeAs(sample, 'windows-1251').match(/[^\t-~\xa0]{4,}/g) ?? [];
  const words = runs.filter((run) => /^[«(]?(?:[А-ЯЁІЇЄ]?[а-яёіїє]+|[А-ЯЁ]+)»?$/.test(run));
  return words.length > runs.length / 2;
}

/** The first encoding in which nearly all that is not ASCII makes everyday characters, some side by side. */
function guessEastAsian(sample: Uint8Array): Encoding | undefined {
  const bytes = asCharacters(sample);
  return EVERYDAY_BYTES.find(([, pattern]) => {
    const marked = bytes.replace(pattern, '字');
    const count = (kind: RegExp): number => marked.match(kind)?.length ?? 0;
    return marked.includes('字字') && count(/[\x80-\xff]/g) <= count(/字/g) / 4;
  })?.[0];
}

function guessCodePage(sample: Uint8Array): Encoding {
  const told = TELLTALES.find(([encoding, words]) => words.test(decodeAs(sample, encoding)));
  if (told) return told[0];
  if (isCyrillic(sample)) return 'windows-1251';
  const text = decodeAs(sample, 'windows-1252');
  const hasMacLines = text.includes('\r') && !text.includes('\n');
  if (hasMacLines && !/[a-z][ß-ÿ]/.test(text)) return 'macintosh';
  return guessEastAsian(sample) ?? 'windows-1252';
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

/** The number of bytes in the sequence of UTF-8 that begins at `at`, or 1 for a stray byte. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const size = bytes[at] < 0xe0 ? 2 : bytes[at] < 0xf0 ? 3 : bytes[at] < 0xf5 ? 4 : 1;
  for (let next = 1; next < size; next++) if ((bytes[at + next] & 0xc0) !== 0x80) return 1;
  return size;
}

/** An editor that knows no UTF-8 leaves accents of its own among those of the file. */
function decodeMixed(bytes: Uint8Array): string {
  const codePage = decodeAs(
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
    'windows-1252',
  );
  const units = new Uint16Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length;) {
    const size = bytes[at] < 0xc2 ? 1 : sequenceLength(bytes, at);
    if (size === 1) units[length++] = codePage.charCodeAt(bytes[at]);
    else {
      let point = bytes[at] & (0xff >> (size + 1));
      for (let next = 1; next < size; next++) point = (point << 6) | (bytes[at + next] & 0x3f);
      const character = point > 0x10ffff ? UNREADABLE : String.fromCodePoint(point);
      for (let unit = 0; unit < character.length; unit++) units[length++] = character.charCodeAt(unit);
    }
    at += size;
  }
  return new TextDecoder('utf-16le').decode(units.subarray(0, length));
}

export function decodeText(bytes: Uint8Array, encoding: Encoding = guessEncoding(bytes)): string {
  const isMixed = encoding === 'utf-8' && firstInvalidSlice(bytes, encoding) !== undefined;
  return isMixed ? decodeMixed(bytes) : decodeAs(bytes, encoding);
}

/** What a reader should check in a file whose encoding was guessed, if anything. `remedy` ends the sentence. */
export function decodingDoubt(bytes: Uint8Array, encoding: Encoding, remedy: string): string | undefined {
  const isUnicode = encoding.startsWith('utf');
  if (isUnicode && firstInvalidSlice(bytes, encoding) === undefined) return undefined;
  const at = decodeAs(bytes, encoding).search(isUnicode ? UNREADABLE : /[^\0-~]/);
  if (at < 0) return undefined;
  const text = decodeText(bytes, encoding);
  const [before] = /[^"\t\r\n;]*$/.exec(text.slice(Math.max(0, at - EXCERPT_REACH), at)) ?? [];
  const [after] = /^[^"\t\r\n;]*/.exec(text.slice(at, at + EXCERPT_REACH)) ?? [];
  const excerpt = `"${`${before}${after}`.trim()}"`;
  return isUnicode
    ? `Part of the file is not valid ${encoding.toUpperCase()}. If ${excerpt} looks wrong, type it again there.`
    : `The file does not state its encoding, and was read as ${encoding}. If ${excerpt} looks wrong, ${remedy}.`;
}
