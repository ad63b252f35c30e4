// Retakes docs/images/application.png from the built application.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { startBrowserHost } from '../test/support/browser-host.ts';
import { findBrowser } from './browser.js';

const home = mkdtempSync(join(tmpdir(), 'glidemap-'));
const host = await startBrowserHost(home);
const browser = await chromium.launch({
  executablePath: findBrowser(),
  args: ['--disable-gpu', '--disable-lcd-text'],
});
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 876 }, deviceScaleFactor: 1.5 });
  page.setDefaultTimeout(120_000);
  await page.goto(host.url);
  for (const name of ['Default fund', 'Young saver']) {
    await page.getByRole('button', { name: 'New scenario' }).click();
    await page.getByRole('menuitem', { name }).click();
    await page.getByRole('heading', { level: 1, name }).waitFor();
  }
  await page.getByRole('button', { name: 'Optimise' }).click();
  await page.getByText('Optimised', { exact: true }).waitFor();
  await page.getByRole('tab', { name: 'Policy' }).click();
  for (const [name, text] of [
    ['Age', '55'],
    ['Balance, today’s money', '300k'],
  ]) {
    await page.getByRole('textbox', { name, exact: true }).fill(text);
    await page.getByRole('textbox', { name, exact: true }).blur();
  }
  await page.getByText('Matching rivals').waitFor({ state: 'hidden' });
  await page.mouse.move(0, 0);
  await page.screenshot({ path: 'docs/images/application.png', animations: 'disabled' });
} finally {
  await browser.close();
  await host.stop();
  rmSync(home, { recursive: true });
}
