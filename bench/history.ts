import { utils, write } from '@e965/xlsx';
import { readHistory } from '../src/engine/history/read.ts';
import type { Figure } from './figure.ts';

const MEGABYTE = 2 ** 20;
const DAY_MS = 86_400_000;
const SERIES = 100;

/** Made-up daily prices, about a kilobyte to a row. */
function prices(rows: number): (string | number)[][] {
  const header = ['Date', ...Array.from({ length: SERIES }, (_, series) => `Fund ${series + 1}`)];
  const body = Array.from({ length: rows }, (_, row) => [
    new Date(Date.UTC(1880, 0) + row * DAY_MS).toISOString().slice(0, 10),
    ...Array.from({ length: SERIES }, (_, series) =>
      Number((1000 + 50 * Math.sin(row / 9 + series)).toFixed(4)),
    ),
  ]);
  return [header, ...body];
}

const asCsv = (rows: number): Uint8Array => Buffer.from(prices(rows).join('\n'));
const asWorkbook = (rows: number): Uint8Array =>
  write(utils.book_new(utils.aoa_to_sheet(prices(rows), { dense: true })), {
    type: 'buffer',
    compression: true,
  });

async function secondsToRead(bytes: Uint8Array): Promise<number> {
  const start = performance.now();
  await readHistory(bytes, 'Benchmark');
  return (performance.now() - start) / 1000;
}

async function measureFormat(
  format: string,
  file: (rows: number) => Uint8Array,
  rows: number,
): Promise<Figure[]> {
  const [small, large] = [file(rows / 10), file(rows)];
  // The first reading also loads and compiles the reader.
  await secondsToRead(small);
  const [smallSeconds, largeSeconds] = [await secondsToRead(small), await secondsToRead(large)];
  return [
    {
      name: `Reading ${Math.round(large.length / MEGABYTE)} MB of ${format}`,
      value: largeSeconds,
      unit: 's',
    },
    {
      name: `Reading ten times as much ${format}`,
      value: largeSeconds / smallSeconds,
      unit: '×',
      target: { atMost: 15 },
    },
  ];
}

export async function measure(): Promise<Figure[]> {
  return [
    ...(await measureFormat('CSV', asCsv, 50_000)),
    ...(await measureFormat('xlsx', asWorkbook, 10_000)),
  ];
}
