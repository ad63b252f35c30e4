import { QUICK_PLAN } from '../support/service-client.ts';
import { button, chooseFromMenu, expectFreshDraft, notices } from './support/editing.ts';
import { expect, test } from './support/fixtures.ts';

test('a deleted scenario is restored after a restart, and notices leave a dialog clear', async ({ app }) => {
  const names = Array.from({ length: 14 }, (_, index) => `Plan ${index + 1}`);
  let page = await app.open({ scenarios: names.map((name) => ({ ...QUICK_PLAN, name })) });
  await expectFreshDraft(page);
  await button(page, 'Plan 14').click();
  for (const name of names.slice(1).reverse()) {
    await expect(button(page, name)).toBeFocused();
    await page.keyboard.press('Delete');
  }
  await expect(button(page, 'Plan 1')).toBeFocused();
  await page.setViewportSize({ width: 1100, height: 700 });
  await expect(button(page, 'Plan 1')).toBeHidden();
  await button(page, 'Scenarios').click();
  await button(page, 'Deleted (13)').click();
  const band = page.locator('[data-pane="notices"]');
  await expect(band).toContainText('Deleted “Plan 2”');
  await expect(async () => {
    const dialog = await page.getByRole('dialog').boundingBox();
    expect(dialog.y).toBeGreaterThanOrEqual(0);
    expect(dialog.y + dialog.height).toBeLessThan((await band.boundingBox()).y);
  }).toPass();

  page = await app.reopen();
  await button(page, 'Deleted (13)').click();
  await button(page, 'Restore Plan 7').click();
  await expect(page.getByRole('list', { name: 'Scenarios' }).getByRole('listitem')).toHaveText([
    'Plan 1',
    'Plan 7',
  ]);
  await chooseFromMenu(page, 'Actions for Plan 1', 'Delete');
  await button(page, 'Deleted (13)').click();
  await button(page, 'Empty the list…').click();
  await button(page, 'Erase').click();
  await expect(page.getByRole('button', { name: /^Deleted/ })).toBeHidden();
  await expect(button(notices(page), 'Undo')).toBeHidden();
});
