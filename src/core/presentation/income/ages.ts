// The ages of an income result that are worth showing, and whose they are.
import type { IncomeResult } from '../../income/result/schema.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import type { Cell } from '../../text/table.ts';
import { timeCell } from '../charts/units.ts';

/** Charts end at the age that fewer than this share live to see. */
const RARELY_ALIVE = 0.01;

export function ageCell(scenario: IncomeScenario, age: number): Cell {
  return timeCell(scenario, age - scenario.startAge);
}

/** The indices of the timeline from `first` on, while anyone is likely to be alive. */
export function livedTimes(
  { timeline: { alive, firstIncome } }: IncomeResult,
  first = firstIncome,
): number[] {
  return [...alive.keys()].filter((time) => time >= first && alive[time] >= RARELY_ALIVE);
}

/** The scenario cut down to a span of ages, for an axis. A single age is given one step. */
export function spanning(scenario: IncomeScenario, ages: number[]): IncomeScenario {
  const years = Math.max(ages[ages.length - 1] - ages[0], 1 / scenario.stepsPerYear);
  return { ...scenario, startAge: ages[0], years };
}

/** Whose life the plan follows, as the subject of "is alive". */
export function whoLives({ income }: IncomeScenario): string {
  return income.partner ? 'one of the couple' : 'the saver';
}

/** The end of the plan for one life, to follow "left". */
export function atTheEnd({ income }: IncomeScenario): string {
  if (!income.life) return 'at the end of the plan';
  return income.partner ? 'at the second death' : 'at death';
}
