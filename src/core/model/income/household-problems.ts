// What can be wrong between a household's people, accounts, tax and choices.
import type { FieldPath, Problem } from '../../input-error.ts';
import { formatDecimal, formatList, formatMoney } from '../../text/format.ts';
import { suggestion } from '../fields/shape-problems.ts';
import { taxYearProblem } from '../tax/systems.ts';
import { ACCOUNT_FIELDS, ACCOUNT_KINDS, accountName } from './household.ts';
import { accountsOf, annuityAccounts, type Income } from './schema.ts';

interface Household {
  startAge?: number;
  years: number;
  initialWealth: number;
  cashFlows: { account?: string; perYear?: number; once?: number }[];
  income: Income;
}

const at = (...path: FieldPath): FieldPath => ['income', ...path];

function* peopleProblems({ partner, guaranteed, accounts = [], needs }: Income): Generator<Problem> {
  for (const [field, entries] of [
    ['guaranteed', guaranteed],
    ['accounts', accounts],
  ] as const) {
    for (const [index, { owner }] of entries.entries()) {
      if (owner !== 'partner' || partner) continue;
      const message = 'is the partner, but the plan has none. Add a partner, or make it the saver’s.';
      yield { path: at(field, index, 'owner'), message };
    }
  }
  const byAge = needs?.byAge ?? [];
  for (let index = 1; index < byAge.length; index++) {
    if (byAge[index].age > byAge[index - 1].age) continue;
    const message = `must be after the age before it, ${byAge[index - 1].age}.`;
    yield { path: at('needs', 'byAge', index, 'age'), message };
  }
}

function* optionProblems({ guaranteed }: Income): Generator<Problem> {
  for (const [index, { options = [], toAge = Infinity }] of guaranteed.entries()) {
    for (const [option, { fromAge }] of options.entries()) {
      const path = at('guaranteed', index, 'options', option, 'fromAge');
      if (options.findIndex((other) => other.fromAge === fromAge) < option)
        yield { path, message: `two options start at ${fromAge}. Keep one.` };
      else if (fromAge >= toAge) yield { path, message: `must be before ${toAge}, when this income ends.` };
    }
  }
}

function* accountProblems({ accounts = [] }: Income): Generator<Problem> {
  const names = accounts.map(accountName);
  for (const [index, account] of accounts.entries()) {
    if (names.indexOf(names[index]) < index) {
      const message = `two accounts are called "${names[index]}". Rename one.`;
      yield { path: at('accounts', index, 'name'), message };
    }
    for (const kind of ACCOUNT_KINDS.filter((other) => other !== account.kind)) {
      for (const field of ACCOUNT_FIELDS[kind].filter((name) => account[name] !== undefined)) {
        const message = `applies only to a ${kind} account, and this one is ${account.kind}.`;
        yield { path: at('accounts', index, field), message };
      }
    }
    const { fromAge = 0, requiredDraws } = account;
    if (requiredDraws && requiredDraws.fromAge < fromAge) {
      const message = `draws cannot be required before ${fromAge}, when the account can first be drawn on.`;
      yield { path: at('accounts', index, 'requiredDraws', 'fromAge'), message };
    }
  }
}

function* flowProblems({ cashFlows, income: { accounts = [] } }: Household): Generator<Problem> {
  const names = accounts.map(accountName);
  for (const [index, { account, perYear = 0, once = 0 }] of cashFlows.entries()) {
    if (account === undefined) continue;
    const path = ['cashFlows', index, 'account'];
    const named = accounts[names.indexOf(account)];
    if (!named) {
      const known = names.length > 0 ? `The accounts are ${formatList(names)}.` : 'The plan has no accounts.';
      yield {
        path,
        message: `there is no account "${account}".${suggestion(account, names) || ` ${known}`}`,
      };
    } else if (
      perYear + once < 0 &&
      named.kind === 'deferred' &&
      accounts.some(({ kind }) => kind !== 'deferred')
    ) {
      const message = `a cost cannot be paid straight from "${account}", whose draws are taxed. Leave the account out: the plan then draws what the cost needs.`;
      yield { path, message };
    }
  }
}

function* taxProblems({ tax }: Income): Generator<Problem> {
  if (!tax) return;
  const message = taxYearProblem(tax);
  if (message) yield { path: at('tax', 'year'), message };
  for (const field of ['bands', 'jointBands'] as const) {
    const bands = tax[field] ?? [];
    if (tax.system && bands.length > 0) {
      const message = `the "${tax.system}" system has its own bands. Leave out these, or the system.`;
      yield { path: at('tax', field), message };
    }
    for (let index = 1; index < bands.length; index++) {
      if (bands[index].above > bands[index - 1].above) continue;
      const message = `must be more than the band before, which starts at ${formatMoney(bands[index - 1].above)}.`;
      yield { path: at('tax', field, index, 'above'), message };
    }
  }
  if (tax.perPerson !== undefined && tax.system) {
    const message = `the "${tax.system}" system says who files a return. Leave this out.`;
    yield { path: at('tax', 'perPerson'), message };
  } else if (tax.perPerson && tax.jointBands?.length) {
    const message = 'are for one return, but "perPerson" gives each person their own. Keep one of the two.';
    yield { path: at('tax', 'jointBands'), message };
  }
}

function* annuityProblems(household: Household): Generator<Problem> {
  const { startAge = 0, years, income } = household;
  if (!income.annuity) return;
  const { atAge = startAge } = income.annuity;
  if (income.annuity.atAge !== undefined && (atAge < income.fromAge || atAge > startAge + years - 1)) {
    const message = `must be from ${income.fromAge}, when income starts, to ${formatDecimal(startAge + years - 1)}, a year before the plan ends.`;
    return yield { path: at('annuity', 'atAge'), message };
  }
  const accounts = accountsOf(household);
  const paying = annuityAccounts(accounts);
  if (paying.length === 0) {
    const message = 'is the saver’s, but every account is the partner’s pension, so nothing can pay for it.';
    yield { path: at('annuity'), message };
  }
  const locked = paying.find((index) => (accounts[index].fromAge ?? 0) > atAge);
  if (locked === undefined) return;
  const message = `is bought at ${atAge} from the saver’s deferred accounts, but "${accountName(accounts[locked], locked)}" cannot be drawn on before ${accounts[locked].fromAge}. Buy it later.`;
  yield { path: at('annuity'), message };
}

export function householdProblems(household: Household): Problem[] {
  const { income } = household;
  return [
    ...peopleProblems(income),
    ...optionProblems(income),
    ...accountProblems(income),
    ...flowProblems(household),
    ...taxProblems(income),
    ...annuityProblems(household),
  ];
}
