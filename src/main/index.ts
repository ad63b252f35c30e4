import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, dialog } from 'electron';
import { toFailure } from '../core/rpc/failure.ts';
import { VERSION } from '../core/version.ts';
import { isProjectName } from '../engine/files/project-names.ts';
import { userFolder } from '../engine/service/folders.ts';
import { setMenu } from './menu.ts';
import { registerScheme, restrictSession, servePage } from './page.ts';
import { desktopSelfTest } from './self-test.ts';
import { ServiceHost } from './service-host.ts';
import { MainWindow } from './window.ts';

const PROJECT_FLAG = '--project=';

/** From our own flag, or as a desktop passes a file. Other flags belong to Chromium or to a test driver. */
function projectIn(argv: string[]): string | undefined {
  const flagged = argv.find((argument) => argument.startsWith(PROJECT_FLAG))?.slice(PROJECT_FLAG.length);
  const given =
    flagged ?? argv.slice(1).find((argument) => !argument.startsWith('-') && isProjectName(argument));
  if (!given) return undefined;
  return given.startsWith('file://') ? fileURLToPath(given) : resolve(given);
}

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
  registerScheme();
  await app.whenReady();
  console.log(`Glidemap ${VERSION} in Electron ${process.versions.electron}`);
  app.exit((await desktopSelfTest(console.log).catch(console.error)) ? 0 : 1);
}

// Chromium's caches stay apart from the user's files. The single instance is one for each such folder.
const caches = join(userFolder(), 'Chromium');
mkdirSync(caches, { recursive: true });
app.setPath('userData', caches);
if (process.argv.includes('--self-test')) void runSelfTest();
else runApplication();
