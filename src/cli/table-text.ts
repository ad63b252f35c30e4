import { cellText, headingText, type Table } from '../core/text/table.ts';
import { formatTable, wrap } from './terminal.ts';

export function tableText({ title, columns, rows, note }: Table): string {
  const body = formatTable([columns.map(headingText), ...rows.map((row) => row.map(cellText))]);
  return [title, body, ...(note ? [wrap(note)] : [])].join('\n');
}

/** Paragraphs and tables with a blank line between. A paragraph's own line ends are kept. */
export function passagesText(passages: (string | Table)[]): string {
  const paragraphText = (text: string): string =>
    text
      .split('\n')
      .map((line) => wrap(line))
      .join('\n');
  return passages
    .map((passage) => (typeof passage === 'string' ? paragraphText(passage) : tableText(passage)))
    .join('\n\n');
}
