import type { Scenario } from './schema.ts';

type Timeline = Pick<Scenario, 'years' | 'stepsPerYear' | 'startAge'>;

/** Lets 0.3333 years count as a third of a year. In steps. */
export const STEP_TOLERANCE = 0.005;

export function stepCount({ years, stepsPerYear }: Timeline): number {
  return Math.round(years * stepsPerYear);
}

/** The step whose allocation applies `year` years into the plan. */
export function stepAt(timeline: Timeline, year: number): number {
  const step = Math.floor(year * timeline.stepsPerYear + STEP_TOLERANCE);
  return Math.min(Math.max(step, 0), stepCount(timeline) - 1);
}

/** What a time axis shows: age where the plan has one, else the year of the plan. */
export function ageAt(timeline: Timeline, year: number): number {
  return (timeline.startAge ?? 0) + year;
}

export function timeWord({ startAge }: Pick<Timeline, 'startAge'>): 'year' | 'age' {
  return startAge === undefined ? 'year' : 'age';
}
