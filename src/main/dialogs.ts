import { basename, dirname, extname, join } from 'node:path';
import { dialog, type BrowserWindow } from 'electron';
import type { Handlers } from '../core/rpc/calls.ts';
import { readBytes } from '../engine/files/read.ts';
import { writeFileAtomically } from '../engine/files/write.ts';
import { EXTENSION } from '../engine/files/project-names.ts';
import type { DesktopApi, FileKind } from '../engine/contract/desktop.ts';

const PROJECTS: FileKind = { name: 'Glidemap projects', extensions: [EXTENSION.slice(1)] };
const ALL_FILES: FileKind = { name: 'All files', extensions: ['*'] };

/** The page never names a path to read or write: only the user does, in a native dialog. */
export function dialogHandlers(
  window: BrowserWindow,
  projectFolder: () => string,
): Handlers<Omit<DesktopApi, 'reportUnsavedWork'>> {
  let lastFolder: string | undefined;

  async function askToOpen(folder: string, kind: FileKind): Promise<string | undefined> {
    const { filePaths } = await dialog.showOpenDialog(window, {
      defaultPath: folder,
      filters: [kind, ALL_FILES],
      properties: ['openFile'],
    });
    return filePaths[0];
  }

  async function askToSave(
    title: string,
    folder: string,
    name: string,
    kind: FileKind,
  ): Promise<string | undefined> {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      title,
      defaultPath: join(folder, basename(name)),
      filters: [kind],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return canceled ? undefined : filePath;
  }

  return {
    chooseProject({ purpose, suggestedName = 'Untitled' }) {
      if (purpose === 'open') return askToOpen(projectFolder(), PROJECTS);
      const title = purpose === 'new' ? 'New Project' : 'Save a Copy';
      return askToSave(title, projectFolder(), basename(suggestedName, EXTENSION) + EXTENSION, PROJECTS);
    },

    async pickFile(kind) {
      const path = await askToOpen(lastFolder ?? projectFolder(), kind);
      if (path === undefined) return undefined;
      lastFolder = dirname(path);
      return { name: basename(path), bytes: await readBytes(path) };
    },

    async saveFile({ name, bytes }) {
      const extension = extname(name).slice(1);
      const kind = extension
        ? { name: `${extension.toUpperCase()} files`, extensions: [extension] }
        : ALL_FILES;
      const path = await askToSave('Export', lastFolder ?? projectFolder(), name, kind);
      if (path === undefined) return undefined;
      lastFolder = dirname(path);
      await writeFileAtomically(path, bytes);
      return path;
    },
  };
}

export async function askToDiscard(window: BrowserWindow): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: 'Your latest changes may not be saved.',
    detail: 'To keep them, go back and choose Save a Copy in the File menu.',
    buttons: ['Go Back', 'Close Without Them'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}
