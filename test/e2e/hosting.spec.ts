import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newProjectBytes } from '../../src/engine/project/create.ts';
import { CLI, startBrowserHost } from '../support/browser-host.ts';
import { loadMain } from '../support/electron/built-main.ts';
import { QUICK_PLAN } from '../support/service-client.ts';
import { button, notices, resultState } from './support/editing.ts';
import { expect, test } from './support/fixtures.ts';
import { showInPage } from './support/stand-in-window.ts';

const listing = (path: string) =>
  JSON.parse(execFileSync(process.execPath, [CLI, 'project', path, '--json'], { encoding: 'utf8' }))
    .scenarios;

test('when the solver dies the user is told, and the next solve works', async ({ app }) => {
  const page = await app.open({
    scenarios: [{ ...QUICK_PLAN, solver: { quality: 'thorough', paths: 10_000_000 } }],
  });
  await expect(resultState(page)).toContainText('Draft');
  await button(page, 'Optimise').click();
  await expect(page.getByRole('progressbar', { name: 'Solving' })).toBeVisible();
  await app.killSolver();
  await expect(notices(page)).toContainText('The solver stopped unexpectedly');

  await page.getByLabel('Balance now').fill('250');
  await page.getByLabel('Balance now').press('Enter');
  await expect.poll(() => listing(app.projectPath)[0].runs).toMatchObject([{ id: 2 }]);
});

test('a run stored from the command line appears in the open window', async ({ app }) => {
  const page = await app.open({ scenarios: [QUICK_PLAN] });
  await expect(resultState(page)).toContainText('Draft');
  const input = JSON.stringify({ ...QUICK_PLAN, name: 'From a script' });
  execFileSync(process.execPath, [CLI, 'solve', '-', '--project', app.projectPath], { input, stdio: 'pipe' });
  await expect(page.getByRole('list', { name: 'Scenarios' })).toContainText('From a script');
});

test.describe('in Chromium', () => {
  test.skip(({ host }) => host !== 'browser', 'These have hosts of their own.');

  test('the page runs no script but its own, and says when its host has gone', async ({ app, page }) => {
    writeFileSync(app.projectPath, newProjectBytes([QUICK_PLAN]));
    const host = await startBrowserHost(app.folder, app.projectPath);
    try {
      await page.goto(host.url);
      await expect(resultState(page)).toContainText('Draft');
      await expect(page.addScriptTag({ content: 'window.ran = true' })).rejects.toThrow(
        /Content Security Policy/,
      );
    } finally {
      await host.stop();
    }
    await expect(page.getByText(/^Glidemap is no longer running/)).toBeVisible();
  });

  test("the desktop application's self-test starts the service and the real page", async ({ app, page }) => {
    const main = loadMain(app.folder, { argv: ['--self-test'] });
    try {
      main.becomeReady();
      await expect.poll(() => main.seen.windows).toHaveLength(1);
      await showInPage(page, main);
      expect(await main.exited).toBe(0);
      expect(main.printed.slice(-2).join()).toMatch(/ok +Service .*ok +Window /);
    } finally {
      await main.dispose();
    }
  });

  test('the built main, preload, engine and page work together over message ports', async ({ app, page }) => {
    page.on('pageerror', (error) => app.faults.push(error.message));
    page.on('console', (line) => line.type() === 'error' && app.faults.push(line.text()));
    writeFileSync(app.projectPath, newProjectBytes([QUICK_PLAN]));
    const main = loadMain(app.folder, { argv: [app.projectPath] });
    const saveAs = (filePath) =>
      (main.electron.dialog.showSaveDialog = async () => ({ canceled: false, filePath }));
    try {
      main.becomeReady();
      await expect.poll(() => main.seen.windows).toHaveLength(1);
      await showInPage(page, main);
      await expect(resultState(page)).toContainText('Draft');

      const copy = join(app.folder, 'Copy.glidemap');
      saveAs(copy);
      main.menuItem('Save a Copy…').click();
      await expect(notices(page)).toContainText('Saved a copy');
      expect(listing(copy)).toMatchObject([{ name: 'Quick plan', runs: [{ id: 1 }] }]);

      main.running('service')[0].kill('SIGKILL');
      await expect.poll(() => main.seen.processes.length).toBe(4);
      await page.getByLabel('Balance now').fill('987654');
      main.seen.windows[0].close();
      expect(await main.exited).toBe(0);
      expect(readFileSync(app.projectPath, 'latin1')).toContain('"initialWealth":987654');
    } finally {
      await main.dispose();
    }
  });
});
