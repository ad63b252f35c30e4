import type { Channel } from '../../core/rpc/link.ts';
import type { Bridge, PortName } from '../../engine/contract/desktop.ts';

/** Present in Electron only. */
export const bridge = (window as { glidemap?: Bridge }).glidemap;

/** The browser's host answers beside the page, whose address holds the token. */
export function openSocket(): Promise<Channel> {
  const socket = new WebSocket(new URL('service', location.href).href.replace(/^http/, 'ws'));
  socket.binaryType = 'arraybuffer';
  const channel: Channel = {
    send: (bytes) => socket.send(bytes as Uint8Array<ArrayBuffer>),
    listen(onMessage, onClose) {
      socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => onMessage(new Uint8Array(data));
      socket.onclose = onClose;
    },
    close: () => socket.close(),
  };
  return new Promise((resolve, reject) => {
    socket.onopen = () => resolve(channel);
    socket.onclose = () => reject(new Error('The socket did not open.'));
  });
}

/** A port cannot pass the context bridge, so the preload script posts it. No port means that its end has gone. */
function onNextPort(name: PortName, receive: (port: MessagePort | undefined) => void): void {
  const listener = ({ source, data, ports }: MessageEvent): void => {
    if (source !== window || data?.glidemapPort !== name) return;
    window.removeEventListener('message', listener);
    receive(ports[0]);
  };
  window.addEventListener('message', listener);
}

function portChannel(port: MessagePort, name: PortName): Channel {
  return {
    send: (bytes) => port.postMessage(bytes),
    listen(onMessage, onClose) {
      port.onmessage = ({ data }: MessageEvent<Uint8Array>) => onMessage(data);
      onNextPort(name, onClose);
    },
    close: () => port.close(),
  };
}

export function openPort(through: Bridge, name: PortName): Promise<Channel> {
  return new Promise((resolve, reject) => {
    onNextPort(name, (port) =>
      port ? resolve(portChannel(port, name)) : reject(new Error('No port came.')),
    );
    through.requestPort(name);
  });
}
