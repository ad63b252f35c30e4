import type { StressResult } from '../../studies/stress/result.ts';
import type { Table } from '../../text/table.ts';
import type { Strategy } from '../../wealth/result/strategies.ts';
import { moneyUnit } from '../charts/units.ts';
import type { Presentation } from '../report/study.ts';
import { outcomeAnswer } from './answer.ts';
import { casesBlocks, casesInWords } from './cases.ts';
import { leadAnswer } from './lead.ts';
import { advantageTable, figuresOf, outcomeTable, replaySummaryTable, stressTables } from './tables.ts';
import { chartBlock, tableBlock, givenBlocks, type Section } from '../report/document.ts';
import { stressCharts } from './charts.ts';

/** The introduction gives the unit once, which keeps the headings to a line. */
function withoutUnits(table: Table): Table {
  return { ...table, columns: table.columns.map(({ heading }) => ({ heading })) };
}

/** Under a title that names the figure, the first column need not name it again. */
function byStress(table: Table): Table {
  return { ...table, columns: table.columns.with(0, { heading: 'Stress' }) };
}

/** The appendix to the client's page of stresses. */
function figuresAppendix(stress: StressResult): Section {
  const tables = [
    ...figuresOf(stress).map((figure) => byStress(outcomeTable(stress, figure))),
    ...(stress.replay ? [withoutUnits(replaySummaryTable(stress, stress.replay))] : []),
    withoutUnits(advantageTable(stress)),
  ];
  return {
    title: 'Stresses in detail',
    isAppendix: true,
    introduction: `Each strategy is followed unchanged through each stress. Amounts are in ${moneyUnit(stress)}.`,
    blocks: tables.map(tableBlock),
  };
}

/** The client's outcome, and then the glide map's lead over its rivals. */
export function presentWealthStress(stress: StressResult, strategy: Strategy): Presentation {
  const [outcome, lead] = [outcomeAnswer(stress, strategy), leadAnswer(stress)];
  const charts = stressCharts(stress, strategy);
  const [outcomes, advantage] = charts;
  const replay = charts.at(2);
  const tables = [...charts.map(({ table }) => table), ...stressTables(stress)];
  const height = Math.min(60 + 24 * stress.cases.length, 600);
  return {
    sentences: outcome,
    findings: lead,
    charts: charts.map((chart) => ({ chart, height })),
    tables: Object.fromEntries(tables.map((table, index) => [`stress-${index + 1}`, table])),
    section: {
      introduction: `${outcome.join(' ')} No strategy is adjusted to a stress.`,
      blocks: givenBlocks([
        chartBlock(outcomes, height),
        ...casesBlocks(stress),
        replay && chartBlock(replay, 300),
        { kind: 'paragraph', title: 'Does the glide map keep its advantage?', text: lead.join(' ') },
      ]),
    },
    appendix: figuresAppendix(stress),
    terminal: [
      outcome.join('\n'),
      outcomes.table,
      ...stressTables(stress),
      lead.join('\n'),
      advantage.table,
      casesInWords(stress),
    ],
  };
}
