// A helper thread. The build bundles this file into a string, so that it runs from any bundle or archive.
import { parentPort, receiveMessageOnPort, workerData, type MessagePort } from 'node:worker_threads';
import { startKernel } from '../../core/simulation/kernel.ts';
import { chunkCount, ChunkRunner, type JobSetup, type Task } from '../../core/simulation/task.ts';
import { awaitChange, claim, FAILED, UNCLAIMED, UNFINISHED } from './signals.ts';

export interface WorkerSetup {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  signals: Int32Array;
  thread: number;
}

const { module, memory, signals, thread } = workerData as WorkerSetup;
const kernel = startKernel(module, memory);
let runner: ChunkRunner | undefined;
let task: Task | undefined;

/** A task is posted before its chunks can be claimed, so after a claim the last message is the right one. */
function catchUp(port: MessagePort): void {
  for (let received; (received = receiveMessageOnPort(port));) {
    const message = received.message as JobSetup | Task;
    if ('scenario' in message) runner = new ChunkRunner(kernel, memory, message, thread);
    else task = message;
  }
}

parentPort?.postMessage('started');
while (parentPort) {
  const left = claim(signals);
  if (left === 0) {
    awaitChange(signals, UNCLAIMED, 0);
    continue;
  }
  try {
    catchUp(parentPort);
    if (!runner || !task) throw new Error('A chunk came before its task.');
    runner.run(task, chunkCount(task) - left);
  } catch {
    Atomics.store(signals, FAILED, 1);
  }
  if (Atomics.sub(signals, UNFINISHED, 1) === 1) Atomics.notify(signals, UNFINISHED);
}
