import { readFileSync } from 'node:fs';
import {
  button,
  chooseFromMenu,
  enter,
  expectFreshDraft,
  field,
  resultState,
  smallPlan,
  unfold,
  verdict,
} from './support/editing.ts';
import { cellsOf, openTab, region } from './support/exploring.ts';
import { expect, test } from './support/fixtures.ts';

const retiree = (name: string) =>
  smallPlan({
    name,
    notes: 'Not for the client',
    startAge: 65,
    targetWealth: undefined,
    cashFlows: [{ name: 'Spending', perYear: -22_000 }],
    risks: [{ measure: 'miss', target: 0 }],
  });

test('the aim is the scenario’s own: it outlives a restart, and every view and export follows it', async ({
  app,
}) => {
  let page = await app.open({ scenarios: [retiree('Ann'), retiree('Bob')] });
  await expectFreshDraft(page);
  await field(page, 'Strategy').selectOption({ label: 'Best fixed mix' });
  await openTab(page, 'Afford');
  await enter(page, { 'Chance wanted': '60' });
  await unfold(page, 'Notes');
  await enter(page, { 'Notes on the plan': 'Agreed in May' });
  await expect(resultState(page)).toHaveText('Draft');
  await button(page, 'Bob').click();
  await expect(field(page, 'Chance wanted')).toHaveValue('90');
  await button(page, 'Ann').click();

  page = await app.reopen();
  await expect(region(page, 'What can I afford?').getByRole('status')).toContainText(
    /chance of 60%.*, with the best fixed mix\./,
  );
  const [, count] = (await verdict(page).innerText()).match(/in (\d+) futures out of 100/)!;
  await openTab(page, 'Stress');
  await expect(region(page, 'What if the assumptions are wrong?')).toContainText(
    `best fixed mix, the chance that the money lasts is ${count}% as planned`,
  );
  await openTab(page, 'Compare');
  await page.getByRole('checkbox', { name: 'Bob' }).check();
  expect(await cellsOf(region(page, 'Figures compared'), 'Strategy')).toEqual([
    ['Best fixed mix', 'Glide map'],
  ]);

  await chooseFromMenu(page, /^Export$/, 'Report…');
  const dialog = page.getByRole('dialog', { name: 'Report' });
  await dialog.getByRole('radio', { name: 'HTML' }).check();
  const html = readFileSync(await app.saving(() => button(dialog, 'Save report').click()), 'utf8');
  for (const text of [
    `in ${count} futures out of 100`,
    'For a chance of 60%',
    'Agreed in May',
    'The price of simplicity',
  ])
    expect(html).toContain(text);
  expect(html).not.toContain('Not for the client');
});
