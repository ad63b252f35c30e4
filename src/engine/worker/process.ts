// The entry of a worker process: a utility process in Electron, and a child process elsewhere.
import { remoteFrom } from '../../core/rpc/calls.ts';
import { dispatchTo, Link, type Channel } from '../../core/rpc/link.ts';
import type { ProjectAccess } from '../task-context.ts';
import { pipeChannel } from '../processes/child-process.ts';
import { makeRejectionsFatal, parentPort, portChannel } from '../processes/utility-ports.ts';
import { workerHandlers } from './handlers.ts';

// Held here, because Electron closes a port that is collected.
let link: Link;

function serve(channel: Channel): void {
  const project = remoteFrom<ProjectAccess>((...call) => link.call(...call));
  link = new Link(channel, dispatchTo(workerHandlers(project)));
  // It never outlives the service, however that ended.
  void link.closed.then(() => process.exit(0));
}

makeRejectionsFatal();
// Ctrl-C reaches every process of the terminal. The service ends this one when it is ready to.
process.on('SIGINT', () => {});

const parent = parentPort();
if (parent) parent.on('message', ({ ports }) => serve(portChannel(ports[0])));
else serve(pipeChannel(process, () => {}));
