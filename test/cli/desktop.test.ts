import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { runDesktop } from '../../src/cli/desktop.ts';
import { CLI } from '../support/browser-host.ts';
import { scratchFolder } from '../support/folders.ts';

function programThat(commands: string) {
  const path = join(scratchFolder(), 'program');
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

test.runIf(process.platform === 'linux')(
  'with no display, app says so in one line and opens a browser',
  async () => {
    const browser = programThat('printf %s "$1" > "$0.address"');
    const env = {
      ...process.env,
      DISPLAY: '',
      WAYLAND_DISPLAY: '',
      BROWSER: browser,
      GLIDEMAP_HOME: scratchFolder(),
    };
    const app = spawn(process.execPath, [CLI, 'app'], { env });
    let errors = '';
    app.stderr.on('data', (text) => (errors += text));
    try {
      const [address] = /http:\S+/.exec((await once(app.stdout, 'data'))[0])!;
      await vi.waitFor(() => expect(readFileSync(`${browser}.address`, 'utf8')).toBe(address), {
        timeout: 60_000,
      });
      expect((await fetch(address)).status).toBe(200);
    } finally {
      app.kill();
      await once(app, 'close');
    }
    expect(errors.split('\n')[0]).toBe('There is no display, so Glidemap is served to your browser instead.');
  },
);
