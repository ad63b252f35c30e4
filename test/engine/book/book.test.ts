import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { headlineOf } from '../../../src/core/studies/review/headline.ts';
import { solve } from '../../../src/engine/api.ts';
import { acceptBook } from '../../../src/engine/book/accept.ts';
import { readBook } from '../../../src/engine/book/read.ts';
import { solveBook } from '../../../src/engine/book/solve.ts';
import { childChannel, forkWorker } from '../../../src/engine/processes/child-process.ts';
import { ProjectFile } from '../../../src/engine/project/project-file.ts';
import { bookOf, GLOOMY_VIEW, INCOME, POT } from '../../support/books.ts';
import { ROOT } from '../../support/browser-host.ts';
import { scratchFolder } from '../../support/folders.ts';

const worker = () => forkWorker(`${ROOT}/out/engine/worker-process.js`);
const solving = { launch: () => childChannel(worker()), proposals: true, cores: 2 };
const entriesOf = (file) => readBook(file).map(({ entry }) => entry);
const gloomy = (plan) => ({ ...plan, inflation: 0.02, market: GLOOMY_VIEW.market });

async function open(plans: Record<string, object>) {
  const book = await bookOf(scratchFolder(), plans);
  onTestFinished(() => book.file.close());
  return book;
}

test('the book gives the figures of whole solves, and changes no plan until it is accepted', async () => {
  const aimed = { ...POT, aim: { strategy: 'constant-mix', position: 1 } };
  const withBonds = {
    ...POT,
    market: {
      ...POT.market,
      assets: [...POT.market.assets, { name: 'Bonds', expectedReturn: 0.03, volatility: 0.05 }],
      correlation: [
        [1, 0],
        [0, 1],
      ],
    },
    ownStrategy: { mix: { Bonds: 1 } },
  };
  const { file, setId, ids } = await open({ Ann: POT, Bob: INCOME, Cy: aimed, Di: withBonds });
  const [ann] = file.clients.list();
  const variant = file.scenarios.create({ ...POT, years: 3 }, { clientId: ann.id, assumptionSetId: setId });
  file.scenarios.create({ ...POT, name: 'Alone' });
  file.assumptionSets.save(GLOOMY_VIEW, setId);
  const untouched = file.scenarios.list();
  expect(acceptBook(file)).toBe(0);

  await solveBook(file, solving);
  const [alone, ...clients] = entriesOf(file);
  expect(file.scenarios.list()).toEqual(untouched);
  expect(alone).toMatchObject({ name: 'Alone', headline: clients[0].headline, proposal: undefined });
  for (const [index, plan] of [POT, INCOME, aimed].entries()) {
    expect(clients[index].headline).toEqual(headlineOf(await solve(plan)));
    expect(clients[index].proposal.headline).toEqual(headlineOf(await solve(gloomy(plan))));
    expect(clients[index].proposal.headline.value).toBeLessThan(clients[index].headline.value);
  }
  expect(clients[3]).toMatchObject({ name: 'Di', proposal: { failure: expect.stringContaining('Bonds') } });

  // An edit after the solving puts that client's new figure out of date.
  file.scenarios.save({ id: ids[2], input: { ...aimed, initialWealth: 5 }, assumptionSetId: setId });
  expect(acceptBook(file)).toBe(2);
  expect(file.scenarios.list().map(({ input }) => input)).toEqual([
    gloomy(POT),
    gloomy(INCOME),
    { ...aimed, initialWealth: 5 },
    withBonds,
    gloomy(variant.input),
    untouched[5].input,
  ]);
  expect(entriesOf(file)[1]).toMatchObject({
    headline: clients[0].proposal.headline,
    earlier: clients[0].headline,
    proposal: undefined,
  });
});

test('after a cancel and a restart only the rest are solved, and a worker that dies costs one client', async () => {
  const plans = Object.fromEntries(
    [1, 2, 3, 4, 5].map((n) => [`Client ${n}`, { ...POT, initialWealth: n * 1000 }]),
  );
  const { file } = await open(plans);
  const controller = new AbortController();
  const onProgress = ({ fraction }) => fraction >= 0.4 && controller.abort();
  await expect(
    solveBook(file, { ...solving, cores: 1, signal: controller.signal, onProgress }),
  ).rejects.toThrow(/cancel/i);

  const reopened = new ProjectFile(file.path);
  onTestFinished(() => reopened.close());
  const activities = [];
  let child;
  await solveBook(reopened, {
    proposals: false,
    cores: 1,
    launch: () => childChannel((child = worker())),
    onProgress: ({ activity }) => activities.push(activity) === 2 && child.kill('SIGKILL'),
  });
  expect(activities).toEqual([0, 1, 2, 3].map((done) => `${done} of 3 solved`));
  expect(entriesOf(file).map(({ failure }) => /stopped unexpectedly/.test(failure))).toEqual([
    false,
    false,
    false,
    true,
    false,
  ]);
  await solveBook(reopened, solving);
  expect(entriesOf(file).filter(({ headline }) => headline)).toHaveLength(5);
});

test('a review is kept as it was, whatever happens to its scenario, until its client is erased', async () => {
  const { file } = await open({ Pot: POT });
  const { id } = file.scenarios.create({ ...POT, notes: 'Before' });
  const input = { ...POT, initialWealth: 90_000, notes: 'After' };
  const result = await solve(input);
  const headline = headlineOf(result);
  const summary = {
    on: '2028-02-29',
    age: 1,
    balance: 90_000,
    priceGrowth: 1.03,
    before: { ...headline, value: 1 },
    after: headline,
    advice: ['Confidential advice'],
    foreseen: [],
  };
  const saved = await file.reviews.add({ scenarioId: id, input, result, summary, detail: { causes: [1] } });

  // The namesake is another person.
  const [, client] = file.clients.list();
  expect(client).toMatchObject({ name: 'Pot (2)', mainScenarioId: id });
  expect(file.scenarios.list()[1]).toEqual({ id, input, clientId: client.id });
  expect(file.runs.list(id)).toHaveLength(1);
  await solveBook(file, solving);
  expect(entriesOf(file)[1]).toMatchObject({ lastReview: '2028-02-29', headline, earlier: { value: 1 } });

  file.scenarios.save({ id, input: POT });
  file.scenarios.delete(id);
  await expect(file.reviews.add({ scenarioId: id, input, result, summary })).rejects.toThrow(
    /no longer in the project/,
  );
  file.scenarios.erase([id]);
  expect(file.reviews.list({ clientId: client.id })).toEqual([saved]);
  expect(await file.reviews.load(saved.id)).toEqual({
    ...saved,
    input,
    result: JSON.parse(JSON.stringify(result)),
    detail: { causes: [1] },
    earlierInput: { ...POT, notes: 'Before' },
  });
  file.clients.erase(client.id);
  expect(readFileSync(file.path, 'latin1')).not.toMatch(/Confidential|Pot \(2\)/);
});

test('clients and sets have names of their own, and a client goes with their last scenario', async () => {
  const { file, ids, setId } = await open({ 'Ann Smith': POT, Bob: POT });
  const [ann, bob] = file.clients.list();
  expect(() => file.clients.rename(bob.id, ' ann  SMITH')).toThrow(/Another client/);
  expect(() => file.clients.assign(ids[0], ' ')).toThrow(/needs a name/);
  expect(() => file.assumptionSets.save(GLOOMY_VIEW)).toThrow(/Another set/);
  expect(() => file.assumptionSets.save({ ...GLOOMY_VIEW, inflation: 3 }, setId)).toThrow(/inflation/);

  file.clients.assign(ids[0], 'BOB');
  expect(file.clients.list()).toEqual([{ ...bob, mainScenarioId: ids[1] }]);
  file.clients.chooseMain(ids[0]);
  expect(entriesOf(file)).toMatchObject([{ name: 'Bob', scenarioId: ids[0] }]);
  file.scenarios.delete(ids[0]);
  expect(entriesOf(file)).toMatchObject([{ name: 'Bob', scenarioId: ids[1] }]);

  // A window that has not heard of these deletions still saves its work.
  file.assumptionSets.erase(setId);
  const copy = file.scenarios.create(POT, { clientId: ann.id, assumptionSetId: setId });
  expect(copy).toEqual({ id: copy.id, input: POT });
});
