import type { Table } from '../../../text/table.ts';
import { moneyUnit } from '../../charts/units.ts';
import { outcomeAnswer } from '../../../studies/stress/answer.ts';
import { leadAnswer } from '../../../studies/stress/lead.ts';
import { outcomeChart, replayChart, stressedStrategy } from '../../stress/charts.ts';
import { advantageTable, figuresOf, outcomeTable, replaySummaryTable } from '../../stress/tables.ts';
import { chartBlock, tableBlock, type Block, type Section, type SectionBody } from '../document.ts';
import type { Subject } from '../subject.ts';

/** The introduction gives the unit once, which keeps the headings to a line. */
function withoutUnits(table: Table): Table {
  return { ...table, columns: table.columns.map(({ heading }) => ({ heading })) };
}

/** Under a title that names the figure, the first column need not name it again. */
function byStress(table: Table): Table {
  return { ...table, columns: table.columns.with(0, { heading: 'Stress' }) };
}

export function stressSection({ stress, selection }: Subject): SectionBody {
  if (!stress) return { blocks: [] };
  const { cases, replay, notes } = stress;
  const strategy = stressedStrategy(selection);
  const facts = cases.slice(1).map(({ name, description }) => ({ label: name, text: description }));
  const blocks: (Block | false)[] = [
    chartBlock(outcomeChart(stress, strategy), Math.min(60 + 24 * cases.length, 600)),
    facts.length > 0 && { kind: 'facts', title: 'The stresses', facts },
    notes.length > 0 && { kind: 'notice', title: 'About these tests', items: notes },
    replay !== undefined && chartBlock(replayChart(stress, replay), 300),
    {
      kind: 'paragraph',
      title: 'Does the glide map keep its advantage?',
      text: leadAnswer(stress).join(' '),
    },
  ];
  return {
    introduction: `${outcomeAnswer(stress, strategy).join(' ')} No strategy is adjusted to a stress.`,
    blocks: blocks.filter((block) => block !== false),
  };
}

/** The appendix to the client's page of stresses. */
export function stressFiguresSection({ stress }: Subject): Section {
  const title = 'Stresses in detail';
  if (!stress) return { title, isAppendix: true, blocks: [] };
  const tables = [
    ...figuresOf(stress).map((figure) => byStress(outcomeTable(stress, figure))),
    ...(stress.replay ? [withoutUnits(replaySummaryTable(stress, stress.replay))] : []),
    withoutUnits(advantageTable(stress)),
  ];
  return {
    title,
    isAppendix: true,
    introduction: `Each strategy is followed unchanged through each stress. Amounts are in ${moneyUnit(stress)}.`,
    blocks: tables.map(tableBlock),
  };
}
