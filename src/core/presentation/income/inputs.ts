// The inputs that only an income plan has: in words for the client, and to every digit for the record.
import { ruleInWords } from '../../income/rules/words.ts';
import { accountName } from '../../model/income/household.ts';
import type { GuaranteedIncome, Tax } from '../../model/income/schema.ts';
import { lifeExpectancy, type Life } from '../../model/life/life.ts';
import { guaranteedIncomes } from '../../model/scenario/income-schedule.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import { taxSystemOf } from '../../model/tax/systems.ts';
import { formatGivenAmount } from '../../text/amounts.ts';
import { formatDecimal, formatNumber, formatPercent, formatExact, capitalised } from '../../text/format.ts';
import { shorten } from '../../text/shorten.ts';
import { cellText, valueText, type Cell, type Table } from '../../text/table.ts';
import { planInWords } from '../advice/plan.ts';
import { moneyUnit } from '../charts/units.ts';
import type { Input } from '../inputs/describe.ts';
import { amounts, columnOf, numbers, rates, single, tableOf } from '../report/input-tables.ts';
import { priceToday } from './action.ts';
import {
  openClaimInWords,
  ownerInWords,
  accountsInWords,
  needsInWords,
  needsByAgeInWords,
  optionsInWords,
  accountsTable,
  accountTerms,
} from './household-inputs.ts';
import { ownBandsInWords } from './tax.ts';

const MOST_SOURCES = 4;

const sourceName = ({ name }: GuaranteedIncome, index: number): string =>
  name || `Guaranteed income ${index + 1}`;

function sourceInWords(scenario: IncomeScenario, source: GuaranteedIncome): string {
  const { income, currency } = scenario;
  const {
    perYear,
    fromAge = source.owner === 'partner' ? undefined : income.fromAge,
    toAge,
    indexed,
  } = source;
  const from =
    fromAge === undefined
      ? ''
      : ` from ${source.owner === 'partner' ? 'the partner’s age ' : ''}${formatDecimal(fromAge)}`;
  const until = toAge === undefined ? '' : ` until ${formatDecimal(toAge)}`;
  const terms = openClaimInWords(source) || `${formatGivenAmount(perYear, currency)} a year${from}`;
  return [terms + until, indexed ? '' : 'not rising with prices', ownerInWords(source, scenario)]
    .filter(Boolean)
    .join(', ');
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
  const guaranteed = priceToday(scenario) > 0 ? guaranteedIncomes(scenario) : scenario.income.guaranteed;
  const [balance, ...flows] = planInWords({ ...scenario, targetWealth: undefined });
  const system = taxSystemOf(tax);
  const given = (amount: number): string => formatGivenAmount(amount, scenario.currency);
  const listed = guaranteed.slice(0, guaranteed.length > MOST_SOURCES ? MOST_SOURCES - 1 : undefined);
  const aims = [
    least !== undefined && `At least ${given(least)} a year while the pot lasts.`,
    most !== undefined && `Nothing is drawn beyond an income of ${given(most)}.`,
    legacyYears > 0 &&
      `Aim to leave about ${formatDecimal(legacyYears)} year${legacyYears === 1 ? '' : 's'} of income.`,
  ].filter(Boolean);
  return [
    [balance, ...accountsInWords(scenario)].join(' '),
    ...flows,
    livesInWords(scenario),
    ...listed.map(
      (source, index) => `${shorten(sourceName(source, index), 40)}: ${sourceInWords(scenario, source)}.`,
    ),
    ...(listed.length < guaranteed.length
      ? [`${guaranteed.length - listed.length} more guaranteed incomes.`]
      : []),
    ...needsInWords(scenario),
    ...(system || tax?.bands.length ? [`Income is shown after tax${system ? `: ${system.name}` : ''}.`] : []),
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
  const { needs, legacyTax, accounts } = scenario.income;
  const unit = moneyUnit(scenario);
  const rows: Cell[][] = [
    ['Income from age', single(fromAge, numbers)],
    [`Floor, after tax (${unit})`, single(least, amounts)],
    [`Ceiling, after tax (${unit})`, single(most, amounts)],
    ['Life', lifeInWords(life)],
    ['Partner’s age today', single(partner?.age, numbers)],
    ['Partner’s life', partner ? lifeInWords(partner.life) : null],
    ['A survivor’s needs', single(needs?.survivor, rates)],
    ['Needs by age', needsByAgeInWords(scenario) || null],
    ['Income tax', taxSystemOf(tax)?.name ?? (tax?.bands.length ? null : 'None')],
    ['Taxed', tax?.perPerson && partner ? 'Each person alone' : null],
    [
      'Tax-free share of each draw',
      single(accounts?.length ? tax?.freeShare || undefined : tax?.freeShare, rates),
    ],
    ['Heirs’ tax on pensions', single(legacyTax, rates)],
    ['Years of income to leave', single(legacyYears, numbers)],
    ['Impatience a year', single(impatience, rates)],
    ['Annuity rate', single(annuity?.rate, rates)],
    ['Annuity follows inflation', annuity ? (annuity.indexed ? 'Yes' : 'No') : null],
    ['Annuity bought at age', single(annuity?.atAge, numbers)],
    ['Survivor’s share of the annuity', single(annuity?.survivorShare, rates)],
    [
      'Share spent on the annuity',
      annuity?.atAge === undefined || annuity.pinned
        ? single(annuity?.share, rates)
        : 'The best, by the balance then',
    ],
    ['Own rule', ownRule ? ruleInWords(ownRule, scenario.currency) : null],
  ];
  return {
    title: 'Income',
    columns: [{ heading: 'Input' }, { heading: 'Value' }],
    rows: rows.filter(([, value]) => value !== null),
  };
}

function guaranteedTable(scenario: IncomeScenario): Table {
  const { income, currency } = scenario;
  const { guaranteed } = income;
  return tableOf('Guaranteed income', [
    { heading: 'Source', cells: guaranteed.map(sourceName) },
    {
      heading: 'Whose',
      cells: guaranteed.map((source) => capitalised(ownerInWords(source, scenario)) || null),
    },
    { heading: 'Ways to claim', cells: guaranteed.map((source) => optionsInWords(source, scenario) || null) },
    { heading: 'Follows inflation', cells: guaranteed.map(({ indexed }) => (indexed ? 'Yes' : 'No')) },
    columnOf(
      'A year, before tax',
      guaranteed.map(({ perYear }) => perYear),
      amounts,
      currency,
    ),
    columnOf(
      'From age',
      guaranteed.map(({ fromAge, owner }) => fromAge ?? (owner === 'partner' ? undefined : income.fromAge)),
      numbers,
    ),
    columnOf(
      'To age',
      guaranteed.map(({ toAge }) => toAge),
      numbers,
    ),
  ]);
}

function taxTable(scenario: IncomeScenario, title: string, bands: Tax['bands']): Table {
  return tableOf(
    title,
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
    ownBandsInWords(scenario),
  );
}

/** By a name that is fit for a file. The first is a table of labels and values. */
export function incomeInputTables(scenario: IncomeScenario): Record<string, Table> {
  const { guaranteed, tax } = scenario.income;
  const accounts = accountsTable(scenario);
  return {
    'income-inputs': settingsTable(scenario),
    ...(guaranteed.length > 0 && { 'guaranteed-income': guaranteedTable(scenario) }),
    ...(accounts && { accounts }),
    ...(tax?.bands.length ? { 'tax-bands': taxTable(scenario, 'Income tax', tax.bands) } : {}),
    ...(tax?.jointBands?.length
      ? { 'joint-tax-bands': taxTable(scenario, 'Income tax of the couple', tax.jointBands) }
      : {}),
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
  const { guaranteed, tax, accounts = [] } = scenario.income;
  const { life, partner } = scenario.income;
  const deathRates = (one?: Life): number[] | undefined =>
    one?.model === 'table' ? one.deathRates : undefined;
  const ratesOf: Record<string, number[] | undefined> = {
    Life: deathRates(life),
    'Partner’s life': deathRates(partner?.life),
  };
  const bandsAs = (label: string, bands: Tax['bands'] = []): Input[] => {
    const listed = bands.map(({ above, rate }) => `${formatPercent(rate)} above ${formatExact(above)}`);
    return bands.length > 0 ? [{ label, text: listed.join(', ') }] : [];
  };
  return [
    ...settingsTable(scenario).rows.map(([label, value]) => ({
      label: valueText(label),
      text: cellText(value),
      data: JSON.stringify(ratesOf[valueText(label)]),
    })),
    ...guaranteed.map((source, index) => ({
      label: sourceName(source, index),
      isFlow: true,
      text: [sourceInWords(scenario, source), optionsInWords(source, scenario)].filter(Boolean).join(': '),
    })),
    ...accounts.map((account, index) => ({
      label: accountName(account, index),
      isFlow: true,
      text: `${formatGivenAmount(account.balance, scenario.currency)}; ${accountTerms(account, scenario)}`,
    })),
    ...bandsAs('Income tax', tax?.bands),
    ...bandsAs('Income tax of the couple', tax?.jointBands),
  ];
}
