// What a household's result says to do.
import * as z from 'zod';
import { InputError } from '../../input-error.ts';
import { money } from '../../model/fields/fields.ts';
import { parseShape } from '../../model/fields/shape-problems.ts';
import { ALIVE } from '../../model/income/household.ts';
import { isHousehold } from '../../model/income/schema.ts';
import { planOf } from '../../model/plan/plan.ts';
import { allocationAt, type Allocation } from '../../model/policy/policy.ts';
import { incomeSources } from '../../model/scenario/income-schedule.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import { stepAt } from '../../model/scenario/timeline.ts';
import { totalOf } from '../../statistics/sum.ts';
import { formatDecimal } from '../../text/format.ts';
import { incomeAdviceAt, type IncomePath, type Spending } from '../follow.ts';
import { incomePlanOf } from '../plan.ts';
import type { Drawdown, IncomeResult, MapPoint } from '../result/schema.ts';
import { mapPoint } from '../result/select.ts';
import { householdPlanOf } from './model/plan.ts';
import { Follower, type Decision } from './policy/follow.ts';
import { claimAgesOf, householdStrategyOf } from './policy/strategy.ts';
import { freeCashAfter } from './valuation/typical.ts';

const situationSchema = z.object({
  /** The saver's, alive or not. */
  age: z.number(),
  /** [account], in today's money, before this step's draws. */
  balances: z.array(money),
  /** The default is everybody. */
  alive: z.enum(ALIVE).optional(),
  /** After the age of a later annuity: what was paid for it, in today's money. */
  annuityPrice: money.min(0).optional(),
  /** The saver's and the partner's tax-free cash still to be had, in today's money. The default is the typical path's. */
  freeCashLeft: z.array(money.min(0)).max(2).optional(),
});

export type HouseholdSituation = z.input<typeof situationSchema>;

export interface HouseholdAdvice extends Decision {
  /** The parts of `guaranteed`, in the order of `timeline.sources`, and then any later annuity. */
  sources: number[];
}

const followers = new WeakMap<Drawdown, Follower>();

function followerOf(scenario: IncomeScenario, drawdown: Drawdown): Follower {
  let follower = followers.get(drawdown);
  if (follower?.plan.scenario !== scenario) {
    const plan = householdPlanOf(scenario, { claimAges: claimAgesOf(drawdown) });
    followers.set(drawdown, (follower = new Follower(plan, householdStrategyOf(plan, drawdown))));
  }
  return follower;
}

function onePotAdvice(
  scenario: IncomeScenario,
  { policy }: MapPoint,
  step: number,
  wealth: number,
): HouseholdAdvice {
  const { guaranteed, draw, tax, income } = incomeAdviceAt(incomePlanOf(scenario), policy, step, wealth);
  return {
    guaranteed,
    draws: [draw],
    tax,
    income,
    weights: allocationAt(policy, step, wealth).weights,
    annuityPayments: [0],
    freeCash: [Math.max(draw, 0) * (scenario.income.tax?.freeShare ?? 0), 0],
    sources: incomeSources(scenario).map(({ perYear }) => perYear[step]),
  };
}

/**
 * What the map at a point says to draw from each account, spend and hold, as yearly rates in today's money. A plan
 * without accounts has one balance. Throws an InputError.
 */
export function householdAdvice(
  result: IncomeResult,
  point: number,
  situation: HouseholdSituation,
): HouseholdAdvice {
  const { scenario } = result;
  const { value, problems } = parseShape(situationSchema, situation);
  if (problems) throw new InputError(problems);
  const { age, balances, alive = 'both' } = value;
  const [accounts, year] = [scenario.income.accounts?.length || 1, age - scenario.startAge];
  if (balances.length !== accounts) {
    const message = `must have one entry for each account, ${accounts} in all, but has ${balances.length}.`;
    throw new InputError([{ path: ['balances'], message }]);
  }
  if (year < -1e-6 || year > scenario.years) {
    const ages = `${formatDecimal(scenario.startAge)} to ${formatDecimal(scenario.startAge + scenario.years)}`;
    throw new InputError([
      { path: ['age'], message: `the plan covers the saver’s ages ${ages}, and not ${age}.` },
    ]);
  }
  if (alive === 'partner' && !scenario.income.partner)
    throw new InputError([{ path: ['alive'], message: 'is "partner", but the plan has none.' }]);
  const step = stepAt(scenario, year);
  if (!isHousehold(scenario)) return onePotAdvice(scenario, mapPoint(result, point), step, balances[0]);

  const follower = followerOf(scenario, mapPoint(result, point));
  const { plan } = follower;
  const state = Math.max(0, plan.states.indexOf(alive));
  const typicalDraws = mapPoint(result, point).profile.household?.draws ?? [];
  const decision = follower.decide({
    step,
    state,
    balances,
    freeCashLeft: freeCashAfter(plan, typicalDraws, step).map(
      (left, person) => value.freeCashLeft?.[person] ?? left,
    ),
    annuityPrice: plan.annuity && step > plan.annuity.step ? (value.annuityPrice ?? 0) : 0,
  });
  const { sources, guaranteed } = plan.stages[step][state];
  return { ...decision, sources: [...sources, ...(plan.annuity ? [decision.guaranteed - guaranteed] : [])] };
}

/** As `householdAdvice`, for a plan with one balance. Throws an InputError. */
export function adviceForBalance(
  result: IncomeResult,
  point: number,
  age: number,
  balance: number,
): Spending & Allocation {
  const { scenario } = result;
  const [first, last] = [scenario.startAge, scenario.startAge + scenario.years];
  if (!(age >= first && age < last)) throw new InputError(`age: must be from ${first} up to ${last}.`);
  if (!Number.isFinite(balance)) throw new InputError('balance: must be a number.');
  if ((scenario.income.accounts?.length ?? 0) > 1)
    throw new InputError('This plan has several accounts. Ask householdAdvice, with the balance of each.');
  const [{ policy }, step] = [mapPoint(result, point), stepAt(scenario, age - first)];
  if (!isHousehold(scenario)) return incomeAdviceAt(incomePlanOf(scenario), policy, step, balance);
  const { guaranteed, draws, tax, income, weights } = householdAdvice(result, point, {
    age,
    balances: [balance],
  });
  // The slice for show spans the balances of the household's own grid.
  const { extrapolated } = allocationAt(policy, step, balance);
  return { guaranteed, draw: draws[0], tax, income, weights, cash: 1 - totalOf(weights), extrapolated };
}

/** Follows strategies along nominal simple returns before fees, as [step][asset], while everybody lives. */
export function householdReplayer(
  scenario: IncomeScenario,
): (drawdown: Drawdown, returns: ArrayLike<number>[]) => IncomePath {
  const investing = planOf(scenario);
  return (drawdown, returns) => {
    const growth = returns.map((row) => ({
      assets: investing.drag.map((factor, asset) => (1 + row[asset]) * factor),
      cash: 1 + investing.cashReturn,
    }));
    const { balances, decisions } = followerOf(scenario, drawdown).follow(growth, investing);
    return {
      wealth: balances.map((row) => totalOf(row)),
      spending: decisions.map(({ guaranteed, draws, tax, income }) => ({
        guaranteed,
        draw: totalOf(draws),
        tax,
        income,
      })),
    };
  };
}
