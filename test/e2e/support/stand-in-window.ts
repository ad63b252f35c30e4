import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { PRELOAD, type loadMain } from '../../support/electron/built-main.ts';
import { PortRelay } from '../../support/electron/ports.ts';

/** Chromium does not know the application's scheme. Every request to this address is answered by main instead. */
export const STAND_IN_ADDRESS = 'https://glidemap.invalid/';

/** Runs in the page. It gives the built preload an `electron` whose messages and ports lead to the test. */
function standInForRenderer(preload) {
  const ports = new Map();
  let listener;
  window.fromMain = ({ port, data, name, ids }) => {
    // A closed port says nothing here: the page must not depend on hearing of it.
    if (port !== undefined)
      return data && ports.get(port).postMessage(Uint8Array.from(atob(data), (c) => c.charCodeAt(0)));
    const handed = ids.map((id) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }) =>
        window.toMain({
          port: id,
          data: btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join('')),
        });
      ports.set(id, port1);
      return port2;
    });
    listener({ ports: handed }, name);
  };
  preload(() => ({
    contextBridge: { exposeInMainWorld: (name, value) => (window[name] = value) },
    ipcRenderer: {
      on: (_channel, callback) => (listener = callback),
      send: (channel, name) => window.toMain({ channel, name }),
    },
  }));
}

/** Makes a page of Chromium the window of the built main: its files, its preload and its message ports. */
export async function showInPage(page: Page, { seen, electron }: ReturnType<typeof loadMain>) {
  const { webContents } = seen.windows[0];
  let delivered = Promise.resolve();
  const deliver = (packet) => {
    delivered = delivered.then(() => page.evaluate((sent) => window.fromMain(sent), packet)).catch(() => {});
  };
  const relay = new PortRelay(({ port, data }) =>
    deliver({ port, data: data && Buffer.from(data).toString('base64') }),
  );
  webContents.on('posted', (_channel, name, ports) =>
    deliver({ name, ids: ports.map((port) => relay.give(port)) }),
  );

  await page.exposeFunction('toMain', ({ channel, name, port, data }) => {
    if (channel) electron.ipcMain.emit(channel, { senderFrame: webContents.mainFrame }, name);
    else relay.receive({ port, data: new Uint8Array(Buffer.from(data, 'base64')) });
  });
  await page.addInitScript(`(${standInForRenderer})((require) => {${readFileSync(PRELOAD, 'utf8')}\n})`);
  await page.route('**', async (route) => {
    const response = await seen.serve({
      url: route.request().url().replace(STAND_IN_ADDRESS, webContents.mainFrame.url),
    });
    const { status, headers } = response;
    await route.fulfill({
      status,
      headers: Object.fromEntries(headers),
      body: Buffer.from(await response.arrayBuffer()),
    });
  });
  await page.goto(STAND_IN_ADDRESS);
}
