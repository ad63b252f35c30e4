import type { Chart, Tooltip } from './chart.ts';
import type { Ink } from './palette.ts';
import { cellText, isQuantity, valueText, type Table } from '../../text/table.ts';

/** A row of a table, with an ink for each column after the first. */
export function rowTooltip({ columns, rows }: Table, row: number, inks: Ink[] = []): Tooltip | undefined {
  if (!(row in rows)) return undefined;
  const [label, ...cells] = rows[row];
  const units = [...new Set(columns.slice(1).flatMap(({ unit }) => unit ?? []))];
  return {
    heading: isQuantity(label) ? `${columns[0].heading} ${valueText(label)}` : valueText(label),
    lines: cells.map((cell, i) => ({
      label: columns[i + 1].heading,
      text: cellText(cell),
      ink: inks[i],
    })),
    note: units.length > 0 ? `In ${units.join('; ')}` : undefined,
  };
}

/** For a chart whose table has the horizontal axis as its first column: shows the nearest row. */
export function nearestRowTooltip(table: Table, inks: Ink[] = []): Chart['tooltip'] {
  const xs = table.rows.map(([label]) => (isQuantity(label) ? label.value : Infinity));
  return ({ x }) => {
    const row = xs.reduce((best, at, i) => (Math.abs(at - x) < Math.abs(xs[best] - x) ? i : best), 0);
    const tooltip = rowTooltip(table, row, inks);
    return tooltip && { ...tooltip, anchor: { x: xs[row] } };
  };
}
