import { remoteFrom, type Handlers, type Remote } from '../../core/rpc/calls.ts';
import { dispatchTo, Link } from '../../core/rpc/link.ts';
import type { Bridge, Command, DesktopApi, WindowApi } from '../../engine/service/contract/desktop.ts';
import { bridge, openPort } from './channels.ts';

const commandListeners = new Set<(command: Command) => void>();
const closeListeners = new Set<() => Promise<boolean>>();

const handlers: Handlers<WindowApi> = {
  command(command) {
    for (const listener of commandListeners) listener(command);
  },
  async prepareToClose() {
    return (await Promise.all([...closeListeners].map((listener) => listener()))).every(Boolean);
  },
};

function connect(through: Bridge): Remote<DesktopApi> {
  const link = openPort(through, 'desktop').then((channel) => new Link(channel, dispatchTo(handlers)));
  return remoteFrom<DesktopApi>(async (method, request) => (await link).call(method, request));
}

/** Electron's native dialogs. Missing in the browser. */
export const desktop: Remote<DesktopApi> | undefined = bridge && connect(bridge);

/** Commands from the native menu, which the browser does not have. Returns a function that stops listening. */
export function onCommand(listener: (command: Command) => void): () => void {
  commandListeners.add(listener);
  return () => commandListeners.delete(listener);
}

/** The last chance to save. Electron waits to hear whether that worked; a browser only lets it start. */
export function onClosing(listener: () => Promise<boolean>): void {
  if (desktop) closeListeners.add(listener);
  else window.addEventListener('pagehide', listener);
}
