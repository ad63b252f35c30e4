import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { expect, test, vi } from 'vitest';
import { PRELOAD } from '../support/electron/built-main.ts';

/** As a sandboxed window runs it: one plain script, with nothing to require but Electron. */
function runPreload() {
  const exposed = {};
  const ipcRenderer = Object.assign(new EventEmitter(), { send: vi.fn() });
  const contextBridge = { exposeInMainWorld: (name, value) => (exposed[name] = value) };
  const window = { postMessage: vi.fn() };
  const require = (name) => {
    if (name !== 'electron') throw new Error(`A sandboxed preload cannot require ${name}.`);
    return { contextBridge, ipcRenderer };
  };
  runInNewContext(readFileSync(PRELOAD, 'utf8'), { require, window });
  return { exposed, ipcRenderer, window };
}

test('the built preload gives the page one function, which asks for a port', () => {
  const { exposed, ipcRenderer } = runPreload();
  expect(exposed).toEqual({ glidemap: { requestPort: expect.any(Function) } });
  exposed.glidemap.requestPort('service');
  expect(ipcRenderer.send.mock.calls).toEqual([['glidemap:port', 'service']]);
});

test('it posts each port to the page, without the IPC event', () => {
  const { ipcRenderer, window } = runPreload();
  const port = Symbol('port');
  ipcRenderer.emit('glidemap:port', { ports: [port], sender: ipcRenderer }, 'service');
  expect(window.postMessage.mock.calls).toEqual([[{ glidemapPort: 'service' }, '*', [port]]]);
});
