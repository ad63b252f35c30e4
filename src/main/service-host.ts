import { MessageChannelMain, utilityProcess, type MessagePortMain, type UtilityProcess } from 'electron';
import { builtFile } from '../engine/built-files.ts';
import type { FromService, OpenedProject, ToService } from '../engine/service/messages.ts';

const MOST_CRASHES = 5;
const CRASH_MEMORY_MS = 60_000;
const STOP_WAIT_MS = 3000;

/** A worker process, and the port on which it answers. It exits when that port closes. */
export function startWorker(): { worker: UtilityProcess; port: MessagePortMain } {
  const worker = utilityProcess.fork(builtFile('engine/worker-process.js'), [], {
    serviceName: 'Glidemap worker',
  });
  const { port1, port2 } = new MessageChannelMain();
  worker.postMessage(null, [port1]);
  return { worker, port: port2 };
}

export interface ServiceHostOptions {
  userFolder: string;
  project: string | undefined;
  onOpened(project: OpenedProject): void;
  /** It crashed, and a new one is starting. Every port to the old one is dead. */
  onRestart(): void;
  onGivenUp(message: string): void;
}

/** Owns the life of the service's utility process, and of the workers that it asks for. */
export class ServiceHost {
  readonly #options: ServiceHostOptions;
  readonly #workers = new Set<UtilityProcess>();
  #service: UtilityProcess | undefined;
  #opened: OpenedProject | undefined;
  #crashTimes: number[] = [];
  #stopping = false;

  constructor(options: ServiceHostOptions) {
    this.#options = options;
    this.#start();
  }

  get opened(): OpenedProject | undefined {
    return this.#opened;
  }

  /** A fresh port to the service, for a window. */
  connect(): MessagePortMain {
    const { port1, port2 } = new MessageChannelMain();
    this.#post({ kind: 'window' }, [port1]);
    return port2;
  }

  /** Lets the service close the project, but does not wait for ever. */
  async stop(): Promise<void> {
    this.#stopping = true;
    const service = this.#service;
    if (!service) return;
    const deadline = setTimeout(() => service.kill(), STOP_WAIT_MS);
    this.#post({ kind: 'stop' });
    await new Promise((resolve) => service.once('exit', resolve));
    clearTimeout(deadline);
  }

  #start(): void {
    const entry = builtFile('engine/service-process.js');
    this.#service = utilityProcess.fork(entry, [], { serviceName: 'Glidemap service' });
    this.#service.on('message', (message: FromService) => this.#receive(message));
    this.#service.once('exit', (code) => this.#exited(code));
    const { userFolder, project } = this.#options;
    this.#post({ kind: 'start', userFolder, project: this.#opened?.path ?? project });
  }

  #receive(message: FromService): void {
    if (message.kind === 'failed') {
      this.#options.onGivenUp(message.message);
    } else if (message.kind === 'opened') {
      this.#opened = message;
      this.#options.onOpened(message);
    } else {
      const { worker, port } = startWorker();
      this.#workers.add(worker);
      worker.once('exit', () => this.#workers.delete(worker));
      this.#post({ kind: 'worker' }, [port]);
    }
  }

  #exited(code: number): void {
    this.#service = undefined;
    for (const worker of this.#workers) worker.kill();
    if (this.#stopping) return;
    const now = Date.now();
    this.#crashTimes = [...this.#crashTimes.filter((time) => now - time < CRASH_MEMORY_MS), now];
    if (!this.#opened) {
      this.#options.onGivenUp(
        `The engine could not start (exit code ${code}). Installing Glidemap again may help.`,
      );
    } else if (this.#crashTimes.length >= MOST_CRASHES) {
      this.#options.onGivenUp('The engine keeps stopping. Everything that was saved is safe.');
    } else {
      this.#start();
      this.#options.onRestart();
    }
  }

  #post(message: ToService, ports: MessagePortMain[] = []): void {
    this.#service?.postMessage(message, ports);
  }
}
