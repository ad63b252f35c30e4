// The workbook parser has no limit on memory, and a small file can make it ask for gigabytes. A thread can have one.
import { Worker } from 'node:worker_threads';
import type { Opened } from '../../core/import/reading/sheet.ts';
import { InputError } from '../../core/input-error.ts';

const HEAP_MEGABYTES = 256;

type Source = Uint8Array | string;
type Reply = { opened: Opened } | { refusal: string };

const THREAD_SOURCE = `
  const { parentPort, workerData } = require('node:worker_threads');
  import(workerData.module).then(({ replyTo }) => replyTo(workerData.source)).then((reply) => parentPort.postMessage(reply));`;

/** What the thread runs. */
export async function replyTo(source: Source): Promise<Reply> {
  const { openWorkbook } = await import('./workbook.ts');
  try {
    return { opened: openWorkbook(source) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}

async function askThread(source: Source, heapMegabytes: number): Promise<Reply> {
  const thread = new Worker(THREAD_SOURCE, {
    eval: true,
    execArgv: [],
    workerData: { module: import.meta.url, source },
    resourceLimits: { maxOldGenerationSizeMb: heapMegabytes, maxYoungGenerationSizeMb: 16 },
  });
  try {
    return await new Promise((resolve, reject) => thread.once('message', resolve).once('error', reject));
  } finally {
    await thread.terminate();
  }
}

/** As openWorkbook, under a limit on memory. Where no thread can start, only the limits on size hold. */
export async function openWorkbookInThread(source: Source, heapMegabytes = HEAP_MEGABYTES): Promise<Opened> {
  const reply = await askThread(source, heapMegabytes).catch((error: NodeJS.ErrnoException) =>
    error.code === 'ERR_WORKER_OUT_OF_MEMORY'
      ? {
          refusal: `The workbook needs more than the limit of ${heapMegabytes} MB of memory. Save the sheet that you need as CSV.`,
        }
      : replyTo(source),
  );
  if ('refusal' in reply) throw new InputError(reply.refusal);
  return reply.opened;
}
