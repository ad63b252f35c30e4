// An income result for the terminal. A string is a paragraph.
import { mapPoints } from '../../income/result/select.ts';
import { formatNumber } from '../../text/format.ts';
import { valueText, type Table } from '../../text/table.ts';
import { annuityChart, annuityInWords } from './annuity.ts';
import { incomeAnswer, INCOME_QUESTION } from './answer.ts';
import { incomeByAgeTable, leftInWords } from './by-age.ts';
import { choicesTable } from './frontier.ts';
import { cutsInWords } from './risks.ts';
import { rivalsTable, rulesTable } from './rivals.ts';
import type { IncomeSubject } from './subject.ts';
import { stepsInWords } from './summary.ts';

/** The chosen point's advice comes first. */
export function incomeTerminal(subject: IncomeSubject): (string | Table)[] {
  const {
    result,
    selection: { point, strategy },
  } = subject;
  const { scenario, paths } = result;
  const { headline, details } = incomeAnswer(result, point, strategy);
  const rules = rulesTable(result, point).rows.map((row) => row.map(valueText).join(': '));
  const annuity = annuityChart(result, point)?.table;
  const choices = { ...choicesTable(result, point, strategy), note: '--point shows another choice.' };
  const { quality, seed } = scenario.solver;
  return [
    `${scenario.name}: ${INCOME_QUESTION.toLowerCase()}`,
    headline,
    [cutsInWords(result, point, strategy), ...details, leftInWords(result, point, strategy)].join(' '),
    stepsInWords(subject).join('\n'),
    incomeByAgeTable(result, point, strategy),
    ...(rules.length > 0 ? [rivalsTable(result, point), rules.join('\n')] : []),
    ...(annuity ? [{ ...annuity, note: annuityInWords(result, point).join(' ') }] : []),
    ...(mapPoints(result).length > 1 ? [choices] : []),
    `Amounts are in today’s money, from ${formatNumber(paths.evaluation, 0)} fresh paths, and percentiles from ${formatNumber(paths.profile, 0)} (${quality} quality, seed ${seed}). ± is one standard error.`,
  ];
}
