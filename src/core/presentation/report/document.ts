import type { Finding } from '../advice/verdict.ts';
import type { Chart } from '../charts/chart.ts';
import { cellText, valueText, isQuantity, quantity, type Table, type Cell } from '../../text/table.ts';

export interface Fact {
  label: string;
  text: string;
}

export interface KeyFigure {
  label: string;
  value: string;
  /** A few words for under the value. May be empty. */
  note: string;
}

export interface TitledList {
  title: string;
  items: string[];
}

export interface FindingsColumn {
  title: string;
  findings: Finding[];
}

export interface ShadedTable {
  table: Table;
  /** How strongly each cell is tinted, from 0 to 1, as [row][column]. */
  shades?: (number | null)[][];
  /** For a grid of short figures, which is set tighter to fit across a page. */
  isDense?: boolean;
  /** The indices of rows that head a group of rows, and are set bold under a rule. */
  groupRows?: number[];
}

/** Every string is plain text, never markup. */
export type Block =
  | { kind: 'headline'; title?: string; text: string }
  | { kind: 'paragraph'; title?: string; text: string }
  | { kind: 'figures'; figures: KeyFigure[] }
  | { kind: 'facts'; title?: string; facts: Fact[] }
  | ({ kind: 'list' } & TitledList)
  /** Side by side. */
  | { kind: 'lists'; lists: TitledList[] }
  /** Side by side. */
  | { kind: 'findings'; columns: FindingsColumn[] }
  /** What a reader must not miss. */
  | ({ kind: 'notice' } & TitledList)
  | ({ kind: 'table' } & ShadedTable)
  /** `height` is in pixels at a width of CHART_WIDTH. A PDF may scale it to fill the page. */
  | { kind: 'chart'; chart: Chart; height: number };

/** A chart is drawn this wide and scaled to the page, which leaves its text at about 8 points. */
export const CHART_WIDTH = 720;

export interface SectionBody {
  /** In place of the section's usual one. */
  title?: string;
  /** Stays on the page of the title and the first block. */
  introduction?: string;
  /** The summary's closing chart opens this section where the first page has no room for it. */
  takesClosingChart?: boolean;
  blocks: Block[];
}

export interface Section extends SectionBody {
  title: string;
  /** Appendices come last. */
  isAppendix?: boolean;
}

/** The part of a report that depends on the kind of result. */
export interface ReportBody {
  subtitle: string;
  /** The first page. */
  summary: Block[];
  sections: Section[];
}

/** A report, described once for PDF and HTML. */
export interface Report extends ReportBody {
  title: string;
  /** Under the title: for whom, by whom and when. */
  particulars: Fact[];
  author: string;
}

/** A workbook's sheet. Each of its tables is also a CSV file. */
export interface WorkbookSheet {
  name: string;
  /** By a name that is fit for a file. */
  tables: Record<string, Table>;
}

/** "1", "2" and so on, and then "Appendix A". */
export function sectionLabels(sections: Section[]): string[] {
  const first = sections.findIndex(({ isAppendix }) => isAppendix);
  return sections.map(({ isAppendix }, index) =>
    isAppendix ? `Appendix ${String.fromCharCode('A'.charCodeAt(0) + index - first)}` : String(index + 1),
  );
}

export const chartBlock = (chart: Chart, height: number): Block => ({ kind: 'chart', chart, height });
export const tableBlock = (table: Table): Block => ({ kind: 'table', table });

/** For a table of labels and values. */
export function factsBlock({ title, rows }: Table): Block {
  const facts = rows.map(([label, value]) => ({ label: valueText(label), text: cellText(value) }));
  return { kind: 'facts', title, facts };
}

/** Whether a column is set flush right. The labels in the first never are. */
export function holdsNumbers({ rows }: Table, column: number): boolean {
  return (
    column > 0 &&
    rows.every(
      (row) => typeof row[column] !== 'string' || !/\p{L}/u.test(row[column].replace(/^[\d.]+[kMBT]$/, '')),
    )
  );
}

/** The blocks that there are, of a list with conditions in it. */
export function givenBlocks(blocks: (Block | false | undefined)[]): Block[] {
  return blocks.filter((block) => block !== false && block !== undefined);
}

const ERROR_NOTE = ' ± is one standard error.';

/** For the client's pages: amounts to three significant figures, and no errors. The workbook has every digit. */
export function roundedTable({ rows, note, ...table }: Table): Table {
  // A percentage has few digits already, and rounding it twice can move it by a point.
  const rounded = (cell: Cell, column: number): Cell =>
    column > 0 && isQuantity(cell)
      ? quantity(
          cell.format.style === 'percent' ? cell.value : Number(cell.value.toPrecision(3)),
          cell.format,
        )
      : cell;
  return { ...table, rows: rows.map((row) => row.map(rounded)), note: note?.replace(ERROR_NOTE, '') };
}

export const roundedBlock = (table: Table): Block => tableBlock(roundedTable(table));

/** The tables that there are. */
export function present(tables: Record<string, Table | undefined>): WorkbookSheet['tables'] {
  return Object.fromEntries(
    Object.entries(tables).flatMap(([name, table]) => (table ? [[name, table]] : [])),
  );
}
