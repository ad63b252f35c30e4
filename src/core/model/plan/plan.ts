import type { Market } from '../market/market.ts';
import { createMarket, stepSpreadOf } from '../market/models.ts';
import {
  isFeasible,
  isWithin,
  limitsByStep,
  limitsInRange,
  limitsWith,
  sharesOf,
  type Limits,
} from '../scenario/age-limits.ts';
import { paymentSchedule } from '../scenario/cash-flows.ts';
import type { Scenario } from '../scenario/schema.ts';
import { stepCount } from '../scenario/timeline.ts';

/** A scenario as the mathematics sees it: by step, real, after fees, and in units of about the plan's size. */
export interface Plan {
  steps: number;
  assets: number;
  /** The money that 1 stands for. */
  unit: number;
  initialWealth: number;
  /** Paid at the end of each step. */
  flows: Float64Array;
  cashReturn: number;
  /** Of each asset's return over cash. */
  meanExcess: number[];
  covariance: number[][];
  /** The plan's own. */
  limits: Limits;
  /** [step], tightened by age. Steps with the same limits share one object. */
  stepLimits: Limits[];
  /** True if those keep to a range round a glide path, and so may change a little at every step. */
  hasRange: boolean;
  /** The model portfolios' mixes, where the plan has them. */
  portfolios?: number[][];
  market: Market;
  /** What inflation and its fee multiply each asset's growth by. */
  drag: number[];
  /** [asset]: the share of each amount bought or sold that is lost. */
  tradingCosts: number[];
  /** How much more than cash a borrowed unit grows by in a step. */
  borrowingSpread: number;
}

export function planOf(scenario: Scenario): Plan {
  const { stepsPerYear } = scenario;
  const { assets } = scenario.market;
  const market = createMarket(scenario.market, stepsPerYear);
  const deflator = (1 + scenario.inflation) ** (-1 / stepsPerYear);
  const drag = assets.map(({ fee }) => deflator * (1 - fee) ** (1 / stepsPerYear));
  const cashGrowth = market.cashGrowth * deflator;

  const payments = paymentSchedule(scenario);
  payments[0] += scenario.initialWealth;
  const unit = payments.reduce((sum, payment) => sum + Math.abs(payment), 0) || 1;
  // Rounding makes plans that differ only in their unit of money the very same plan.
  const scaled = payments.map((payment) => Math.fround(payment / unit));
  return {
    steps: stepCount(scenario),
    assets: assets.length,
    unit,
    initialWealth: scaled[0],
    flows: scaled.subarray(1),
    cashReturn: cashGrowth - 1,
    meanExcess: drag.map((factor, i) => market.meanGrowth[i] * factor - cashGrowth),
    covariance: market.covariance.map((row, i) => row.map((entry, j) => entry * drag[i] * drag[j])),
    limits: limitsWith(scenario),
    stepLimits: limitsByStep(scenario),
    hasRange: scenario.limits.around === 'own',
    portfolios: scenario.portfolios?.map(({ mix }) => sharesOf(scenario, mix)),
    market,
    drag,
    tradingCosts: assets.map(({ tradingCost = 0 }) => tradingCost),
    borrowingSpread: stepSpreadOf(scenario.market, stepsPerYear) * deflator,
  };
}

/** Whether trading or borrowing costs anything. */
export function hasCharges({ tradingCosts, borrowingSpread }: Plan): boolean {
  return borrowingSpread > 0 || tradingCosts.some((cost) => cost > 0);
}

/** Whether paths differ from what induction assumes, by charges or by uncertain means. */
export function hasFrictions(plan: Plan): boolean {
  return hasCharges(plan) || plan.market.hasUncertainMeans === true;
}

/** The plan with each step's limits narrowed to `range` round a glide path, given as [step][asset]. */
export function withRange(plan: Plan, centres: number[][], range: number): Plan {
  return {
    ...plan,
    stepLimits: limitsInRange(plan.stepLimits, centres, range, plan.portfolios),
    hasRange: true,
  };
}

/** Turns the plan's units into today's money, rounded so that a result stays small and readable. */
export function inMoney({ unit }: Plan): (wealth: number) => number {
  const perUnit = moneyPrecision(unit);
  return (wealth) => Math.round(Math.fround(wealth) * unit * perUnit) / perUnit;
}

/** Exported amounts are whole multiples of one over this. */
export function moneyPrecision(unit: number): number {
  return 10 ** Math.max(0, 10 - Math.round(Math.log10(unit)));
}

function intersectionOf(first: Limits, second: Limits): Limits {
  return {
    min: first.min.map((least, i) => Math.max(least, second.min[i])),
    max: first.max.map((most, i) => Math.min(most, second.max[i])),
    minTotal: Math.max(first.minTotal, second.minTotal),
    maxTotal: Math.min(first.maxTotal, second.maxTotal),
  };
}

/**
 * The plan as a fixed mix sees it: every age's limits hold at all ages. Where no one mix can keep them all, a fixed mix
 * changes where the limits do or, within a range, as seldom as it can.
 */
export function withFixedLimits(plan: Plan): Plan {
  const { stepLimits, portfolios } = plan;
  if (new Set(stepLimits).size === 1) return plan;
  const fixed = [...stepLimits];
  let first = 0;
  for (let step = 1; step < plan.steps; step++) {
    const both = intersectionOf(fixed[first], stepLimits[step]);
    if (portfolios?.some((mix) => isWithin(mix, both)) ?? isFeasible(both)) fixed.fill(both, first, step + 1);
    else if (plan.hasRange) first = step;
    else return plan;
  }
  return { ...plan, stepLimits: fixed };
}

/** A balance after one step's returns, before its cash flow. A debt holds nothing risky, and grows as cash does. */
export function grown(wealth: number, cashGrowth: number, excessReturn: number): number {
  return wealth * cashGrowth + Math.max(wealth, 0) * excessReturn;
}

/** Wealth at each step boundary, if each step had this return over cash. */
export function steadyWealth(plan: Plan, excessAt: (step: number) => number): Float64Array {
  const wealth = new Float64Array(plan.steps + 1).fill(plan.initialWealth);
  for (let step = 0; step < plan.steps; step++) {
    const onDebt = plan.borrowingSpread * Math.min(wealth[step], 0);
    wealth[step + 1] = grown(wealth[step], 1 + plan.cashReturn, excessAt(step)) + onDebt + plan.flows[step];
  }
  return wealth;
}
