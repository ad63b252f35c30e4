import { remoteFrom, type Handlers } from '../../core/rpc/calls.ts';
import { dispatchTo, Link } from '../../core/rpc/link.ts';
import type { ListenerApi, Service, ServiceApi, ServiceEvent } from '../../engine/service/contract.ts';
import { bridge, openPort, openSocket } from './channels.ts';

const RETRY_MS = 2000;
const LOST = bridge
  ? 'The engine stopped unexpectedly. Everything that was saved is safe.'
  : 'Glidemap is no longer running. Everything that was saved is safe: start it again to go on.';

const listeners = new Set<(event: ServiceEvent) => void>();
let connection: Promise<Link> | undefined;
let lost = false;

function notify(event: ServiceEvent): void {
  for (const listener of listeners) listener(event);
}

function reconnectAfter(delayMs: number): void {
  connection = undefined;
  if (!lost) notify({ kind: 'connection-lost', message: LOST });
  lost = true;
  // A failure schedules the next attempt itself.
  setTimeout(() => connected().catch(() => {}), delayMs);
}

async function connect(): Promise<Link> {
  const channel = await (bridge ? openPort(bridge, 'service') : openSocket()).catch((cause: unknown) => {
    reconnectAfter(RETRY_MS);
    throw new Error(LOST, { cause });
  });
  const link = new Link(channel, dispatchTo({ notify } satisfies Handlers<ListenerApi>), LOST);
  void link.closed.then(() => reconnectAfter(0));
  if (lost) notify({ kind: 'connection-restored' });
  lost = false;
  return link;
}

function connected(): Promise<Link> {
  return (connection ??= connect());
}

/** The engine. Calls wait for the connection, and arrive in the order in which they were made. */
export const service: Service = remoteFrom<ServiceApi>(async (method, request, options) =>
  (await connected()).call(method, request, options),
);

export function onServiceEvent(listener: (event: ServiceEvent) => void): void {
  listeners.add(listener);
}
