// The window's stores over a real project file, in one process. A test that uses it mocks the transport with this file.
import { join } from 'node:path';
import { decodeMessage, encodeMessage } from '../../src/core/rpc/codec.ts';
import { projectHandlers } from '../../src/engine/service/project-handlers.ts';
import { runHandlers } from '../../src/engine/service/run-handlers.ts';
import { Workspace } from '../../src/engine/service/workspace.ts';

let handlers;
const sent = (value) => decodeMessage(encodeMessage({ value })).value;

export const service = new Proxy(
  {},
  {
    get: (_, method) => async (request) => {
      await Promise.resolve();
      return sent(await handlers[method](sent(request), {}));
    },
  },
);

export async function startService(folder: string) {
  const workspace = await Workspace.start({
    userFolder: join(folder, 'home'),
    project: join(folder, 'Test.glidemap'),
  });
  handlers = { ...projectHandlers(workspace), ...runHandlers(workspace, undefined) };
  return workspace;
}
