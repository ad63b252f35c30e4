// An income result for the terminal. A string is a paragraph.
import { mapPoints } from '../../income/result/select.ts';
import { formatNumber } from '../../text/format.ts';
import { valueText } from '../../text/table.ts';
import { roundedTable } from '../report/document.ts';
import type { Passage } from '../report/study.ts';
import { annuityChart, annuityInWords } from './annuity.ts';
import { incomeAnswer, INCOME_QUESTION } from './answer.ts';
import { incomeByAgeTable, leftInWords } from './by-age.ts';
import { claimCharts } from './claims.ts';
import { choicesTable } from './frontier.ts';
import { laterAnnuityTable } from './later-annuity.ts';
import { ordersChart } from './orders.ts';
import { cutsInWords } from './risks.ts';
import { rivalsTable, rulesTable } from './rivals.ts';
import { drawsByAccountTable } from './sources.ts';
import { isOfMap, type IncomeSubject } from './subject.ts';
import { laterSteps, todaysSteps } from './summary.ts';
import { taxRulesTable } from './tax.ts';

/** The short answer lists so many ages. */
const FEW_AGES = 4;

function detailsOf(subject: IncomeSubject): (Passage | false | undefined)[] {
  const {
    result,
    selection: { point, strategy },
  } = subject;
  const { scenario, paths, accuracy } = result;
  const asLines = (rows: Parameters<typeof valueText>[0][][]): string =>
    rows.map((row) => row.map(valueText).join(': ')).join('\n');
  const rules = rulesTable(result, point).rows;
  const annuity = annuityChart(result, point)?.table;
  const { quality, seed } = scenario.solver;
  return [
    drawsByAccountTable(result, point, strategy),
    ...(rules.length > 0 ? [rivalsTable(result, point), asLines(rules)] : []),
    ...(isOfMap(subject)
      ? [
          ordersChart(result, point)?.table,
          ...claimCharts(result, point).map(({ table }) => table),
          laterAnnuityTable(result, point),
          annuity && { ...annuity, note: annuityInWords(result, point).join(' ') },
        ]
      : []),
    mapPoints(result).length > 1 && {
      ...choicesTable(result, point, strategy),
      note: '--point shows another choice.',
    },
    result.timeline.household && asLines(taxRulesTable(scenario).rows),
    accuracy?.text,
    `Amounts are in today’s money, from ${formatNumber(paths.evaluation, 0)} fresh paths, and percentiles from ${formatNumber(paths.profile, 0)} (${quality} quality, seed ${seed}). ± is one standard error.`,
  ];
}

/** What to do now, what it gives, and what could go wrong. */
export function incomeTerminal(
  subject: IncomeSubject,
  { details }: { details?: boolean } = { details: true },
): Passage[] {
  const {
    result,
    selection: { point, strategy },
  } = subject;
  const answer = incomeAnswer(result, point, strategy);
  const steps = [...todaysSteps(subject), ...(details || !isOfMap(subject) ? laterSteps(subject) : [])];
  const left = details ? [leftInWords(result, point, strategy)] : [];
  const passages = [
    `${result.scenario.name}: ${INCOME_QUESTION.toLowerCase()}`,
    answer.headline,
    steps.join(details ? '\n' : ' '),
    [cutsInWords(result, point, strategy), ...answer.details, ...left].join(' '),
    ...(details
      ? [incomeByAgeTable(result, point, strategy), ...detailsOf(subject)]
      : [
          {
            ...roundedTable(incomeByAgeTable(result, point, strategy, FEW_AGES)),
            note: 'In today’s money. 1 future in 20 is below poor. --details gives the rest.',
          },
        ]),
  ];
  return passages.filter((passage) => passage !== undefined && passage !== false);
}
