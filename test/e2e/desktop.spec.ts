// What a browser cannot reach: the built main, preload, engine and page, against the stand-in for Electron.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { extractText } from 'unpdf';
import { newProjectBytes } from '../../src/engine/project/create.ts';
import { connect } from '../../src/engine/project/sqlite.ts';
import { loadMain } from '../support/electron/built-main.ts';
import { prevented } from '../support/electron/stand-in.ts';
import { QUICK_PLAN } from '../support/service-client.ts';
import { button, enter, expectFreshDraft, field, notices } from './support/editing.ts';
import { expect, test } from './support/fixtures.ts';
import { showInPage } from './support/stand-in-window.ts';

test.skip(({ host }) => host !== 'browser', 'It has a host of its own.');

function balanceIn(path: string) {
  const database = connect(path, { readonly: true });
  const balance = database.prepare("SELECT input ->> 'initialWealth' FROM scenarios").pluck().get();
  database.close();
  return balance;
}

test('the desktop opens files, saves a PDF, and keeps unsaved edits from a quit or a log-off', async ({
  app,
  page,
}) => {
  test.skip(process.platform === 'win32', 'Windows does not let an open file be moved.');
  page.on('pageerror', (error) => app.faults.push(error.message));
  const [first, second, rescued, pdf] = [
    'First.glidemap',
    'Second.glidemap',
    'Rescued.glidemap',
    'Report.pdf',
  ].map((name) => join(app.folder, name));
  for (const path of [first, second]) writeFileSync(path, newProjectBytes([QUICK_PLAN]));
  const main = loadMain(app.folder, { argv: [first] });
  const { dialog } = main.electron;
  const asked = [];
  const answer = (name: string, reply: object) => {
    dialog[name] = async (_window, options) => (asked.push(options), reply);
  };
  try {
    main.becomeReady();
    await expect.poll(() => main.seen.windows).toHaveLength(1);
    const [window] = main.seen.windows;
    await showInPage(page, main);
    await expectFreshDraft(page);

    await test.step('a file from the system takes over once the half-typed edit is saved', async () => {
      await field(page, 'Balance now').fill('111');
      prevented(main.electron.app, 'open-file', {}, second);
      await expect(page).toHaveTitle(/^Second/);
      expect(balanceIn(first)).toBe(111);
    });

    await test.step('the Open dialog can be dismissed, or answered', async () => {
      answer('showOpenDialog', { canceled: true, filePaths: [] });
      main.menuItem('Open Project…').click();
      await expect.poll(() => asked).toMatchObject([{ filters: [{ extensions: ['glidemap'] }, {}] }]);
      await expect(page).toHaveTitle(/^Second/);
      answer('showOpenDialog', { canceled: false, filePaths: [first] });
      main.menuItem('Open Project…').click();
      await expect(field(page, 'Balance now')).toHaveValue('111');
      await expectFreshDraft(page);
    });

    await test.step('the report goes through the Save dialog as a PDF', async () => {
      answer('showSaveDialog', { canceled: false, filePath: pdf });
      main.menuItem('Export Report…').click();
      await page.getByRole('dialog').getByRole('button', { name: 'Save report' }).click();
      await expect(notices(page)).toContainText('Report.pdf');
      expect(asked.at(-1).filters).toMatchObject([{ extensions: ['pdf'] }]);
      const { text } = await extractText(new Uint8Array(readFileSync(pdf)), { mergePages: true });
      expect(text).toContain('Quick plan');
    });

    await test.step('an edit that cannot be saved holds up a quit and a log-off', async () => {
      renameSync(first, `${first}.moved`);
      await enter(page, { 'Balance now': '222' });
      await expect(button(page, 'Try again')).toBeVisible();
      asked.length = 0;
      answer('showMessageBox', { response: 0 });
      main.electron.app.quit();
      await expect.poll(() => asked).toHaveLength(1);
      expect(prevented(window, 'query-session-end')).toBe(true);
      await expect.poll(() => asked).toHaveLength(2);
      expect(window.isDestroyed()).toBe(false);
    });

    await test.step('a copy rescues it, and the log-off then goes ahead', async () => {
      answer('showSaveDialog', { canceled: false, filePath: rescued });
      main.menuItem('Save a Copy…').click();
      await expect(notices(page)).toContainText('Everything is saved');
      expect(balanceIn(rescued)).toBe(222);
      await field(page, 'Balance now').fill('333');
      prevented(window, 'query-session-end');
      await expect.poll(() => balanceIn(rescued)).toBe(333);
    });
  } finally {
    await page.close();
    await main.dispose();
  }
});
