import type { Channel } from '../../core/rpc/link.ts';
import type { Bridge, PortName } from '../../engine/service/contract/desktop.ts';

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

function portChannel(port: MessagePort): Channel {
  return {
    send: (bytes) => port.postMessage(bytes),
    listen(onMessage, onClose) {
      port.onmessage = ({ data }: MessageEvent<Uint8Array>) => onMessage(data);
      // Electron adds this event to message ports.
      port.addEventListener('close', onClose);
    },
    close: () => port.close(),
  };
}

/** A port cannot pass the context bridge, so the preload script posts it to the window. */
export function openPort(through: Bridge, name: PortName): Promise<Channel> {
  return new Promise((resolve, reject) => {
    const receive = ({ source, data, ports }: MessageEvent): void => {
      if (source !== window || data?.glidemapPort !== name) return;
      window.removeEventListener('message', receive);
      if (ports.length > 0) resolve(portChannel(ports[0]));
      else reject(new Error('No port came.'));
    };
    window.addEventListener('message', receive);
    through.requestPort(name);
  });
}
