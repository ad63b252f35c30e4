// The form shows a life as the age that its owner can expect to reach.
import {
  gompertzFor,
  lastAgeOf,
  lifeExpectancy,
  type GompertzLaw,
  type Life,
  type LifeTable,
} from '../../../core/model/life/life.ts';
import { shorten } from '../../../core/text/shorten.ts';

const LONGEST_STEM = 60;
/** What the reader calls a table that has no name in its file. */
const UNNAMED = 'Life table';

/** To a tenth of a year. Undefined where a table does not cover that age. */
export function expectedAgeOf(life: Life, age: number): number | undefined {
  if (life.model === 'table' && (age < life.fromAge || age >= lastAgeOf(life))) return undefined;
  return Number((age + lifeExpectancy(life, age)).toFixed(1));
}

/** A law keeps its spread. Undefined where no law gives that age. */
export function lifeExpecting(expectedAge: number, age: number, before?: Life): GompertzLaw | undefined {
  return gompertzFor(age, expectedAge, before?.model === 'gompertz' ? before.dispersion : undefined);
}

export function expectancyProblem(expectedAge: number, age: number, before?: Life): string | undefined {
  if (lifeExpecting(expectedAge, age, before)) return undefined;
  return expectedAge < age + 1
    ? `Type an age above ${age}, not the years left.`
    : 'Almost nobody lives so long.';
}

/** Named for its file too, since "Males 2022" alone would not tell a report's reader whose table it is. */
export function tableFrom(fileName: string, life: LifeTable): LifeTable {
  const stem = shorten(fileName.replace(/\.\w{1,5}$/, ''), LONGEST_STEM);
  return { ...life, name: [stem, life.name].filter((part) => part && part !== UNNAMED).join(', ') };
}
