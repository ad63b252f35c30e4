import fc from 'fast-check';
import { expect, test } from 'vitest';
import { byAge } from '../../../src/core/model/scenario/by-age.ts';
import { parseScenario } from '../../../src/core/model/scenario/parse.ts';
import {
  retirementAgeOf,
  retirementProblem,
  withEnd,
  withRetirementAge,
  withStartAge,
} from '../../../src/renderer/plan/ages.ts';
import { valueAt, withValue } from '../../../src/renderer/plan/field-path.ts';
import { fingerprintOf } from '../../../src/renderer/plan/fingerprint.ts';
import { flowNotes } from '../../../src/renderer/plan/flow-notes.ts';
import { amountOf, withAmount, withSalary } from '../../../src/renderer/plan/flows.ts';
import { QUESTIONS } from '../../../src/renderer/plan/questions.ts';
import { clientOf61, plansByAge, plansInYears } from '../../support/plans-by-age.ts';

function numberPaths(value, path = []) {
  if (typeof value === 'number') return [path];
  if (typeof value !== 'object') return [];
  const keys = Array.isArray(value) ? [...value.keys()] : Object.keys(value);
  return keys.flatMap((key) => numberPaths(value[key], [...path, key]));
}

/** Every number of a plan, as the form reads and writes it. */
function fieldsOf(plan) {
  const retirement = {
    read: retirementAgeOf,
    write: (input, age) => (retirementProblem(input, age) ? input : withRetirementAge(input, age)),
  };
  const writers = {
    startAge: withStartAge,
    endAge: withEnd,
    salary: (input, pay) => withSalary(input, pay || 1),
  };
  return numberPaths(plan).map((path) => {
    const name = path.join('.');
    if (['retirementAge', 'income.fromAge'].includes(name)) return retirement;
    const flow = path.slice(0, 2);
    if (/^cashFlows.*(perYear|once)$/.test(name)) {
      return {
        read: (input) => amountOf(valueAt(input, flow)),
        write: (input, typed) => withValue(input, flow, withAmount(valueAt(input, flow), typed)),
      };
    }
    return {
      read: (input) => valueAt(input, path),
      write: writers[name] ?? ((input, typed) => withValue(input, path, typed)),
    };
  });
}

test('any edit of any field, followed by its opposite, gives back the same plan', () => {
  const plans = fc.oneof(
    plansByAge(false),
    plansInYears,
    fc.constantFrom(...QUESTIONS.map(({ start }) => start())),
  );
  const typed = fc.integer({ min: 0, max: 240 }).map((halves) => halves / 2);
  fc.assert(
    fc.property(plans, typed, (stored, value) => {
      const plan = byAge(stored);
      expect(fingerprintOf(plan)).toBe(fingerprintOf(stored));
      for (const { read, write } of fieldsOf(plan)) {
        // The form shows byAge of whatever is stored, so that runs between the two edits too.
        expect(byAge(write(byAge(write(plan, value)), read(plan)))).toEqual(plan);
      }
    }),
    { seed: 1, numRuns: 120 },
  );
});

test('an age now that is cleared and typed again loses nothing', () => {
  const pots = plansByAge(false).filter(({ income }) => !income);
  fc.assert(
    fc.property(pots, (plan) => {
      expect(fingerprintOf(withStartAge(withStartAge(plan, undefined), plan.startAge))).toBe(
        fingerprintOf(plan),
      );
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('a roof in an older plan stays at 70 when retirement passes through that age', () => {
  const cashFlows = [
    { perYear: 8000, toYear: 3 },
    { perYear: -32_600, fromYear: 3 },
    { once: -25_000, atYear: 9 },
  ];
  const older = { ...clientOf61, endAge: undefined, years: 33, cashFlows, risks: undefined };
  const moved = withRetirementAge(withRetirementAge(older, 70), 66);
  expect(parseScenario(moved).cashFlows).toMatchObject([{ toYear: 5 }, { fromYear: 5 }, { atYear: 9 }]);
});

test('a partner stays as much younger', () => {
  const couple = withValue(QUESTIONS[2].start(), ['income', 'partner'], { age: 54 });
  expect(withStartAge(couple, 68).income.partner.age).toBe(57);
});

test('the aim and the date do not make a run out of date', () => {
  expect(fingerprintOf({ ...clientOf61, aim: { chance: 0.8 }, asOf: '2026-01-31' })).toBe(
    fingerprintOf(clientOf61),
  );
});

test.each([
  [{ perYear: 1, toAge: 60 }, 'Ended at 60, so it is no longer counted.'],
  [{ once: 1, atAge: 60 }, 'Was due at 60, so it is no longer counted.'],
  [{ perYear: 1, fromAge: 50, toAge: 99 }, 'Counted from today, at 61. Counted until the plan ends, at 94.'],
  [
    { perYear: 10_000, fromAge: 71, indexed: false },
    'Not indexed, so type the amount that will be paid at age 71. That is 8,200 in today’s money.',
  ],
  [{ perYear: 1, indexed: false }, ''],
])('under %j the form says “%s”', (flow, note) => {
  const scenario = parseScenario({ ...clientOf61, cashFlows: [flow] });
  expect(flowNotes(scenario, scenario.cashFlows[0]).join(' ')).toBe(note);
});
