import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { backgroundJob } from '../../../src/renderer/stores/background-job.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test('of several starts within the pause, only the last asks', async () => {
  const job = backgroundJob(100);
  const [ask, keep] = [vi.fn(async (answer) => answer), vi.fn()];
  for (const answer of [1, 2, 3]) job.start(() => ask(answer), keep);
  expect(job.progress.value).toMatchObject({ fraction: 0 });
  await vi.runAllTimersAsync();
  expect([ask.mock.calls, keep.mock.calls]).toEqual([[[3]], [[3]]]);
  expect(job.progress.value).toBeUndefined();
});

test.each(['resolve', 'reject'] as const)(
  'an overtaken question changes nothing by a late %s',
  async (end) => {
    const job = backgroundJob();
    const [late, keep] = [Promise.withResolvers(), vi.fn()];
    const ask = vi.fn().mockReturnValue(late.promise);
    job.start(ask, keep);
    await vi.runAllTimersAsync();
    job.start(() => new Promise(() => {}), keep);

    const [[{ signal, onProgress }]] = ask.mock.calls;
    onProgress({ fraction: 0.9, activity: 'Nearly done' });
    late[end](new Error('Late.'));
    await vi.runAllTimersAsync();
    expect(signal.aborted).toBe(true);
    expect(keep).not.toHaveBeenCalled();
    expect([job.progress.value?.fraction, job.failure.value]).toEqual([0, undefined]);
  },
);

test('a failure stays until the next start', async () => {
  const job = backgroundJob();
  job.start(() => Promise.reject(new Error('No solver.')), vi.fn());
  await vi.runAllTimersAsync();
  expect([job.progress.value, job.failure.value?.message]).toEqual([undefined, 'No solver.']);
  job.start(async () => 1, vi.fn());
  expect(job.failure.value).toBeUndefined();
});
