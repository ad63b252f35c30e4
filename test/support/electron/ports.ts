import { EventEmitter } from 'node:events';

/** MessagePortMain, with its rules: nothing arrives before start(), values are cloned, only ports transfer. */
export class Port extends EventEmitter {
  peer!: Port;
  #started = false;
  #closed = false;
  readonly #queue: [event: string, detail?: unknown][] = [];

  postMessage(message: unknown, transfer: unknown[] = []) {
    checkTransfer(transfer);
    if (!this.#closed) this.peer.#receive('message', { data: structuredClone(message), ports: transfer });
  }

  start() {
    this.#started = true;
    setImmediate(() => this.#flush());
  }

  close() {
    if (this.#closed) return;
    this.#closed = true;
    this.peer.#receive('close');
  }

  #receive(event: string, detail?: unknown) {
    this.#queue.push([event, detail]);
    setImmediate(() => this.#flush());
  }

  #flush() {
    while (this.#started && this.#queue.length > 0) this.emit(...this.#queue.shift()!);
  }
}

export function checkTransfer(transfer: unknown[]) {
  if (!transfer.every((item) => item instanceof Port)) throw new Error('Only ports can be transferred.');
}

export class MessageChannelMain {
  readonly port1 = new Port();
  readonly port2 = new Port();

  constructor() {
    this.port1.peer = this.port2;
    this.port2.peer = this.port1;
  }
}

/** Carries ports across a line that passes only plain values, such as a pipe to another process. */
export class PortRelay {
  readonly #ends = new Map<number, Port>();
  readonly #send: (packet: object) => void;

  constructor(send: (packet: object) => void) {
    this.#send = send;
  }

  /** Takes over a port, and returns the number under which the far side can receive it. */
  give(port: Port, id = this.#ends.size) {
    this.#ends.set(id, port);
    port.on('message', ({ data }) => this.#send({ port: id, data }));
    port.on('close', () => this.#send({ port: id, closed: true }));
    port.start();
    return id;
  }

  take(id: number) {
    const { port1, port2 } = new MessageChannelMain();
    this.give(port1, id);
    return port2;
  }

  receive({ port, data, closed }) {
    if (closed) this.#ends.get(port)!.close();
    else this.#ends.get(port)!.postMessage(data);
  }

  closeAll() {
    for (const port of this.#ends.values()) port.close();
  }
}
