import { setTimeout as delay } from 'node:timers/promises';
import { BrowserWindow, ipcMain, MessageChannelMain, nativeTheme, type MessagePortMain } from 'electron';
import { remoteFrom } from '../core/rpc/calls.ts';
import { dispatchTo, Link } from '../core/rpc/link.ts';
import { builtFile } from '../engine/built-files.ts';
import { portChannel } from '../engine/processes/utility-ports.ts';
import type { Command, PortChannelName, PortName, WindowApi } from '../engine/service/contract/desktop.ts';
import { askToDiscard, dialogHandlers } from './dialogs.ts';
import { isOurs, PAGE_URL } from './page.ts';
import type { ServiceHost } from './service-host.ts';

const CHANNEL: PortChannelName = 'glidemap:port';
const SAVE_WAIT_MS = 8000;
const MOST_RELOADS = 3;

function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Glidemap',
    width: 1440,
    height: 900,
    minWidth: 1100,
    minHeight: 700,
    useContentSize: true,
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
  let reloads = 0;
  webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason !== 'clean-exit' && reloads++ < MOST_RELOADS) webContents.reload();
  });
  return window;
}

/** The application's one window. Main only hands it ports: it talks to the service directly. */
export class MainWindow {
  readonly #window = createWindow();
  readonly #service: ServiceHost;
  readonly #page = remoteFrom<WindowApi>(async (method, request) => this.#link?.call(method, request));
  readonly #waiting: Command[] = [];
  #link: Link | undefined;

  constructor(service: ServiceHost) {
    this.#service = service;
    ipcMain.on(CHANNEL, ({ senderFrame }, name: unknown) => {
      if (this.#window.isDestroyed()) return;
      if (senderFrame !== this.#window.webContents.mainFrame || !isOurs(senderFrame.url)) return;
      if (name === 'service') this.#hand(name, [service.connect()]);
      else if (name === 'desktop') this.#hand(name, [this.#connectDesktop()]);
    });
    this.#window.on('close', (event) => {
      event.preventDefault();
      void this.#closeWhenSaved();
    });
    // A load is rejected when a reload or closing cuts it short.
    this.#window.loadURL(PAGE_URL).catch(() => {});
  }

  send(command: Command): void {
    // A page that is reloading misses the command.
    if (this.#link) this.#page.command(command).catch(() => {});
    else this.#waiting.push(command);
  }

  /** Tells the page that its port to the service is dead, so that it asks for another. */
  serviceRestarted(): void {
    this.#hand('service', []);
  }

  bringForward(): void {
    if (this.#window.isDestroyed()) return;
    if (this.#window.isMinimized()) this.#window.restore();
    this.#window.focus();
  }

  #hand(name: PortName, ports: MessagePortMain[]): void {
    if (!this.#window.isDestroyed()) this.#window.webContents.postMessage(CHANNEL, name, ports);
  }

  #connectDesktop(): MessagePortMain {
    const { port1, port2 } = new MessageChannelMain();
    const dialogs = dialogHandlers(this.#window, () => this.#service.opened?.folder ?? '');
    this.#link?.close();
    this.#link = new Link(portChannel(port1), dispatchTo(dialogs));
    for (const command of this.#waiting.splice(0)) this.send(command);
    return port2;
  }

  async #closeWhenSaved(): Promise<void> {
    // A page that has hung or crashed has nothing more to give, and must not keep the window open.
    const saving = this.#page.prepareToClose().catch(() => undefined);
    const saved = await Promise.race([saving, delay(SAVE_WAIT_MS, undefined, { ref: false })]);
    if (this.#window.isDestroyed()) return;
    if (saved !== false || (await askToDiscard(this.#window))) this.#window.destroy();
  }
}
