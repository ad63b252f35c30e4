import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { portChannel } from '../engine/processes/utility-ports.ts';
import { selfTest, type HostCheck } from '../engine/self-test/self-test.ts';
import { restrictSession, servePage } from './page.ts';
import { ServiceHost, startWorker } from './service-host.ts';
import { MainWindow } from './window.ts';

/** Tries the engine's parts, then starts the application as a user would, on a project of its own. */
export async function desktopSelfTest(print: (line: string) => void): Promise<boolean> {
  const userFolder = await mkdtemp(join(tmpdir(), 'glidemap-'));
  let service: ServiceHost | undefined;

  const startService = (): Promise<string> =>
    new Promise((resolve, reject) => {
      service = new ServiceHost({
        userFolder,
        project: undefined,
        onOpened: () => resolve('made and opened the sample project'),
        onRestart() {},
        onGivenUp: (message) => reject(new Error(message)),
      });
    });

  async function openWindow(): Promise<string> {
    if (!service?.opened) throw new Error('It needs the service.');
    restrictSession();
    await servePage();
    await new MainWindow(service).answered();
    return 'the page loaded, asked for the service, and answers';
  }

  const checks: HostCheck[] = [
    ['Service', startService],
    ['Window', openWindow],
  ];
  try {
    return await selfTest(() => portChannel(startWorker().port), print, checks);
  } finally {
    await service?.stop();
    await rm(userFolder, { recursive: true, force: true, maxRetries: 5 });
  }
}
