import { existsSync, readFileSync } from 'node:fs';
import { validateConfiguration } from 'app-builder-lib/out/util/config/config.js';
import { expect, test } from 'vitest';
import settings from '../../build/electron-builder.json';
import { main } from '../../package.json';
import { EXTENSION } from '../../src/engine/project/names.ts';

const validate = (configuration) => validateConfiguration(configuration, { isEnabled: false, add() {} });

test("the packaging settings fit electron-builder's own schema", async () => {
  await validate(structuredClone(settings));
  await expect(validate({ ...settings, electronFuses: { runAsNod: false } })).rejects.toThrow();
});

test('the package starts from the built main, opens projects, and cannot be run as Node', () => {
  expect(existsSync(main)).toBe(true);
  expect(settings.fileAssociations.map(({ ext }) => `.${ext}`)).toEqual([EXTENSION]);
  expect(settings.electronFuses).toMatchObject({
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
  });
});

test('the icon is as large as macOS asks', () => {
  const icon = readFileSync('build/icon.png');
  expect([icon.readUInt32BE(16), icon.readUInt32BE(20)]).toEqual([1024, 1024]);
});
