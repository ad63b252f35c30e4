// The members' figures as CSV and as a sheet of a workbook. Both are written a batch of rows at a time, since a
// million rows of cells would not fit in memory as objects.
import { setImmediate } from 'node:timers/promises';
import { strFromU8, unzipSync, Zip, ZipDeflate } from 'fflate';
import type { WorkbookSheet } from '../../core/presentation/report/document.ts';
import type { MemberColumn } from '../../core/presentation/scheme/members.ts';
import type { CallOptions } from '../../core/rpc/calls.ts';
import { roundedFigure } from '../../core/scheme/result.ts';
import { quantity, type Table } from '../../core/text/table.ts';
import { csvOf } from '../exports/csv.ts';
import { escapeMarkup } from '../exports/markup.ts';
import { workbookOf } from '../exports/workbook.ts';

/** A spreadsheet's rows, less a few for the title and the headings. */
export const MOST_SHEET_ROWS = 1_048_000;
const BATCH_ROWS = 1000;

const lengthOf = ([first]: MemberColumn[]): number => ('texts' in first ? first.texts : first.numbers).length;

async function* batchesOf(
  count: number,
  activity: string,
  { signal, onProgress }: CallOptions,
): AsyncGenerator<number[]> {
  for (let first = 0; first < count; first += BATCH_ROWS) {
    onProgress?.({ fraction: first / count, activity });
    await setImmediate(undefined, { signal });
    yield Array.from({ length: Math.min(BATCH_ROWS, count - first) }, (_, offset) => first + offset);
  }
}

/** Text is always quoted, which tells a careful reader that 007 is no number. A formula gets an apostrophe in front. */
const quotedText = (text: string): string =>
  `"${text.replace(/^(?=\s*[=+\-@]|[\t\r])/, "'").replaceAll('"', '""')}"`;

function cellText(column: MemberColumn, member: number): string | number {
  if ('texts' in column) return quotedText(column.texts[member]);
  return Number.isNaN(column.numbers[member]) ? '' : roundedFigure(column.numbers[member]);
}

export async function* membersCsv(columns: MemberColumn[], options: CallOptions): AsyncGenerator<Uint8Array> {
  yield Buffer.from(`${csvOf({ title: '', columns, rows: [] }).trimEnd()}\r\n`);
  const lineOf = (member: number): string =>
    `${columns.map((column) => cellText(column, member)).join()}\r\n`;
  for await (const members of batchesOf(lengthOf(columns), 'Writing the table', options))
    yield Buffer.from(members.map(lineOf).join(''));
}

/** One row with a cell in every column, which the workbook's writer gives the right styles. */
function patternTable(columns: MemberColumn[]): Table {
  return {
    title: 'Members',
    columns,
    rows: [
      columns.map((column) => ('texts' in column ? column.texts[0] || '–' : quantity(0, column.format))),
    ],
    note: 'Incomes are yearly, in today’s money, and under the current default unless the heading says otherwise.',
  };
}

/** Takes the pattern's row out of a sheet's XML. */
function splitAtPattern(xml: string): { before: string; after: string; row: number; styles: string[] } {
  const rows = [...xml.matchAll(/<row r="(\d+)"[^>]*>(<c .*?)<\/row>/gs)];
  const [, row, cells] = rows[rows.length - 1];
  return {
    before: xml.slice(0, rows[rows.length - 1].index),
    after: xml.slice(xml.indexOf('</sheetData>')),
    row: Number(row),
    styles: [...cells.matchAll(/<c ([^>]*)>/g)].map(
      ([, attributes]) => / s="\d+"/.exec(` ${attributes}`)?.[0] ?? '',
    ),
  };
}

function cellXml(column: MemberColumn, member: number, place: string): string {
  if ('texts' in column)
    return `<c ${place} t="inlineStr"><is><t xml:space="preserve">${escapeMarkup(column.texts[member])}</t></is></c>`;
  return Number.isNaN(column.numbers[member])
    ? ''
    : `<c ${place}><v>${roundedFigure(column.numbers[member])}</v></c>`;
}

/** A workbook whose first sheet has a row for each member. There must be no more than MOST_SHEET_ROWS. */
export async function* membersWorkbook(
  columns: MemberColumn[],
  others: WorkbookSheet[],
  options: CallOptions,
): AsyncGenerator<Uint8Array> {
  const parts = unzipSync(
    await workbookOf([{ name: 'Members', tables: { members: patternTable(columns) } }, ...others]),
  );
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const [name, bytes] of Object.entries(parts)) {
    const file = new ZipDeflate(name, { level: 1 });
    zip.add(file);
    if (name !== 'xl/worksheets/sheet1.xml') {
      file.push(bytes, true);
      continue;
    }
    const { before, after, row, styles } = splitAtPattern(strFromU8(bytes));
    const rowXml = (member: number): string => {
      const placeOf = (index: number): string =>
        `r="${String.fromCharCode(65 + index)}${row + member}"${styles[index]}`;
      return `<row r="${row + member}">${columns.map((column, index) => cellXml(column, member, placeOf(index))).join('')}</row>`;
    };
    file.push(Buffer.from(before));
    for await (const members of batchesOf(lengthOf(columns), 'Writing the workbook', options)) {
      file.push(Buffer.from(members.map(rowXml).join('')));
      yield* chunks.splice(0);
    }
    file.push(Buffer.from(after), true);
  }
  zip.end();
  yield* chunks;
}
