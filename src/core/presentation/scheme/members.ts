// Each member's figures as the columns of a list, for the window and for exports.
import type { RejectedRow } from '../../import/members/members.ts';
import type { SchemeAnalysis, SchemeSummary } from '../../scheme/result.ts';
import {
  moneyFormat,
  numberFormat,
  percentFormat,
  quantity,
  type NumberFormat,
  type Table,
} from '../../text/table.ts';

export type MemberColumn = { key: string; heading: string } & (
  | { texts: string[] }
  /** NaN where there is no figure. */
  | { numbers: Float64Array; format: NumberFormat }
);

export function memberColumns({
  summary,
  members,
  figures,
}: Omit<SchemeAnalysis, 'rejected'>): MemberColumn[] {
  const [money, chance, rate] = [moneyFormat(summary.total.medianIncome), percentFormat(0), percentFormat(1)];
  const column = (
    key: string,
    heading: string,
    numbers: Float64Array,
    format: NumberFormat,
  ): MemberColumn => ({ key, heading, numbers, format });
  const figure = (key: keyof typeof figures, heading: string, format: NumberFormat): MemberColumn =>
    column(key, heading, figures[key], format);
  return [
    { key: 'id', heading: 'Member', texts: members.id },
    ...(summary.bySection.length > 0 ? [{ key: 'section', heading: 'Section', texts: members.section }] : []),
    column('age', 'Age', members.age, numberFormat(members.age.every(Number.isInteger) ? 0 : 1)),
    column('pot', 'Pot', members.pot, money),
    column('salary', 'Salary', members.salary, money),
    column('rate', 'Contribution rate', members.rate, rate),
    figure('targetIncome', 'Target income', money),
    figure('medianIncome', 'Median income', money),
    figure('poorIncome', 'Poor income', money),
    figure('chance', 'Chance of target', chance),
    figure('extraRate', 'Extra saving', rate),
    figure('gain', 'Gain from best default', percentFormat(2)),
    figure('bestMedianIncome', 'Median income, best default', money),
    figure('bestPoorIncome', 'Poor income, best default', money),
    figure('bestChance', 'Chance of target, best default', chance),
  ];
}

export function rejectedTable(rejected: RejectedRow[]): Table {
  return {
    title: 'Rows that could not be used',
    columns: [{ heading: 'Row' }, { heading: 'Reason' }],
    rows: rejected.map(({ row, reason }) => [quantity(row, numberFormat(0)), reason]),
  };
}

export function describeRejected({ rejectedRows }: Pick<SchemeSummary, 'rejectedRows'>): string {
  const count = rejectedRows.toLocaleString('en-US');
  return rejectedRows === 1
    ? '1 row of the members file could not be used, and is in none of these figures.'
    : `${count} rows of the members file could not be used, and are in none of these figures.`;
}
