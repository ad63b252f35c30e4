import type { Levers } from '../../studies/levers/levers.ts';
import type { Table } from '../../text/table.ts';
import { chartBlock } from '../report/document.ts';
import type { StudyPresenter } from '../report/study.ts';
import { leversSentences, leversChart } from './levers.ts';

/** A unit of money in two headings would make the table too wide for a terminal. */
function withUnitInNote(table: Table): Table {
  const [unit, ...others] = table.columns.flatMap((column) => column.unit ?? []);
  if (others.length === 0) return table;
  const columns = table.columns.map(({ heading }) => ({ heading }));
  return { ...table, columns, note: `${table.note} Amounts are in ${unit}.` };
}

export const leversPresenter: StudyPresenter<Levers> = {
  label: 'Levers',
  question: 'What helps most?',
  sectionTitle: 'What moves the answer',
  waiting: 'Trying more saving, a later retirement, less spending, lower fees and lower returns…',
  present(levers, { result: { scenario } }) {
    const [sentences, chart] = [leversSentences(levers, scenario), leversChart(levers, scenario)];
    const height = 56 + 26 * levers.levers.length;
    return {
      sentences,
      charts: [{ chart, height }],
      tables: { levers: { ...chart.table, title: 'Each change in figures' } },
      section: { introduction: sentences.join(' '), blocks: [chartBlock(chart, height + 14)] },
      terminal: [sentences.join(' '), withUnitInNote(chart.table)],
    };
  },
};
