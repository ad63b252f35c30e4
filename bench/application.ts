import { execFileSync } from 'node:child_process';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { findBrowser } from '../scripts/browser.js';
import { CLI, ROOT, startBrowserHost } from '../test/support/browser-host.ts';
import { releasedExample } from '../test/support/released-examples.ts';
import type { Figure } from './figure.ts';
import { median } from './timing.ts';

const REPEATS = 5;
const ANSWER_EDITS = 9;
/** Long enough for a draft's rivals to be matched, which a planner's next edit would not have to wait for. */
const BETWEEN_EDITS_MS = 500;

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
  window.timeAnswer = async (balance) => {
    const [start, before] = [performance.now(), text('[data-verdict]')];
    const answer = when(() => text('[data-verdict]') !== before);
    const wholeDraft = when(() => text('[aria-label="State of the result"]').startsWith('Draft'));
    enter(document.querySelector('[data-path=initialWealth]'), balance);
    return Promise.all([answer, wholeDraft].map((end) => end.then(() => performance.now() - start)));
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

/** The median milliseconds from an edit of a plan's balance to its painted answer, in the build that `cli` starts. */
async function answerTime(page: Page, folder: string, plan: object, cli: string = CLI): Promise<number> {
  const home = await mkdtemp(join(folder, 'answer-'));
  const project = join(home, 'Plan.glidemap');
  const input = JSON.stringify(plan);
  execFileSync(process.execPath, [cli, 'solve', '-', '--quality', 'draft', '--project', project], {
    input,
    stdio: 'pipe',
  });
  const host = await startBrowserHost(home, project, undefined, cli);
  try {
    await page.goto(host.url);
    await page.locator('[data-verdict]').waitFor();
    const times: number[] = [];
    for (let edit = 0; edit <= ANSWER_EDITS; edit++) {
      await page.waitForTimeout(BETWEEN_EDITS_MS);
      // Each edit is large enough to change the answer's words.
      const [answer] = await page.evaluate<number[]>(
        `timeAnswer(${(edit % 2 ? 205_000 : 225_000) + 100 * edit})`,
      );
      times.push(answer);
    }
    return median(times.slice(1));
  } finally {
    await page.goto('about:blank');
    await host.stop();
  }
}

/** GLIDEMAP_RELEASE_D2B6485 names the folder of a build of that release, to be timed on the same file. */
async function answerFigures(page: Page, folder: string): Promise<Figure[]> {
  const [released, today] = [
    releasedExample('late-career'),
    JSON.parse(await readFile(join(ROOT, 'examples/late-career.json'), 'utf8')),
  ];
  const time = await answerTime(page, folder, released);
  const figures: Figure[] = [
    { name: 'Answer after an edit, late-career as released', value: time, unit: 'ms' },
    { name: 'Answer after an edit, late-career', value: await answerTime(page, folder, today), unit: 'ms' },
  ];
  const release = process.env.GLIDEMAP_RELEASE_D2B6485;
  if (!release) return figures;
  const before = await answerTime(page, folder, released, join(release, 'out/cli/glidemap.js'));
  return [
    ...figures,
    {
      name: 'Answer after an edit, against d2b6485',
      value: before / time,
      unit: '×',
      target: { atLeast: 3 },
    },
  ];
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
    return [...figures, ...(await answerFigures(page, folder))];
  } finally {
    await browser.close();
    await rm(folder, { recursive: true });
  }
}
