import type { Channel } from '../../core/rpc/link.ts';

/** Electron's MessagePortMain, as far as it is used. The engine does not import Electron. */
export interface Port {
  postMessage(message: Uint8Array): void;
  on(event: 'message', listener: (event: { data: Uint8Array }) => void): unknown;
  on(event: 'close', listener: () => void): unknown;
  start(): void;
  close(): void;
}

/** A utility process's line to main. It receives `{ data, ports }`, while main receives the bare value. */
export interface ParentPort<Incoming, Outgoing> {
  postMessage(message: Outgoing): void;
  on(event: 'message', listener: (event: { data: Incoming; ports: Port[] }) => void): unknown;
}

/** Missing outside a utility process. */
export function parentPort<Incoming, Outgoing>(): ParentPort<Incoming, Outgoing> | undefined {
  return Reflect.get(process, 'parentPort') ?? undefined;
}

export function portChannel(port: Port): Channel {
  return {
    send: (bytes) => port.postMessage(bytes),
    listen(onMessage, onClose) {
      port.on('message', ({ data }) => onMessage(data));
      port.on('close', onClose);
      port.start();
    },
    close: () => port.close(),
  };
}

/** In a utility process an unhandled rejection only warns, which would leave the process in an unknown state. */
export function makeRejectionsFatal(): void {
  process.on('unhandledRejection', (error) => {
    console.error(error);
    process.exit(1);
  });
}
