import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';
import { electronBinary, hasDisplay } from '../../../src/cli/desktop.ts';
import type { ScenarioInput } from '../../../src/core/model/scenario/schema.ts';
import { newProjectBytes } from '../../../src/engine/project/create.ts';
import { releasedExample } from '../../support/released-examples.ts';
import {
  launchInBrowser,
  launchInElectron,
  launchInStandIn,
  type Action,
  type Launch,
  type LaunchOptions,
} from './hosts.ts';

export { expect };
export type Host = 'browser' | 'electron' | 'stand-in';

const NO_ELECTRON = "Electron's binary or a display is missing.";

/** An example as it was first released, with some of its fields replaced. */
export function plan(name: string, changes: Partial<ScenarioInput> = {}): ScenarioInput {
  return { ...releasedExample(name), ...changes };
}

/** The built application, with the real engine and database, in a folder of its own. */
class Application {
  /** For the test's own files. It is deleted afterwards. */
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'glidemap-')));
  /** The project that `open` makes from scenarios. */
  readonly projectPath = join(this.folder, 'Journey.glidemap');
  /** Page errors, console errors and outside requests. The test fails if any is left at its end. */
  readonly faults: string[] = [];
  readonly #start: (options: LaunchOptions) => Promise<Launch>;
  #launch: Launch | undefined;

  constructor(start: (options: LaunchOptions) => Promise<Launch>) {
    this.#start = start;
  }

  /** With scenarios, in a fresh project; with a path, in that project; with neither, as from the desktop. */
  async open({ scenarios, project }: { scenarios?: ScenarioInput[]; project?: string } = {}) {
    if (scenarios) writeFileSync(this.projectPath, newProjectBytes(scenarios));
    const addresses: string[] = [];
    const watch = (page: Page) => {
      page.on('pageerror', (error) => this.faults.push(`Page error: ${error.stack ?? error.message}`));
      page.on('console', (line) => line.type() === 'error' && this.faults.push(`Console: ${line.text()}`));
      page.on('request', (request) => addresses.push(request.url()));
      page.on('websocket', (socket) => addresses.push(socket.url()));
    };
    const launch = await this.#start({
      home: join(this.folder, 'home'),
      project: scenarios ? this.projectPath : project,
      watch,
    });
    const close = async () => {
      await launch.close();
      const outside = addresses.filter((url) => ![launch.address, ''].includes(new URL(url).host));
      this.faults.push(...outside.map((url) => `Outside request: ${url}`));
    };
    this.#launch = { ...launch, close };
    return launch.page;
  }

  /** Ends every process of the application. */
  async close() {
    await this.#launch?.close();
    this.#launch = undefined;
  }

  /** Quits, starts again on the last project, and returns the new page. */
  async reopen() {
    await this.close();
    return this.open();
  }

  /** Answers with this file when the action asks for one, to open or to save as. */
  choosing(path: string, action: Action) {
    return this.#launch!.choosing(path, action);
  }

  /** Returns the path of the file that the action saves. */
  saving(action: Action) {
    mkdirSync(join(this.folder, 'saved'), { recursive: true });
    return this.#launch!.saving(join(this.folder, 'saved'), action);
  }

  killSolver() {
    return this.#launch!.killSolver();
  }
}

async function provide(app: Application, use: (app: Application) => Promise<void>) {
  await use(app);
  await app.close();
  rmSync(app.folder, { recursive: true, force: true, maxRetries: 5 });
  expect(app.faults).toEqual([]);
}

export const test = base.extend<{ host: Host; app: Application }>({
  host: ['browser', { option: true }],
  app: async ({ host, context }, use) => {
    if (host === 'browser')
      return provide(new Application((options) => launchInBrowser(context, options)), use);
    if (host === 'stand-in')
      return provide(new Application((options) => launchInStandIn(context, options)), use);
    const binary = electronBinary();
    const missing = binary === undefined || !hasDisplay();
    if (missing && process.env.GLIDEMAP_REQUIRE_ELECTRON) throw new Error(NO_ELECTRON);
    base.skip(missing, NO_ELECTRON);
    return provide(new Application((options) => launchInElectron(binary!, options)), use);
  },
});

/** Fails on any serious or critical finding of axe in the page as it stands. */
export async function expectAccessible(page: Page) {
  // Text that is fading in has less contrast than it will have.
  await page.evaluate(() => {
    const ending = document
      .getAnimations()
      .filter(({ effect }) => effect?.getTiming().iterations !== Infinity);
    return Promise.allSettled(ending.map(({ finished }) => finished));
  });
  // Otherwise axe opens a second page, which Electron does not allow.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  const findings = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`));
  expect(findings).toEqual([]);
}
