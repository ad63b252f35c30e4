import { clientOf61 } from '../support/plans-by-age.ts';
import {
  button,
  chooseFromMenu,
  enter,
  field,
  flow,
  formContents,
  notices,
  unfold,
  verdict,
} from './support/editing.ts';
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
  await expect(button(page, 'Review at 66…')).toBeVisible();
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

  await enter(page, { 'Age now': '62' });
  await button(page, 'Review at 62…').click();
  await expect(page.getByRole('dialog')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(field(page, 'Age now')).toHaveValue('61');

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

test('one pot grows into a household, which is kept', async ({ app }) => {
  const life = { model: 'table', name: 'Own table', fromAge: 65, deathRates: [0.1, 0.2, 0.4, 0.6, 1] };
  const income = { fromAge: 65, life, guaranteed: [{ name: 'State pension', perYear: 12_000, fromAge: 66 }] };
  const start = { ...clientOf61, name: 'Client', startAge: 65, endAge: 70, cashFlows: [], risks: undefined };
  let page = await app.open({ scenarios: [{ ...start, income, goal: { riskAversion: [4] } }] });
  await enter(page, { 'Saver lives to': '85' });
  await expect(notices(page)).toContainText('“Own table” is no longer used');

  await unfold(page, 'Income tax');
  await field(page, 'Tax rules').selectOption('Scotland');
  await expect(page.getByText('National Insurance', { exact: true })).toBeVisible();
  await chooseFromMenu(page, 'Add another account', /^Tax-free savings/);
  await expect(field(flow(page, 'Tax-free savings'), 'Balance')).toBeFocused();
  await page.keyboard.type('80k\n');
  await expect(field(page, 'In all accounts')).toHaveValue('600,000');
  await button(page, 'Add a partner').click();
  await field(page, 'State pension, paid to').selectOption('The partner');
  await chooseFromMenu(page, 'Compare ages to claim', /^State pension/);
  await enter(page, { 'State pension, a year': '9000', 'State pension, survivor’s share': '50' });
  await expect(field(page, 'From 67')).toHaveValue('9,520');
  await field(page, 'When to claim').selectOption('Claim at 67');
  await expect(field(page, 'State pension, a year')).toHaveValue('9,520');
  await expect(verdict(page)).toBeVisible();
  await expectAccessible(page);

  const typed = await formContents(page);
  page = await app.reopen();
  await expect.poll(() => formContents(page)).toBe(typed);
});
