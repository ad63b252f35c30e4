import type { Account, Person } from '../../model/income/household.ts';
import {
  annuityAccounts,
  accountsOf,
  type GuaranteedIncome,
  type Income,
} from '../../model/income/schema.ts';
import type { IncomeScenario, ScenarioInput } from '../../model/scenario/schema.ts';
import { stepAt, STEP_TOLERANCE } from '../../model/scenario/timeline.ts';
import { totalOf } from '../../statistics/sum.ts';
import { formatDecimal } from '../../text/format.ts';
import { planFrom, toTenDigits, withNote, type Restart } from './replan.ts';

/** One bought at the first plan's start. A later purchase depends on the balance then, which is not known here. */
function boughtAnnuity(scenario: IncomeScenario): GuaranteedIncome[] {
  const { annuity } = scenario.income;
  if (!annuity?.share || annuity.atAge !== undefined) return [];
  const { rate, share, indexed, survivorShare } = annuity;
  const terms = survivorShare === undefined ? {} : { owner: 'saver' as const, survivorShare };
  return [{ name: 'Annuity', perYear: annuityCost(scenario, share) * rate, indexed, ...terms }];
}

function annuityCost(scenario: IncomeScenario, share: number): number {
  const accounts = accountsOf(scenario);
  return share * totalOf(annuityAccounts(accounts).map((index) => accounts[index].balance));
}

/** What to tell the planner where the plan from `age` has lost a later annuity, whose price is not known. */
export function passedAnnuityNote(scenario: IncomeScenario, age: number): string | undefined {
  const { startAge, stepsPerYear, income } = scenario;
  const start = toTenDigits(startAge + stepAt(scenario, age - startAge) / stepsPerYear);
  const { atAge = Infinity, pinned } = income.annuity ?? {};
  if (atAge >= start) return undefined;
  return `An annuity was to be ${pinned ? 'bought' : 'considered'} at ${formatDecimal(atAge)}, and is not in this plan. If one is bought by then, add what it pays as a guaranteed income.`;
}

/** Without what has ended, and without ages to claim that have passed. What has started stays as it was claimed. */
function remainingGuaranteed(scenario: IncomeScenario, elapsed: number): GuaranteedIncome[] {
  const { startAge, income, inflation, stepsPerYear } = scenario;
  const slack = STEP_TOLERANCE / stepsPerYear;
  const ageOf = (owner?: Person): number =>
    elapsed + (owner === 'partner' && income.partner ? income.partner.age : startAge);
  return [...income.guaranteed, ...boughtAnnuity(scenario)]
    .filter(({ toAge = Infinity, owner }) => toAge > ageOf(owner) + slack)
    .map(({ options = [], pinned, ...paid }) => {
      const age = ageOf(paid.owner) - slack;
      const worth = (perYear: number): number =>
        toTenDigits(paid.indexed ? perYear : perYear / (1 + inflation) ** elapsed);
      const open = options
        .filter(({ fromAge }) => fromAge >= age && (paid.fromAge ?? income.fromAge) >= age)
        .map(({ fromAge, perYear }) => ({ fromAge, perYear: worth(perYear) }));
      return { ...paid, perYear: worth(paid.perYear), ...(open.length > 0 && { options: open, pinned }) };
    });
}

/** An annuity that was bought goes on as a guaranteed income. A quote lapses once its age has passed. */
function remainingIncome(scenario: IncomeScenario, step: number, age: number): Income {
  const { annuity, partner, ownRule, ...rest } = scenario.income;
  const elapsed = step / scenario.stepsPerYear;
  const isSpent = ownRule?.rule === 'amortised' && ownRule.toAge <= age;
  const isAhead = annuity?.atAge !== undefined && annuity.atAge >= age;
  return {
    ...rest,
    fromAge: Math.max(rest.fromAge, age),
    guaranteed: remainingGuaranteed(scenario, elapsed),
    ...(annuity && (isAhead || step === 0) && { annuity: isAhead ? annuity : { ...annuity, share: 0 } }),
    ...(partner && { partner: { ...partner, age: toTenDigits(partner.age + elapsed) } }),
    ...(ownRule && { ownRule: isSpent ? { ...ownRule, toAge: age + 1 } : ownRule }),
  };
}

/** One total is shared among the accounts as their first balances were. */
function withBalances(accounts: Account[], balance: number | number[]): Account[] {
  const before = totalOf(accounts.map((account) => account.balance));
  return accounts.map((account, index) => {
    const share = before > 0 ? account.balance / before : 1 / accounts.length;
    return { ...account, balance: toTenDigits(Array.isArray(balance) ? balance[index] : share * balance) };
  });
}

/**
 * The rest of an income plan, from the start of the step that holds `age`, with `balance` before that step's draw and
 * both of a couple alive. A household's balance may be given by account. Amounts stay in the money of the first plan's
 * today. Risk aversion means the same at every age, so the plan keeps its frontier, and each point its aim.
 */
export function incomePlanFrom(
  scenario: IncomeScenario,
  age: number,
  balance: number | number[],
  restart?: Restart,
): ScenarioInput {
  const year = age - scenario.startAge;
  const { initialWealth, ...plan } = planFrom(scenario, year, totalOf([balance].flat()), restart);
  const note = passedAnnuityNote(scenario, age);
  const rest = note ? { ...plan, notes: withNote(plan.notes ?? '', note) } : plan;
  const remaining = remainingIncome(scenario, stepAt(scenario, year), rest.startAge ?? age);
  // A plan by age keeps the age at which income started, which is what its flows mean by retirement.
  const fromAge = rest.endAge === undefined ? remaining.fromAge : (rest.income?.fromAge ?? remaining.fromAge);
  const { accounts = [] } = remaining;
  const income = { ...remaining, fromAge };
  return accounts.length > 0
    ? { ...rest, income: { ...income, accounts: withBalances(accounts, balance) } }
    : { ...rest, initialWealth, income };
}
