import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { utils, write, type BookType, type WorkSheet } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test, vi } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { readHistory } from '../../../src/engine/history/read.ts';
import { readSheets } from '../../../src/core/import/reading/read.ts';
import { openWorkbook } from '../../../src/engine/history/workbook.ts';
import { openWorkbookInThread } from '../../../src/engine/history/workbook-thread.ts';
import { MOST_UNPACKED_BYTES } from '../../../src/engine/history/archive.ts';

function workbook(sheets: Record<string, unknown[][]>, bookType: BookType = 'xlsx', date1904 = false) {
  const book = { ...utils.book_new(), Workbook: { WBProps: { date1904 } } };
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows) as WorkSheet, name);
  return new Uint8Array(write(book, { type: 'array', bookType }));
}

const formatted = (v: number, z: string) => ({ t: 'n', v, z });
const YEARS = [
  ['Year', 'Fund'],
  [2020, 5],
  [2021, -12],
  [2022, 8],
];
const historyIn = async (bytes: Uint8Array, options = {}) =>
  readSheets(openWorkbook(bytes), 'test', options).history;

test('dates and percentages, as another library writes them', async () => {
  const rows = [0.005, 0.012, 0.008].map((value, month) => [
    { value: new Date(Date.UTC(2020, month + 1, 0)), type: Date, format: 'dd/mm/yyyy' },
    { value, type: Number, format: '0.0%' },
  ]);
  const bytes = await writeExcelFile([[{ value: 'Date' }, { value: 'Fund' }], ...rows]).toBuffer();
  expect(await historyIn(bytes)).toMatchObject({
    start: '2020-01',
    series: [{ name: 'Fund', returns: [0.005, 0.012, 0.008] }],
  });
});

test.each(['xlsx', 'xls', 'ods'] as const)('%s: the table is found behind a sheet of notes', async (type) => {
  const bytes = workbook({ Notes: [['About'], ['Version', 3]], Data: YEARS }, type);
  expect((await historyIn(bytes)).series[0].returns).toEqual([0.05, -0.12, 0.08]);
});

test('another sheet can be chosen', async () => {
  const bytes = workbook({
    First: YEARS,
    Second: [
      ['Year', 'Other'],
      [1990, -2],
      [1991, 3],
    ],
  });
  expect((await readHistory(bytes, 'test')).tables).toEqual(['First, rows 2 to 4', 'Second, rows 2 to 3']);
  expect(await historyIn(bytes, { table: 2 })).toMatchObject({ start: '1990', series: [{ name: 'Other' }] });
});

test('days counted from 1904', async () => {
  const rows = [0, 31, 60].map((day, row) => [formatted(42399 + day, 'yyyy-mm-dd'), 100 + row]);
  expect((await historyIn(workbook({ Data: rows }, 'xlsx', true))).start).toBe('2020-02');
});

test('a cell means the same however it is formatted, and an error is a gap', async () => {
  const cells = [formatted(0.05, '0%'), -0.12, { t: 'e', v: 0x2a }, formatted(0.08, '0.0%'), '2,5 %'];
  const bytes = workbook({ Data: cells.map((cell, row) => [2020 + row, cell]) });
  expect((await historyIn(bytes)).series[0].returns).toEqual([0.05, -0.12, null, 0.08, 0.025]);
});

/** A workbook with one more part, whose size in the archive's directory is `declared`. */
function withPart(content: Uint8Array, declared: number) {
  const bytes = Buffer.from(
    zipSync({ ...unzipSync(workbook({ Data: YEARS })), 'xl/big.xml': content }, { level: 1 }),
  );
  bytes.writeUInt32LE(declared, bytes.lastIndexOf('PK\x01\x02') + 24);
  return bytes;
}

test('a workbook that would unpack past the limit is refused', async () => {
  await expect(historyIn(withPart(randomBytes(2 ** 17), MOST_UNPACKED_BYTES))).rejects.toThrow(
    /unpacks to more than the limit of 64 MB/,
  );
});

test('one that holds far more than it declares is refused too', async () => {
  await expect(historyIn(withPart(new Uint8Array(2 ** 21), 10))).rejects.toThrow(/damaged/);
});

test('a cut-off workbook and a plain archive are named as such', async () => {
  await expect(historyIn(workbook({ Data: YEARS }).slice(0, 2000))).rejects.toThrow(/damaged or cut off/);
  await expect(historyIn(zipSync({ 'data.csv': strToU8('2020,5') }))).rejects.toThrow(/zip archive/);
});

test('a damaged xls file that sends the parser round in circles is given up on', async () => {
  // Four made-up prices, with one byte of the file changed.
  const bytes = readFileSync(new URL('looping.xls', import.meta.url));
  await expect(historyIn(bytes)).rejects.toThrow(/damaged/);
});

test('a record that the parser does not know prints nothing', async () => {
  const bytes = Buffer.from(workbook({ Data: YEARS }, 'xls'));
  // The record of a sheet's calculation mode gets a type that does not exist.
  bytes.writeUInt16LE(0x7777, bytes.lastIndexOf(Buffer.from('0d000200', 'hex')));
  const printed = vi.spyOn(console, 'error');
  expect((await historyIn(bytes)).series[0].returns).toEqual([0.05, -0.12, 0.08]);
  expect(printed).not.toHaveBeenCalled();
  expect(console.error).toBe(printed);
  printed.mockRestore();
});

/** The years, and then a 1 at each of these addresses. */
function withCellsAt(addresses: string[]) {
  const parts = unzipSync(workbook({ Data: YEARS }));
  const rows = addresses.map((at) => `<row r="${at.replace(/\D+/, '')}"><c r="${at}"><v>1</v></c></row>`);
  const sheet = strFromU8(parts['xl/worksheets/sheet1.xml']).replace('</sheetData>', `${rows.join('')}$&`);
  return zipSync({ ...parts, 'xl/worksheets/sheet1.xml': strToU8(sheet) });
}

test('a row past the limit of columns is refused and not cut short, but a stray cell does no harm', async () => {
  await expect(historyIn(withCellsAt([`${utils.encode_col(2000)}9`]))).rejects.toThrow(
    /Row 9 has more than 2000/,
  );
  expect((await historyIn(withCellsAt(['XFD9']))).series[0].returns).toEqual([0.05, -0.12, 0.08]);
});

test('a column far to the right is refused before its empty cells fill the memory', async () => {
  const addresses = Array.from({ length: 8000 }, (_, row) => `BXA${row + 9}`);
  await expect(historyIn(withCellsAt(addresses))).rejects.toThrow(/15 million cells/);
});

test('a small workbook that asks for gigabytes is stopped at the limit on memory', async () => {
  const parts = unzipSync(workbook({ Data: YEARS }));
  const links = '<hyperlinks><hyperlink ref="A1:ZZ1000000" location="A1"/></hyperlinks>';
  const sheet = strFromU8(parts['xl/worksheets/sheet1.xml']).replace('</sheetData>', `$&${links}`);
  const bytes = zipSync({ ...parts, 'xl/worksheets/sheet1.xml': strToU8(sheet) });
  await expect(openWorkbookInThread(bytes, 64)).rejects.toThrow(/more than the limit of 64 MB of memory/);
});

test.each([
  [
    'an HTML page, with dates and numbers as its country writes them',
    `<!DOCTYPE html><html><head><title>Kurse</title></head><body><p>Stand 2024</p><TABLE border=1>
     <tr><th rowspan=2>Datum</th><th><b>Fonds</b><br>&amp; Co<!-- <td> --></th></tr><tr><th>EUR</th></tr>
     <tr><td>01.12.2020</td><td>1.000,00&nbsp;&euro;</td></tr><tr><td>01.01.2021</td><td>1.100,00&#160;€</td></tr>
     <tr><td>01.02.2021</td><td> 880,00 </td></tr></TABLE></body></html>`,
  ],
  [
    'a bare table in UTF-16',
    Buffer.from(
      '\uFEFF<table><tr><td>Month<td>Fonds &amp; Co<tr><td>2021-01<td>10%<tr><td>2021-02<td>&#8722;20%</table>',
      'utf16le',
    ),
  ],
  [
    'an XML workbook with typed dates, a bare ampersand and a sheet of notes',
    `<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">
     <Worksheet ss:Name="Notes"><Table><Row><Cell><Data ss:Type="String">S&P</Data></Cell></Row></Table></Worksheet>
     <Worksheet ss:Name="Data"><Table><Row><Cell ss:Index="2"><Data ss:Type="String">Fonds & Co</Data></Cell></Row>
     ${[
       ['2020-12-01', 100],
       ['2021-01-01', 110],
       ['2021-02-01', 88],
     ]
       .map(
         ([date, price]) =>
           `<Row><Cell><Data ss:Type="DateTime">${date}T00:00:00.000</Data></Cell><Cell><Data ss:Type="Number">${price}</Data></Cell></Row>`,
       )
       .join('')}
     </Table></Worksheet></Workbook>`,
  ],
])('saved under the name of a workbook: %s', async (_, source) => {
  expect((await readHistory(Buffer.from(source), 'prices.xls')).history).toMatchObject({
    start: '2021-01',
    series: [{ name: 'Fonds & Co', returns: [0.1, -0.2] }],
  });
});
