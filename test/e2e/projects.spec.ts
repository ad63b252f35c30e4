import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import {
  button,
  chooseFromMenu,
  enter,
  expectFreshDraft,
  field,
  notices,
  smallPlan,
  verdict,
} from './support/editing.ts';
import { expect, expectAccessible, test, type Host } from './support/fixtures.ts';

interface Session {
  app: { folder: string; choosing(path: string, action: () => Promise<void>): Promise<unknown> };
  host: Host;
  page: Page;
}

/** Through Electron's native dialog or the browser's own. The project is in the journey's folder. */
async function chooseProject({ app, host, page }: Session, item: string, name: string) {
  const openDialog = () => chooseFromMenu(page, /^Project:/, item);
  if (host !== 'browser') return app.choosing(join(app.folder, `${name}.glidemap`), openDialog);
  await openDialog();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByLabel(/^Folder/)).toHaveValue(app.folder);
  if (item === 'Open') return button(dialog, `${name}.glidemap`).click();
  await field(dialog, 'Name').fill(name);
  await field(dialog, 'Name').press('Enter');
}

test('scenarios are duplicated, renamed, deleted, restored and imported', async ({ app }) => {
  const page = await app.open({ scenarios: [smallPlan()] });
  const list = page.getByRole('list', { name: 'Scenarios' });
  await expectFreshDraft(page);

  await page.keyboard.press('ControlOrMeta+D');
  await chooseFromMenu(page, 'Actions for Small plan (2)', 'Rename');
  await expect(field(page, 'New name')).toBeFocused();
  await page.keyboard.type('../<i>Late</i>');
  await page.keyboard.press('Enter');
  await expect(button(list, '../<i>Late</i>')).toBeFocused();
  await page.keyboard.press('ArrowUp');
  await expect(button(list, 'Small plan')).toBeFocused();
  await page.keyboard.press('Delete');
  await expect(list.getByRole('listitem')).toHaveText(['../<i>Late</i>']);
  await button(notices(page), 'Undo').click();
  await expect(list.getByRole('listitem')).toHaveText(['Small plan', '../<i>Late</i>']);

  await chooseFromMenu(page, 'Actions for Small plan', 'Delete');
  await expect(list.getByRole('listitem')).toHaveCount(1);
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(list.getByRole('listitem')).toHaveCount(2);

  const exported = await app.saving(() => chooseFromMenu(page, 'Actions for ../<i>Late</i>', 'Export'));
  const importScenario = async () => {
    await button(page, 'New scenario').click();
    await button(page, 'Import a scenario…').click();
  };
  const cut = join(app.folder, 'cut.json');
  writeFileSync(cut, readFileSync(exported).subarray(0, 300));
  await app.choosing(cut, importScenario);
  await expect(notices(page)).toContainText(/cut.json was not imported.*Line \d+.*cut off/s);
  await app.choosing(exported, importScenario);
  await expect(field(page, 'Name of the scenario')).toHaveValue('../<i>Late</i> (2)');
  await expect(field(page, 'Balance now')).toHaveValue('210,000');
});

test('projects are copied, made and opened again', { tag: '@native-dialogs' }, async ({ app, host }) => {
  const page = await app.open({ scenarios: [smallPlan()] });
  const session = { app, host, page };
  await chooseProject(session, 'Save a copy', 'Mailed');
  await expect(notices(page)).toContainText('Mailed.glidemap');
  await enter(page, { 'Balance now': '5' });
  await chooseProject(session, 'Open', 'Mailed');
  await expect(page).toHaveTitle(/^Mailed/);
  await expect(field(page, 'Balance now')).toHaveValue('210,000');
  await expect(button(page, 'Undo')).toBeDisabled();

  await chooseProject(session, 'New project', 'Fresh');
  await expect(page).toHaveTitle(/^Fresh/);
  await chooseFromMenu(page, /^Project:/, /^Journey/);
  await expect(field(page, 'Balance now')).toHaveValue('5');

  writeFileSync(join(app.folder, 'Letter.glidemap'), 'Dear trustees');
  await chooseProject(session, 'Open', 'Letter');
  await expect(page.getByText(/not a Glidemap project/)).toBeVisible();
  await expect(page).toHaveTitle(/^Journey/);
  await expectAccessible(page);
});

test('the panes are reached, resized and hidden from the keyboard, and a file can be dropped', async ({
  app,
}) => {
  const page = await app.open({ scenarios: [smallPlan()] });
  await field(page, 'Global equity, return').press('ArrowDown');
  await expect(field(page, 'Bonds, return')).toBeFocused();
  await page.keyboard.press('F6');
  await expect(page.getByRole('region', { name: 'Results', exact: true }).locator(':focus')).toBeVisible();

  const form = page.getByRole('form', { name: 'Plan' });
  const { width } = (await form.boundingBox())!;
  await page.getByRole('separator', { name: 'Width of the plan' }).press('ArrowRight');
  await expect.poll(async () => (await form.boundingBox())!.width).toBe(width + 20);
  await page.keyboard.press('ControlOrMeta+Shift+B');
  await expect(form).toBeHidden();

  const clashing = smallPlan({ name: 'Dropped', limits: { minTotal: 1, maxTotal: 0.5 } });
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'plan.json'));
    return transfer;
  }, JSON.stringify(clashing));
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
  await button(page, 'Show me').click();
  await expect(field(page, 'All assets, at least')).toBeFocused();
});

test('a read-only project shows its results, takes no edits, and leads to a copy that does', async ({
  app,
  host,
}) => {
  await expectFreshDraft(await app.open({ scenarios: [smallPlan(), smallPlan({ name: 'Unsolved' })] }));
  await app.close();
  chmodSync(app.projectPath, 0o444);
  const page = await app.open({ project: app.projectPath });
  await expect(verdict(page)).toBeVisible();
  await expect(button(page, 'Save a copy…')).toBeVisible();
  await expect(field(page, 'Balance now')).toBeDisabled();
  await expect(button(page, 'Optimise')).toBeDisabled();

  await button(page, 'Unsolved').click();
  await expect(page.getByText('Save a copy of the project to solve it.')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(notices(page)).toContainText('This project is read-only');
  await chooseProject({ app, host, page }, 'Save a copy', 'Writable');
  await expect(page).toHaveTitle(/^Writable/);
  await button(page, 'Unsolved').click();
  await expectFreshDraft(page);
});

test('an edit and a run that cannot be saved are kept, and go into a copy', async ({ app, host }) => {
  test.skip(process.platform === 'win32', 'Windows does not let an open file be deleted.');
  let page = await app.open({ scenarios: [smallPlan()] });
  await expectFreshDraft(page);
  rmSync(app.projectPath);
  await button(page, 'Optimise').click();
  await expect(notices(page)).toContainText('This run is not saved yet');
  const runs = () => page.getByRole('list', { name: 'Runs' });
  await expect(runs()).toContainText('Unsaved run');
  await enter(page, { 'Balance now': '5' });
  await expect(page.getByRole('banner')).toContainText('Not saved');

  await chooseProject({ app, host, page }, 'Save a copy', 'Rescued');
  await expect(notices(page)).toContainText('Everything is saved');
  page = await app.reopen();
  await expect(page).toHaveTitle(/^Rescued/);
  await expect(runs()).toContainText('Run 1');
  await expect(field(page, 'Balance now')).toHaveValue('5');
});
