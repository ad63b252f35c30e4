// With several steps a year, a policy changes little from one to the next. Most steps' tables are then not stored, but
// taken from their neighbours.
import type { HouseholdPlan } from '../model/plan.ts';

/** Guaranteed income that changes by this share of the plan's unit from one step to the next has started or ended. */
const NOTABLE_CHANGE = 0.02;

/** [step]. Each year's first is kept, both sides of any change, and the year in which money is spent down before one. */
export function keptSteps(
  { whole, stages, accounts, costs, annuity, scenario }: HouseholdPlan,
  gridOfStage: number[][],
): boolean[] {
  const { stepsPerYear } = scenario;
  const differ = (a: number, b: number): boolean => Math.abs(a - b) > NOTABLE_CHANGE * whole.unit;
  const isKept = stages.map((_, step) => step % stepsPerYear === 0);
  for (let step = 1; step <= whole.steps; step++) {
    const bringsMoney =
      step === whole.steps ||
      accounts.some(({ openStep }) => openStep === step) ||
      stages[step].some(({ guaranteed }, state) => differ(guaranteed, stages[step - 1][state].guaranteed));
    const isChange =
      bringsMoney ||
      step === whole.first ||
      step === annuity?.step ||
      differ(costs[step], costs[step - 1]) ||
      gridOfStage[step].join() !== gridOfStage[step - 1].join();
    if (isChange) isKept.fill(true, Math.max(0, step - (bringsMoney ? stepsPerYear : 1)), step + 1);
  }
  return isKept;
}

/** Fills in the steps that have no tables. */
export function withStepsBetween(tables: Float32Array[][]): Float32Array[][] {
  let before = 0;
  return tables.map((some, step) => {
    if (some.length > 0) return tables[(before = step)];
    const after = tables.findIndex(({ length }, later) => later > step && length > 0);
    const along = (step - before) / (after - before);
    return tables[before].map((from, index) => {
      const [to, table] = [tables[after][index], new Float32Array(from.length)];
      for (let at = 0; at < table.length; at++) table[at] = from[at] + along * (to[at] - from[at]);
      return table;
    });
  });
}
