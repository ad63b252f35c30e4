import type { Table } from '../../core/text/table.ts';
import type { BookFormat } from '../contract/book.ts';
import { csvOf } from '../exports/csv.ts';
import { workbookOf } from '../exports/workbook.ts';

export async function exportBook(format: BookFormat, table: Table): Promise<Uint8Array> {
  return format === 'csv'
    ? Buffer.from(csvOf(table))
    : workbookOf([{ name: 'Book', tables: { book: table } }]);
}
