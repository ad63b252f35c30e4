// The entry of the utility process that runs the service in Electron.
import { toFailure } from '../../core/rpc/failure.ts';
import type { Channel } from '../../core/rpc/link.ts';
import { Engine } from './engine.ts';
import type { FromService, ToService } from './messages.ts';
import { makeRejectionsFatal, parentPort, portChannel, type ParentPort } from '../processes/utility-ports.ts';

function run(main: ParentPort<ToService, FromService>): void {
  const awaitingWorker: ((channel: Channel) => void)[] = [];
  let engine: Promise<Engine | undefined> | undefined;

  function start(userFolder: string, project: string | undefined): Promise<Engine | undefined> {
    return Engine.start({
      userFolder,
      project,
      fallBack: true,
      launch() {
        main.postMessage({ kind: 'launch-worker' });
        return new Promise((resolve) => awaitingWorker.push(resolve));
      },
      onOpened(workspace) {
        main.postMessage({
          kind: 'opened',
          path: workspace.file.path,
          folder: workspace.folder,
          recent: workspace.recent(),
        });
      },
    }).catch(
      (error: unknown) => void main.postMessage({ kind: 'failed', message: toFailure(error).message }),
    );
  }

  main.on('message', async ({ data, ports }) => {
    switch (data.kind) {
      case 'start':
        engine = start(data.userFolder, data.project);
        break;
      case 'window':
        (await engine)?.serve(portChannel(ports[0]));
        break;
      case 'worker':
        awaitingWorker.shift()?.(portChannel(ports[0]));
        break;
      case 'stop':
        await (await engine)?.close();
        process.exit(0);
    }
  });
}

const main = parentPort<ToService, FromService>();
if (!main) throw new Error("This file runs only as Electron's utility process.");
makeRejectionsFatal();
run(main);
