import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge, PortChannelName, PortName } from '../engine/contract/desktop.ts';

declare const window: { postMessage(message: unknown, target: string, ports: unknown[]): void };

const CHANNEL: PortChannelName = 'glidemap:port';

// A port cannot pass the context bridge, but it can be posted to the page. The window never leaves our page.
ipcRenderer.on(CHANNEL, ({ ports }, name: PortName) =>
  window.postMessage({ glidemapPort: name }, '*', ports),
);

const bridge: Bridge = { requestPort: (name) => ipcRenderer.send(CHANNEL, name) };
contextBridge.exposeInMainWorld('glidemap', bridge);
