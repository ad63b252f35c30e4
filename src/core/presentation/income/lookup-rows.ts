// The ages and balances at which a map is listed, for a reader who goes straight from one balance to the next.
import type { IncomeResult } from '../../income/result/schema.ts';
import { yearOf } from '../../model/scenario/age-limits.ts';
import { boundaryAt, flowsInPlan } from '../../model/scenario/cash-flows.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import { stepCount } from '../../model/scenario/timeline.ts';
import { totalOf } from '../../statistics/sum.ts';
import { wealthBandAt } from '../charts/advice.ts';
import { balanceBands, mapActions, type Action } from './action.ts';
import { livedTimes } from './ages.ts';
import { GOOD, LIKELY, POOR } from './amounts.ts';

/** What fits on a page under its introduction, on either size of paper, and how much of it the years of saving take. */
const [MOST_ROWS, MOST_SAVING_ROWS] = [37, 10];
/** A row reaches this far below the poor balance and above the good one. */
const REACH = { below: 0.6, above: 1.4 };
/** A balance below this share of the all-cash income needs no advice. */
const NEXT_TO_NOTHING = 0.05;
const CANDIDATES = 24;
/** A draw that is wrong by 1% of income counts this many times as much as a share that is wrong by one point. */
const DRAW_WEIGHT = 20;
/** A balance leaves its percentile only to save this much: a miss of three points of share, everywhere. */
const MOVE_COST = 0.03 ** 2;

export interface Entry {
  balance: number;
  action: Action;
}

/** Holds from `step` up to `end`. Its balances rise. */
export interface LookupRow {
  step: number;
  end: number;
  entries: Entry[];
}

/** The steps at which the advice can change at once: an income starts or ends, a sum is paid, or a limit tightens. */
function eventSteps(scenario: IncomeScenario): number[] {
  const { startAge, stepsPerYear, income, limits } = scenario;
  const ages = income.guaranteed.flatMap(({ fromAge, toAge }) => [fromAge, toAge]);
  return [
    ...ages.filter((age) => age !== undefined).map((age) => age - startAge),
    ...flowsInPlan(scenario).flatMap((flow) => ('once' in flow ? [flow.atYear] : [])),
    ...(limits.byAge ?? []).map((entry) => yearOf(entry, startAge)),
  ].map((year) => boundaryAt(year, stepsPerYear));
}

/** Every year of income, since draws change quickly with age, and round ages before it. The last entry ends the rows. */
function rowSteps(result: IncomeResult): number[] {
  const { steps, ages, firstIncome } = result.timeline;
  const savingEvery = (years: number): number[] =>
    steps.slice(0, firstIncome).filter((_, time) => time < 2 || Math.floor(ages[time]) % years === 0);
  const saving = [1, 2, 5].map(savingEvery).find(({ length }) => length <= MOST_SAVING_ROWS);
  const lived = livedTimes(result);
  const end = steps[lived[lived.length - 1] + 1] ?? stepCount(result.scenario);
  const all = [
    ...(saving ?? savingEvery(10)),
    ...lived.map((time) => steps[time]),
    ...eventSteps(result.scenario).filter((step) => step > 0 && step < end),
  ];
  return [...new Set([...all, end])].sort((a, b) => a - b).slice(0, MOST_ROWS + 1);
}

interface Usual {
  balances: number[];
  likely: number;
}

const rounded = (balances: number[]): number[] => [
  ...new Set(balances.map((balance) => Number(balance.toPrecision(2)))),
];

/** Round balances, spread over those that are met from the first of two percentile bands to the second. */
function usualBalances(first: number[], last: number[], count: number): Usual {
  const good = Math.max(first[GOOD], last[GOOD]);
  // Where the poorer futures have little or nothing left, the balances are spaced from the good one.
  const likely = Math.max((first[LIKELY] + last[LIKELY]) / 2, good / 4);
  const poor = Math.max(Math.min(first[POOR], last[POOR]), likely / 4);
  const upper = count > 4 ? [good, REACH.above * good] : [REACH.above * good];
  return { balances: rounded([REACH.below * poor, poor, likely, ...upper]), likely: rounded([likely])[0] };
}

/** The mean square of what a reader gets wrong at `checked`, in shares and as a share of income. */
function misreading(listed: Entry[], checked: Entry[]): number {
  const misses = checked.map(({ balance, action: { draw, income, invested, weights } }) => {
    const above = Math.max(
      1,
      listed.findIndex((entry) => entry.balance >= balance),
    );
    const [low, high] = [listed[above - 1], listed[above]];
    const along = (balance - low.balance) / (high.balance - low.balance);
    const read = (of: (action: Action) => number): number =>
      (1 - along) * of(low.action) + along * of(high.action);
    const inShares = weights.map((weight, asset) => (read((action) => action.weights[asset]) - weight) ** 2);
    const inDraw = income > 0 ? (read((action) => action.draw) - draw) / income : 0;
    return (invested > 0 ? totalOf(inShares) : 0) + DRAW_WEIGHT * inDraw ** 2;
  });
  return totalOf(misses) / checked.length;
}

/** Moves balances to where the map bends, as it does near a floor or a ceiling. The ends and the likely one stay. */
function fittedEntries({ balances, likely }: Usual, entryAt: (balance: number) => Entry): Entry[] {
  const [low, high] = [balances[0], balances[balances.length - 1]];
  const grid = Array.from(
    { length: CANDIDATES },
    (_, i) => low * (high / low) ** ((i + 1) / (CANDIDATES + 1)),
  );
  const candidates = rounded(grid)
    .filter((balance) => balance > low && balance < high)
    .map(entryAt);
  let listed = balances.map(entryAt);
  for (let moves = 3; moves < balances.length; moves++) {
    const unlisted = candidates.filter(({ balance }) => listed.every((entry) => entry.balance !== balance));
    const movable = [...listed.keys()].filter(
      (place) => ![low, likely, high].includes(listed[place].balance),
    );
    const moved = movable.flatMap((place) =>
      unlisted.map((entry) => listed.with(place, entry).sort((a, b) => a.balance - b.balance)),
    );
    const misses = moved.map((entries) => misreading(entries, candidates));
    const least = Math.min(...misses);
    if (!(least < misreading(listed, candidates) - MOVE_COST)) break;
    listed = moved[misses.indexOf(least)];
  }
  return listed;
}

/** Up to `count` balances for each listed step that has any. */
export function lookupRows(result: IncomeResult, point: number, count: number): LookupRow[] {
  const [bands, actionAt, steps] = [balanceBands(result, point), mapActions(result, point), rowSteps(result)];
  const bandAt = (step: number): number[] => wealthBandAt(bands, step / result.scenario.stepsPerYear);
  return steps.slice(0, -1).flatMap((step, row) => {
    const end = steps[row + 1];
    const [first, last] = [bandAt(step), bandAt(end - 1)];
    if (Math.max(first[GOOD], last[GOOD]) < NEXT_TO_NOTHING * result.allCashIncome) return [];
    const entryAt = (balance: number): Entry => ({ balance, action: actionAt(step, balance) });
    // Today's balance is known.
    const entries =
      end === 1 ? [entryAt(first[LIKELY])] : fittedEntries(usualBalances(first, last, count), entryAt);
    return [{ step, end, entries }];
  });
}
