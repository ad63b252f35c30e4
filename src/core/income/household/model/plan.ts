import { InputError } from '../../../input-error.ts';
import { NOTHING_TO_LIVE_ON } from '../../../model/scenario/income-problems.ts';
import { needsAt, PEOPLE, type Alive } from '../../../model/income/household.ts';
import { annuityAccounts, type GuaranteedIncome } from '../../../model/income/schema.ts';
import { incomeSources, stepFromAge } from '../../../model/scenario/income-schedule.ts';
import type { IncomeScenario } from '../../../model/scenario/schema.ts';
import { taxSystemOf } from '../../../model/tax/systems.ts';
import { totalOf } from '../../../statistics/sum.ts';
import { leanYearsOf, utilityUnit } from '../../borrowing-limit.ts';
import { incomePlanOf, type IncomePlan } from '../../plan.ts';
import {
  accountFlowsOf,
  coverCosts,
  limitsOf,
  payersOf,
  planAccountsOf,
  requiredRate,
  savingAccountOf,
  type AccountFlows,
  type PlanAccount,
} from './accounts.ts';
import { claimedIncomes, paidIn, returnsOf, type ClaimAges, type TaxReturn } from './incomes.ts';
import { ageOf, statesOf, transitionsOf, type GivenDeath } from './people.ts';

/** One step, for one state of who is alive. Amounts are yearly rates. */
export interface HouseholdStage {
  needs: number;
  /** The floor and the ceiling at these needs. */
  least: number;
  most: number;
  /** [guaranteed income, and then an annuity bought today] */
  sources: number[];
  guaranteed: number;
  returns: TaxReturn[];
  /** [account]: the least draw for each unit of the balance, and the most that may be paid in. */
  required: number[];
  room: number[];
  /** What a later annuity pays for each unit of its price. */
  annuityRate: number;
}

export interface LaterAnnuityTerms {
  step: number;
  /** The accounts that pay for it. Its income is taxed if they are deferred. */
  accounts: number[];
  isTaxed: boolean;
  pinnedShare?: number;
}

/** A household by step, in today's money, with its claims made. */
export interface HouseholdPlan extends AccountFlows {
  scenario: IncomeScenario;
  claimAges: ClaimAges;
  /** The same plan as one pot, while everybody lives. It has the steps, the unit of money and the all-cash income. */
  whole: IncomePlan;
  states: Alive[];
  transitions: number[][][];
  accounts: PlanAccount[];
  /** [account], after today's cash flows and the price of an annuity bought today. */
  balances: number[];
  /** [step boundary]: the flows out of accounts, in all. */
  costs: number[];
  payers: number[];
  savingAccount: number;
  /** [person]: the tax-free cash that may still be taken. */
  freeCashLeft: number[];
  onlyConverts: boolean;
  annuity?: LaterAnnuityTerms;
  /** [step][state] */
  stages: HouseholdStage[][];
}

/** Money in an account that is not open yet cannot be borrowed against either. */
function withLockedYears(
  whole: IncomePlan,
  accounts: PlanAccount[],
  balances: number[],
  flows: number[][],
): IncomePlan {
  const available = { ...whole, flows: whole.flows.slice() };
  for (const [index, { openStep }] of accounts.entries()) {
    if (openStep <= whole.first) continue;
    let locked = balances[index];
    available.initialWealth -= locked;
    for (let step = 0; step < Math.min(openStep, whole.steps); step++) {
      locked = locked * whole.cashGrowth + flows[step + 1][index];
      available.flows[step] += (step + 1 === openStep ? locked : 0) - flows[step + 1][index];
    }
  }
  const lean = leanYearsOf(available, whole.first, whole.scenario.stepsPerYear);
  const unit = utilityUnit(whole.allCashIncome, lean);
  return { ...whole, lean, unit, hasCorners: whole.hasCorners || lean !== undefined };
}

export function householdPlanOf(
  scenario: IncomeScenario,
  { claimAges = [], death }: { claimAges?: ClaimAges; death?: GivenDeath } = {},
): HouseholdPlan {
  const { income, stepsPerYear, inflation } = scenario;
  const { annuity, needs = {}, least = 0, most = Infinity } = income;
  const [states, accounts, system] = [statesOf(scenario), planAccountsOf(scenario), taxSystemOf(income.tax)];
  const { flows, isOverLimit } = accountFlowsOf(scenario, accounts, states[0]);
  const payers = payersOf(accounts);

  const paying = annuityAccounts(accounts);
  const isAnnuityTaxed = accounts[paying[0]]?.kind === 'deferred';
  const prices = accounts.map(({ balance }, index) =>
    annuity && annuity.atAge === undefined && paying.includes(index) ? annuity.share * balance : 0,
  );
  const price = totalOf(prices);
  const balances = accounts.map(({ balance }, index) => balance - prices[index] + flows[0][index]);
  coverCosts(balances, payers);
  const incomes: GuaranteedIncome[] = claimedIncomes(scenario, claimAges);
  if (annuity && price > 0) {
    const { indexed, survivorShare } = annuity;
    incomes.push({ name: 'Annuity', perYear: price * annuity.rate, indexed, survivorShare });
  }
  const asOnePot = {
    ...scenario,
    initialWealth: scenario.initialWealth - price,
    income: { ...income, guaranteed: incomes, annuity: undefined },
  };
  const whole = withLockedYears(incomePlanOf(asOnePot), accounts, balances, flows);
  if (!(whole.allCashIncome > 0)) throw new InputError([NOTHING_TO_LIVE_ON]);
  const sources = incomeSources(asOnePot);
  const annuityStep = stepFromAge(scenario, annuity?.atAge ?? Infinity);

  const annuityRateOf = (step: number, state: Alive): number => {
    if (!annuity || step < annuityStep) return 0;
    const value = annuity.indexed ? 1 : (1 + inflation) ** ((annuityStep - step) / stepsPerYear);
    return annuity.rate * value * (state === 'partner' ? (annuity.survivorShare ?? 1) : 1);
  };
  const stageOf = (step: number, state: Alive): HouseholdStage => {
    const share =
      needsAt(needs, ageOf(scenario, 'saver', step)) * (state === states[0] ? 1 : (needs.survivor ?? 1));
    const paid = paidIn(scenario, incomes, {
      step,
      state,
      whole: sources.map(({ perYear }) => perYear[step]),
    });
    const taxed = paid.map((amount, index) =>
      index < income.guaranteed.length || isAnnuityTaxed ? amount : 0,
    );
    return {
      needs: share,
      least: least * share,
      most: most * share,
      sources: paid,
      guaranteed: totalOf(paid),
      returns: returnsOf(scenario, incomes, { step, state, taxed }),
      required: accounts.map((account) => requiredRate(scenario, account, step, state)),
      room: limitsOf(scenario, accounts, step, state).map((limit, index) =>
        Math.max(0, limit - Math.max(0, flows[step][index]) * stepsPerYear),
      ),
      annuityRate: annuityRateOf(step, state),
    };
  };
  const takenBy = (person: string): number =>
    totalOf(accounts.map(({ owner, freeCashTaken = 0 }) => (owner === person ? freeCashTaken : 0)));
  return {
    scenario,
    claimAges,
    whole,
    states,
    transitions: transitionsOf(scenario, death),
    accounts,
    balances,
    flows,
    isOverLimit,
    costs: flows.map((row) => totalOf(row.map((flow) => Math.max(-flow, 0)))),
    payers,
    savingAccount: savingAccountOf(accounts),
    freeCashLeft: PEOPLE.map((person) => Math.max(0, (system?.freeCashCap ?? Infinity) - takenBy(person))),
    onlyConverts: system?.onlyConverts ?? false,
    annuity:
      annuity?.atAge === undefined
        ? undefined
        : {
            step: annuityStep,
            accounts: paying,
            isTaxed: isAnnuityTaxed,
            pinnedShare: annuity.pinned ? annuity.share : undefined,
          },
    stages: Array.from({ length: whole.steps }, (_, step) => states.map((state) => stageOf(step, state))),
  };
}
