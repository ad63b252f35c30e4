import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  app,
  dialog,
  Menu,
  shell,
  type BrowserWindow,
  type MenuItemConstructorOptions as Item,
} from 'electron';
import { toFailure } from '../core/rpc/failure.ts';
import { builtFile } from '../engine/built-files.ts';
import type { Command, MenuCommand } from '../engine/contract/desktop.ts';
import type { RecentProject } from '../engine/contract/projects.ts';

const SEPARATOR: Item = { type: 'separator' };
/** On macOS, copying and pasting work only through these roles. */
const EDITING: Item[] = [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }];

/** Electron has no menu of its own for a right click in a field. */
export function showEditingMenu(window: BrowserWindow): void {
  Menu.buildFromTemplate(EDITING).popup({ window });
}

/** No other program can read inside the application's archive, so the notices are opened from a copy. */
async function openLicences(): Promise<void> {
  const parts = ['../LICENSE', 'engine/licences.md', 'renderer/licences.md'];
  const texts = await Promise.all(parts.map((part) => readFile(builtFile(part), 'utf8')));
  const copy = join(app.getPath('userData'), 'Glidemap licences.txt');
  await writeFile(copy, texts.join('\n\n'));
  const failure = await shell.openPath(copy);
  if (failure) throw new Error(`${failure}\nThey are in ${copy}.`);
}

const LICENCES: Item = {
  label: 'Licences',
  click: () =>
    openLicences().catch((error: unknown) =>
      dialog.showErrorBox('The licences could not be opened', toFailure(error).message),
    ),
};

export function setMenu(send: (command: Command) => void, recent: RecentProject[]): void {
  const onMac = process.platform === 'darwin';
  const item = (label: string, name: MenuCommand, accelerator?: string): Item => ({
    label,
    accelerator,
    click: () => send({ name }),
  });
  const recentItems = recent.map(({ name, path }) => ({
    // A single ampersand would mark a shortcut letter.
    label: name.replaceAll('&', '&&'),
    click: () => send({ name: 'open-path', path }),
  }));

  const file: Item[] = [
    item('New Project…', 'new-project', 'CmdOrCtrl+N'),
    item('Open Project…', 'open-project', 'CmdOrCtrl+O'),
    { label: 'Open Recent', enabled: recent.length > 0, submenu: recentItems },
    item('Save a Copy…', 'save-copy', 'CmdOrCtrl+Shift+S'),
    SEPARATOR,
    item('Import Scenario…', 'import-scenario'),
    item('Export Scenario…', 'export-scenario'),
    item('Export Report…', 'export-report', 'CmdOrCtrl+E'),
    item('Export Client’s Letter…', 'export-letter'),
    item('Firm’s Details…', 'edit-firm'),
    SEPARATOR,
    { role: onMac ? 'close' : 'quit' },
  ];
  const edit: Item[] = [
    item('Undo', 'undo', 'CmdOrCtrl+Z'),
    item('Redo', 'redo', 'CmdOrCtrl+Shift+Z'),
    SEPARATOR,
    ...EDITING,
  ];
  const scenario: Item[] = [
    item('New Scenario', 'new-scenario'),
    item('Duplicate', 'duplicate-scenario'),
    item('Review…', 'review'),
    SEPARATOR,
    item('Optimise', 'optimise', 'CmdOrCtrl+Enter'),
    item('Cancel Solving', 'cancel'),
  ];
  const view: Item[] = [
    item('Book and Assumptions', 'show-book'),
    SEPARATOR,
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    SEPARATOR,
    { role: 'togglefullscreen' },
  ];

  const shared: Item[] = [
    { label: '&File', submenu: file },
    { label: '&Edit', submenu: edit },
    { label: '&Scenario', submenu: scenario },
    { label: '&View', submenu: view },
  ];
  const template: Item[] = onMac
    ? [{ role: 'appMenu' }, ...shared, { role: 'windowMenu' }, { role: 'help', submenu: [LICENCES] }]
    : [...shared, { label: '&Help', submenu: [LICENCES, { role: 'about' }] }];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
