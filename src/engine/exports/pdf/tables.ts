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
import { BLOCK_GAP, plain, STYLES } from './styles.ts';

const SIZE = STYLES.cell.fontSize;
const PADDING = 4;
const ERROR_GAP = 2.5;
/** Further apart, the eye loses the row. */
const MOST_SPREAD = 45;
/** In points. Longer text wraps. */
const WIDEST = { text: 110, heading: 90, headingWord: 62 };
const NARROWEST_LABEL = 100;
/** A table of up to this many rows moves to the next page whole. */
const SHORT_TABLE = 24;
/** No page gets fewer rows of a table than this. */
const FEWEST_ROWS = 3;

/** Text that is set flush left keeps its distance from the figures before it. */
function indentOf(table: Table, column: number): number {
  return !holdsNumbers(table, column) && holdsNumbers(table, column - 1) ? 3 * PADDING : 0;
}

function errorRoomOf({ rows }: Table, column: number): number {
  const widest = Math.max(0, ...rows.map((row) => textWidth(errorText(row[column]), SIZE)));
  return widest > 0 ? widest + ERROR_GAP + 0.5 : 0;
}

/** The least width at which a column reads well, and the width at which nothing in it wraps. */
function measureColumn(table: Table, column: number): { least: number; ideal: number } {
  const heading = headingText(table.columns[column]);
  const headingWidth = textWidth(heading, SIZE, true);
  const words = heading.split(' ').map((word) => textWidth(word, SIZE, true));
  const forHeading = Math.min(Math.max(...words, headingWidth / 4), WIDEST.headingWord);
  const forValues = Math.max(0, ...table.rows.map((row) => textWidth(valueText(row[column]), SIZE)));
  const forCells = forValues + errorRoomOf(table, column);
  const cap = holdsNumbers(table, column) ? Infinity : WIDEST.text;
  const spare = 2 * PADDING + indentOf(table, column) + 1;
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
  return widths.map((width) => width + even - 2 * PADDING);
}

/** Errors stand in a column of their own, so that the values' digits line up. */
function cellContent(cell: Cell, errorRoom: number): ContentText | ContentColumns {
  const value = { text: plain(valueText(cell)), color: cell === null ? COLOURS.muted : undefined };
  if (errorRoom === 0) return value;
  const error = { text: errorText(cell), color: COLOURS.muted, alignment: 'left' } as const;
  return { columns: [value, { ...error, width: errorRoom - ERROR_GAP }], columnGap: ERROR_GAP };
}

function layoutOf(headerRows: number): CustomTableLayout {
  return {
    hLineWidth: (line) => (line < headerRows ? 0 : line === headerRows ? 0.7 : 0.5),
    hLineColor: (line) => (line === headerRows ? COLOURS.rule : COLOURS.faintRule),
    vLineWidth: () => 0,
    paddingLeft: () => PADDING,
    paddingRight: () => PADDING,
    paddingTop: () => 2.4,
    paddingBottom: () => 1.6,
  };
}

/** The headings, then the rows, of the given columns. */
function bodyOf({ table, shades }: ShadedTable, columns: number[], headingStyle: string): TableCell[][] {
  const placings = columns.map((column): Style => ({
    alignment: holdsNumbers(table, column) ? 'right' : 'left',
    marginLeft: indentOf(table, column),
  }));
  const errorRooms = columns.map((column) => errorRoomOf(table, column));
  const headings = columns.map((column, i): TableCell => ({
    text: plain(headingText(table.columns[column])),
    style: headingStyle,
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
        ...placings[i],
        fillColor,
      };
    }),
  );
  return [headings, ...rows];
}

function titledTable(title: string, body: TableCell[][], widths: number[]): Content {
  // As a header row, the title repeats on every page that the table reaches.
  const titleRow: TableCell[] = [
    { text: plain(title), style: 'blockTitle', colSpan: widths.length, margin: [-PADDING, -2.4, 0, 0] },
    ...widths.slice(1).map(() => ({})),
  ];
  const keepWithHeaderRows = Math.min(FEWEST_ROWS, body.length - 1);
  return {
    table: { widths, headerRows: 2, keepWithHeaderRows, dontBreakRows: true, body: [titleRow, ...body] },
    layout: layoutOf(2),
  };
}

/** One piece of content for each part of the table. */
export function tableContent(shaded: ShadedTable, pageWidth: number): Content[] {
  const { table } = shaded;
  const measured = table.columns.map((_, column) => measureColumn(table, column));
  const parts = splitColumns(measured, pageWidth);
  return parts.map((columns, part) => {
    const title = parts.length > 1 ? `${table.title} (part ${part + 1} of ${parts.length})` : table.title;
    const widths = fitWidths(
      columns.map((column) => measured[column]),
      pageWidth,
    );
    const note =
      table.note && part === parts.length - 1 ? [{ text: plain(table.note), style: 'caption' }] : [];
    return {
      stack: [titledTable(title, bodyOf(shaded, columns, 'heading'), widths), ...note],
      unbreakable: table.rows.length <= SHORT_TABLE,
      marginBottom: BLOCK_GAP,
    };
  });
}

/** The first and the last table each keep a neighbour, so that neither is left alone on a page. */
function withEndsPaired(pieces: Content[]): Content[] {
  if (pieces.length < 4) return pieces;
  const paired = (stack: Content[]): Content => ({ stack, unbreakable: true });
  return [paired(pieces.slice(0, 2)), ...pieces.slice(2, -2), paired(pieces.slice(-2))];
}

/** The tables as pieces that each stay on one page. Columns are as wide in one as in the next. */
export function lookupContent(tables: ShadedTable[], pageWidth: number): Content[] {
  const measured = tables.map(({ table }) => table.columns.map((_, column) => measureColumn(table, column)));
  const most = Math.max(...measured.map(({ length }) => length - 1));
  const least = Math.max(...measured.flatMap(([, ...rest]) => rest.map((column) => column.least)));
  const idealLabel = Math.max(...measured.map(([label]) => label.ideal));
  const labelWidth = Math.max(NARROWEST_LABEL, Math.min(idealLabel, pageWidth - most * least));
  const width = Math.max(least, Math.min((pageWidth - labelWidth) / most, least + MOST_SPREAD));
  const pieces = tables.flatMap((shaded, index) => {
    const fixed = measured[index].map((_, column) => ({ least: column === 0 ? labelWidth : width }));
    return splitColumns(fixed, pageWidth).map((columns) => ({
      table: {
        widths: columns.map((column) => fixed[column].least - 2 * PADDING),
        body: bodyOf(shaded, columns, 'lookupHeading'),
        headerRows: 1,
        dontBreakRows: true,
      },
      layout: layoutOf(1),
      unbreakable: true,
      marginBottom: index === tables.length - 1 ? BLOCK_GAP : 6,
    }));
  });
  const areShort = tables.every(({ table }) => 2 * table.rows.length <= SHORT_TABLE);
  return areShort ? withEndsPaired(pieces) : pieces;
}
