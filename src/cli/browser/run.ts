import { spawn } from 'node:child_process';
import open from 'open';
import { builtFile } from '../../engine/built-files.ts';
import { listPageFiles } from '../../engine/page-files.ts';
import { childChannel, forkWorker } from '../../engine/processes/child-process.ts';
import { Engine } from '../../engine/service/engine.ts';
import { userFolder } from '../../engine/service/folders.ts';
import { print, printError } from '../terminal.ts';
import { serveToBrowser, type BrowserHost } from './server.ts';

/** In the program that BROWSER names, or the default browser. The address is printed too, so failing is harmless. */
function openInBrowser(host: BrowserHost): void {
  const chosen = process.env.BROWSER;
  if (chosen === 'none') return;
  const address = host.oneTimeUrl();
  if (!chosen) return void open(address).catch(() => {});
  spawn(chosen, [address], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}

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
    openInBrowser(host);
    await stopped;
    host.close();
  } finally {
    await engine.close();
  }
}
