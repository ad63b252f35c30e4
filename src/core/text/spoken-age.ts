import { formatDecimal } from './format.ts';

/**
 * An age for a sentence. After a review between two birthdays, a plan's steps fall between birthdays too. Someone is
 * then "80" at such a step, and not "80.17". An age that the planner typed between two steps stays as it is.
 */
export function spokenAge(
  { startAge = 0, stepsPerYear, years }: { startAge?: number; stepsPerYear: number; years: number },
  age: number,
): string {
  const isOnStep = (since: number): boolean =>
    Math.abs(since * stepsPerYear - Math.round(since * stepsPerYear)) <= 0.005;
  const isBetweenBirthdays = !Number.isInteger(startAge) && years >= 5 && isOnStep(age - startAge);
  return formatDecimal(isBetweenBirthdays ? Math.floor(age + 1e-4) : age);
}
