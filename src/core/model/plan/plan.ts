import type { Market } from '../market/market.ts';
import { createMarket } from '../market/models.ts';
import { totalOf } from '../../statistics/sum.ts';
import {
  isWithin,
  SHARE_ROUNDING,
  limitsByStep,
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
  /** The model portfolios' mixes, where the plan has them. */
  portfolios?: number[][];
  market: Market;
  /** What inflation and its fee multiply each asset's growth by. */
  drag: number[];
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
    portfolios: scenario.portfolios?.map(({ mix }) => sharesOf(scenario, mix)),
    market,
    drag,
  };
}

/** Turns the plan's units into today's money, rounded so that a result stays small and readable. */
export function inMoney({ unit }: Plan): (wealth: number) => number {
  const perUnit = 10 ** Math.max(0, 10 - Math.round(Math.log10(unit)));
  return (wealth) => Math.round(Math.fround(wealth) * unit * perUnit) / perUnit;
}

/**
 * The plan as a fixed mix sees it: every age's limits hold at all ages. Where no one mix can keep them all, it is
 * the plan itself, and a fixed mix changes where the limits do.
 */
export function withFixedLimits(plan: Plan): Plan {
  const all = [...new Set(plan.stepLimits)];
  const limits = all.reduce((both, next) => ({
    min: both.min.map((least, i) => Math.max(least, next.min[i])),
    max: both.max.map((most, i) => Math.min(most, next.max[i])),
    minTotal: Math.max(both.minTotal, next.minTotal),
    maxTotal: Math.min(both.maxTotal, next.maxTotal),
  }));
  const { min, max, minTotal, maxTotal } = limits;
  const isPossible =
    plan.portfolios?.some((mix) => isWithin(mix, limits)) ??
    (min.every((least, i) => least <= max[i]) &&
      Math.max(minTotal, totalOf(min)) <= Math.min(maxTotal, totalOf(max)) + SHARE_ROUNDING);
  return all.length > 1 && isPossible ? { ...plan, stepLimits: plan.stepLimits.map(() => limits) } : plan;
}

/** A balance after one step's returns, before its cash flow. A debt holds nothing risky, and grows as cash does. */
export function grown(wealth: number, cashGrowth: number, excessReturn: number): number {
  return wealth * cashGrowth + Math.max(wealth, 0) * excessReturn;
}

/** Wealth at each step boundary, if each step had this return over cash. */
export function steadyWealth(plan: Plan, excessAt: (step: number) => number): Float64Array {
  const wealth = new Float64Array(plan.steps + 1).fill(plan.initialWealth);
  for (const [step, flow] of plan.flows.entries()) {
    wealth[step + 1] = grown(wealth[step], 1 + plan.cashReturn, excessAt(step)) + flow;
  }
  return wealth;
}
