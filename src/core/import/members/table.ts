// A members file as rows. Text is split a slice at a time, so that a file of any length needs little memory beside its own.
import { InputError } from '../../input-error.ts';
import { decodeText, guessEncoding, type Encoding } from '../../text/decode.ts';
import { packedLines, readDelimited } from '../reading/delimited.ts';
import type { Separator } from '../reading/reading.ts';
import { sampleOf, textOf, type Row, type Sheet } from '../reading/sheet.ts';

export interface MemberTable {
  name?: string;
  /** About how many rows it has. */
  lines: number;
  /** The first rows. */
  opening: Row[];
  /** Rows from further on, for guesses that a sorted file's opening would mislead. */
  glimpses: Row[];
  /** All rows in order, each batch with the share of the file that has then been read. */
  batches(): Iterable<{ rows: Row[]; fraction: number }>;
}

const SLICE_BYTES = 2 ** 19;
const GLIMPSES = { count: 16, bytes: 2 ** 14, rows: 4000 };
const BATCH_ROWS = 5000;
/** A quote that is still open after so many characters was a stray one. */
const LONGEST_QUOTE = 20_000;
const MARKS: [Separator, string][] = [
  ['tab', '\t'],
  ['semicolon', ';'],
  ['bar', '|'],
  ['comma', ','],
];
const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];

const FOREIGN: [RegExp, string][] = [
  [/^%PDF/, 'a PDF'],
  [/^\s*(?:\{|\[\s*[{[])/, 'JSON'],
  [/^\s*<(?:!doctype|html|\?xml)/i, 'a web page or XML with no table in it'],
  [/(?:\0[^\0]*){3}/, 'neither text nor a workbook'],
];

export function tooManyRows(mostRows: number): InputError {
  return new InputError(
    `The members file has more than ${mostRows.toLocaleString('en-US')} rows, which is the limit.`,
  );
}

export function sheetTable({ name, rows }: Sheet): MemberTable {
  return {
    name,
    lines: rows.length,
    opening: rows.slice(0, BATCH_ROWS),
    glimpses: sampleOf(rows.slice(BATCH_ROWS), GLIMPSES.rows),
    *batches() {
      for (let first = 0; first < rows.length; first += BATCH_ROWS)
        yield {
          rows: rows.slice(first, first + BATCH_ROWS),
          fraction: Math.min(1, (first + BATCH_ROWS) / rows.length),
        };
    },
  };
}

/** The mark that splits most lines into the same number of cells, and into many. */
function separatorOf(text: string): Separator {
  const lines = text.replace(/"[^"]{0,2000}"/g, '').split(/\r\n?|\n/, 200);
  const scores = MARKS.map(([separator, mark]) => {
    const counts = lines.map((line) => line.split(mark).length - 1).filter((count) => count >= 2);
    const usual = counts.toSorted((a, b) => a - b)[counts.length >> 1];
    // Commas are also decimal marks, so another mark that does nearly as well is the separator.
    return counts.filter((count) => count === usual).length * (separator === 'comma' ? 0.6 : 1);
  });
  return Math.max(...scores) > 0 ? MARKS[scores.indexOf(Math.max(...scores))][0] : 'comma';
}

/** Where the last line that is not inside quotes ends. */
function lastRecordEnd(text: string): number {
  let open = -1;
  let start = 0;
  for (let at = text.indexOf('"'), closed = 0; at >= 0; at = text.indexOf('"', at + 1)) {
    if (open >= 0) [open, closed] = [-1, at];
    else {
      open = at;
      const between = text.slice(closed, at);
      const lineEnd = Math.max(between.lastIndexOf('\n'), between.lastIndexOf('\r'));
      if (lineEnd >= 0) start = closed + lineEnd + 1;
    }
  }
  return open < 0 || text.length - open > LONGEST_QUOTE ? text.length : start;
}

/** Knows where a file's lines end, in its bytes. */
class Lines {
  readonly #end: number;
  readonly #width: number;
  /** Of a line end's own byte within its character. */
  readonly #offset: number;

  constructor(
    private readonly bytes: Uint8Array,
    encoding: Encoding,
  ) {
    this.#end = bytes.subarray(0, SLICE_BYTES).includes(LINE_FEED) ? LINE_FEED : CARRIAGE_RETURN;
    this.#width = encoding.startsWith('utf-16') ? 2 : 1;
    this.#offset = encoding === 'utf-16be' ? 1 : 0;
  }

  /** The start of the first line that begins after `from`, or the file's end. */
  nextStart(from: number): number {
    const { bytes } = this;
    for (let at = bytes.indexOf(this.#end, from); at >= 0; at = bytes.indexOf(this.#end, at + 1)) {
      const start = at - this.#offset;
      if (this.#width === 1 || (start % 2 === 0 && bytes[start + 1 - this.#offset] === 0))
        return start + this.#width;
    }
    return bytes.length;
  }

  /** Stops counting once past `most`. */
  count(most: number): number {
    let count = 0;
    for (let at = 0; at < this.bytes.length && count <= most; at = this.nextStart(at)) count++;
    return count;
  }
}

/** CSV or the like. A file with more than about `mostRows` lines is refused before any is read. */
export function textTable(bytes: Uint8Array, mostRows: number, chosen?: Encoding): MemberTable {
  const encoding = chosen ?? guessEncoding(bytes);
  const lines = new Lines(bytes, encoding);
  const textFrom = (start: number, length: number): { text: string; end: number } => {
    const end = lines.nextStart(start + length);
    if (end - start > 4 * SLICE_BYTES)
      throw new InputError('The file has a line of over a million characters, which is the limit.');
    return { text: decodeText(bytes.subarray(start, end), encoding), end };
  };
  const foreign = FOREIGN.find(([pattern]) => pattern.test(decodeText(bytes.subarray(0, 1000), encoding)));
  if (foreign) throw new InputError(`This is ${foreign[1]}. A members file is a table: CSV or a workbook.`);
  // Titles and headings are allowed for.
  const count = lines.count(mostRows + 100);
  if (count > mostRows + 100) throw tooManyRows(mostRows);

  const start = textFrom(0, 4 * GLIMPSES.bytes).text;
  const outer = separatorOf(start);
  const packed = packedLines(readDelimited(start, outer).rows);
  const inner = packed === undefined ? undefined : separatorOf(packed);
  const split = (text: string): Row[] => {
    const { rows } = readDelimited(text, outer);
    if (!inner) return rows;
    return rows.map((row) => ({
      ...row,
      cells: readDelimited(textOf(row.cells[0]), inner).rows[0]?.cells ?? [],
    }));
  };
  const glimpseAt = (index: number): Row[] => {
    const from = lines.nextStart(Math.floor(((index + 1) * bytes.length) / (GLIMPSES.count + 1)));
    return from < 4 * GLIMPSES.bytes ? [] : split(textFrom(from, GLIMPSES.bytes).text);
  };
  return {
    lines: count,
    opening: split(start),
    glimpses: Array.from({ length: GLIMPSES.count }, (_, index) => glimpseAt(index)).flat(),
    *batches() {
      for (let at = 0, before = 0, carried = ''; at < bytes.length;) {
        const { text, end } = textFrom(at, SLICE_BYTES);
        const whole = carried + text;
        const isLast = end === bytes.length;
        const cut = isLast ? whole.length : lastRecordEnd(whole);
        // Empty rows are dropped, so one more row is added to learn how many there were.
        const rows = split(isLast ? whole : `${whole.slice(0, cut)}end`);
        const counted = isLast ? 0 : (rows.pop()?.number ?? 1) - 1;
        for (const row of rows) row.number += before;
        yield { rows, fraction: end / bytes.length };
        [at, before, carried] = [end, before + counted, whole.slice(cut)];
      }
    },
  };
}
