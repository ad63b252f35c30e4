import { builtFile } from '../../engine/built-files.ts';
import { listPageFiles } from '../../engine/page-files.ts';
import { childChannel, forkWorker } from '../../engine/processes/child-process.ts';
import { Engine } from '../../engine/service/engine.ts';
import { userFolder } from '../../engine/service/user-folder.ts';
import { print, printError } from '../terminal.ts';
import { openAddress } from './open-address.ts';
import { serveToBrowser } from './server.ts';

/** Serves the application until the process is told to stop. */
export async function runInBrowser(project: string | undefined): Promise<void> {
  const files = await listPageFiles(builtFile('renderer'));
  const engine = await Engine.start({
    project,
    userFolder: userFolder(),
    launch: () => childChannel(forkWorker()),
  });
  try {
    const host = await serveToBrowser(files, (channel) => engine.serve(channel));
    // Signals are handled between transactions, so that none is cut short.
    const stopped = new Promise((resolve) => {
      for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, resolve);
    });
    print(`Glidemap is running at ${host.url}`);
    printError('Your work is saved as you go. Press Ctrl-C to stop.');
    openAddress(host.url);
    await stopped;
    host.close();
  } finally {
    await engine.close();
  }
}
