import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { incomeInput } from '../core/income/plans.ts';
import { glidemapIn } from '../support/command.ts';
import { scratchFolder } from '../support/folders.ts';
import { smallScenario } from '../support/solving.ts';

const PLAN = incomeInput({}, { name: 'Ann', years: 6, goal: { riskAversion: [6, 3] } });

test('a stored income run is stressed, compared and reported on', () => {
  const folder = scratchFolder();
  const glidemap = glidemapIn(folder);
  const solved = glidemap('solve - --json --project clients.glidemap', JSON.stringify(PLAN)).stdout;
  const stored = glidemap('project clients.glidemap --run 1').stdout;
  expect(JSON.parse(stored)).toEqual(JSON.parse(solved));
  writeFileSync(join(folder, 'result.json'), stored);

  const stress = JSON.parse(glidemap('stress result.json --point 2 --crash 0.5 --json').stdout);
  const [planned, crashed] = stress.cases.map(({ outcomes }) => outcomes[0].meanIncome.value);
  expect(planned / JSON.parse(solved).frontiers[0].points[1].outcome.meanIncome).toBeCloseTo(1, 9);
  expect(crashed).toBeLessThan(0.95 * planned);

  const flags = '--strategy amortised --stress --compare result.json --sections stress,comparison';
  expect(glidemap(`report result.json --out plan.html ${flags}`).status).toBe(0);
  const page = readFileSync(join(folder, 'plan.html'), 'utf8');
  for (const text of ['by amortisation', 'Income under each stress: Amortisation', 'is worth about the same'])
    expect(page).toContain(text);
});

test.each([
  ['solve - --strategy glide-path', PLAN, '"glide-path" is not for an income plan'],
  ['solve - --strategy level', smallScenario(), '"level" is not for a plan without "income"'],
  ['afford -', PLAN, 'chooses its own spending'],
])('%s exits 2', (command, plan, cause) => {
  const { status, stderr } = glidemapIn(scratchFolder())(command, JSON.stringify(plan));
  expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
});

test('the levers of a rule start from its own worth, and keep it as it is', () => {
  const glidemap = glidemapIn(scratchFolder());
  const solved = glidemap('solve - --json', JSON.stringify(incomeInput())).stdout;
  const levers = JSON.parse(
    glidemap('levers - --strategy level --json', JSON.stringify(incomeInput())).stdout,
  );
  const { worth } = JSON.parse(solved).frontiers[1].points[0].outcome;
  expect(levers).toMatchObject({ baseline: worth, isSolvedAgain: false });
  expect(levers.levers.find(({ lever }) => lever === 'lower-returns').value).toBeLessThan(worth);
});
