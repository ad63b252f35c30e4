// How an income result was found, how sure its figures are, and what it leaves out.
import { mapPoints, incomePolicyAt, figureOf } from '../../income/result/select.ts';
import { isHousehold } from '../../model/income/schema.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import { taxSystemOf } from '../../model/tax/systems.ts';
import { formatNumber, formatList } from '../../text/format.ts';
import { cellText, numberFormat, quantity, percentFormat, type Cell, type Table } from '../../text/table.ts';
import { factsBlock, type Section } from '../report/document.ts';
import { moneyCells } from './amounts.ts';
import type { IncomeSubject } from './subject.ts';

const METHOD =
  'Glidemap works backwards from the end of the plan, and finds the best draw and shares for every balance at each age (backward induction). ' +
  'Best means the highest expected utility of spending: a year counts by the chance of living to it, and a fall in income hurts more than an equal rise helps. ' +
  'How much more is the attitude to risk (constant relative risk aversion). A strategy’s worth is the sure, level income with the same expected utility. ' +
  'Where the plan aims to leave some years of income, the worth is that of an income that leaves them too.';

const WITH_NEEDS =
  'Spending is judged against what is needed at that time, and the worth is the sure income at full needs.';

/** What it takes to get the same figures again. */
export function incomeRunTable({ result, selection: { point, strategy = 'dynamic' } }: IncomeSubject): Table {
  const { name, valued } = incomePolicyAt(result, point, strategy);
  const { quality, seed } = result.scenario.solver;
  const count = (value: number): Cell => quantity(value, numberFormat(0));
  return {
    title: 'This run',
    columns: [{ heading: 'Setting' }, { heading: 'Value' }],
    rows: [
      ['Strategy', name],
      ['Chosen point', `${point + 1} of ${mapPoints(result).length}`],
      ['Relative risk aversion', quantity(valued.riskAversion, numberFormat(2))],
      ['Share of the balance traded a year', quantity(valued.profile.turnover?.value, percentFormat(1))],
      ['Paths to tune the rules', result.frontiers.length > 1 ? count(result.paths.optimisation) : null],
      ['Fresh paths for averages', count(result.paths.evaluation)],
      ['Of those, for percentiles and chances', count(result.paths.profile)],
      ['Quality', quality],
      // As text, since a seed is a name and takes no thousands separator.
      ['Seed', String(seed)],
      ['Glidemap version', result.version],
    ].filter(([, value]) => value !== null),
  };
}

function taxLimitOf(scenario: IncomeScenario): string {
  const { tax } = scenario.income;
  const system = taxSystemOf(tax);
  if (system)
    return `Tax follows the rules of ${system.name}, which may change. It leaves out ${system.leftOut.join('; ')}.`;
  if (!tax?.bands.length) return 'No income tax is taken off.';
  return isHousehold(scenario)
    ? 'Only the taxes that the plan lists are taken off, in bands that rise with prices.'
    : 'Only income is taxed, in bands that rise with prices. There is no tax on gains or on what is left.';
}

function frictionsLimitOf({ market }: IncomeScenario): string {
  const unforeseen = [
    ...(market.assets.some(({ tradingCost }) => tradingCost) ? ['trading costs'] : []),
    ...(market.yearsOfEvidence ? ['uncertain expected returns'] : []),
  ];
  return unforeseen.length > 0
    ? `Every figure allows for ${formatList(unforeseen)}. The glide map was found without them, so a slightly better one may exist.`
    : 'There are no trading costs, and expected returns are taken as known.';
}

function limitsOf(scenario: IncomeScenario): string[] {
  const { income } = scenario;
  return [
    'The figures hold only as far as the assumptions do. They are not a forecast or a guarantee, and real markets can be worse than any that was simulated.',
    'The strategy is taken to be followed throughout, cuts included.',
    taxLimitOf(scenario),
    frictionsLimitOf(scenario),
    ...(income.partner && !isHousehold(scenario)
      ? [
          'Income and pensions go on unchanged after the first death, since the plan gives no pension an owner and no survivor’s needs.',
        ]
      : []),
    ...(income.life
      ? [
          'The chances of death are taken as known. A table of today’s death rates understates how long people will live.',
        ]
      : []),
    'Inflation and the return on cash are taken as constant, and guaranteed income and cash flows as certain. Costs of care count only if entered as cash flows.',
  ];
}

export function incomeMethodSection(subject: IncomeSubject): Section {
  const {
    result,
    selection: { point, strategy = 'dynamic' },
  } = subject;
  const [worth] = moneyCells(result, [figureOf(incomePolicyAt(result, point, strategy).valued, 'worth')]);
  const sampling =
    `Averages and worths come from ${formatNumber(result.paths.evaluation, 0)} fresh simulated futures, and percentiles and chances from ${formatNumber(result.paths.profile, 0)} of them. ` +
    `A number after ± is one standard error, as in this strategy’s worth of ${cellText(worth)}: an endless simulation would come within twice that error about 19 times in 20. ` +
    'This measures the simulation alone. The uncertainty of the assumptions is far larger.';
  return {
    title: 'Method and limits',
    isAppendix: true,
    blocks: [
      { kind: 'paragraph', text: result.scenario.income.needs ? `${METHOD} ${WITH_NEEDS}` : METHOD },
      { kind: 'paragraph', title: 'Sampling error', text: sampling },
      ...(result.accuracy
        ? [{ kind: 'paragraph' as const, title: 'How close to the best', text: result.accuracy.text }]
        : []),
      factsBlock(incomeRunTable(subject)),
      { kind: 'list', title: 'Limits', items: limitsOf(result.scenario) },
    ],
  };
}
