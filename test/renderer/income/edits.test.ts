import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { taxOn } from '../../../src/core/model/income/tax.ts';
import { ownPolicy } from '../../../src/core/model/policy/own-strategy.ts';
import { checkScenario, parseScenario } from '../../../src/core/model/scenario/parse.ts';
import { cautionsOf } from '../../../src/core/presentation/advice/cautions.ts';
import {
  firstIncomeAge,
  withCopiedRule,
  withFirstIncome,
  withRuleKind,
} from '../../../src/renderer/income/form/edits.ts';
import { NEW_GUARANTEED, withGuaranteed } from '../../../src/renderer/income/form/guaranteed.ts';
import { withoutTaxBand, withTaxBand } from '../../../src/renderer/income/form/tax.ts';
import { expectancyProblem, expectedAgeOf, lifeExpecting } from '../../../src/renderer/income/form/lives.ts';
import { withRetirementAge, withStartAge } from '../../../src/renderer/plan/ages.ts';
import { withValue } from '../../../src/renderer/plan/field-path.ts';
import { fieldName, problemText } from '../../../src/renderer/plan/problem-words.ts';
import { QUESTIONS } from '../../../src/renderer/plan/questions.ts';
import { releasedExample } from '../../support/released-examples.ts';

const fresh = QUESTIONS[2].start();
const [retiring, couple] = [releasedExample('retiring-now'), releasedExample('couple-saving')];

test('any run of the form’s own edits leaves a valid plan', () => {
  const age = fc.integer({ min: 30, max: 90 });
  const edit = fc.oneof(
    age.map((now) => (plan) => withStartAge(plan, now)),
    age.map((from) => (plan) => withRetirementAge(plan, from)),
    fc
      .constantFrom('none', 'fixed-draw', 'level', 'guardrails', 'amortised')
      .map((kind) => (plan) => withRuleKind(plan, kind)),
    fc.constantFrom(...NEW_GUARANTEED).map(
      ({ name, fromAge }) =>
        (plan) =>
          withGuaranteed(plan, { name, fromAge }),
    ),
    fc.constant(withTaxBand),
    fc.constant((plan) => (plan.income.tax ? withoutTaxBand(plan, 0) : plan)),
  );
  fc.assert(
    fc.property(fc.constantFrom(fresh, retiring), fc.array(edit, { maxLength: 6 }), (start, edits) => {
      let plan = start;
      for (const change of edits) {
        plan = change(plan);
        // A quote for an annuity is kept when income moves later, and the form asks when it is bought.
        const isEarly = plan.income.annuity && plan.income.fromAge > plan.startAge;
        const paths = checkScenario(plan).problems?.map(({ path }) => path);
        expect(paths).toEqual(isEarly ? [['income', 'annuity']] : undefined);
        expect(plan.endAge ?? plan.startAge! + plan.years).toBe(105);
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});

describe('ages', () => {
  test('income keeps its age until that has passed', () => {
    expect([55, 70].map((age) => firstIncomeAge(withStartAge(fresh, age)))).toEqual([65, 70]);
  });

  test('contributions follow the start of income, and a pension keeps its own age', () => {
    const later = parseScenario(withRetirementAge(couple, 66));
    expect(later.cashFlows[0]).toMatchObject({ toYear: 11 });
    expect(later.income!.guaranteed.map(({ fromAge }) => fromAge)).toEqual([67, 70]);
  });

  test('a typed life expectancy is shown back, and years left are not taken for an age', () => {
    for (const typed of [72, 86.5, 99]) expect(expectedAgeOf(lifeExpecting(typed, 65)!, 65)).toBe(typed);
    expect(expectancyProblem(22, 65)).toContain('not the years left');
  });

  test('a table gives no expectancy outside its ages', () => {
    const table = { model: 'table' as const, fromAge: 60, deathRates: [0.5, 0.5, 1] };
    // Half reach 61 and a quarter reach 62, and deaths fall in the middle of a year: 60 + 0.75 + 0.5.
    expect([59, 60, 63].map((age) => expectedAgeOf(table, age))).toEqual([undefined, 61.3, undefined]);
  });
});

test('a new tax band changes no tax', () => {
  const taxAt = (plan) => [5e3, 6e4, 3e5].map((draw) => taxOn(parseScenario(plan).income!.tax!, 0, draw));
  expect(taxAt(withTaxBand(retiring))).toEqual(taxAt(retiring));
});

describe('the own rule', () => {
  test('starts from an amount or a share, never both', () => {
    expect(withFirstIncome(retiring, 'drawRate', 0.05).income!.ownRule).toEqual({
      rule: 'level',
      drawRate: 0.05,
    });
  });

  test('holds what the copied rule held at every step, through a change of limits', () => {
    const mixes = Array.from({ length: 40 }, (_, step) => (step < 15 ? [0.6, 0.4] : [0.3, 0.7]));
    const rule = { rule: 'level' as const, perYear: 24_987.3 };
    const copy = parseScenario(withCopiedRule(fresh, { name: 'Level income', rule, mixes }));
    expect(ownPolicy(copy, copy.ownStrategy!).weights.map(([mix]) => mix)).toEqual(mixes);
    expect(copy.income!.ownRule).toEqual({ rule: 'level', perYear: 25_000 });
  });
});

test.each([
  [{ least: 40_000, most: 30_000 }, 'Floor. The floor, 40,000, is above the ceiling, 30,000.'],
  [{ guaranteed: [{ name: 'Rent', perYear: 1, fromAge: 65, toAge: 60 }] }, 'Rent, end. Must be after 65'],
  [
    {
      tax: {
        bands: [
          { above: 0, rate: 0.2 },
          { above: 0, rate: 0.1 },
        ],
      },
    },
    'Tax band 2. Must be more than the band before',
  ],
  [
    { partner: { age: 120, life: { model: 'gompertz', modalAge: 80, dispersion: 9 } } },
    'type a later one to live to.',
  ],
])('a fault is told in the form’s words: %j', (change, words) => {
  const plan = withValue(fresh, ['income'], { ...fresh.income, ...change });
  const [problem] = checkScenario(plan).problems!;
  expect(`${fieldName(problem.path, plan)}. ${problemText(problem, plan)}`).toContain(words);
});

test('a cost that ends, such as a mortgage, draws no caution', () => {
  expect(cautionsOf(parseScenario({ ...fresh, cashFlows: [{ perYear: -6000, toYear: 5 }] }))).toEqual([]);
});
