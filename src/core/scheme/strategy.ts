// What members hold at each step, and its table for the kernel.
import type { Plan } from '../model/plan/plan.ts';
import { roundWithinLimits } from '../model/policy/limits.ts';
import { weightsAt } from '../model/policy/policy.ts';
import { sharesOf } from '../model/scenario/age-limits.ts';
import { SchemeField, SchemeStepField } from '../simulation/scheme-layout.ts';
import type { Simulator } from '../simulation/simulator.ts';
import type { Savers } from './savers.ts';
import type { GlidePath, Scheme } from './scenario.ts';

export interface SchemeContext {
  scheme: Scheme;
  savers: Savers;
  /** On the paths of the member who has longest to go. Everyone retires at the end of its last step. */
  simulator: Simulator;
}

/** A glide path has one node. A personal map's nodes are even in the share of a member's resources that is in the pot. */
export interface SchemeStrategy {
  nodes: number;
  /**
   * [step][node][asset]. In a search, each mix may end with one more share: a loan, held as a short position in a
   * riskless asset that returns the borrowing spread over cash.
   */
  mixes: Float64Array;
}

/** A reported mix is rounded to a tenth of a per cent. */
const PARTS = 1000;

/** By asset, in the market's order. */
export function mixWithYearsToGo(
  scheme: Pick<Scheme, 'market'>,
  glidePath: GlidePath,
  yearsToGo: number,
): number[] {
  // A glide path is linear in years just as a policy's step is linear in wealth.
  const wealth = [glidePath.map((entry) => -entry.yearsToGo)];
  return weightsAt({ wealth, weights: [glidePath.map(({ mix }) => sharesOf(scheme, mix))] }, 0, -yearsToGo);
}

export function schemeStrategyOf({ scheme, simulator }: SchemeContext, glidePath: GlidePath): SchemeStrategy {
  const { steps } = simulator.plan;
  const mixes = Array.from({ length: steps }, (_, step) =>
    mixWithYearsToGo(scheme, glidePath, (steps - step) / scheme.stepsPerYear),
  );
  return { nodes: 1, mixes: Float64Array.from(mixes.flat()) };
}

/** The entries of a glide path that is linear between the steps `knots`, less those that only repeat both neighbours. */
export function glidePathOf(
  { scheme, simulator }: SchemeContext,
  { mixes }: SchemeStrategy,
  knots: number[],
): GlidePath {
  const { steps, assets, stepLimits } = simulator.plan;
  const entries = knots.map((step) => {
    const rounded = mixes
      .slice(step * assets, (step + 1) * assets)
      .map((share) => Math.round(share * PARTS) / PARTS);
    const shares = roundWithinLimits(rounded, stepLimits[step]);
    return {
      yearsToGo: (steps - step) / scheme.stepsPerYear,
      mix: Object.fromEntries(scheme.market.assets.map(({ name }, asset) => [name, shares[asset]])),
    };
  });
  const mixOf = (index: number): string => JSON.stringify(entries[index]?.mix);
  return entries.filter((_, index) => mixOf(index) !== mixOf(index - 1) || mixOf(index) !== mixOf(index + 1));
}

/** What is paid at a step's end, for a yearly contribution of 1 at the pay of retirement. */
export function paymentAt({ scheme, simulator }: SchemeContext, step: number): number {
  const yearsToGo = (simulator.plan.steps - step) / scheme.stepsPerYear;
  return (1 + scheme.scheme.salaryGrowth) ** -yearsToGo / scheme.stepsPerYear;
}

/** With room for a loan. */
export function tableBytes({ simulator }: SchemeContext, nodes: number): number {
  const { steps, assets } = simulator.plan;
  return (
    4 * (SchemeField.Length + 2 * (assets + 1) + steps * (SchemeStepField.Length + nodes * (assets + 1)))
  );
}

/** How many shares each of a strategy's mixes has. */
export function strategyWidth({ nodes, mixes }: SchemeStrategy, { steps }: Plan): number {
  return mixes.length / steps / nodes;
}

/** Lays a strategy out as scheme-layout.ts describes. */
export function writeStrategy(context: SchemeContext, address: number, strategy: SchemeStrategy): void {
  const { arena, plan } = context.simulator;
  const { steps, tradingCosts } = plan;
  const { nodes, mixes } = strategy;
  const assets = strategyWidth(strategy, plan);
  const withLoan = (values: number[], ofLoan: number): number[] => [...values, ofLoan].slice(0, assets);
  const head = arena.integers(address, SchemeField.Length);
  head[SchemeField.Steps] = steps;
  head[SchemeField.Assets] = assets;
  head[SchemeField.DrawnAssets] = plan.assets;
  head[SchemeField.Nodes] = nodes;
  head[SchemeField.HasCosts] = Number(tradingCosts.some((cost) => cost > 0));
  const table = arena.floats(address, tableBytes(context, nodes) / 4);
  table[SchemeField.CashGrowth] = 1 + plan.cashReturn;
  table[SchemeField.Spread] = assets > plan.assets ? 0 : plan.borrowingSpread;
  table.set(
    [...withLoan(plan.meanExcess, plan.borrowingSpread), ...withLoan(tradingCosts, 0)],
    SchemeField.Length,
  );
  const shares = nodes * assets;
  for (let step = steps - 1, discount = 1, paymentsWorth = 0; step >= 0; step--) {
    const at = SchemeField.Length + 2 * assets + step * (SchemeStepField.Length + shares);
    const payment = paymentAt(context, step);
    discount /= 1 + plan.cashReturn;
    paymentsWorth = (paymentsWorth + payment) / (1 + plan.cashReturn);
    table[at + SchemeStepField.Payment] = payment;
    table[at + SchemeStepField.Discount] = discount;
    table[at + SchemeStepField.PaymentsWorth] = paymentsWorth;
    table.set(mixes.subarray(step * shares, (step + 1) * shares), at + SchemeStepField.Length);
  }
}
