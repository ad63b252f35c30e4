import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  _electron,
  expect,
  type BrowserContext,
  type ElectronApplication,
  type Page,
} from '@playwright/test';
import { ROOT, startBrowserHost } from '../../support/browser-host.ts';
import { loadMain } from '../../support/electron/built-main.ts';
import { childrenOf } from '../../support/processes.ts';
import { showInPage, STAND_IN_ADDRESS } from './stand-in-window.ts';

export type Action = () => Promise<unknown>;

/** One launch of the application. What differs between the hosts is behind this. */
export interface Launch {
  page: Page;
  /** Where the application's own files come from. */
  address: string;
  choosing(path: string, action: Action): Promise<void>;
  saving(folder: string, action: Action): Promise<string>;
  killSolver(): Promise<void>;
  close(): Promise<void>;
}

export interface LaunchOptions {
  home: string;
  project?: string;
  watch(page: Page): void;
}

export async function launchInBrowser(
  context: BrowserContext,
  { home, project, watch }: LaunchOptions,
): Promise<Launch> {
  const host = await startBrowserHost(home, project);
  const page = await context.newPage();
  watch(page);
  await page.goto(host.url).catch((error) => host.stop().then(() => Promise.reject(error)));
  return {
    page,
    address: new URL(host.url).host,
    async choosing(path, action) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), action()]);
      await chooser.setFiles(path);
    },
    async saving(folder, action) {
      const [download] = await Promise.all([page.waitForEvent('download'), action()]);
      const path = join(folder, download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
    killSolver: async () => void process.kill(childrenOf(host.pid)[0], 'SIGKILL'),
    async close() {
      // Leaving the page lets it send its last edits, as closing a tab does.
      if (!page.isClosed()) await page.goto('about:blank').catch(() => {});
      await page.close();
      await host.stop();
    },
  };
}

/** Answers native dialogs and finds processes from inside main, in Electron and in its stand-in alike. */
function throughMain(
  electron: Pick<ElectronApplication, 'evaluate'>,
): Pick<Launch, 'choosing' | 'saving' | 'killSolver'> {
  return {
    async choosing(path, action) {
      await electron.evaluate(({ dialog }, path) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
        dialog.showSaveDialog = async () => ({ canceled: false, filePath: path });
      }, path);
      await action();
    },
    async saving(folder, action) {
      await electron.evaluate(({ dialog }, folder) => {
        globalThis.savedAs = undefined;
        dialog.showSaveDialog = async (_window, { defaultPath }) => {
          globalThis.savedAs = `${folder}/${defaultPath.split(/[\\/]/).pop()}`;
          return { canceled: false, filePath: globalThis.savedAs };
        };
      }, folder);
      await action();
      const savedAs = () => electron.evaluate(() => globalThis.savedAs ?? '');
      await expect.poll(async () => existsSync(await savedAs())).toBe(true);
      return join(await savedAs());
    },
    killSolver: () =>
      electron.evaluate(({ app }) => {
        const workers = app.getAppMetrics().filter(({ name }) => name === 'Glidemap worker');
        process.kill(workers.sort((a, b) => a.creationTime - b.creationTime)[0].pid, 'SIGKILL');
      }),
  };
}

export async function launchInElectron(
  executablePath: string,
  { home, project, watch }: LaunchOptions,
): Promise<Launch> {
  const electron = await _electron.launch({
    executablePath,
    args: [ROOT, ...(project ? [`--project=${project}`] : [])],
    env: { ...process.env, GLIDEMAP_HOME: home },
  });
  const page = await electron.firstWindow();
  watch(page);
  // A build machine's screen may be smaller than the window.
  await page.setViewportSize({ width: 1440, height: 900 });
  return { page, address: 'app', ...throughMain(electron), close: () => electron.close() };
}

/** The built main against the stand-in for Electron, with a page of Chromium as its window. */
export async function launchInStandIn(
  context: BrowserContext,
  { home, project, watch }: LaunchOptions,
): Promise<Launch> {
  const main = loadMain(home, { argv: project ? [`--project=${project}`] : [] });
  main.becomeReady();
  await expect.poll(() => main.seen.windows).toHaveLength(1);
  const page = await context.newPage();
  watch(page);
  await showInPage(page, main);
  // This ends the journey at once, and `dispose` then names the dialog.
  void main.dialogLeftOpen.then(() => page.close());
  // As in Playwright, the function arrives as text, without the variables around it.
  const evaluate = async (inMain, argument?) => new Function(`return ${inMain}`)()(main.electron, argument);
  return {
    page,
    address: new URL(STAND_IN_ADDRESS).host,
    ...throughMain({ evaluate }),
    async close() {
      if (!page.isClosed()) {
        main.electron.app.quit();
        await Promise.race([main.exited, main.dialogLeftOpen]);
      }
      await page.close();
      await main.dispose();
    },
  };
}
