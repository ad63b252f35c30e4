import { BrowserWindow, nativeTheme, screen, type BrowserWindowConstructorOptions } from 'electron';
import { builtFile } from '../engine/built-files.ts';
import { showEditingMenu } from './menu.ts';
import { PAGE_URL } from './page.ts';

const MOST_RELOADS = 3;

/** With the frame and the menu. A laptop's scaled screen may have less room than the layout's 1100 × 700. */
function sizeToFit(): BrowserWindowConstructorOptions {
  const { width, height } = screen.getPrimaryDisplay().workAreaSize;
  return {
    width: Math.min(1460, width),
    height: Math.min(960, height),
    minWidth: Math.min(1120, width),
    minHeight: Math.min(760, height),
  };
}

/** A window that is confined to our page, and loads it again after a crash. */
export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Glidemap',
    ...sizeToFit(),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#191e26' : '#ffffff',
    webPreferences: {
      preload: builtFile('preload/index.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const { webContents } = window;
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  // The page may load itself again, and nothing else: not a link, nor a file dropped on it.
  webContents.on('will-navigate', (event) => event.url === PAGE_URL || event.preventDefault());
  webContents.on('context-menu', (_event, { isEditable }) => isEditable && showEditingMenu(window));
  let reloads = 0;
  webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason !== 'clean-exit' && reloads++ < MOST_RELOADS) webContents.reload();
  });
  return window;
}
