import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { MOST_MESSAGE_BYTES, serveToBrowser } from '../../../src/cli/browser/server.ts';
import { dispatchTo, Link } from '../../../src/core/rpc/link.ts';
import { SIZE_LIMITS } from '../../../src/core/size-limits.ts';
import { listPageFiles } from '../../../src/engine/page-files.ts';
import { scratchFolder } from '../../support/folders.ts';
import { clientAt } from '../../support/service-client.ts';

async function serve() {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'page'));
  writeFileSync(join(folder, 'page', 'index.html'), 'The page');
  writeFileSync(join(folder, 'private.txt'), 'Private');
  const handlers = dispatchTo({ measure: ({ bytes }) => bytes.length });
  const host = await serveToBrowser(
    await listPageFiles(join(folder, 'page')),
    (channel) => new Link(channel, handlers),
  );
  onTestFinished(host.close);
  const { hostname, port, pathname, origin } = new URL(host.url);

  // The path goes exactly as it is written, where a URL would tidy it.
  async function status(path: string, headers = {}, method = 'GET') {
    const [response] = await once(request({ hostname, port, path, headers, method }).end(), 'response');
    return response.resume().statusCode;
  }
  const socket = (path: string, options) => new WebSocket(`ws://${hostname}:${port}${path}`, options);
  return { ...host, base: pathname, origin, port, folder, status, socket };
}

test('the page is served on loopback, behind a fresh token, under a strict policy', async () => {
  const [{ url }, other] = [await serve(), await serve()];
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/);
  expect(url).not.toContain(other.base);
  const response = await fetch(url);
  expect(await response.text()).toBe('The page');
  expect(response.headers.get('Content-Security-Policy')).toMatch(/default-src 'none'; script-src 'self';/);
  expect(response.headers.get('Referrer-Policy')).toBe('no-referrer');
});

test('the address given to a browser holds no token, and works once and only soon', async () => {
  const { oneTimeUrl, url, base } = await serve();
  const address = oneTimeUrl();
  expect(address).not.toContain(base);
  expect((await fetch(`${address}index.html`)).status).toBe(403);
  expect(await fetch(address)).toMatchObject({ status: 200, url });
  expect((await fetch(address)).status).toBe(403);

  const stale = oneTimeUrl();
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 180_000);
  onTestFinished(() => clock.mockRestore());
  expect((await fetch(stale)).status).toBe(403);
});

test('a request without the token, or with a foreign Host or Origin, is refused', async () => {
  const { status, base, port } = await serve();
  for (const path of ['/', '/index.html', base.slice(0, -2), `/${'a'.repeat(32)}/`])
    expect(await status(path)).toBe(403);
  expect(await status(base, { Host: `foreign.example:${port}` })).toBe(403);
  expect(await status(base, { Origin: 'http://foreign.example' })).toBe(403);
  expect(await status(base, { Origin: 'null' })).toBe(403);
  expect(await status(base, {}, 'POST')).toBe(405);
  expect(await status(base, { Host: `localhost:${port}` })).toBe(200);
});

test('no path leads outside its files', async () => {
  const { status, base, folder } = await serve();
  const paths = ['../private.txt', '..%2fprivate.txt', '%2e%2e/private.txt', '..\\private.txt', '%', '%00'];
  for (const path of [...paths, encodeURI(join(folder, 'private.txt'))])
    expect(await status(base + path)).toBe(404);
});

test('a socket needs the token, and our own Origin and Host', async () => {
  const { socket, base, origin, port } = await serve();
  const foreign = `foreign.example:${port}`;
  for (const [path, options] of [
    ['/service', { origin }],
    [`${base}service`, {}],
    [`${base}service`, { origin: 'http://127.0.0.1:1' }],
    [`${base}service`, { origin: `http://${foreign}`, headers: { Host: foreign } }],
  ]) {
    await expect(once(socket(path, options), 'open')).rejects.toThrow(/403/);
  }
});

test('the largest file passes, and an oversized or senseless message ends only its own socket', async () => {
  const { url, socket, base, origin } = await serve();
  const { link } = await clientAt(url);
  const closeCodeAfter = async (message) => {
    const sender = socket(`${base}service`, { origin });
    await once(sender, 'open');
    sender.send(message);
    return (await once(sender, 'close'))[0];
  };
  expect(await closeCodeAfter(new Uint8Array(MOST_MESSAGE_BYTES + 1))).toBe(1009);
  expect(await closeCodeAfter('Hello')).toBe(1005);
  expect(await link.call('measure', { bytes: new Uint8Array(SIZE_LIMITS.inputBytes) })).toBe(
    SIZE_LIMITS.inputBytes,
  );
});
