import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from '../../src/engine/project/sqlite.ts';
import { newProjectBytes } from '../../src/engine/project/create.ts';
import {
  button,
  chooseFromMenu,
  enter,
  expectFreshDraft,
  field,
  notices,
  smallPlan,
} from './support/editing.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

const draft = (name: string) => smallPlan({ name, currency: 'GBP', solver: { quality: 'draft' } });

test('clients follow a set of assumptions, and change only when the book is accepted', async ({ app }) => {
  const page = await app.open({ scenarios: [draft('Retire at 65'), draft('Walk-in')] });
  const list = page.getByRole('list', { name: 'Scenarios' });
  const dialog = page.getByRole('dialog');
  const row = (name: string) => page.getByRole('table', { name: 'Book' }).getByRole('row', { name });
  await chooseFromMenu(page, 'Actions for Retire at 65', 'Move to a client');
  await expect(field(dialog, 'Client')).toBeFocused();
  await page.keyboard.type('Ann Smith');
  await page.keyboard.press('Enter');
  await expect(list.getByRole('listitem')).toHaveText(['Walk-in', 'Ann Smith', 'Retire at 65']);

  await button(page, 'Book').click();
  await expect(row('Ann Smith')).toContainText('£');
  await button(page, 'New set…').click();
  await enter(dialog, { Inflation: '5' });
  await button(dialog, 'Save').click();
  await expect(dialog).toBeHidden();
  await field(page, 'Find in the book').fill('ann');
  await button(page, 'Use for the 1 client listed').click();
  await field(page, 'Find in the book').fill('');
  await button(page, 'Solve').click();
  await expect(row('Ann Smith')).toContainText('−£');
  await expect(row('Walk-in')).not.toContainText('−£');
  await expectAccessible(page);

  await button(list, 'Retire at 65').click();
  await expect(page.getByText('does not have the set’s latest assumptions')).toBeVisible();
  await button(page, 'Book').click();
  await button(page, 'Accept for 1 client').click();
  await expect(notices(page)).toContainText('in the plans of 1 client');
  const csv = await app.saving(() => chooseFromMenu(page, 'Export the list', 'Table'));
  expect(readFileSync(csv, 'utf8')).toMatch(/\nAnn Smith,.*,-\d+.*House view/);

  const exported = await app.saving(() => chooseFromMenu(page, 'Actions for House view', 'Export'));
  expect(JSON.parse(readFileSync(exported, 'utf8'))).toMatchObject({ name: 'House view', inflation: 0.05 });
  const cut = join(app.folder, 'cut.json');
  writeFileSync(cut, readFileSync(exported).subarray(0, 200));
  await app.choosing(cut, () => button(page, 'Import a set…').click());
  await expect(notices(page)).toContainText(/cut.json was not imported.*cut off/s);

  await button(list, 'Retire at 65').click();
  await expect(page.getByRole('form', { name: 'Plan' })).toContainText('Inflation: 5%');
  await field(page, 'This plan follows').selectOption('Its own');
  await expect(field(page, 'Inflation')).toHaveValue(/^5/);
  await button(page.getByRole('banner'), 'Undo').click();
  await expect(field(page, 'Inflation')).toBeHidden();
});

test('of 1,500 clients only those in sight are drawn, and any is found', async ({ app }) => {
  const database = connect(Buffer.from(newProjectBytes([draft('Plan')])));
  database.exec(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 1500)
      INSERT INTO clients (id, name) SELECT i, 'Client ' || i FROM n;
    INSERT INTO scenarios (id, position, input, client_id)
      SELECT 'of ' || id, rowid, (SELECT input FROM scenarios), id FROM clients;`);
  writeFileSync(app.projectPath, database.serialize());
  database.close();
  const page = await app.open({ project: app.projectPath });
  const list = page.getByRole('list', { name: 'Scenarios' });
  await expectFreshDraft(page);
  expect(await list.getByRole('listitem').count()).toBeLessThan(60);
  await button(list, 'Plan').focus();
  await page.keyboard.press('ArrowUp');
  await expect(button(list, 'Client 1500')).toBeFocused();
  await expect(button(list, 'Client 1500')).toBeInViewport();
  await field(page, 'Find a client or scenario').fill('client 777');
  await button(list, 'Client 777').click();
  await expect(page.getByRole('heading', { name: 'Client 777' })).toBeVisible();
  await expect(list.getByRole('listitem')).toHaveText(['Client 777', 'Plan']);
});
