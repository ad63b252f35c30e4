import { clientOf61 } from '../support/plans-by-age.ts';
import { button, enter, field, flow, formContents, verdict } from './support/editing.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';
import { openTab, region } from './support/exploring.ts';

test('a client’s facts stay as typed, whatever ages are tried', async ({ app }) => {
  const client = { ...clientOf61, name: 'Client', endAge: 75, goal: { frontierPoints: 2 } };
  const page = await app.open({ scenarios: [client] });
  await expect(verdict(page)).toBeVisible();
  const typed = await formContents(page);

  await enter(page, { 'Retires at': '70' });
  await enter(page, { 'Retires at': '64', 'Age now': '66' });
  await expect(flow(page, 'Saving')).toContainText('Ended at 64, so it is no longer counted.');
  await enter(page, { 'Plan until age': '69' });
  await expect(flow(page, 'Roof')).toContainText('comes after the plan ends, at 69');
  await expectAccessible(page);
  await enter(page, { 'Age now': '61', 'Plan until age': '9' });
  await enter(page, { 'Plan until age': '75' });

  await enter(flow(page, 'Saving'), { 'Up to age': '64' });
  await expect(field(flow(page, 'Saving'), 'Up to age')).toHaveValue('64');
  await enter(flow(page, 'Saving'), { 'Up to age': 'ret' });
  await enter(flow(page, 'Spending'), { 'From age': '65' });
  await field(flow(page, 'Spending'), 'From age').focus();
  await button(flow(page, 'Spending'), 'At retirement').click();
  for (const kind of ['Pay in once', 'Pay in yearly'])
    await field(flow(page, 'Saving'), 'Kind').selectOption(kind);
  await expect.poll(() => formContents(page)).toBe(typed);

  await openTab(page, 'Policy');
  const advice = region(page, 'What to hold');
  await enter(advice, { Age: '70', 'Balance, today’s money': '300k' });
  await expect(field(advice, 'With “Roof” still to be paid')).toBeChecked();
  await button(advice, 'Plan again from here').dblclick();
  await expect(field(page, 'Age now')).toHaveValue('70');
  await expect(field(flow(page, 'Roof'), 'At age')).toHaveValue('70');
  await expect(flow(page, 'Roof')).not.toContainText('no longer counted');
  await expect(page.getByText(/from age 70.*\(2\)/)).toHaveCount(0);
});
