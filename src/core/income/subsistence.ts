// Where lean years cannot be paid even the utility floor, utility is straight throughout them. The best draw is then
// nothing until the last moment, which nobody can live on. Such a plan's map must spread what there is.
import { drawFor } from '../model/income/tax.ts';
import { UTILITY_FLOOR } from '../simulation/income-layout.ts';
import type { IncomePlan } from './plan.ts';

/** The map draws at least `rate` times the balance, as a yearly rate, but need not draw more than `mostDraw`. */
export interface SubsistenceStep {
  rate: number;
  mostDraw: number;
}

/** Lean years that cash would pay this many times the utility floor need no help. */
const AMPLE = 1.5;
const NONE: SubsistenceStep = { rate: 0, mostDraw: 0 };

/** [step]. The balance is spread until guaranteed income or a payment in next reaches the floor. */
export function subsistenceOf({
  lean,
  unit,
  steps,
  lines,
  flows,
  mostDraws,
  scenario,
}: IncomePlan): SubsistenceStep[] {
  const floor = UTILITY_FLOOR * unit;
  const schedule = new Array<SubsistenceStep>(steps).fill(NONE);
  if (!lean || lean.income >= AMPLE * floor) return schedule;
  let stepsToRelief = 0;
  for (let step = steps - 1; step >= 0; step--) {
    const mostDraw = Math.min(drawFor(lines[step], floor), mostDraws[step]);
    const isPaidIn = flows[step] * scenario.stepsPerYear >= floor;
    stepsToRelief = mostDraw <= 0 ? 0 : isPaidIn ? 1 : stepsToRelief + 1;
    if (mostDraw > 0) schedule[step] = { rate: scenario.stepsPerYear / stepsToRelief, mostDraw };
  }
  return schedule;
}
