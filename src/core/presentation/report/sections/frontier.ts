import { strategyOf, chosenIndex, chosenPolicy } from '../../../studies/choice/choice.ts';
import { frontierChart } from '../../charts/frontier.ts';
import { keyFigures, keyFiguresTable, percentilesTable } from '../../charts/outcome-tables.ts';
import { quantity, type Table } from '../../../text/table.ts';
import { moneyUnit } from '../../charts/units.ts';
import { pointsOf, targetOf, STRATEGY_NOUNS } from '../../../wealth/result/select.ts';
import type { RiskSpec } from '../../../model/risk/measures.ts';
import { densityChart } from '../../charts/density.ts';
import { runningOutChart } from '../../charts/running-out.ts';
import { chartBlock, tableBlock, type Section, type SectionBody, type ShadedTable } from '../document.ts';
import type { Subject } from '../subject.ts';

const RISKS_IN_WORDS: Record<RiskSpec['measure'], string> = {
  variance:
    'Risk is the standard deviation: how far final wealth typically lands from what is expected, above or below.',
  semivariance:
    'Risk is the downside deviation: how far final wealth falls short of what is expected. Ending above it does not count.',
  shortfall:
    'Risk is the weighted shortfall: how far final wealth falls short of the target, as a root mean square, in which deep shortfalls weigh most.',
  cvar: 'Risk is read from the average final wealth of the worst outcomes (CVaR), so that more of it is safer.',
  utility:
    'Each policy is the best for one attitude to risk, from cautious to bold. The chart shows its risk as the average final wealth of the worst 5% of outcomes, so that more of it is safer.',
  miss: 'Risk is the chance of ending below the target, which for a target of nothing is running out. It takes no account of how far below.',
};

/** What else the client could have chosen, of the same kind. The workbook has every strategy's frontier. */
function choicesTable({ result, selection }: Subject): ShadedTable {
  const strategy = strategyOf(selection) === 'own' ? 'dynamic' : strategyOf(selection);
  const points = pointsOf(result, strategy, selection.risk);
  const marked = strategy === strategyOf(selection) ? chosenIndex(result, selection) : -1;
  const mark = points.includes(chosenPolicy(result, selection)) ? 'chosen' : 'nearest';
  const canRunOut = points.some(({ profile }) => profile.chanceOfRunningOut.value > 0);
  const risk = result.scenario.risks[selection.risk];
  const isRiskOfMissing = risk.measure === 'miss' && risk.target === targetOf(result.scenario);
  const figures = keyFigures(result, selection).filter(({ kind }) =>
    kind === 'running-out'
      ? canRunOut
      : kind === 'target'
        ? !isRiskOfMissing
        : kind !== 'percentile' && kind !== 'worth',
  );
  const table: Table = {
    title: `Choices of ${STRATEGY_NOUNS[strategy]}`,
    columns: [{ heading: 'Point' }, ...figures.map(({ label }) => ({ heading: label }))],
    rows: points.map((point, index) => [
      index === marked ? `${index + 1}\u00a0(${mark})` : String(index + 1),
      ...figures.map(({ of, format }) => quantity(of(point), format)),
    ]),
    note: `Amounts are in ${moneyUnit(result.scenario)}. ± is one standard error.`,
  };
  return { table, shades: table.rows.map((row, index) => row.map(() => (index === marked ? 0.25 : null))) };
}

export function frontierSection(subject: Subject): SectionBody {
  const { result, selection } = subject;
  const risk = result.scenario.risks[selection.risk];
  return {
    introduction: [
      'Final wealth is the balance at the end of the plan. Expecting more of it means taking more risk, and the chart shows the best trade that each kind of strategy offers.',
      RISKS_IN_WORDS[risk.measure],
    ].join(' '),
    blocks: [chartBlock(frontierChart(result, selection), 310), { kind: 'table', ...choicesTable(subject) }],
  };
}

/** The appendix to the client's page of outcomes. */
export function figuresSection({ result, selection }: Subject): Section {
  // Where the money can run out, the client's pages show that in place of the distribution.
  const isShown = runningOutChart(result, selection) === undefined;
  return {
    title: 'Outcomes in detail',
    isAppendix: true,
    introduction:
      'What is left at the end of the plan, over the same simulated futures for every strategy. ' +
      'A percentile is an amount that so many futures in a hundred fall short of. Below zero is spending that could not be paid for.',
    blocks: [
      tableBlock(keyFiguresTable(result, selection)),
      ...(isShown ? [] : [chartBlock(densityChart(result, selection), 240)]),
      tableBlock(percentilesTable(result, selection)),
    ],
  };
}
