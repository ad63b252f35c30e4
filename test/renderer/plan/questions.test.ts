import fc from 'fast-check';
import { withValue } from '../../../src/renderer/plan/field-path.ts';
import { describe, expect, test } from 'vitest';
import { limitsByStep } from '../../../src/core/model/scenario/age-limits.ts';
import { byAge } from '../../../src/core/model/scenario/by-age.ts';
import { checkScenario, parseScenario } from '../../../src/core/model/scenario/parse.ts';
import { cautionsOf } from '../../../src/core/presentation/advice/cautions.ts';
import { flowsStoppingShort } from '../../../src/core/presentation/advice/stopping-short.ts';
import {
  retirementProblem,
  withEnd,
  withRetirementAge,
  withStartAge,
} from '../../../src/renderer/plan/ages.ts';
import { withAssetRenamed, withoutAsset } from '../../../src/renderer/plan/assets.ts';
import { NEW_FLOWS, withNewFlow, withSalary } from '../../../src/renderer/plan/flows.ts';
import { withNewAgeLimit, withNewPortfolio } from '../../../src/renderer/plan/mixes.ts';
import { newPlanFor, QUESTIONS } from '../../../src/renderer/plan/questions.ts';
import { withMeasure } from '../../../src/renderer/plan/risks.ts';

const [saving, spending] = QUESTIONS.map(({ start }) => start());
const newFlow = (name: string) => NEW_FLOWS.find((flow) => flow.name === name)!;

/** Each recurring flow's first and last age. */
function agesOf(input) {
  const { startAge, cashFlows } = parseScenario(input);
  return Object.fromEntries(
    cashFlows.map((flow) => [flow.name, [startAge + flow.fromYear, startAge + flow.toYear]]),
  );
}

test.each(QUESTIONS)('$title opens on a plausible plan, in the local currency', (question) => {
  expect(cautionsOf(parseScenario(question.start()))).toEqual([]);
  expect(['en-GB', 'en', 'de'].map((locale) => newPlanFor(question, locale).currency)).toEqual([
    'GBP',
    'USD',
    'EUR',
  ]);
});

describe('ages', () => {
  test('saving and spending follow retirement, and the state pension does not', () => {
    expect(agesOf(withRetirementAge(spending, 67))).toEqual({
      Contributions: [55, 67],
      Spending: [67, 95],
      'State pension': [67, 95],
    });
    expect(agesOf(withRetirementAge(withRetirementAge(spending, 67), 60))['State pension']).toEqual([67, 95]);
    expect(agesOf(withRetirementAge(saving, 68))).toEqual({ Contributions: [40, 68] });
  });

  test('someone who has retired has only what is still to come', () => {
    expect(agesOf(withStartAge(spending, 70))).toEqual({
      Contributions: [70, 70],
      Spending: [70, 95],
      'State pension': [70, 95],
    });
  });

  test('any age now and any retirement that the form takes leave a valid plan', () => {
    const edit = fc.tuple(fc.boolean(), fc.integer({ min: 18, max: 99 }));
    fc.assert(
      fc.property(fc.constantFrom(saving, spending), fc.array(edit, { maxLength: 5 }), (start, edits) => {
        let plan = start;
        for (const [isNow, age] of edits) {
          if (isNow && age < plan.endAge!) plan = withStartAge(plan, age);
          if (!isNow && !retirementProblem(plan, age)) plan = withRetirementAge(plan, age);
          expect(checkScenario(plan).problems).toBeUndefined();
        }
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test('saving stops at retirement when the plan runs on, and the change can be taken back', () => {
    expect(agesOf(withEnd(saving, 90))).toEqual({ Contributions: [40, 65] });
    expect(withEnd(withEnd(saving, 90), 65)).toEqual(saving);
  });
});

describe('cash flows', () => {
  test('only savings follow the salary, and not when it is first given', () => {
    const earning = withSalary(spending, 50_000);
    expect(earning.cashFlows).toEqual(spending.cashFlows);
    expect(withSalary(earning, 60_000).cashFlows!.map(({ perYear }) => perYear)).toEqual([
      12_000, -28_000, 11_000,
    ]);
  });

  test('a saver who adds spending gets a plan about running out', () => {
    const plan = withNewFlow(withNewFlow(saving, newFlow('Spending')), newFlow('State pension'));
    expect(agesOf(plan)).toEqual({ Contributions: [40, 65], Spending: [65, 95], 'State pension': [67, 95] });
    expect(parseScenario(plan).risks).toEqual([{ measure: 'miss', target: 0 }]);
  });

  test('spending that ends before the plan is pointed out, but not school fees', () => {
    const pathsOf = (cashFlows) =>
      flowsStoppingShort(parseScenario({ ...spending, cashFlows })).map(({ path }) => path);
    const pension = { perYear: 1, fromYear: 12 };
    expect(pathsOf([pension, { perYear: -5, fromYear: 10, toYear: 35 }])).toEqual([
      ['cashFlows', 1, 'toYear'],
    ]);
    expect(pathsOf([{ perYear: 9 }, { perYear: -5, fromYear: 2, toYear: 7 }])).toEqual([]);
    expect(
      pathsOf([
        { perYear: -5, toYear: 20 },
        { perYear: -3, fromYear: 20 },
      ]),
    ).toEqual([]);
  });
});

describe('limits by age and model portfolios', () => {
  const uncapped = withValue(spending, ['market', 'assets', 0, 'max'], undefined);
  const plan = withNewPortfolio(withNewAgeLimit(withNewAgeLimit(uncapped, 10, 'Equity'), 0, 'Equity'));
  const capsOf = (input) => limitsByStep(parseScenario(input)).map(({ max }) => max[0]);

  test('follow an asset that is renamed or removed', () => {
    const renamed = withAssetRenamed(plan, 0, 'Shares');
    expect(capsOf(renamed)).toEqual(capsOf(plan));
    expect(renamed.portfolios![0].mix).toEqual({ Shares: 0.2, Bonds: 0.8 });
    const removed = parseScenario(withoutAsset(plan, 0));
    expect(removed.portfolios![0].mix).toEqual({ Bonds: 0.8 });
    expect(capsOf(removed)).not.toContain(0.6);
  });

  test('a cap stays at its age when the age now changes, or is removed and given again', () => {
    expect(capsOf(plan).indexOf(0.6)).toBe(10);
    expect(capsOf(withStartAge(plan, 58)).indexOf(0.6)).toBe(7);
    const ageless = withStartAge(plan, undefined);
    expect(capsOf(ageless)).toEqual(capsOf(plan));
    expect(withStartAge(ageless, 55).limits).toEqual(plan.limits);
  });
});

test('a risk measured from the target follows it, and running out stays running out', () => {
  const risks = [0, 350_000].map((target) => ({ measure: 'miss' as const, target }));
  const retyped = [0, 5].reduce(
    (plan, targetWealth) => byAge({ ...plan, targetWealth }),
    byAge({ ...saving, risks }),
  );
  expect(parseScenario(retyped).risks).toMatchObject([{ target: 0 }, { target: 5 }]);
});

test('a risk aversion does not carry over to a measure in other units', () => {
  const changed = withMeasure({ ...spending, goal: { riskAversion: [2e6] } }, 0, 'variance', 1);
  expect(parseScenario(changed).goal).toEqual({ frontierPoints: 11 });
});
