import type { Table } from '../../../text/table.ts';
import { moneyUnit } from '../../charts/units.ts';
import { stressAnswer } from '../../../studies/stress/answer.ts';
import { advantageChart, replayChart } from '../../stress/charts.ts';
import { measuresOf, outcomeTable, replaySummaryTable } from '../../stress/tables.ts';
import { chartBlock, tableBlock, type Block, type SectionBody } from '../document.ts';
import type { Subject } from '../subject.ts';

/** The introduction gives the unit once, which keeps the headings to a line. */
function withoutUnits(table: Table): Table {
  return { ...table, columns: table.columns.map(({ heading }) => ({ heading })) };
}

/** Under a title that names the figure, the first column need not name it again. */
function byStress(table: Table): Table {
  return { ...table, columns: table.columns.with(0, { heading: 'Stress' }) };
}

export function stressSection({ stress }: Subject): SectionBody {
  if (!stress) return { blocks: [] };
  const { cases, replay, notes } = stress;
  const advantage = advantageChart(stress);
  const facts = cases.slice(1).map(({ name, description }) => ({ label: name, text: description }));
  const blocks: (Block | false)[] = [
    facts.length > 0 && { kind: 'facts', title: 'The stresses', facts },
    notes.length > 0 && { kind: 'notice', title: 'About these tests', items: notes },
    chartBlock(advantage, Math.min(90 + 34 * cases.length, 600)),
    // The chart's caption has just explained the advantage.
    tableBlock(withoutUnits({ ...advantage.table, title: 'The advantage in figures', note: undefined })),
    ...measuresOf(stress).map((measure) => tableBlock(byStress(outcomeTable(stress, measure)))),
    replay !== undefined && chartBlock(replayChart(stress, replay), 300),
    replay !== undefined && tableBlock(withoutUnits(replaySummaryTable(stress, replay))),
  ];
  return {
    introduction: `Each policy is followed unchanged in a market that it was not made for. ${stressAnswer(stress).join(' ')} Amounts are in ${moneyUnit(stress)}.`,
    blocks: blocks.filter((block) => block !== false),
  };
}
