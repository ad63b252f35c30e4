// What must hold on every simulated path of a household, worked out from the scenario as the manual describes it.
import { householdAdvice } from '../../src/core/income/household/advice.ts';
import {
  simulateHousehold,
  type FollowedHousehold,
} from '../../src/core/income/household/kernel/simulate.ts';
import { householdPlanOf } from '../../src/core/income/household/model/plan.ts';
import { householdStrategyOf } from '../../src/core/income/household/policy/strategy.ts';
import type { IncomeResult } from '../../src/core/income/result/schema.ts';
import type { Account, Alive, Person } from '../../src/core/model/income/household.ts';
import { paymentSchedule } from '../../src/core/model/scenario/cash-flows.ts';
import type { IncomeScenario } from '../../src/core/model/scenario/schema.ts';
import { taxSystemOf } from '../../src/core/model/tax/systems.ts';
import { HistoryRow, PATHS_PER_LIFE } from '../../src/core/simulation/household-layout.ts';
import type { Solver } from '../../src/engine/solver.ts';

const PEOPLE: Person[] = ['saver', 'partner'];
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

interface Moment {
  year: number;
  alive: Alive;
}

const ageOf = ({ startAge, income }: IncomeScenario, who: Person, year: number) =>
  (who === 'saver' ? startAge : income.partner!.age) + year;
const holder = ({ owner = 'saver' }: { owner?: Person }, { alive }: Moment) =>
  alive === 'both' ? owner : alive;

/** `declared` is what each of the living has, other than the guaranteed incomes in `sources`. */
function taxDue(
  scenario: IncomeScenario,
  moment: Moment,
  sources: number[],
  declared: Record<Person, number>,
) {
  const { tax, guaranteed } = scenario.income;
  const system = taxSystemOf(tax);
  const people = PEOPLE.filter((who) => [who, 'both'].includes(moment.alive)).map((who) => {
    const paid = (isBenefit: boolean) =>
      sum(
        guaranteed.map((one, index) =>
          holder(one, moment) === who && Boolean(one.kind) === isBenefit ? sources[index] : 0,
        ),
      );
    return {
      age: ageOf(scenario, who, moment.year),
      other: paid(false) + declared[who],
      socialSecurity: paid(true),
    };
  });
  const returns = (system?.isPerPerson ?? tax?.perPerson) ? people.map((one) => [one]) : [people];
  return sum(
    returns.map((filers) => {
      const other = sum(filers.map((one) => one.other));
      if (system)
        return system.curve(filers, { yearsOn: moment.year, inflation: scenario.inflation }).owed(other);
      const income = other + sum(filers.map((one) => one.socialSecurity));
      const bands = (filers.length === 2 && tax?.jointBands) || (tax?.bands ?? []);
      return sum(
        bands.map(
          ({ above, rate }, i) =>
            rate * Math.max(0, Math.min(income, bands[i + 1]?.above ?? Infinity) - above),
        ),
      );
    }),
  );
}

function requiredDraw(scenario: IncomeScenario, account: Account, moment: Moment, balance: number) {
  const who = holder(account, moment);
  const rule =
    account.requiredDraws ?? taxSystemOf(scenario.income.tax)?.requiredDraws?.(ageOf(scenario, who, 0));
  const years = rule ? Math.floor(ageOf(scenario, who, moment.year) - rule.fromAge) : -1;
  return rule && years >= 0 ? balance / rule.divisors[Math.min(years, rule.divisors.length - 1)] : 0;
}

function* faultsOfPath(result: IncomeResult, followed: FollowedHousehold, path: number): Generator<string> {
  const { scenario } = result;
  const { stepsPerYear, inflation, income } = scenario;
  const accounts = income.accounts!;
  const { whole, states } = followed.trial.plan;
  const system = taxSystemOf(income.tax);
  const payments = paymentSchedule(scenario);
  const deflator = (1 + inflation) ** (-1 / stepsPerYear);
  const death = followed.deaths[Math.floor(path / PATHS_PER_LIFE)];
  const read = (step: number, row: number) => followed.history(step, row)[path] * whole.unit;
  const balancesAt = (step: number) =>
    accounts.map((_, index) => read(step, HistoryRow.Accounts + 2 * index));
  const freeCashLeft = PEOPLE.map((who) =>
    Math.max(
      0,
      (system?.freeCashCap ?? 1e14) -
        sum(accounts.map((one) => ((one.owner ?? 'saver') === who ? (one.freeCashTaken ?? 0) : 0))),
    ),
  );

  for (let step = 0, paid = 0; step < whole.steps - 1; step++) {
    const moment = { year: step / stepsPerYear, alive: states[step < death.step ? 0 : death.state] };
    const age = scenario.startAge + moment.year;
    const balances = balancesAt(step);
    const draws = accounts.map((_, index) => read(step, HistoryRow.Accounts + 2 * index + 1));
    const [spent, tax] = [read(step, HistoryRow.Income), read(step, HistoryRow.Tax)];
    const advice = householdAdvice(result, 0, {
      age,
      balances,
      alive: moment.alive,
      annuityPrice: paid,
      freeCashLeft,
    });
    paid = read(step, HistoryRow.AnnuityPrice);
    const slack = 2e-5 * stepsPerYear * (whole.allCashIncome + sum(balances.map(Math.abs)));
    const differ = (a: number, b: number, times = 1) => !(Math.abs(a - b) <= times * slack);
    const fault = (what: string) =>
      `${what}, at ${age} with ${moment.alive} alive and ${balances.map(Math.round)}: ${draws.map(Math.round)}`;

    if (differ(spent, advice.guaranteed + sum(draws) - tax)) yield fault('money in is not money out');
    if (draws.some((draw, index) => differ(draw, advice.draws[index], 5)))
      yield fault(`the advice differs, ${advice.draws.map(Math.round)}`);
    const declared = { saver: 0, partner: 0 };
    if (accounts.some((one) => one.kind === 'deferred' && one.owner !== 'partner'))
      declared[holder({}, moment)] += sum(advice.sources.slice(income.guaranteed.length));
    let converted = 0;
    for (const [index, account] of accounts.entries()) {
      const [balance, draw] = [balances[index] - advice.annuityPayments[index], draws[index]];
      const owner = account.owner ?? 'saver';
      if (draw > Math.max(balance, 0) * stepsPerYear + slack) yield fault(`${account.name} is overdrawn`);
      if (balance < 0) continue;
      if (
        account.kind === 'free' &&
        -draw > (account.mostIn ?? (system?.freeAccountLimit ? 20_000 : Infinity)) + slack
      )
        yield fault(`too much is paid into ${account.name}`);
      if (account.kind === 'free') converted += Math.min(draw, 0);
      if (account.kind !== 'deferred') continue;
      const isOpen = age >= income.fromAge && ageOf(scenario, owner, moment.year) >= (account.fromAge ?? 0);
      const required = isOpen ? requiredDraw(scenario, account, moment, balance) : 0;
      if (!isOpen && draw !== 0) yield fault(`${account.name} is drawn on early`);
      if (draw < required - slack) yield fault(`a required draw on ${account.name} is missed`);
      const person = PEOPLE.indexOf(owner);
      const freeCash = Math.min(draw * (account.freeShare ?? 0), freeCashLeft[person] * stepsPerYear);
      freeCashLeft[person] = Math.max(0, freeCashLeft[person] - freeCash / stepsPerYear);
      declared[holder(account, moment)] += draw - freeCash;
      converted += draw - required;
    }
    if (system?.onlyConverts && converted < -slack)
      yield fault('more is converted than was drawn beyond the required');
    if (age >= income.fromAge && differ(tax, taxDue(scenario, moment, advice.sources, declared)))
      yield fault('the tax is wrong');
    for (const person of [0, 1]) freeCashLeft[person] *= deflator;

    // Every account has had the same return. One that has no cash flow shows it.
    const kept = balances.map(
      (balance, index) => balance - advice.annuityPayments[index] - draws[index] / stepsPerYear,
    );
    const next = balancesAt(step + 1);
    const largest = kept.indexOf(Math.max(...kept));
    if (differ(sum(next), read(step, HistoryRow.EndWealth))) yield fault('money is lost between steps');
    if (payments[step + 1] !== 0 || kept[largest] < 100 * slack || Math.min(...kept) < 0) continue;
    const rates = accounts.map(({ taxOnReturn = 0 }) => taxOnReturn);
    const nominal = (next[largest] / kept[largest] / deflator - 1) / (1 - rates[largest]);
    if (
      kept.some((balance, index) =>
        differ(next[index], balance * (1 + nominal * (1 - rates[index])) * deflator),
      )
    )
      yield fault('the accounts grow apart');
  }
}

/** Of the first point of a result with accounts: the first fault on each of some paths, and any rival that is ahead. */
export async function householdFaults(solver: Solver, result: IncomeResult, rows = 16): Promise<string[]> {
  const { scenario } = result;
  const [point] = result.frontiers[0].points;
  const plan = householdPlanOf(scenario, { claimAges: point.householdPolicy!.claimAges });
  const trial = { plan, strategy: householdStrategyOf(plan, point), riskAversion: point.riskAversion };
  const paths = { stream: 'evaluation', count: 256 * Math.ceil(rows / 16), records: 'accounts' } as const;
  const [onPaths] = await solver.withSimulator(scenario, {}, (simulator) =>
    simulateHousehold(simulator, [trial], paths, (followed) =>
      Array.from(
        { length: rows },
        (_, row) => faultsOfPath(result, followed, row * PATHS_PER_LIFE + (row % 16)).next().value ?? [],
      ).flat(),
    ),
  );
  const ahead = point.orders!.filter(({ worth }) => !(worth.value <= point.outcome.worth));
  const isFinite = !/null|NaN/.test(
    JSON.stringify([point.outcome, point.standardError, point.profile.bands, point.profile.household]),
  );
  return [
    ...onPaths,
    ...ahead.map(({ order }) => `${order} is ahead`),
    ...(isFinite ? [] : ['a figure is not a number']),
  ];
}
