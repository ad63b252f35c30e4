import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { reactive } from 'vue';
import { InputError } from '../../../src/core/input-error.ts';
import { dispatchTo, Link } from '../../../src/core/rpc/link.ts';
import { portChannel } from '../../../src/engine/processes/utility-ports.ts';
import { MessageChannelMain } from '../../support/electron/ports.ts';

function linked(handlers) {
  const { port1, port2 } = new MessageChannelMain();
  const far = new Link(portChannel(port2), dispatchTo(handlers));
  return { near: new Link(portChannel(port1), dispatchTo({}), 'Gone.'), far, port1 };
}

const untilAborted =
  (seen) =>
  (_request, { signal, onProgress }) =>
    new Promise((resolve) => {
      signal.addEventListener('abort', () => resolve(seen.push('aborted')));
      onProgress({ fraction: 0.5, activity: 'Half way' });
    });

test('any JSON value, bytes and numbers arrive as they were sent', async () => {
  const { near } = linked({ echo: (request) => request });
  const echo = (value) => near.call('echo', value);
  await fc.assert(
    fc.asyncProperty(fc.jsonValue(), async (value) => {
      expect(JSON.stringify(await echo(value))).toBe(JSON.stringify(value));
    }),
    { seed: 1 },
  );
  const odd = {
    bytes: new Uint8Array([0, 255]),
    batches: new Float64Array([0, 0.1, 0.2]).subarray(1),
    no: NaN,
  };
  expect(await echo(odd)).toEqual(odd);
  expect(await echo(reactive({ assets: [{ name: 'Équité' }] }))).toEqual({ assets: [{ name: 'Équité' }] });
});

test('an asset may have any name', async () => {
  const { near } = linked({ echo: (request) => request });
  const text = '{"mix":{"__proto__":0.5,"constructor":0.25,"toJSON":0.25}}';
  expect(JSON.stringify(await near.call('echo', JSON.parse(text)))).toBe(text);
});

test('an input error keeps its class and its fields', async () => {
  const problems = [{ path: ['years'], message: 'is missing.' }];
  const { near } = linked({ fail: () => Promise.reject(new InputError(problems)) });
  const error = await near.call('fail', {}).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.problems).toEqual(problems);
  await expect(near.call('toString', {})).rejects.toThrow('There is no call named "toString".');
});

test('cancelling rejects the call and stops its handler', async () => {
  const seen = [];
  const controller = new AbortController();
  const { near } = linked({ work: untilAborted(seen) });
  const onProgress = ({ activity }) => (seen.push(activity), controller.abort());
  await expect(near.call('work', {}, { signal: controller.signal, onProgress })).rejects.toMatchObject({
    name: 'AbortError',
  });
  await vi.waitFor(() => expect(seen).toEqual(['Half way', 'aborted']));
});

test('when one end goes, no call is left waiting and no handler running', async () => {
  const seen = [];
  const { near, far } = linked({ work: untilAborted(seen) });
  await expect(near.call('work', {}, { onProgress: () => far.close() })).rejects.toThrow('Gone.');
  await expect(near.call('work', {})).rejects.toThrow('Gone.');
  expect(seen).toEqual(['aborted']);
});

test('bytes that are no message close the link', async () => {
  const { near, port1 } = linked({});
  port1.postMessage(new Uint8Array([0xc1, 1, 2]));
  await expect(near.call('anything', {})).rejects.toThrow('Gone.');
});

test('a request or a response that cannot be sent fails its own call, and no other', async () => {
  const { near } = linked({ echo: (request) => request, give: () => () => {} });
  await expect(near.call('echo', () => {})).rejects.toThrow(/Unrecognized object/);
  await expect(near.call('give', {})).rejects.toThrow(/Unrecognized object/);
  expect(await near.call('echo', 1)).toBe(1);
});
