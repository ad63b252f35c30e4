import fc from 'fast-check';
import { expect, test } from 'vitest';
import { paymentSchedule } from '../../../src/core/model/scenario/cash-flows.ts';
import { parseScenario } from '../../../src/core/model/scenario/parse.ts';
import { planInWords } from '../../../src/core/presentation/advice/plan.ts';
import { flowsStoppingShort } from '../../../src/core/presentation/advice/stopping-short.ts';
import { chosenFlows, findFlow } from '../../../src/core/studies/afford/question.ts';
import { questionOf } from '../../../src/core/studies/choice/question.ts';
import { changedPlans } from '../../../src/core/studies/levers/changes.ts';
import { lengthened, spendsToTheEnd } from '../../../src/core/studies/stress/longer-life.ts';
import { defaultCrashYear } from '../../../src/core/studies/stress/request.ts';
import { clientOf61, plansByAge, twinInYears } from '../../support/plans-by-age.ts';

/** What the studies read from a plan's flows. Retiring later differs by design: in years it has to guess what follows. */
function readingOf(scenario) {
  const levers = changedPlans(scenario).filter(({ lever }) => lever !== 'retire-later');
  return {
    question: questionOf(scenario),
    sought: chosenFlows(scenario).map(({ perYear }) => perYear),
    levers: levers.map(({ lever, scenario: changed }) => [lever, paymentSchedule(changed)]),
    crash: defaultCrashYear(scenario),
    spendsToTheEnd: spendsToTheEnd(scenario),
    cautions: flowsStoppingShort(scenario).length,
  };
}

test('flows outside a plan do not sway its studies', () => {
  fc.assert(
    fc.property(plansByAge(true), (plan) => {
      expect(readingOf(parseScenario(plan))).toEqual(readingOf(parseScenario(twinInYears(plan))));
    }),
    { seed: 1, numRuns: 150 },
  );
});

test('a longer life carries on what ran to the end, and reaches what lay beyond it', () => {
  const cashFlows = [
    { perYear: -1 },
    { perYear: -10, toAge: 63 },
    { perYear: -100, fromAge: 64, toAge: 65 },
    { once: -1000, atAge: 63 },
    { once: -10_000, atAge: 64 },
    { perYear: 5, toAge: 60 },
  ];
  const longer = lengthened(parseScenario({ ...clientOf61, endAge: 63, cashFlows }), 3);
  expect([...paymentSchedule(parseScenario(longer))]).toEqual([0, -11, -11, -10_011, -111, -1011]);
});

test('saving that has ended is said not to count, and cannot be sought', () => {
  const retired = parseScenario({ ...clientOf61, startAge: 66 });
  expect(planInWords(retired).at(-1)).toBe('Saving: 8,000 a year, not counted: it is in the past.');
  expect(() => findFlow(retired, 'Saving')).toThrow('lies outside the plan');
});
