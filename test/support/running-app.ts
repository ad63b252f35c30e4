import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { startBrowserHost } from './browser-host.ts';
import { scratchFolder } from './folders.ts';
import { clientAt } from './service-client.ts';

/** The built application without a page, on a project of its own. It stops when the test ends. */
export async function runApp({
  folder = scratchFolder(),
  launcher,
}: { folder?: string; launcher?: string[] } = {}) {
  const path = join(folder, 'Test.glidemap');
  const host = await startBrowserHost(join(folder, 'home'), path, launcher);
  onTestFinished(async () => void (await host.stop()));
  const client = await clientAt(host.url);
  const [{ id }] = (await client.service.currentProject()).scenarios;
  return { ...client, host, folder, path, id };
}
