import { fork, type ChildProcess } from 'node:child_process';
import type { Channel } from '../../core/rpc/link.ts';
import { builtFile } from '../built-files.ts';

/** Either end of the pipe between a Node process and its child. */
export function pipeChannel(end: ChildProcess | NodeJS.Process, close: () => void): Channel {
  return {
    // A failed send means that the other end has gone, which "disconnect" reports.
    send: (bytes) => void end.send?.(bytes, undefined, undefined, () => {}),
    listen(onMessage, onClose) {
      end.on('message', (bytes) => onMessage(bytes as Uint8Array));
      end.on('disconnect', onClose);
      end.on('error', onClose);
    },
    close,
  };
}

export function forkWorker(entry = builtFile('engine/worker-process.js')): ChildProcess {
  return fork(entry, {
    serialization: 'advanced',
    execArgv: [],
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
}

/** A worker process outside Electron. It holds nothing that is not stored elsewhere, so it is simply killed. */
export function childChannel(child: ChildProcess): Channel {
  return pipeChannel(child, () => child.kill('SIGKILL'));
}
