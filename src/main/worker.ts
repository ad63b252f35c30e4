import { MessageChannelMain, utilityProcess, type MessagePortMain, type UtilityProcess } from 'electron';
import { builtFile } from '../engine/built-files.ts';

/** A worker process, and the port on which it answers. It exits when that port closes. */
export function startWorker(): { worker: UtilityProcess; port: MessagePortMain } {
  const worker = utilityProcess.fork(builtFile('engine/worker-process.js'), [], {
    serviceName: 'Glidemap worker',
  });
  const { port1, port2 } = new MessageChannelMain();
  worker.postMessage(null, [port1]);
  return { worker, port: port2 };
}
