import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import type { Channel } from '../../core/rpc/link.ts';
import { SIZE_LIMITS } from '../../core/size-limits.ts';
import type { PageFiles } from '../../engine/page-files.ts';

const LOOPBACK = '127.0.0.1';
/** The largest file that a user may bring, and room for what goes with it. */
export const MOST_MESSAGE_BYTES = SIZE_LIMITS.inputBytes + 2 ** 20;

/** Time enough for a browser to start. */
const CODE_LIFE_MS = 120_000;

export interface BrowserHost {
  /** Whoever knows this address can use the application. */
  url: string;
  /** Leads to `url` once, and only soon. For a command line, which the machine's other users can read. */
  oneTimeUrl(): string;
  close(): void;
}

export function socketChannel(socket: WebSocket): Channel {
  return {
    send: (bytes) => socket.send(bytes),
    listen(onMessage, onClose) {
      socket.on('message', (bytes) => onMessage(bytes as Buffer));
      socket.on('close', onClose);
      socket.on('error', onClose);
    },
    close: () => socket.close(),
  };
}

/**
 * The path behind the token, or nothing for a request that must be refused. The token is part of the path
 * and not a cookie, because a browser would send a cookie to every other port of this machine as well.
 */
function admit({ url = '', headers, socket }: IncomingMessage, token: string): string | undefined {
  // A name that merely resolves to this machine would let its owner's pages in.
  const hosts = [LOOPBACK, 'localhost'].map((name) => `${name}:${socket.localPort}`);
  if (!hosts.includes(headers.host ?? '')) return undefined;
  if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`) return undefined;
  const expected = Buffer.from(`/${token}/`);
  const given = Buffer.from(url).subarray(0, expected.length);
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) return undefined;
  return url.slice(expected.length).split('?')[0];
}

const newSecret = (): string => randomBytes(24).toString('base64url');

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${reason}\n`);
}

/** Serves the application's files, and hands each window's socket to `onWindow`. */
export async function serveToBrowser(
  files: PageFiles,
  onWindow: (channel: Channel) => void,
): Promise<BrowserHost> {
  const token = newSecret();
  let code: { secret: string; expiresAt: number } | undefined;
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MOST_MESSAGE_BYTES });

  const server = createServer(async (request, response) => {
    if (code && Date.now() < code.expiresAt && admit(request, code.secret) === '') {
      code = undefined;
      return void response.writeHead(303, { Location: `/${token}/`, 'Cache-Control': 'no-store' }).end();
    }
    const path = admit(request, token);
    if (path === undefined) return refuse(response, 403, 'Use the whole address that Glidemap printed.');
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return refuse(response, 405, 'Only GET is served.');
    const file = await files(path).catch(() => undefined);
    if (!file) return refuse(response, 404, 'There is no such file.');
    response.writeHead(200, file.headers).end(file.body);
  });

  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    // A browser always names the origin of a socket.
    if (admit(request, token) !== 'service' || request.headers.origin === undefined) {
      socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => socket.destroy());
    } else {
      sockets.handleUpgrade(request, socket, head, (opened) => onWindow(socketChannel(opened)));
    }
  });

  await once(server.listen(0, LOOPBACK), 'listening');
  const origin = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`;
  return {
    url: `${origin}/${token}/`,
    oneTimeUrl() {
      code = { secret: newSecret(), expiresAt: Date.now() + CODE_LIFE_MS };
      return `${origin}/${code.secret}/`;
    },
    close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close();
      server.closeAllConnections();
    },
  };
}
