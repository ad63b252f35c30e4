import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { review } from '../../src/engine/api.ts';
import { glidemapIn } from '../support/command.ts';
import { scratchFolder } from '../support/folders.ts';
import { clientOf61 } from '../support/plans-by-age.ts';
import { readPdf } from '../support/read-exports.ts';

const solver = { quality: 'draft', evaluationPaths: 8192 };
const client = {
  ...clientOf61,
  asOf: '2026-12-24',
  endAge: 85,
  initialWealth: 400_000,
  goal: { frontierPoints: 2 },
  solver,
};

function withPlan() {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'plan.json'), JSON.stringify(client));
  return [folder, glidemapIn(folder)];
}

/** All in cash, so that the pot at the end can be worked out by hand. */
const saver = (cashRate, perYear) => ({
  format: 1,
  asOf: '2026-12-24',
  startAge: 60,
  endAge: 63,
  stepsPerYear: 1,
  initialWealth: 100_000,
  cashFlows: [{ perYear }],
  market: { ...client.market, cashRate },
  ownStrategy: { mix: {} },
  aim: { strategy: 'own' },
  goal: { frontierPoints: 2 },
  solver,
});

test('each cause has its own effect, and they add up to the change', async () => {
  const { before, after, changes, standing } = await review(
    saver(0.05, 2000),
    { on: '2027-12-24', balance: 90_000, inflation: 0.1 },
    { earlier: saver(0.03, 1000), threads: 1 },
  );
  const pot = (balance, rate, saving) => (balance * (1 + rate) + saving) * (1 + rate) + saving;
  const expected = 1.1 * 104_000;
  const stages = [
    pot(expected, 0.03, 1100),
    pot(expected, 0.03, 1100),
    pot(90_000, 0.03, 1100),
    pot(90_000, 0.05, 1100),
    pot(90_000, 0.05, 2200),
  ];
  expect([before, after]).toEqual([stages[0], stages[4]].map((value) => expect.closeTo(value, 0)));
  expect(changes).toEqual(
    ['time', 'balance', 'assumptions', 'facts'].map((cause, at) => ({
      cause,
      effect: expect.closeTo(stages[at + 1] - stages[at], 0),
    })),
  );
  expect([standing.foreseen[2], standing.shareBelow]).toEqual([expect.closeTo(expected, 0), 0]);
});

test('a review on the plan’s own date and balance changes nothing', async () => {
  const { scenario, before, after, changes, trades } = await review(
    client,
    { on: client.asOf, balance: 400_000 },
    { threads: 1 },
  );
  expect([scenario, after, changes.map(({ effect }) => effect)]).toEqual([client, before, [0, 0, 0, 0]]);
  expect(trades.every(({ buy }) => Math.abs(buy) < 1)).toBe(true);
});

test('from a review to a letter that says what has changed', async () => {
  const [folder, glidemap] = withPlan();
  const reviewed = glidemap(
    'review plan.json --on 2036-12-24 --balance 300000 --holding Equity=10000 --json --out moved.json',
  );
  const { scenario, after, trades, call } = JSON.parse(reviewed.stdout);
  expect(reviewed.stderr).toMatch(/Roof: .* was due at 70.*--unpaid "Roof"/);
  expect(JSON.parse(String(readFileSync(join(folder, 'moved.json'))))).toEqual(scenario);
  expect(trades).toMatchObject([{ asset: 'Equity', held: 10_000 }]);
  expect(call.below < 300_000 && call.above > 300_000).toBe(true);

  writeFileSync(join(folder, 'review.json'), reviewed.stdout);
  const result = glidemap('solve moved.json --json').stdout;
  expect(glidemap('report - --for client --review review.json --out letter.pdf', result).status).toBe(0);
  const text = JSON.stringify(await readPdf(readFileSync(join(folder, 'letter.pdf'))));
  expect(text).toContain(`${Math.round(100 * after)}%`);
  expect(text).toContain('24 December 2026');
  expect(text).not.toContain('changes to your circumstances');
});

test('a review that cannot be held names its flag, and writes nothing', () => {
  const [folder, glidemap] = withPlan();
  const { status, stderr } = glidemap('review plan.json --on 2025-01-01 --balance 1 --out never.json');
  expect([status, stderr, existsSync(join(folder, 'never.json'))]).toEqual([
    2,
    expect.stringMatching(/^--on: 1 January 2025 is before/),
    false,
  ]);
});
