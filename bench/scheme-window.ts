import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { findBrowser } from '../scripts/browser.js';
import { madeUpMembers } from '../src/core/scheme/example.ts';
import { startBrowserHost } from '../test/support/browser-host.ts';
import type { Figure } from './figure.ts';
import { secondsOf } from './timing.ts';

const MEMBERS = 100_000;
const LONGEST_PAUSE_MS = 500;

/**
 * Runs in the page. A timer that comes late shows how long the window could not answer. The pause when the result
 * arrives is overstated, since the browser also copies that message for Playwright.
 */
const WATCH_PAUSES = `
  let [last, longest] = [performance.now(), 0];
  setInterval(() => ([last, longest] = [performance.now(), Math.max(longest, performance.now() - last)]), 5);
  window.takeLongestPause = () => new Promise((resolve) => setTimeout(() => (resolve(longest), (longest = 0)), 200));`;

async function measureIn(page: Page): Promise<Figure[]> {
  const click = (name: string, role: 'button' | 'tab' = 'button'): Promise<void> =>
    page.getByRole(role, { name, exact: true }).click();
  const takePause = (): Promise<number> => page.evaluate<number>('takeLongestPause()');
  await click('New scheme');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click('Choose a members file…')]);
  await chooser.setFiles({
    name: 'members.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from([...madeUpMembers(MEMBERS)].join('\n')),
  });
  await page.getByLabel('Ages and pots as of').fill('2026-04-05');
  await takePause();
  const seconds = await secondsOf(() => click('Import').then(() => page.getByText('Up to date').waitFor()));
  const figures: Figure[] = [{ name: 'From Import to the result', value: seconds, unit: 's' }];
  const actions: Record<string, () => Promise<unknown>> = {
    'importing and analysing': async () => {},
    'opening the list': () => click('Members', 'tab'),
    'sorting by a figure': () => click('Median income'),
    'sorting by identifier': () => click('Member'),
    'scrolling to the end': () => page.getByRole('group', { name: 'List of members' }).press('End'),
    filtering: () => page.getByLabel('Show', { exact: true }).selectOption('offTrack'),
    finding: () => page.getByRole('searchbox', { name: 'Find a member' }).fill('0099'),
    'cancelling an analysis': async () => {
      await click('Analyse');
      await page.getByText('Finding the best default').waitFor();
      await click('Cancel');
    },
  };
  for (const [name, act] of Object.entries(actions)) {
    await act();
    figures.push({
      name: `Longest pause, ${name}`,
      value: await takePause(),
      unit: 'ms',
      target: { atMost: LONGEST_PAUSE_MS },
    });
  }
  return figures;
}

/** The application with a scheme of 100,000 members. */
export async function measure(): Promise<Figure[]> {
  const home = await mkdtemp(join(tmpdir(), 'glidemap-'));
  const host = await startBrowserHost(home);
  const browser = await chromium.launch({ executablePath: findBrowser(), args: ['--disable-gpu'] });
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(180_000);
    await page.addInitScript(WATCH_PAUSES);
    await page.goto(host.url);
    return await measureIn(page);
  } finally {
    await browser.close();
    await host.stop();
    await rm(home, { recursive: true });
  }
}
