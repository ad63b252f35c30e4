import { remoteFrom, type Handlers, type Remote } from '../../core/rpc/calls.ts';
import { dispatchTo, Link } from '../../core/rpc/link.ts';
import type { Bridge, Command, DesktopApi, WindowApi } from '../../engine/contract/desktop.ts';
import { bridge, openPort } from './channels.ts';

const handlers: Handlers<WindowApi> = { command: () => {}, prepareToClose: () => true };

function connect(through: Bridge): Remote<DesktopApi> {
  const link = openPort(through, 'desktop').then((channel) => new Link(channel, dispatchTo(handlers)));
  return remoteFrom<DesktopApi>(async (method, request) => (await link).call(method, request));
}

/** Electron's native dialogs. Missing in the browser. */
export const desktop: Remote<DesktopApi> | undefined = bridge && connect(bridge);

/** Commands from the native menu, which the browser does not have. */
export function onCommand(listener: (command: Command) => void): void {
  handlers.command = listener;
}

/** The last chance to save. Electron waits to hear whether that worked; a browser only lets it start. */
export function onClosing(listener: () => Promise<boolean>): void {
  if (desktop) handlers.prepareToClose = listener;
  else window.addEventListener('pagehide', listener);
}
