import { frontierChart } from '../../charts/frontier.ts';
import { keyFigures } from '../../charts/outcome-tables.ts';
import { quantity, type Table } from '../../../text/table.ts';
import { moneyUnit } from '../../charts/units.ts';
import { pointsOf } from '../../../wealth/result/select.ts';
import type { RiskSpec } from '../../../model/risk/measures.ts';
import { chartBlock, type SectionBody } from '../document.ts';
import type { Subject } from '../subject.ts';

const RISKS_IN_WORDS: Partial<Record<RiskSpec['measure'], string>> = {
  variance:
    'Risk is the standard deviation: how far final wealth typically lands from what is expected, above or below.',
  semivariance:
    'Risk is the downside deviation: how far final wealth falls short of what is expected. Ending above it does not count.',
  shortfall:
    'Risk is how far final wealth falls short of the target, as a root mean square (RMS), in which deep shortfalls weigh most.',
  cvar: 'Risk is read from the average final wealth of the worst outcomes (CVaR), so that more of it is safer.',
};

/** What else the client could have chosen. The workbook has the rivals' frontiers too. */
function choicesTable({ result, selection }: Subject): Table {
  const points = pointsOf(result, 'dynamic', selection.risk);
  const canRunOut = points.some(({ profile }) => profile.chanceOfRunningOut.value > 0);
  const figures = keyFigures(result, selection).filter(({ kind }) =>
    kind === 'running-out' ? canRunOut : kind !== 'median' && kind !== 'percentile',
  );
  return {
    title: 'The glide maps to choose from',
    columns: [{ heading: 'Point' }, ...figures.map(({ label }) => ({ heading: label }))],
    rows: points.map((point, index) => [
      index === selection.point ? `${index + 1}\u00a0(chosen)` : String(index + 1),
      ...figures.map(({ of, format }) => quantity(of(point), format)),
    ]),
    note: `Amounts are in ${moneyUnit(result.scenario)}. ± is one standard error.`,
  };
}

export function frontierSection(subject: Subject): SectionBody {
  const { result, selection } = subject;
  const risk = result.scenario.risks[selection.risk];
  const table = choicesTable(subject);
  const shades = table.rows.map((row, index) => row.map(() => (index === selection.point ? 0.25 : null)));
  return {
    introduction: [
      'More expected wealth comes only with more risk, and the chart shows the best trade that each kind of strategy offers.',
      'A fixed mix keeps the same shares throughout, a glide path changes them with time, and a glide map with time and the balance.',
      RISKS_IN_WORDS[risk.measure],
    ].join(' '),
    blocks: [chartBlock(frontierChart(result, selection), 340), { kind: 'table', table, shades }],
  };
}
