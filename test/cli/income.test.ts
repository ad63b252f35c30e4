import { tmpdir } from 'node:os';
import { expect, test } from 'vitest';
import { incomeInput } from '../core/income/plans.ts';
import { glidemapIn } from '../support/command.ts';

const glidemap = glidemapIn(tmpdir());

test('a table that `life` prints goes into a plan, whose advice comes first', () => {
  const rows = Array.from({ length: 45 }, (_, year) => `${60 + year},${(0.008 * 1.1 ** year).toFixed(5)}`);
  const file = ['Females', 'Age,qx', ...rows].join('\n');
  expect(JSON.parse(glidemap('life - --json', file).stdout).tables).toMatchObject([
    { name: 'Females', fromAge: 60, toAge: 104 },
  ]);
  const { life } = JSON.parse(glidemap('life - --table females', file).stdout);
  const plan = JSON.stringify(incomeInput({ life }));
  const { kind, frontiers } = JSON.parse(glidemap('solve - --json', plan).stdout);
  expect([kind, ...frontiers.map(({ strategy }) => strategy)]).toEqual([
    'income',
    'dynamic',
    'level',
    'guardrails',
    'amortised',
  ]);
  const spend = Number(frontiers[0].points[0].outcome.firstIncome.toPrecision(3)).toLocaleString('en-US');
  expect(glidemap('solve -', plan).stdout.slice(0, 300)).toContain(spend);
});

test('a plan with nothing to live on exits 2', () => {
  const { status, stderr } = glidemap('solve -', JSON.stringify(incomeInput({}, { initialWealth: 0 })));
  expect([status, stderr]).toEqual([2, expect.stringContaining('nothing to live on')]);
});
