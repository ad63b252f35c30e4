import { expect, test } from 'vitest';
import { Relay } from '../../../src/core/simulation/relay.ts';

const pause = () => new Promise((resolve) => setImmediate(resolve));

/** Each turn has a pause in it, where the other job could get in if it were let. */
function race({ leaderTurns, followerTurns, failing = '' }) {
  const relay = new Relay();
  const log: string[] = [];
  const turn = async (name) => {
    log.push(name);
    await pause();
    if (name === failing) throw new Error(name);
    log.push(name);
  };
  const outcome = relay.run(
    async () => {
      for (let index = 0; index < leaderTurns; index++) {
        if (index > 0 && relay.canGiveWay) await relay.giveWay();
        await turn(`L${index}`);
      }
    },
    async () => {
      for (let index = 0; index < followerTurns; index++) {
        if (index > 0) await relay.giveTurn();
        await turn(`F${index}`);
      }
    },
  );
  return { outcome, log };
}

test.each([
  [3, 3, 'L0 F0 L1 F1 L2 F2'],
  [4, 1, 'L0 F0 L1 L2 L3'],
  [2, 4, 'L0 F0 L1 F1 F2 F3'],
  [0, 2, 'F0 F1'],
])('a leader of %i turns and a follower of %i never overlap', async (leaderTurns, followerTurns, order) => {
  const { outcome, log } = race({ leaderTurns, followerTurns });
  await outcome;
  expect(log).toEqual(order.split(' ').flatMap((name) => [name, name]));
});

test.each([
  ['L1', 'F2'],
  ['F1', 'L2'],
])('when %s fails, the failure waits until the other job has ended', async (failing, last) => {
  const { outcome, log } = race({ leaderTurns: 3, followerTurns: 3, failing });
  await expect(outcome).rejects.toThrow(failing);
  expect(log.slice(-2)).toEqual([last, last]);
});
