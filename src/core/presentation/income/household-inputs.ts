// The inputs that only a household has: its accounts, its needs, and the ways to claim its pensions.
import { accountName, type Account, type AccountKind } from '../../model/income/household.ts';
import type { GuaranteedIncome } from '../../model/income/schema.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import { formatGivenAmount } from '../../text/amounts.ts';
import { capitalised, formatDecimal, formatExact, formatList, formatPercent } from '../../text/format.ts';
import { shorten } from '../../text/shorten.ts';
import type { Table } from '../../text/table.ts';
import { moneyUnit } from '../charts/units.ts';
import { amounts, columnOf, tableOf } from '../report/input-tables.ts';

const KIND_NAMES: Record<AccountKind, string> = {
  deferred: 'taxed when drawn',
  free: 'tax-free',
  taxable: 'taxed on its return',
};

const exactPercent = (fraction: number): string => `${formatExact(100 * fraction)}%`;

/** Everything about an account but its name and balance, to every digit. */
export function accountTerms(account: Account, { currency, income }: IncomeScenario): string {
  const {
    kind,
    owner = 'saver',
    freeShare,
    freeCashTaken,
    fromAge,
    requiredDraws,
    mostIn,
    taxOnReturn,
  } = account;
  const terms = [
    KIND_NAMES[kind],
    income.partner && `the ${owner}’s`,
    freeShare !== undefined && `${exactPercent(freeShare)} of each draw free of tax`,
    freeCashTaken && `${formatGivenAmount(freeCashTaken, currency)} of tax-free cash taken`,
    fromAge !== undefined && `open from ${formatExact(fromAge)}`,
    requiredDraws &&
      `required draws from ${formatExact(requiredDraws.fromAge)} (divisors ${requiredDraws.divisors.map(formatExact).join(', ')})`,
    mostIn !== undefined && `at most ${formatGivenAmount(mostIn, currency)} paid in a year`,
    taxOnReturn !== undefined && `${exactPercent(taxOnReturn)} of the return paid in tax`,
  ];
  return terms.filter(Boolean).join('; ');
}

/** One line for the client, where there are several accounts. */
export function accountsInWords({ income: { accounts = [] }, currency }: IncomeScenario): string[] {
  const held = accounts.map(
    (account, index) =>
      `${formatGivenAmount(account.balance, currency)} in “${shorten(accountName(account, index), 40)}”`,
  );
  return accounts.length > 1 ? [`That is ${formatList(held)}.`] : [];
}

export function accountsTable(scenario: IncomeScenario): Table | undefined {
  const { accounts = [] } = scenario.income;
  if (accounts.length === 0) return undefined;
  return tableOf(
    'Accounts',
    [
      { heading: 'Account', cells: accounts.map(accountName) },
      { heading: 'Terms', cells: accounts.map((account) => capitalised(accountTerms(account, scenario))) },
      columnOf(
        'Balance',
        accounts.map(({ balance }) => balance),
        amounts,
        moneyUnit(scenario),
      ),
    ],
    'Every account holds the same shares. A survivor inherits them all.',
  );
}

/** Such as "100% at 75 and 80% at 85". */
export function needsByAgeInWords({ income }: IncomeScenario): string {
  return formatList(
    (income.needs?.byAge ?? []).map(({ age, share }) => `${exactPercent(share)} at ${formatExact(age)}`),
  );
}

export function needsInWords(scenario: IncomeScenario): string[] {
  const { needs: { survivor = 1 } = {}, partner } = scenario.income;
  const byAge = needsByAgeInWords(scenario);
  const parts = [
    ...(byAge ? [`Needs are ${byAge}.`] : []),
    ...(partner && survivor !== 1 ? [`A survivor needs ${formatPercent(survivor)} as much.`] : []),
  ];
  return parts.length > 0 ? [parts.join(' ')] : [];
}

/** Such as "the partner’s, with 50% to a survivor". Empty for an income that runs on after either death. */
export function ownerInWords(
  { owner, survivorShare = 0, kind }: GuaranteedIncome,
  { income }: IncomeScenario,
): string {
  if (!owner || !income.partner) return '';
  if (kind === 'social-security') return `the ${owner}’s; a survivor keeps the larger benefit`;
  return survivorShare > 0
    ? `the ${owner}’s, with ${exactPercent(survivorShare)} to a survivor`
    : `for the ${owner}’s life`;
}

/** Such as "claimed at the best age from 62 to 70". Empty where the age is given. */
export function openClaimInWords({ options = [], pinned, fromAge }: GuaranteedIncome): string {
  const ages = [...options.map((option) => option.fromAge), ...(fromAge === undefined ? [] : [fromAge])];
  if (pinned || new Set(ages).size < 2) return '';
  return `claimed at the best age from ${formatDecimal(Math.min(...ages))} to ${formatDecimal(Math.max(...ages))}`;
}

export function optionsInWords(
  { options = [], pinned }: GuaranteedIncome,
  { currency }: IncomeScenario,
): string {
  const listed = options.map(
    ({ fromAge, perYear }) => `${formatGivenAmount(perYear, currency)} from ${formatExact(fromAge)}`,
  );
  return listed.length > 0 ? `${formatList(listed, 'or')}${pinned ? ', for comparison only' : ''}` : '';
}
