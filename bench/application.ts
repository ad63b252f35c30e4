import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { findBrowser } from '../scripts/browser.js';
import { startBrowserHost } from '../test/support/browser-host.ts';
import type { Figure } from './figure.ts';
import { median } from './timing.ts';

const REPEATS = 5;

// These run in the page, so that the driver's own delays are not counted. Each clock stops after a paint.
const IN_THE_PAGE = `
  const text = (selector) => document.querySelector(selector)?.textContent ?? '';
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const when = (holds) => new Promise((resolve) => {
    const observer = new MutationObserver(() => holds() && (observer.disconnect(), resolve()));
    observer.observe(document, { subtree: true, childList: true, characterData: true });
  }).then(painted);
  const enter = (input, value) => {
    input.value = value;
    input.dispatchEvent(new Event('input'));
    input.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
  };

  const isWhole = () => document.querySelector('input[type=range]') && document.querySelector('canvas');
  const hasPoints = () => isWhole() || text('[data-pane=results]').includes('provisional');
  window.firstChart = Promise.all([hasPoints, isWhole].map((holds) => when(holds).then(() => Date.now())));
  window.timeEdit = async (balance) => {
    const start = performance.now();
    const firstPoint = when(() => text('[data-pane=results]').includes('provisional'));
    const wholeDraft = when(() => text('[aria-label="State of the result"]').startsWith('Draft'));
    enter(document.querySelector('[data-path=initialWealth]'), balance);
    return Promise.all([firstPoint, wholeDraft].map((end) => end.then(() => performance.now() - start)));
  };
  window.timePoint = async (point) => {
    const start = performance.now();
    enter(document.querySelector('input[type=range]'), point);
    await painted();
    return performance.now() - start;
  };
`;

async function repeated<Value>(work: (repeat: number) => Promise<Value>): Promise<Value[]> {
  const values: Value[] = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) values.push(await work(repeat));
  return values;
}

/** Starts the application and runs `work` in it. Returns the milliseconds to a first point, and to a whole frontier. */
async function launch(page: Page, home: string, work?: () => Promise<void>): Promise<number[]> {
  const start = Date.now();
  const host = await startBrowserHost(home);
  try {
    await page.goto(host.url);
    const shown = await page.evaluate<number[]>('firstChart');
    await work?.();
    return shown.map((time) => time - start);
  } finally {
    await page.goto('about:blank');
    await host.stop();
  }
}

async function interactionFigures(page: Page): Promise<Figure[]> {
  await page.getByRole('tab', { name: 'Frontier' }).click();
  const edits = await repeated((repeat) => page.evaluate<number[]>(`timeEdit(${220_000 + 1000 * repeat})`));
  const figures: Figure[] = [
    {
      name: 'First draft point after an edit',
      value: median(edits.map(([first]) => first)),
      unit: 'ms',
      target: { atMost: 500 },
    },
    { name: 'Whole draft after an edit', value: median(edits.map(([, whole]) => whole)), unit: 'ms' },
  ];
  for (const view of ['Summary', 'Frontier', 'Policy', 'Outcomes']) {
    await page.getByRole('tab', { name: view }).click();
    const times = await repeated((repeat) => page.evaluate<number>(`timePoint(${2 * repeat + 1})`));
    figures.push({
      name: `Show another point (${view} view)`,
      value: median(times),
      unit: 'ms',
      target: { atMost: 100 },
    });
  }
  return figures;
}

/** The sample plan in the browser host, in a Chromium that is already running and draws without a GPU. */
export async function measure(): Promise<Figure[]> {
  const browser = await chromium.launch({ executablePath: findBrowser(), args: ['--disable-gpu'] });
  const folder = await mkdtemp(join(tmpdir(), 'glidemap-bench-'));
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.addInitScript(`{${IN_THE_PAGE}}`);
    const home = (repeat: number): string => join(folder, String(repeat));
    const first = await repeated((repeat) => launch(page, home(repeat)));
    const later = await repeated((repeat) => launch(page, home(repeat)));
    const figures: Figure[] = [
      {
        name: 'First chart on a first launch',
        value: median(first.map(([point]) => point)),
        unit: 'ms',
        target: { atMost: 2000 },
      },
      { name: 'Whole draft on a first launch', value: median(first.map(([, whole]) => whole)), unit: 'ms' },
      {
        name: 'First chart on opening a solved project',
        value: median(later.map(([, whole]) => whole)),
        unit: 'ms',
        target: { atMost: 2000 },
      },
    ];
    await launch(page, home(0), async () => void figures.push(...(await interactionFigures(page))));
    return figures;
  } finally {
    await browser.close();
    await rm(folder, { recursive: true });
  }
}
