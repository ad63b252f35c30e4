// Each format is read back by a library that had no part in writing it.
import { read, utils } from '@e965/xlsx';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { getDocumentProxy } from 'unpdf';

/** Pieces of text are placed in points from the bottom left corner. */
export async function readPdf(bytes) {
  const pdf = await getDocumentProxy(new Uint8Array(bytes));
  const pages = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const { items } = await page.getTextContent();
    const pieces = items
      .filter(({ str }) => str.trim() !== '')
      .map(({ str, width, height, transform: [, skew, , , x, y] }) => ({
        text: str,
        x,
        y,
        width,
        height,
        isLevel: Math.abs(skew) < 0.01,
      }));
    const text = items
      .map(({ str, hasEOL }) => str + (hasEOL ? ' ' : ''))
      .join('')
      .replace(/\s+/g, ' ');
    pages.push({ width: page.view[2], height: page.view[3], pieces, text });
  }
  await pdf.loadingTask.destroy();
  return { pages, text: pages.map(({ text }) => text).join(' ') };
}

/** Rows by sheet name. */
export async function readWorkbook(bytes) {
  // WTF makes the reader throw on a malformed sheet, where it would pass over it.
  const { SheetNames, Sheets } = read(Buffer.from(bytes), { WTF: true, cellDates: true });
  const rowsOf = (name) => {
    const rows = utils.sheet_to_json<unknown[]>(Sheets[name], { header: 1, defval: null, UTC: true });
    return rows.slice(0, rows.findLastIndex((row) => row.some((cell) => cell !== null)) + 1);
  };
  return Object.fromEntries(SheetNames.map((name) => [name, rowsOf(name)]));
}

export function readCsv(content) {
  const text = typeof content === 'string' ? content : Buffer.from(content).toString();
  return Papa.parse<unknown[]>(text, { delimiter: ',', dynamicTyping: true, skipEmptyLines: true }).data;
}

/** Text by file name. */
export function readZip(bytes) {
  return Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, file]) => [name, strFromU8(file)]));
}

export function pngSize(bytes) {
  const buffer = Buffer.from(bytes);
  if (buffer.toString('latin1', 1, 4) !== 'PNG') throw new Error('This is not a PNG.');
  return { width: buffer.readUInt32BE(16), height: buffer.readUInt32BE(20) };
}

/** The cells that follow a label. */
export function rowOf(rows, label) {
  const row = rows.find(([first]) => first === label);
  if (!row) throw new Error(`There is no row "${label}".`);
  return row.slice(1);
}
