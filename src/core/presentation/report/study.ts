import type { Chosen } from '../../studies/choice/chosen.ts';
import type { Table } from '../../text/table.ts';
import type { Chart } from '../charts/chart.ts';
import { chartBlock, tableBlock, type SectionBody, type Section } from './document.ts';

/** A paragraph or a table, for the terminal. */
export type Passage = string | Table;

/** A chart, with the height in pixels that its rows need. */
export interface SizedChart {
  chart: Chart;
  height: number;
}

/** A study's answer, as every screen, file and command shows it. */
export interface Presentation {
  /** The first is the headline. */
  sentences: string[];
  /** What it says for the planner, beyond the client’s answer. */
  findings?: string[];
  charts: SizedChart[];
  /** By a name that is fit for a file. */
  tables: Record<string, Table>;
  /** A sentence for a report's first page. */
  remark?: string;
  /** Left out, the sentences, the charts and the tables. */
  section?: SectionBody;
  appendix?: Section;
  /** Left out, the sentences and the tables. */
  terminal?: Passage[];
}

export interface StudyPresenter<Answer> {
  /** Of its tab and of its sheet. */
  label: string;
  /** What it answers, in the client's words. */
  question: string;
  sectionTitle: string;
  /** Whether its section is for the planner, and follows the client's pages. */
  isAppendix?: boolean;
  /** What the window says until there is an answer. */
  waiting: string;
  present(answer: Answer, chosen: Chosen): Presentation;
}

export function sectionOf({ sentences, charts, tables, section }: Presentation): SectionBody {
  const blocks = [
    ...charts.map(({ chart, height }) => chartBlock(chart, height + 30)),
    ...Object.values(tables).map(tableBlock),
  ];
  return section ?? { introduction: sentences.join(' '), blocks };
}

export function passagesOf({ sentences, tables, terminal }: Presentation): Passage[] {
  return terminal ?? [sentences.join(' '), ...Object.values(tables)];
}
