// Loaded ahead of a child process's entry, to make it look like a utility process from the inside.
import { EventEmitter } from 'node:events';
import { PortRelay } from './ports.ts';

const sendToParent = process.send!.bind(process);
const send = (packet: object) => void sendToParent(packet, undefined, undefined, () => {});
const relay = new PortRelay(send);
const parentPort = Object.assign(new EventEmitter(), { postMessage: (data: unknown) => send({ data }) });

// Electron holds messages back until someone listens.
const listening = new Promise((resolve) => parentPort.once('newListener', resolve));
process.on('message', (packet: { port?: number; data: unknown; ports: number[] }) => {
  if (packet.port !== undefined) return relay.receive(packet);
  const ports = packet.ports.map((id) => relay.take(id));
  void listening.then(() => parentPort.emit('message', { data: packet.data, ports }));
});
process.on('disconnect', () => process.exit(1));
Object.assign(process, { parentPort, send: undefined });
