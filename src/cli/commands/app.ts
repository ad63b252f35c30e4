import { resolve } from 'node:path';
import type { Command } from 'commander';
import { checkNodeVersion } from '../../engine/project/sqlite.ts';
import type { DesktopObstacle } from '../desktop.ts';
import { pathToWrite } from '../flags.ts';
import { printError } from '../terminal.ts';

/** Returns what stood in the way, if the desktop application did not run. */
async function tryDesktop(project: string | undefined): Promise<DesktopObstacle | undefined> {
  const { explainFailedStart, findDesktop, runDesktop } = await import('../desktop.ts');
  const desktop = findDesktop(() => process.stderr.isTTY && printError('Downloading Electron, once…'));
  if ('obstacle' in desktop) return desktop;
  const status = await runDesktop(
    desktop.binary,
    project === undefined ? [] : [`--project=${resolve(project)}`],
  );
  if (status === undefined) return explainFailedStart(desktop.binary);
  process.exitCode = status;
  return undefined;
}

async function openApp(project: string | undefined, { browser }: { browser?: boolean }): Promise<void> {
  const failure = browser ? undefined : await tryDesktop(project);
  if (!browser && failure === undefined) return;
  checkNodeVersion();
  if (failure) printError(`${failure.obstacle}, so Glidemap is served to your browser instead.`);
  if (failure?.cure) printError(failure.cure);
  const { runInBrowser } = await import('../browser/run.ts');
  await runInBrowser(project);
}

export function addApp(program: Command): void {
  program
    .command('app')
    .description('open the application')
    .argument(
      '[project]',
      'a .glidemap file, made with the sample plan if it does not exist (default: the last one)',
      pathToWrite,
    )
    .option('--browser', 'serve it to a browser on this machine, and print its address')
    .addHelpText('after', '\nSet BROWSER=none to print the address without opening it.')
    .action(openApp);
}
