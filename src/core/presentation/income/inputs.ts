// The inputs that only an income plan has: in words for the client, and to every digit for the record.
import { ruleInWords } from '../../income/rules/words.ts';
import type { GuaranteedIncome } from '../../model/income/schema.ts';
import { lifeExpectancy, type Life } from '../../model/life/life.ts';
import { guaranteedIncomes } from '../../model/scenario/income-schedule.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import { formatGivenAmount } from '../../text/amounts.ts';
import { formatDecimal, formatNumber, formatPercent, formatExact } from '../../text/format.ts';
import { shorten } from '../../text/shorten.ts';
import { cellText, valueText, type Cell, type Table } from '../../text/table.ts';
import { planInWords } from '../advice/plan.ts';
import { moneyUnit } from '../charts/units.ts';
import type { Input } from '../inputs/describe.ts';
import { amounts, columnOf, numbers, rates, single, tableOf } from '../report/input-tables.ts';

const MOST_SOURCES = 4;

const sourceName = ({ name }: GuaranteedIncome, index: number): string =>
  name || `Guaranteed income ${index + 1}`;

function sourceInWords({ income, currency }: IncomeScenario, source: GuaranteedIncome): string {
  const { perYear, fromAge = income.fromAge, toAge, indexed } = source;
  const until = toAge === undefined ? '' : ` until ${formatDecimal(toAge)}`;
  return `${formatGivenAmount(perYear, currency)} a year from ${formatDecimal(fromAge)}${until}${indexed ? '' : ', not rising with prices'}`;
}

/** The mean age at death of someone who reaches `age`. */
const expectedAge = (life: Life, age: number): string => formatNumber(age + lifeExpectancy(life, age), 0);

function livesInWords({ startAge, years, income }: IncomeScenario): string {
  const { life, partner, fromAge } = income;
  const from = `Income from ${fromAge > startAge ? formatDecimal(fromAge) : 'today'}`;
  if (!life) return `${from} until ${formatDecimal(startAge + years)}.`;
  if (!partner) return `${from} for life, on average to ${expectedAge(life, fromAge)}.`;
  return `${from} while either lives: on average to ${expectedAge(life, fromAge)}, and to ${expectedAge(partner.life, partner.age + fromAge - startAge)} for the partner, now ${formatDecimal(partner.age)}. Other ages are the saver’s.`;
}

/** What the client has and wants, a line each. */
export function incomePlanInWords(scenario: IncomeScenario): string[] {
  const { least, most, legacyYears, tax } = scenario.income;
  const guaranteed = guaranteedIncomes(scenario);
  const given = (amount: number): string => formatGivenAmount(amount, scenario.currency);
  const listed = guaranteed.slice(0, guaranteed.length > MOST_SOURCES ? MOST_SOURCES - 1 : undefined);
  const aims = [
    least !== undefined && `At least ${given(least)} a year while the pot lasts.`,
    most !== undefined && `Nothing is drawn beyond an income of ${given(most)}.`,
    legacyYears > 0 &&
      `Aim to leave about ${formatDecimal(legacyYears)} year${legacyYears === 1 ? '' : 's'} of income.`,
  ].filter(Boolean);
  return [
    ...planInWords({ ...scenario, targetWealth: undefined }),
    livesInWords(scenario),
    ...listed.map(
      (source, index) => `${shorten(sourceName(source, index), 40)}: ${sourceInWords(scenario, source)}.`,
    ),
    ...(listed.length < guaranteed.length
      ? [`${guaranteed.length - listed.length} more guaranteed incomes.`]
      : []),
    ...(tax?.bands.length ? ['Income is shown after tax.'] : []),
    ...(aims.length > 0 ? [aims.join(' ')] : []),
  ];
}

function lifeInWords(life: Life | undefined): string {
  if (!life) return 'To the end of the plan';
  if (life.model === 'gompertz') {
    return `Gompertz law: most common age at death ${formatExact(life.modalAge)}, dispersion ${formatExact(life.dispersion)} years`;
  }
  return `${life.name || 'A life table'}, from age ${formatExact(life.fromAge)}: life expectancy then ${formatNumber(lifeExpectancy(life, life.fromAge), 2)} years`;
}

function settingsTable(scenario: IncomeScenario): Table {
  const { fromAge, least, most, life, partner, tax, legacyYears, impatience, annuity, ownRule } =
    scenario.income;
  const unit = moneyUnit(scenario);
  const rows: Cell[][] = [
    ['Income from age', single(fromAge, numbers)],
    [`Floor, after tax (${unit})`, single(least, amounts)],
    [`Ceiling, after tax (${unit})`, single(most, amounts)],
    ['Life', lifeInWords(life)],
    ['Partner’s age today', single(partner?.age, numbers)],
    ['Partner’s life', partner ? lifeInWords(partner.life) : null],
    ['Income tax', tax?.bands.length ? null : 'None'],
    ['Tax-free share of each draw', single(tax?.freeShare, rates)],
    ['Years of income to leave', single(legacyYears, numbers)],
    ['Impatience a year', single(impatience, rates)],
    ['Annuity rate', single(annuity?.rate, rates)],
    ['Annuity follows inflation', annuity ? (annuity.indexed ? 'Yes' : 'No') : null],
    ['Share spent on the annuity', single(annuity?.share, rates)],
    ['Own rule', ownRule ? ruleInWords(ownRule, scenario.currency) : null],
  ];
  return {
    title: 'Income',
    columns: [{ heading: 'Input' }, { heading: 'Value' }],
    rows: rows.filter(([, value]) => value !== null),
  };
}

function guaranteedTable({ income, currency }: IncomeScenario): Table {
  const { guaranteed } = income;
  return tableOf('Guaranteed income', [
    { heading: 'Source', cells: guaranteed.map(sourceName) },
    { heading: 'Follows inflation', cells: guaranteed.map(({ indexed }) => (indexed ? 'Yes' : 'No')) },
    columnOf(
      'A year, before tax',
      guaranteed.map(({ perYear }) => perYear),
      amounts,
      currency,
    ),
    columnOf(
      'From age',
      guaranteed.map(({ fromAge = income.fromAge }) => fromAge),
      numbers,
    ),
    columnOf(
      'To age',
      guaranteed.map(({ toAge }) => toAge),
      numbers,
    ),
  ]);
}

function taxTable(scenario: IncomeScenario): Table {
  const { bands = [] } = scenario.income.tax ?? {};
  return tableOf(
    'Income tax',
    [
      { heading: 'Band', cells: bands.map((_, index) => `Band ${index + 1}`) },
      columnOf(
        'On income above',
        bands.map(({ above }) => above),
        amounts,
        moneyUnit(scenario),
      ),
      columnOf(
        'Rate',
        bands.map(({ rate }) => rate),
        rates,
      ),
    ],
    'The bands rise with prices. All income is taxed as one person’s.',
  );
}

/** By a name that is fit for a file. The first is a table of labels and values. */
export function incomeInputTables(scenario: IncomeScenario): Record<string, Table> {
  const { guaranteed, tax } = scenario.income;
  return {
    'income-inputs': settingsTable(scenario),
    ...(guaranteed.length > 0 && { 'guaranteed-income': guaranteedTable(scenario) }),
    ...(tax?.bands.length ? { 'tax-bands': taxTable(scenario) } : {}),
  };
}

/** The death rates of each life that follows a table. */
export function lifeTables({ income }: IncomeScenario): Record<string, Table> {
  const lives = [
    { key: 'life-table', title: 'Life table', life: income.life },
    { key: 'partner-life-table', title: 'Partner’s life table', life: income.partner?.life },
  ];
  const tables = lives.flatMap(({ key, title, life }): [string, Table][] => {
    if (life?.model !== 'table') return [];
    const ages = life.deathRates.map((_, year) => life.fromAge + year);
    return [
      [
        key,
        tableOf(title, [
          columnOf('Age', ages, numbers),
          columnOf('Chance of dying within a year', life.deathRates, rates),
        ]),
      ],
    ];
  });
  return Object.fromEntries(tables);
}

/** For telling two plans apart. */
export function describeIncomeInputs(scenario: IncomeScenario): Input[] {
  const { guaranteed, tax } = scenario.income;
  const bands =
    tax?.bands.map(({ above, rate }) => `${formatPercent(rate)} above ${formatExact(above)}`) ?? [];
  return [
    ...settingsTable(scenario).rows.map(([label, value]) => ({
      label: valueText(label),
      text: cellText(value),
    })),
    ...guaranteed.map((source, index) => ({
      label: sourceName(source, index),
      text: sourceInWords(scenario, source),
    })),
    ...(bands.length > 0 ? [{ label: 'Income tax', text: bands.join(', ') }] : []),
  ];
}
