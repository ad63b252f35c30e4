import { fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { checkTransfer, PortRelay, type Port } from './ports.ts';

const PARENT_PORT = new URL('parent-port.ts', import.meta.url).href;

/** A real child process, which main sees as Electron shows a utility process. */
export class UtilityProcess extends EventEmitter {
  readonly serviceName: string;
  running = true;
  readonly #child;
  readonly #relay = new PortRelay((packet) => this.#send(packet));

  constructor(entry: string, serviceName: string) {
    super();
    this.serviceName = serviceName;
    this.#child = fork(entry, {
      execArgv: ['--import', PARENT_PORT, '--unhandled-rejections=warn'],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    this.#child.on('message', (packet: { port?: number; data: unknown }) =>
      packet.port === undefined ? this.emit('message', packet.data) : this.#relay.receive(packet),
    );
    this.#child.on('exit', (code) => {
      this.running = false;
      this.#relay.closeAll();
      this.emit('exit', code ?? 9);
    });
  }

  get pid() {
    return this.#child.pid;
  }

  postMessage(data: unknown, transfer: Port[] = []) {
    checkTransfer(transfer);
    this.#send({ data, ports: transfer.map((port) => this.#relay.give(port)) });
  }

  kill(signal?: NodeJS.Signals) {
    return this.#child.kill(signal);
  }

  #send(packet: object) {
    this.#child.send(packet, () => {});
  }
}
