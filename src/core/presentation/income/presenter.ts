import type { IncomeResult } from '../../income/result/schema.ts';
import type { Table } from '../../text/table.ts';
import { tableBlock, type Block } from '../report/document.ts';
import { detailTables, planTable } from '../report/input-tables.ts';
import type { Presenter, Subject } from '../report/subject.ts';
import { incomeTerminal } from './terminal.ts';

const passagesOf = ({ result, selection }: Subject<IncomeResult>): (string | Table)[] =>
  incomeTerminal(result, selection.point);

const blockOf = (passage: string | Table): Block =>
  typeof passage === 'string' ? { kind: 'paragraph', text: passage } : tableBlock(passage);

export const incomePresenter: Presenter<IncomeResult> = {
  report: (subject) => ({
    subtitle: 'Income for life.',
    summary: passagesOf(subject).map(blockOf),
    sections: [],
  }),
  sheets(subject) {
    const { scenario } = subject.result;
    const tables = passagesOf(subject).filter((passage) => typeof passage !== 'string');
    return [
      { name: 'Summary', tables: Object.fromEntries(tables.map((table, i) => [`summary-${i + 1}`, table])) },
      { name: 'Inputs', tables: { inputs: planTable(scenario), ...detailTables(scenario) } },
    ];
  },
  charts: () => [],
  terminal: passagesOf,
};
