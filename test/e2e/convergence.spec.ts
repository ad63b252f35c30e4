import { button, expectFreshDraft, smallPlan } from './support/editing.ts';
import { figuresOf, openTab, region } from './support/exploring.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

test('a coarse solve is never called close, and the check offers settings that are', async ({ app }) => {
  const solver = { quality: 'draft', wealthNodes: 2, timeKnots: 1 } as const;
  const page = await app.open({ scenarios: [smallPlan({ solver, goal: { riskAversion: [0.00001] } })] });
  await expectFreshDraft(page);
  await openTab(page, 'Convergence');
  const check = region(page, 'Convergence check');
  await expect(check.getByRole('status')).toHaveText(/^Short of the best/);

  await button(check, 'Check this policy').click();
  await expect(check).toContainText('another solve finds a better policy');
  const [[, gain]] = await figuresOf(region(page, 'Other solves'), 'Backward induction');
  expect(gain).toBeGreaterThan(0);
  await expectAccessible(page);

  await button(check, 'Solve with the better settings').click();
  await expect(check.getByRole('status')).toHaveText(/^Close to the best/);
  await expect(check).toContainText('found by backward induction');
});
