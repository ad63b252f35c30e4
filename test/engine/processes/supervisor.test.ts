import { expect, test, vi } from 'vitest';
import { dispatchTo, Link } from '../../../src/core/rpc/link.ts';
import { childChannel, forkWorker } from '../../../src/engine/processes/child-process.ts';
import { Supervisor } from '../../../src/engine/processes/supervisor.ts';
import { portChannel } from '../../../src/engine/processes/utility-ports.ts';
import { MessageChannelMain } from '../../support/electron/ports.ts';

test('a process that keeps crashing is restarted a few times, and then only on demand', async () => {
  const workers: Link[] = [];
  const onCrash = vi.fn();
  const launch = () => {
    const { port1, port2 } = new MessageChannelMain();
    const crashSoon = () => void (workers.length <= 4 && setTimeout(() => workers.at(-1)!.close()));
    workers.push(new Link(portChannel(port2), dispatchTo({ ready: crashSoon, double: (n) => 2 * n })));
    return portChannel(port1);
  };
  const supervisor = new Supervisor({ name: 'solver', launch, dispatch() {}, onCrash });
  supervisor.warmUp();
  await vi.waitFor(() => expect(onCrash).toHaveBeenCalledTimes(4), { timeout: 60_000 });
  expect(workers).toHaveLength(4);
  expect(await supervisor.call('double', 21)).toBe(42);
  await supervisor.stop();
  await workers[4].closed;
  expect(onCrash).toHaveBeenCalledTimes(4);
});

test('a process that cannot start is reported to each caller', async () => {
  const launch = vi.fn(() => childChannel(forkWorker('--version')));
  const supervisor = new Supervisor({ name: 'solver', launch, dispatch() {}, onCrash: expect.unreachable });
  await expect(supervisor.call('solve', {})).rejects.toThrow('The solver could not start.');
  await expect(supervisor.call('solve', {})).rejects.toThrow('The solver could not start.');
  expect(launch).toHaveBeenCalledTimes(2);
});
