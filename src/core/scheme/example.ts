import file from '../../../examples/scheme/scheme.json';
import { fillSeedWords, nextUniform } from '../statistics/random.ts';
import type { SchemeInput } from './scenario.ts';

const HEADINGS = 'Member no,Date of birth,Status,Section,Pensionable salary,Fund value,Employee %,Employer %';
const SECTIONS = [
  { name: 'Operations', share: 0.5, pay: 28_000, rates: [5, 3] },
  { name: 'Office', share: 0.35, pay: 38_000, rates: [5, 5] },
  { name: 'Management', share: 0.15, pay: 62_000, rates: [6, 9] },
];
const SHARE_DEFERRED = 0.2;
const YEAR_MS = 365.25 * 86_400_000;

/** A copy that the caller may change. */
export function exampleScheme(): SchemeInput {
  return structuredClone(file) as SchemeInput;
}

/** The lines of a members file for the example scheme. A longer file starts with the same members. */
export function* madeUpMembers(count: number): Generator<string> {
  const state = new Int32Array(4);
  fillSeedWords(state, [1]);
  const uniform = (): number => nextUniform(state);
  const normal = (): number => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  yield HEADINGS;
  for (let number = 1; number <= count; number++) {
    let draw = uniform();
    const { name, pay, rates } = SECTIONS.find(({ share }) => (draw -= share) < 0) ?? SECTIONS[0];
    const age = 21 + 45 * uniform();
    const born = new Date(Date.parse(file.asOf) - age * YEAR_MS).toISOString().slice(0, 10);
    const salary =
      10 * Math.round(0.1 * pay * (0.8 + Math.min(age - 21, 25) / 80) * Math.exp(0.28 * normal()));
    const pot = Math.round(200 + 0.08 * salary * (age - 21) * Math.exp(0.6 * normal() - 0.1));
    const isDeferred = uniform() < SHARE_DEFERRED;
    const id = String(number).padStart(7, '0');
    yield [
      id,
      born,
      isDeferred ? 'Deferred' : 'Active',
      name,
      salary,
      pot,
      ...(isDeferred ? [0, 0] : rates),
    ].join();
  }
}
