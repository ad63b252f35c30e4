import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { extractAll, statFile } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { SENTINEL } from '@electron/fuses/dist/constants.js';
import { expect, onTestFinished, test } from 'vitest';
import settings from '../../build/electron-builder.json';
import { EXTENSION } from '../../src/engine/files/project-names.ts';
import { dispatchTo, Link } from '../../src/core/rpc/link.ts';
import { portChannel } from '../../src/engine/processes/utility-ports.ts';
import { ROOT } from '../support/browser-host.ts';
import { loadMain } from '../support/electron/built-main.ts';
import { scratchFolder } from '../support/folders.ts';

/** Packs for Linux, around a stand-in for Electron's binary that holds only its fuses, as Electron ships them. */
function pack(folder: string) {
  const electron = join(folder, 'electron');
  mkdirSync(join(electron, 'resources'), { recursive: true });
  writeFileSync(join(electron, 'electron'), `${SENTINEL}\x01\x09101100011`);
  const flags = ['--linux', '--x64', '--dir'];
  const places = [`-c.electronDist=${electron}`, `-c.directories.output=${folder}`];
  const builder = join(ROOT, 'scripts/package.js');
  const env = { ...process.env, NO_UPDATE_NOTIFIER: '1' };
  execFileSync(process.execPath, [builder, ...flags, ...places], { cwd: ROOT, env });
  return join(folder, 'linux-unpacked');
}

test('what electron-builder packs passes the self-test and serves the page, with nothing else around it', async () => {
  const folder = scratchFolder();
  const packed = pack(folder);

  const wire = await getCurrentFuseWire(join(packed, 'glidemap'));
  const fuse = (name) => String.fromCharCode(wire[FuseV1Options[name]]);
  const refused = ['RunAsNode', 'EnableNodeOptionsEnvironmentVariable', 'EnableNodeCliInspectArguments'];
  expect(refused.map(fuse)).toEqual(['0', '0', '0']);
  expect(fuse('OnlyLoadAppFromAsar')).toBe('1');

  const archive = join(packed, 'resources/app.asar');
  expect(statFile(archive, join('node_modules/better-sqlite3/prebuilds/linux-x64.node')).unpacked).toBe(true);
  const root = join(folder, 'app');
  extractAll(archive, root);
  expect(readdirSync(join(root, 'node_modules'))).toEqual(['better-sqlite3']);

  expect(existsSync(join(packed, 'resources/README.md'))).toBe(true);

  const main = loadMain(join(folder, 'home'), { root, argv: ['--self-test'] });
  onTestFinished(main.dispose);
  main.becomeReady();
  await expect.poll(() => main.seen.windows, { timeout: 60_000 }).toHaveLength(1);
  const { webContents } = main.seen.windows[0];
  const { url } = webContents.mainFrame;
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await main.seen.serve({ url })).text())!;
  expect((await main.seen.serve({ url: new URL(script, url).href })).status).toBe(200);

  // The self-test waits for the page, whose part is played here.
  const passed = () => main.printed.filter((line) => line.startsWith('  ok'));
  expect(passed(), main.printed.join('\n')).toHaveLength(6);
  const page = dispatchTo({ prepareToClose: () => true });
  webContents.on('posted', (_channel, _name, [port]) => new Link(portChannel(port), page));
  for (const name of ['service', 'desktop'])
    main.electron.ipcMain.emit('glidemap:port', { senderFrame: webContents.mainFrame }, name);
  expect(await main.exited).toBe(0);
  expect(passed()).toHaveLength(7);
});

test('the installers open projects', () => {
  expect(settings.fileAssociations.map(({ ext }) => `.${ext}`)).toEqual([EXTENSION]);
});

test('the icon is as large as macOS asks', () => {
  const icon = readFileSync('build/icon.png');
  expect([icon.readUInt32BE(16), icon.readUInt32BE(20)]).toEqual([1024, 1024]);
});
