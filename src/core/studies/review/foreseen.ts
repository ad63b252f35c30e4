// The balances that a plan foresaw, and where a real one lies among them.
import { incomePolicyAt } from '../../income/result/select.ts';
import { chosenPolicy } from '../choice/choice.ts';
import { isIncome, type Chosen } from '../choice/chosen.ts';

export const FORESEEN_LEVELS = [0.05, 0.25, 0.5, 0.75, 0.95];

/** In the plan's own money, at FORESEEN_LEVELS. */
export interface ForeseenBalances {
  age: number;
  percentiles: number[];
}

export function foreseenBalances(chosen: Chosen): ForeseenBalances[] {
  if (isIncome(chosen)) {
    const { result, selection } = chosen;
    const { wealth } = incomePolicyAt(result, selection.point, selection.strategy ?? 'dynamic').valued.profile
      .bands;
    return result.timeline.ages.map((age, time) => ({ age, percentiles: wealth[time] }));
  }
  const { years, wealth } = chosenPolicy(chosen.result, chosen.selection).profile.bands;
  const { startAge = 0 } = chosen.result.scenario;
  return years.map((year, time) => ({ age: startAge + year, percentiles: wealth[time] }));
}

/** Between two times the median moves evenly, and the spread about it grows with the root of time. */
export function foreseenAfter(foreseen: ForeseenBalances[], years: number): number[] {
  const age = foreseen[0].age + years;
  const after = foreseen.findIndex((time) => time.age > age);
  if (after < 0) return foreseen[foreseen.length - 1].percentiles;
  const [low, high] = [foreseen[after - 1], foreseen[after]];
  const along = (age - low.age) / (high.age - low.age);
  const between = (from: number, to: number): number => from + along * (to - from);
  const median = between(low.percentiles[2], high.percentiles[2]);
  return FORESEEN_LEVELS.map((level, index) => {
    const [from, to] = [low, high].map(({ percentiles }) => (percentiles[index] - percentiles[2]) ** 2);
    return median + Math.sign(level - 0.5) * Math.sqrt(between(from, to));
  });
}

/** The share of futures with a lower balance. Beyond the outer percentiles it is given as 0 or 1. */
export function shareBelow(percentiles: number[], balance: number): number {
  if (Math.abs(balance - percentiles[2]) <= 1e-3 * Math.abs(balance)) return 0.5;
  const above = percentiles.findIndex((amount) => amount > balance);
  if (above <= 0) return above === 0 ? 0 : 1;
  const along = (balance - percentiles[above - 1]) / (percentiles[above] - percentiles[above - 1]);
  return FORESEEN_LEVELS[above - 1] + along * (FORESEEN_LEVELS[above] - FORESEEN_LEVELS[above - 1]);
}

/** A smaller move of the balance is no reason to call, however calm the plan. */
const LEAST_MOVE = 0.05;

export interface CallBalances {
  below: number;
  above: number;
}

/**
 * The balances at which to call before the next review, as a statement will show them. They are as far from where
 * the plan expects to be within a year as the outer 1 future in 20 on each side. None where the pot is likely to stay empty.
 */
export function callBalances(chosen: Chosen): CallBalances | undefined {
  const { inflation, initialWealth, years } = chosen.result.scenario;
  const foreseen = foreseenBalances(chosen);
  const horizon = Math.min(1, years);
  const [poor, , likely, , good] = foreseenAfter(foreseen, horizon).map(
    (real) => real * (1 + inflation) ** horizon,
  );
  if (!(likely > 0)) return undefined;
  const expected = [initialWealth, foreseen[0].percentiles[2], likely];
  const below = Math.min(...expected) * Math.min(Math.max(0, poor) / likely, 1 - LEAST_MOVE);
  const above = Math.max(...expected) * Math.max(good / likely, 1 + LEAST_MOVE);
  const step = (amount: number): number => 10 ** (Math.floor(Math.log10(amount || 1)) - 1) / 2;
  const rounded = (amount: number): number =>
    Number((Math.round(amount / step(amount)) * step(amount)).toPrecision(6));
  return { below: rounded(below), above: rounded(above) };
}
