import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { madeUpMembers } from '../../../src/core/scheme/example.ts';
import { ProjectFile } from '../../../src/engine/project/project-file.ts';
import { SchemeStore } from '../../../src/engine/project/scheme-store.ts';
import { member, smallScheme } from '../../core/scheme/schemes.ts';
import { startBrowserHost } from '../../support/browser-host.ts';
import { scratchFolder } from '../../support/folders.ts';
import { clientAt } from '../../support/service-client.ts';

it('keeps members and their result, and a kill during an import leaves both as they were', async () => {
  const folder = scratchFolder();
  const path = join(folder, 'Trustees.glidemap');
  const host = await startBrowserHost(join(folder, 'home'), path);
  onTestFinished(async () => void (await host.stop('SIGKILL')));
  const { service } = await clientAt(host.url);
  const input = smallScheme();
  const { id } = await service.createScheme({ input });
  const importing = (text: string) =>
    service.importMembers({ id, file: { name: 'members.csv', bytes: Buffer.from(text) }, options: {} });
  const { age, pot, salary } = member();
  const source = await importing(
    `id,age,pot,salary,rate\n00Kept,${age},${pot},${salary},5%\n2,70,1,1,5%\n3,40,,1,5%`,
  );
  const analysis = await service.analyseScheme({ id, input });
  expect(analysis.rejected.map(({ row }) => row)).toEqual([3, 4]);
  await expect(importing('id,age,pot,salary,rate\n1,40,,1,5%')).rejects.toThrow('Row 2: The pot is missing.');

  const size = statSync(path).size;
  const killed = importing([...madeUpMembers(60_000)].join('\n')).catch((error: Error) => error.message);
  // The journal appears once the transaction has begun to replace the members.
  await expect.poll(() => existsSync(`${path}-journal`), { interval: 2, timeout: 60_000 }).toBe(true);
  await host.stop('SIGKILL');
  expect(await killed).toContain('connection was lost');
  expect(existsSync(`${path}-journal`)).toBe(true);

  const project = new ProjectFile(path);
  onTestFinished(() => project.close());
  const store = new SchemeStore(project);
  expect(store.list()).toEqual([{ id, input, source }]);
  expect(await store.analysis(id)).toEqual(analysis);
  expect(statSync(path).size).toBe(size);

  await expect(
    store.storeAnalysis(id, 'an earlier import', analysis.summary, analysis.figures),
  ).rejects.toThrow('meanwhile');
  expect(readFileSync(path).includes('00Kept')).toBe(true);
  store.delete(id);
  expect(readFileSync(path).includes('00Kept')).toBe(false);
});
