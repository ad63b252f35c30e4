import { readdirSync } from 'node:fs';
import { expect, plan, test } from './support/fixtures.ts';

test('a project opens again after a restart, and is one file', async ({ app }) => {
  await app.open({ scenarios: [plan('one-risky', { name: 'Kept plan' })] });
  const page = await app.reopen();
  await expect(page).toHaveTitle(/Glidemap/);
  await app.close();
  expect(readdirSync(app.folder).sort()).toEqual(['Journey.glidemap', 'home']);
});
