import { setTimeout as delay } from 'node:timers/promises';
import { ipcMain, MessageChannelMain, type MessagePortMain } from 'electron';
import { remoteFrom, type Handlers } from '../core/rpc/calls.ts';
import { dispatchTo, Link } from '../core/rpc/link.ts';
import { portChannel } from '../engine/processes/utility-ports.ts';
import type {
  Command,
  DesktopApi,
  PortChannelName,
  PortName,
  WindowApi,
} from '../engine/contract/desktop.ts';
import { createWindow } from './create-window.ts';
import { askToDiscard, dialogHandlers } from './dialogs.ts';
import { isOurs, PAGE_URL } from './page.ts';
import type { ServiceHost } from './service-host.ts';

const CHANNEL: PortChannelName = 'glidemap:port';
const SAVE_WAIT_MS = 8000;

/** The application's one window. Main only hands it ports: it talks to the service directly. */
export class MainWindow {
  readonly #window = createWindow();
  readonly #service: ServiceHost;
  readonly #page = remoteFrom<WindowApi>(async (method, request) => this.#link?.call(method, request));
  readonly #waiting: Command[] = [];
  readonly #portsHanded = new Set<PortName>();
  #link: Link | undefined;
  #isClosing = false;
  #hasUnsavedWork = false;
  #onConnected = (): void => {};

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
      if (this.#isClosing) return;
      this.#isClosing = true;
      void this.#closeWhenSaved().finally(() => (this.#isClosing = false));
    });
    // Windows sends neither "close" nor "quit" when the user logs off or shuts down.
    this.#window.on('query-session-end', (event) => {
      if (this.#hasUnsavedWork) {
        event.preventDefault();
        this.#window.close();
      } else {
        // Saves what is still being typed, without holding up the log-off.
        this.#page.prepareToClose().catch(() => {});
      }
    });
    // A load is rejected when a reload or closing cuts it short.
    this.#window.loadURL(PAGE_URL).catch(() => {});
  }

  send(command: Command): void {
    // A page that is reloading misses the command.
    if (this.#link) this.#page.command(command).catch(() => {});
    else this.#waiting.push(command);
  }

  /** Settles once the page has asked for both of its ports, and has answered a call. */
  async answered(): Promise<void> {
    while (this.#portsHanded.size < 2) await new Promise<void>((resolve) => (this.#onConnected = resolve));
    await this.#page.prepareToClose();
  }

  /** Opening the open project again would cancel its solves. */
  open(path: string): void {
    if (path !== this.#service.opened?.path) this.send({ name: 'open-path', path });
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
    if (ports.length === 0) return;
    this.#portsHanded.add(name);
    this.#onConnected();
  }

  #connectDesktop(): MessagePortMain {
    const { port1, port2 } = new MessageChannelMain();
    const dialogs = dialogHandlers(this.#window, () => this.#service.opened?.folder ?? '');
    const handlers: Handlers<DesktopApi> = {
      ...dialogs,
      reportUnsavedWork: (hasUnsavedWork) => void (this.#hasUnsavedWork = hasUnsavedWork),
    };
    this.#link?.close();
    this.#link = new Link(portChannel(port1), dispatchTo(handlers));
    for (const command of this.#waiting.splice(0)) this.send(command);
    return port2;
  }

  async #closeWhenSaved(): Promise<void> {
    // A page that has crashed has nothing more to give. One that is slow may be waiting for a locked project.
    const saving = this.#page.prepareToClose().catch(() => undefined);
    const saved = await Promise.race([saving, delay(SAVE_WAIT_MS, false, { ref: false })]);
    if (this.#window.isDestroyed()) return;
    if (saved !== false || (await askToDiscard(this.#window))) this.#window.destroy();
  }
}
