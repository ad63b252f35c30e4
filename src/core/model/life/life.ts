import * as z from 'zod';
import { fraction, label, list } from '../fields/fields.ts';

/** No table or law is followed beyond this age. */
export const OLDEST_AGE = 130;

export const lifeSchema = z.discriminatedUnion('model', [
  z.strictObject({
    model: z.literal('gompertz'),
    /** The most common age at death. */
    modalAge: z.number().min(20).max(OLDEST_AGE),
    /** In years: how widely ages at death are spread. */
    dispersion: z.number().min(1).max(30),
  }),
  z.strictObject({
    model: z.literal('table'),
    /** What the table is, for reports. */
    name: label.optional(),
    fromAge: z.number().min(0).max(OLDEST_AGE),
    /** The chance of dying within a year, at `fromAge` and each later birthday. */
    deathRates: list(fraction(0, 1), OLDEST_AGE + 1, 1),
  }),
]);

export type Life = z.output<typeof lifeSchema>;
export type LifeTable = Extract<Life, { model: 'table' }>;
export type GompertzLaw = Extract<Life, { model: 'gompertz' }>;

/** Typical of pensioners in rich countries. */
const USUAL_DISPERSION = 9;
const AGE_TOLERANCE = 1e-6;

/** The age that nobody outlives: a year after the last rate, or after the first certain death. */
export function lastAgeOf({ fromAge, deathRates }: LifeTable): number {
  const certain = deathRates.indexOf(1);
  return fromAge + (certain < 0 ? deathRates.length : certain + 1);
}

/** The chance of living from one age to a later one. Within each year of a table the hazard is constant. */
export function survival(life: Life, fromAge: number, toAge: number): number {
  if (life.model === 'gompertz') {
    const hazardTo = (age: number): number => Math.exp((age - life.modalAge) / life.dispersion);
    return Math.exp(hazardTo(fromAge) - hazardTo(toAge));
  }
  if (toAge > life.fromAge + life.deathRates.length + AGE_TOLERANCE) return 0;
  return life.deathRates.reduce((chance, rate, year) => {
    const birthday = life.fromAge + year;
    const lived = Math.min(toAge, birthday + 1) - Math.max(fromAge, birthday);
    return lived > AGE_TOLERANCE ? chance * (1 - rate) ** lived : chance;
  }, 1);
}

/** The value of 1 a year for life, the first paid at once, at a yearly rate of interest. */
export function annuityDue(life: Life, age: number, interest: number): number {
  let value = 1;
  for (let year = 1; age + year <= OLDEST_AGE + 20; year++) {
    value += survival(life, age, age + year) / (1 + interest) ** year;
  }
  return value;
}

/** The years still to live, on average: the chances of reaching each later birthday, plus a half. */
export function lifeExpectancy(life: Life, age: number): number {
  return annuityDue(life, age, 0) - 0.5;
}

/**
 * The Gompertz law under which someone of `age` lives on average to `expectedAge`. Undefined where no law with a
 * modal age from 20 to 130 does.
 */
export function gompertzFor(
  age: number,
  expectedAge: number,
  dispersion = USUAL_DISPERSION,
): GompertzLaw | undefined {
  const lawAt = (modalAge: number): GompertzLaw => ({ model: 'gompertz', modalAge, dispersion });
  const isShort = (modalAge: number): boolean => age + lifeExpectancy(lawAt(modalAge), age) < expectedAge;
  let [low, high] = [20, OLDEST_AGE];
  if (!isShort(low) || isShort(high)) return undefined;
  while (high - low > 1e-4) {
    const middle = (low + high) / 2;
    if (isShort(middle)) low = middle;
    else high = middle;
  }
  return lawAt(Number(high.toFixed(2)));
}
