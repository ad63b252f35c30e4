import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { extractAll, statFile } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { SENTINEL } from '@electron/fuses/dist/constants.js';
import { expect, onTestFinished, test } from 'vitest';
import settings from '../../build/electron-builder.json';
import { EXTENSION } from '../../src/engine/files/project-names.ts';
import { ROOT } from '../support/browser-host.ts';
import { loadMain } from '../support/electron/built-main.ts';
import { scratchFolder } from '../support/folders.ts';

/** Packs for Linux, around a stand-in for Electron's binary that holds only its fuses, as Electron ships them. */
function pack(folder: string) {
  const electron = join(folder, 'electron');
  mkdirSync(join(electron, 'resources'), { recursive: true });
  writeFileSync(join(electron, 'electron'), `${SENTINEL}\x01\x09101100011`);
  const flags = [
    '--config',
    'build/electron-builder.json',
    '--linux',
    '--x64',
    '--dir',
    '--publish',
    'never',
  ];
  const places = [`-c.electronDist=${electron}`, `-c.directories.output=${folder}`];
  const builder = join(ROOT, 'node_modules/electron-builder/cli.js');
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

  const [testing, running] = [['--self-test'], []].map((argv) => {
    const main = loadMain(join(folder, 'home'), { root, argv });
    onTestFinished(main.dispose);
    main.becomeReady();
    return main;
  });
  expect(await testing.exited, testing.printed.join('\n')).toBe(0);
  expect(testing.printed.filter((line) => line.startsWith('  ok'))).toHaveLength(5);
  expect(testing.seen.windows).toEqual([]);

  await expect.poll(() => running.running('worker'), { timeout: 60_000 }).toHaveLength(1);
  const { url } = running.seen.windows[0].webContents.mainFrame;
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await running.seen.serve({ url })).text())!;
  expect((await running.seen.serve({ url: new URL(script, url).href })).status).toBe(200);
});

test('the installers open projects', () => {
  expect(settings.fileAssociations.map(({ ext }) => `.${ext}`)).toEqual([EXTENSION]);
});

test('the icon is as large as macOS asks', () => {
  const icon = readFileSync('build/icon.png');
  expect([icon.readUInt32BE(16), icon.readUInt32BE(20)]).toEqual([1024, 1024]);
});
