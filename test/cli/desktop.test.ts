import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { downloadElectron, explainFailedStart, runDesktop } from '../../src/cli/desktop.ts';
import { CLI } from '../support/browser-host.ts';
import { scratchFolder } from '../support/folders.ts';

function programThat(commands: string, name = 'program') {
  const path = join(scratchFolder(), name);
  writeFileSync(path, `#!/bin/sh\n${commands}\n`, { mode: 0o755 });
  return path;
}

test.skipIf(process.platform === 'win32')('an Electron that fails at once has not started', async () => {
  expect(
    await runDesktop(programThat('test "$2" = "--project=My plans.glidemap"'), [
      '--project=My plans.glidemap',
    ]),
  ).toBe(0);
  expect(await runDesktop(programThat('exit 1'), [])).toBeUndefined();
  expect(await runDesktop(programThat('kill -KILL $$'), [])).toBeUndefined();
  expect(await runDesktop(join(scratchFolder(), 'missing'), [])).toBeUndefined();
});

test('a failed download names its cause, and a proxy that is set is used', () => {
  const folder = scratchFolder();
  const installer = `if (!process.env.ELECTRON_GET_USE_PROXY) {
    console.error(new TypeError('fetch failed').stack);
    process.exit(1);
  }`;
  writeFileSync(join(folder, 'install.js'), installer);
  const { SystemRoot } = process.env;
  expect(downloadElectron(folder, { SystemRoot })).toEqual({
    obstacle: 'Electron could not be downloaded (TypeError: fetch failed)',
    cure: expect.stringContaining('HTTPS_PROXY'),
  });
  expect(downloadElectron(folder, { SystemRoot, https_proxy: 'set' })).toBeUndefined();
});

test('a sandbox helper that cannot run as root comes with its cure', () => {
  const binary = programThat('exit 1');
  expect(explainFailedStart(binary).cure).toBeUndefined();
  const helper = join(dirname(binary), 'chrome-sandbox');
  writeFileSync(helper, '');
  expect(explainFailedStart(binary).cure).toContain(
    `sudo chown root '${helper}' && sudo chmod 4755 '${helper}'`,
  );
});

test.runIf(process.platform === 'linux').each([
  ['the browser that is named', true],
  ['the default browser', false],
])('with no display, app says so in one line and opens %s', async (_which, isNamed) => {
  const browser = programThat('printf %s "$1" > "$0.address"', 'xdg-open');
  const env = {
    ...process.env,
    DISPLAY: '',
    WAYLAND_DISPLAY: '',
    BROWSER: isNamed ? browser : '',
    PATH: isNamed ? process.env.PATH : dirname(browser),
    // Or Windows' own browser would open, under WSL.
    SSH_TTY: 'set',
    GLIDEMAP_HOME: scratchFolder(),
  };
  const app = spawn(process.execPath, [CLI, 'app'], { env });
  let errors = '';
  app.stderr.on('data', (text) => (errors += text));
  try {
    const [address] = /http:\S+/.exec((await once(app.stdout, 'data'))[0])!;
    const opened = () => readFileSync(`${browser}.address`, 'utf8');
    await vi.waitFor(() => expect(opened()).toMatch(/^http:.*\/$/), { timeout: 60_000 });
    expect(opened()).not.toBe(address);
    expect(await fetch(opened())).toMatchObject({ status: 200, url: address });
  } finally {
    app.kill();
    await once(app, 'close');
  }
  expect(errors.split('\n')[0]).toBe('There is no display, so Glidemap is served to your browser instead.');
});
