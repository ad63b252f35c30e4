import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { app, dialog } from 'electron';
import { toFailure } from '../core/rpc/failure.ts';
import { VERSION } from '../core/version.ts';
import { portChannel } from '../engine/processes/utility-ports.ts';
import { selfTest } from '../engine/self-test/self-test.ts';
import { userFolder } from '../engine/service/user-folder.ts';
import { projectIn } from './arguments.ts';
import { setMenu } from './menu.ts';
import { registerScheme, restrictSession, servePage } from './page.ts';
import { ServiceHost } from './service-host.ts';
import { MainWindow } from './window.ts';
import { startWorker } from './worker.ts';

function giveUp(message: string): void {
  dialog.showErrorBox('Glidemap has to close', message);
  app.exit(1);
}

function openWindow(project: string | undefined): MainWindow {
  const service = new ServiceHost({
    userFolder: userFolder(),
    project,
    onOpened({ path, recent }) {
      app.addRecentDocument(path);
      setMenu((command) => window.send(command), recent);
    },
    onRestart: () => window.serviceRestarted(),
    onGivenUp: giveUp,
  });
  setMenu((command) => window.send(command), []);
  const window = new MainWindow(service);
  app.on('window-all-closed', () => void service.stop().then(() => app.quit()));
  return window;
}

function runApplication(): void {
  let project = projectIn(process.argv);
  let window: MainWindow | undefined;
  // A second instance's own argv arrives reordered, so it sends its project as data.
  if (!app.requestSingleInstanceLock({ project: project ?? null })) return app.quit();

  function open(path: string | null): void {
    if (!window) project = path ?? project;
    else if (path !== null) window.open(path);
    window?.bringForward();
  }
  app.on('second-instance', (_event, _argv, _folder, data) =>
    open((data as { project: string | null }).project),
  );
  // On macOS this can come before the application is ready.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    open(path);
  });

  registerScheme();
  app.setAboutPanelOptions({ applicationName: 'Glidemap', applicationVersion: VERSION });
  // Awaiting this at the top level would hang.
  app
    .whenReady()
    .then(async () => {
      restrictSession();
      await servePage();
      window = openWindow(project);
    })
    .catch((error: unknown) => giveUp(toFailure(error).message));
}

async function runSelfTest(): Promise<void> {
  await app.whenReady();
  console.log(`Glidemap ${VERSION} in Electron ${process.versions.electron}`);
  app.exit((await selfTest(() => portChannel(startWorker().port), console.log)) ? 0 : 1);
}

// Chromium's caches stay apart from the user's files. The single instance is one for each such folder.
const caches = join(userFolder(), 'Chromium');
mkdirSync(caches, { recursive: true });
app.setPath('userData', caches);
if (process.argv.includes('--self-test')) void runSelfTest();
else runApplication();
