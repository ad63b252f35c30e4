import type { Ladder } from '../../solvers/induction/ladder.ts';
import { totalOf } from '../../statistics/sum.ts';
import type { IncomePlan } from '../plan.ts';

/** The balances at which the induction works, in money. They are even near zero, and geometric beyond `scale`. */
export interface BalanceGrid {
  nodes: number[];
  /** The index of the node at zero. */
  zero: number;
  scale: number;
  perOctave: number;
}

/** The grid reaches this many deviations above the growth of the boldest mix, */
const DEVIATIONS = 3;
/** with nothing drawn for at most this long after income starts, */
const UNDRAWN_YEARS = 20;
/** and is never longer than this many doublings. */
const MOST_OCTAVES = 20;

function highestBalance(plan: IncomePlan, ladders: Ladder[]): number {
  const horizon = plan.first + UNDRAWN_YEARS * plan.scenario.stepsPerYear;
  let [balance, variance] = [Math.max(plan.initialWealth, 0), 0];
  for (const [step, { returns, chances, points }] of ladders.entries()) {
    if (step < horizon) {
      const boldest = returns.subarray(-points);
      balance *= Math.max(
        1,
        plan.cashGrowth + boldest.reduce((sum, one, point) => sum + chances[point] * one, 0),
      );
      variance += boldest.reduce((sum, one, point) => sum + chances[point] * one * one, 0);
    }
    balance += Math.max(plan.flows[step], 0);
  }
  return balance * Math.exp(DEVIATIONS * Math.sqrt(variance) - Math.min(variance / 2, 1));
}

export function gridFor(plan: IncomePlan, ladders: Ladder[], perOctave: number): BalanceGrid {
  const { unit, allCashIncome, initialWealth, flows, scenario } = plan;
  const payments = [initialWealth, ...flows];
  const paidIn = totalOf(payments.map((payment) => Math.max(payment, 0)));
  const costs = totalOf(payments.map((payment) => Math.max(-payment, 0)));
  // A small pot beside a large pension needs finer cells than a year's income would give.
  const scale = Math.max(Math.min(unit, paidIn / 8), unit / 64) / Math.sqrt(scenario.stepsPerYear);
  const side = (reach: number): number[] => {
    const octaves = Math.min(MOST_OCTAVES, Math.max(1, Math.ceil(Math.log2(1 + reach / scale))));
    return Array.from({ length: octaves * perOctave }, (_, index) => {
      const [octave, part] = [Math.floor((index + 1) / perOctave), (index + 1) % perOctave];
      return scale * (2 ** octave * (1 + part / perOctave) - 1);
    });
  };
  const debts = side(costs)
    .map((node) => -node)
    .reverse();
  const balances = side(Math.max(highestBalance(plan, ladders), 16 * allCashIncome));
  return { nodes: [...debts, 0, ...balances], zero: debts.length, scale, perOctave };
}
