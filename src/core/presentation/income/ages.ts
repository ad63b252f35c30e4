// The ages of an income result that are worth showing, and whose they are.
import type { IncomeResult } from '../../income/result/schema.ts';
import { isHousehold } from '../../model/income/schema.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import { formatDecimal } from '../../text/format.ts';
import type { Cell } from '../../text/table.ts';
import { timeCell } from '../charts/units.ts';

/** Charts end at the age that fewer than this share live to see. */
const RARELY_ALIVE = 0.01;
const FIRST_YEARS = 12;

/** The answer looks about this many years past the start of income, and late in life to an age that this share reach. */
const [YEARS_LATER, LATE_ALIVE] = [15, 0.15];

export function ageHeading({ income }: IncomeScenario): string {
  return income.partner ? 'Saver’s age' : 'Age';
}

/** To end a sentence about a household's typical path. */
export function whileBothLive(scenario: IncomeScenario): string {
  return scenario.income.partner && isHousehold(scenario) ? ', while both live' : '';
}

/** Why the map cannot be looked up at an age. */
export function ageProblemOf({ startAge, years }: IncomeScenario, age: number): string | undefined {
  if (age >= startAge && age - startAge < years) return undefined;
  return `The plan starts at ${formatDecimal(startAge)} and ends at ${formatDecimal(startAge + years)}: choose an age before its end.`;
}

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

/** Times of the timeline, at round ages where there are any: one in the middle of retirement, and one late in it. */
export function laterTimes(result: IncomeResult): { later: number; late: number } {
  const { ages, alive, firstIncome } = result.timeline;
  const reached = livedTimes(result).filter((time) => alive[time] >= LATE_ALIVE);
  const round = reached.filter((time) => time > firstIncome && Math.floor(ages[time]) % 5 === 0);
  const times = round.length > 1 ? round : reached;
  const late = times[times.length - 1];
  const aim = Math.min(ages[firstIncome] + YEARS_LATER, (ages[firstIncome] + 2 * ages[late]) / 3);
  const miss = (time: number): number => Math.abs(ages[time] - aim);
  return { later: times.reduce((best, time) => (miss(time) < miss(best) ? time : best)), late };
}

/** For a table that fits on half a page: each of the first years from `first` on, and then round ages. */
export function listedTimes(result: IncomeResult, first?: number): number[] {
  return livedTimes(result, first).filter(
    (time, row) => row < FIRST_YEARS || Math.floor(result.timeline.ages[time]) % 5 === 0,
  );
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
