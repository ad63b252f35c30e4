import type {
  Content,
  ContentColumns,
  ContentText,
  CustomTableLayout,
  Style,
  TableCell,
} from 'pdfmake/interfaces';
import { errorText, headingText, valueText, type Cell, type Table } from '../../../core/text/table.ts';
import { holdsNumbers, type ShadedTable } from '../../../core/presentation/report/document.ts';
import { totalOf } from '../../../core/statistics/sum.ts';
import { textWidth } from '../font.ts';
import { COLOURS, shadeColour } from '../house-style.ts';
import { plain, STYLES } from './styles.ts';

const SIZE = STYLES.cell.fontSize;
const PADDING = 4;
const DENSE_PADDING = 1.5;
const ERROR_GAP = 2.5;
/** Further apart, the eye loses the row. */
const MOST_SPREAD = 45;
/** In points. Longer text wraps. */
const WIDEST = { text: 110, heading: 90, headingWord: 62 };
/** Under a section's introduction, on either size of paper. */
const GROUPED_ROWS_ON_A_PAGE = 42;
const LONGEST_WHOLE_GROUP = 7;
/** No page gets fewer rows of a table than this. */
const FEWEST_ROWS = 3;

/** Text that is set flush left keeps its distance from the figures before it. */
function indentOf(table: Table, column: number): number {
  return !holdsNumbers(table, column) && holdsNumbers(table, column - 1) ? 2 * PADDING : 0;
}

function errorRoomOf({ rows }: Table, column: number): number {
  const widest = Math.max(0, ...rows.map((row) => textWidth(errorText(row[column]), SIZE)));
  return widest > 0 ? widest + ERROR_GAP + 0.5 : 0;
}

/** The least width at which a column reads well, and the width at which nothing in it wraps. */
function measureColumn(table: Table, column: number, padding: number): { least: number; ideal: number } {
  const heading = headingText(table.columns[column]);
  const headingWidth = textWidth(heading, SIZE, true);
  const words = heading.split(' ').map((word) => textWidth(word, SIZE, true));
  const forHeading = Math.min(Math.max(...words, headingWidth / 4), WIDEST.headingWord);
  const forValues = Math.max(0, ...table.rows.map((row) => textWidth(valueText(row[column]), SIZE)));
  const forCells = forValues + errorRoomOf(table, column);
  const cap = holdsNumbers(table, column) ? Infinity : WIDEST.text;
  const spare = 2 * padding + indentOf(table, column) + 1;
  return {
    least: Math.max(forHeading, Math.min(forCells, cap)) + spare,
    ideal:
      Math.max(forHeading, forCells, column === 0 ? headingWidth : Math.min(headingWidth, WIDEST.heading)) +
      spare,
  };
}

/** The columns of each part of a table that is too wide for the page. Every part repeats the labels. */
function splitColumns(columns: { least: number }[], pageWidth: number): number[][] {
  const rest = [...columns.keys()].slice(1);
  const fits = (part: number[]): boolean => totalOf(part.map((i) => columns[i].least)) <= pageWidth + 0.01;
  for (let count = 1; ; count++) {
    const size = Math.ceil(rest.length / count);
    const parts = Array.from({ length: Math.ceil(rest.length / size) }, (_, part) => [
      0,
      ...rest.slice(part * size, (part + 1) * size),
    ]);
    if (size === 1 || parts.every(fits)) return parts;
  }
}

/** Spare room first stops text from wrapping, in the columns that need least of it first, and then spreads evenly. */
function fitWidths(columns: { least: number; ideal: number }[], pageWidth: number): number[] {
  const widths = columns.map(({ least }) => least);
  const wanted = columns.map(({ least, ideal }) => ideal - least);
  let spare = pageWidth - totalOf(widths);
  for (const [served, column] of [...wanted.keys()].sort((a, b) => wanted[a] - wanted[b]).entries()) {
    const granted = Math.min(wanted[column], spare / (columns.length - served));
    widths[column] += granted;
    spare -= granted;
  }
  const even = Math.min(spare / columns.length, MOST_SPREAD);
  return widths.map((width) => width + even);
}

/** Errors stand in a column of their own, so that the values' digits line up. */
function cellContent(cell: Cell, errorRoom: number): ContentText | ContentColumns {
  const value = { text: plain(valueText(cell)), color: cell === null ? COLOURS.muted : undefined };
  if (errorRoom === 0) return value;
  const error = { text: errorText(cell), color: COLOURS.muted, alignment: 'left' } as const;
  return { columns: [value, { ...error, width: errorRoom - ERROR_GAP }], columnGap: ERROR_GAP };
}

/** The title and the headings. */
const HEADER_ROWS = 2;

function layoutOf(padding: number, groupRows: number[]): CustomTableLayout {
  return {
    hLineWidth: (line) => (line < HEADER_ROWS ? 0 : line === HEADER_ROWS ? 0.7 : 0.5),
    hLineColor: (line) =>
      line === HEADER_ROWS || groupRows.includes(line - HEADER_ROWS) ? COLOURS.rule : COLOURS.faintRule,
    vLineWidth: () => 0,
    paddingLeft: () => padding,
    paddingRight: () => padding,
    paddingTop: () => 2.4,
    paddingBottom: () => 1.6,
  };
}

/** The headings, then the rows, of the given columns. */
function bodyOf({ table, shades, isDense, groupRows }: ShadedTable, columns: number[]): TableCell[][] {
  const placings = columns.map((column): Style => ({
    alignment: holdsNumbers(table, column) ? (isDense ? 'center' : 'right') : 'left',
    marginLeft: indentOf(table, column),
  }));
  const errorRooms = columns.map((column) => errorRoomOf(table, column));
  const headings = columns.map((column, i): TableCell => ({
    text: plain(headingText(table.columns[column])),
    style: 'heading',
    ...placings[i],
    verticalAlignment: 'bottom',
  }));
  const rows = table.rows.map((row, index) =>
    columns.map((column, i): TableCell => {
      const shade = shades?.[index][column] ?? null;
      const fillColor = shade === null ? undefined : shadeColour(shade);
      return {
        ...cellContent(row[column], errorRooms[i]),
        style: 'cell',
        bold: groupRows?.includes(index),
        ...placings[i],
        fillColor,
      };
    }),
  );
  return [headings, ...rows];
}

function titledTable(
  title: string,
  body: TableCell[][],
  widths: number[],
  padding: number,
  groupRows: number[] = [],
): Content {
  // As a header row, the title repeats on every page that the table reaches.
  const titleRow: TableCell[] = [
    { text: plain(title), style: 'blockTitle', colSpan: widths.length, margin: [-padding, -2.4, 0, 0] },
    ...widths.slice(1).map(() => ({})),
  ];
  const keepWithHeaderRows = Math.min(FEWEST_ROWS, body.length - 1);
  return {
    table: {
      widths,
      headerRows: HEADER_ROWS,
      keepWithHeaderRows,
      dontBreakRows: true,
      body: [titleRow, ...body],
    },
    layout: layoutOf(padding, groupRows),
  };
}

/** A long table of groups as several that each fit on a page, so that no page break falls within a group. */
function splitAtGroups(shaded: ShadedTable): ShadedTable[] {
  const { table, shades, groupRows = [] } = shaded;
  const cut = groupRows.findLast((row) => row <= GROUPED_ROWS_ON_A_PAGE);
  // Keeping long groups whole would leave much of a page empty.
  const hasShortGroups = table.rows.length <= LONGEST_WHOLE_GROUP * groupRows.length;
  if (!cut || !hasShortGroups || table.rows.length <= GROUPED_ROWS_ON_A_PAGE) return [shaded];
  const slice = (from: number, to: number, note?: string): ShadedTable => ({
    ...shaded,
    table: { ...table, rows: table.rows.slice(from, to), note },
    shades: shades?.slice(from, to),
    groupRows: groupRows.filter((row) => row >= from && row < to).map((row) => row - from),
  });
  return [slice(0, cut), ...splitAtGroups(slice(cut, Infinity, table.note))];
}

/** A table that is too wide or too long for the page comes in parts. Each is made anew when called, since laying it out changes it. */
export function tableParts(shaded: ShadedTable, pageWidth: number): (() => Content)[] {
  return splitAtGroups(shaded).flatMap((rows) => partsAcross(rows, pageWidth));
}

function partsAcross(shaded: ShadedTable, pageWidth: number): (() => Content)[] {
  const { table, isDense } = shaded;
  const padding = isDense ? DENSE_PADDING : PADDING;
  const measured = table.columns.map((_, column) => measureColumn(table, column, padding));
  const parts = splitColumns(measured, pageWidth);
  return parts.map((columns, part) => () => {
    const title = parts.length > 1 ? `${table.title} (part ${part + 1} of ${parts.length})` : table.title;
    const widths = fitWidths(
      columns.map((column) => measured[column]),
      pageWidth,
    ).map((width) => width - 2 * padding);
    const note =
      table.note && part === parts.length - 1 ? [{ text: plain(table.note), style: 'caption' }] : [];
    return [titledTable(title, bodyOf(shaded, columns), widths, padding, shaded.groupRows), ...note];
  });
}
