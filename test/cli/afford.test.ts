import { tmpdir } from 'node:os';
import { expect, test } from 'vitest';
import { glidemapIn } from '../support/command.ts';
import { EQUITY } from '../support/solving.ts';

const glidemap = glidemapIn(tmpdir());

/** All in cash at 0%: 100 and two years' saving of 10 pay for eight years of 15. */
const planText = (fields = {}) =>
  JSON.stringify({
    format: 1,
    startAge: 63,
    years: 10,
    stepsPerYear: 1,
    initialWealth: 100,
    cashFlows: [
      { name: 'Saving', perYear: 10, toYear: 2 },
      { name: 'Spending', perYear: -21, fromYear: 2 },
    ],
    market: { model: 'lognormal', cashRate: 0, assets: [{ ...EQUITY, max: 0 }] },
    ownStrategy: { mix: {} },
    ...fields,
  });

test('afford prints each strategy’s amount, signed as in the flow', () => {
  const { stdout, status } = glidemap('afford - --flow Spending --chance 0.9 --json', planText());
  expect(status).toBe(0);
  expect(JSON.parse(stdout).strategies).toMatchObject(
    ['dynamic', 'constant-mix', 'own', 'glide-path'].map((strategy) => ({
      strategy,
      perYear: expect.closeTo(-15, 2),
      chance: 1,
    })),
  );
});

test('afford says when to retire', () => {
  // At 67, 140 pays for six years of 21. At 66, 130 does not pay for seven.
  expect(glidemap('afford - --retirement', planText()).stdout).toContain('retire at 67 or later');
});

test.each([
  ['--flow Holidays', {}, 'no recurring flow "Holidays". Choose "Saving" or "Spending".'],
  ['--flow Spending', { targetWealth: 500 }, 'the best chance is 0%'],
  ['--chance 1', {}, 'from 1% to 99.9%'],
  ['--chance 90', {}, '0.9 for 90%'],
])('afford %s exits 2, saying what is possible', (flags, fields, words) => {
  const { status, stdout, stderr } = glidemap(`afford - --json ${flags}`, planText(fields));
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(words);
});

test('levers ranks the changes to a pot', () => {
  const plan = planText({ cashFlows: [{ perYear: 20 }], initialWealth: 0, years: 5 });
  expect(JSON.parse(glidemap('levers - --json', plan).stdout)).toMatchObject({
    figure: { kind: 'median' },
    baseline: expect.closeTo(100, 3),
    levers: [
      { lever: 'retire-later', value: expect.closeTo(120, 3) },
      { lever: 'save-more', value: expect.closeTo(110, 3) },
      { lever: 'lower-returns', value: expect.closeTo(100, 3) },
    ],
  });
});
