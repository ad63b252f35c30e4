import { cellText, headingText, type Table } from '../core/text/table.ts';
import { formatTable, wrap } from './terminal.ts';

export function tableText({ title, columns, rows, note }: Table): string {
  const body = formatTable([columns.map(headingText), ...rows.map((row) => row.map(cellText))]);
  return [title, body, ...(note ? [wrap(note)] : [])].join('\n');
}
