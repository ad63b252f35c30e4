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
  const page = await browser.newPage({
    viewport: { width: 1440, height: 876 },
    deviceScaleFactor: 1.5,
    locale: 'en-GB',
  });
  page.setDefaultTimeout(120_000);
  await page.goto(host.url);
  const click = (name) => page.getByRole('button', { name }).click();
  const enter = async (within, values) => {
    for (const [name, text] of Object.entries(values)) {
      await within.getByRole('textbox', { name, exact: true }).fill(text);
      await within.getByRole('textbox', { name, exact: true }).blur();
    }
  };
  await click('New scenario');
  await click(/^Will the money last/);
  await page.getByRole('heading', { level: 1, name: 'Spending in retirement' }).waitFor();
  await enter(page, { 'Name of the scenario': 'A client of 58', 'Age now': '58', 'Balance now': '400k' });
  for (const [name, Amount] of Object.entries({
    Contributions: '12k',
    Spending: '30k',
    'State pension': '11,500',
  }))
    await enter(page.getByRole('group', { name }), { Amount });
  await click('Optimise');
  await page.getByText('Optimised', { exact: true }).waitFor();
  await page.getByRole('tab', { name: 'Policy' }).click();
  await enter(page, { Age: '70', 'Balance, today’s money': '450k' });
  await page.mouse.move(0, 0);
  await page.screenshot({ path: 'docs/images/application.png', animations: 'disabled' });
} finally {
  await browser.close();
  await host.stop();
  rmSync(home, { recursive: true });
}
