import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { expect, test } from 'vitest';
import { parseResult } from '../../src/core/wealth/result/parse.ts';
import { formatMoney } from '../../src/core/text/format.ts';
import { CLI } from '../support/browser-host.ts';
import { glidemapIn } from '../support/command.ts';
import { releasedExample } from '../support/released-examples.ts';
import { EQUITY } from '../support/solving.ts';

const glidemap = glidemapIn(tmpdir());

function planText(fields = {}, marketFields = {}) {
  const market = { model: 'lognormal', cashRate: 0.02, assets: [EQUITY], ...marketFields };
  return JSON.stringify(
    { format: 1, years: 10, stepsPerYear: 1, initialWealth: 100, market, ...fields },
    null,
    2,
  );
}

const three = (fields = {}) => ['A', 'B', 'C'].map((name) => ({ ...EQUITY, name, ...fields }));

test('an example solves, as a table and as JSON with the same figures', () => {
  const plan = JSON.stringify(releasedExample('young-saver'));
  expect(JSON.parse(glidemap(['example', 'young-saver']).stdout)).toMatchObject({ startAge: 27, endAge: 67 });
  const json = glidemap(['solve', '-', '--quality', 'draft', '--json'], plan);
  const table = glidemap(['solve', '-', '--quality', 'draft', '--threads', '1', '--details'], plan);
  expect([json.status, table.status]).toEqual([0, 0]);
  const { frontiers, scenario } = parseResult(JSON.parse(json.stdout));
  expect(scenario.solver.quality).toBe('draft');
  expect(frontiers.map(({ strategy }) => strategy)).toEqual(['dynamic', 'glide-path', 'constant-mix', 'own']);
  expect(frontiers[0].points[5].comparisons[0].basis).toBe('matched');
  for (const { outcome } of frontiers.flatMap(({ points }) => points))
    expect(table.stdout).toContain(formatMoney(outcome.mean));
  expect(table.stdout).toMatch(
    /^Young saver, 27: how large a pot\?\nThe pot at 67 is likely to be about €\d{3},000\./,
  );
  expect(table.stdout).toContain('Point 6 of the glide map for semivariance');
});

test('a policy can be chosen by its strategy and its chance, and an odd assumption is pointed out', () => {
  const fields = { targetWealth: 100, goal: { frontierPoints: 5 }, solver: { quality: 'draft' } };
  const plan = planText(fields, { assets: [{ ...EQUITY, expectedReturn: 0.11, fee: 0.04 }] });
  const mixes = JSON.parse(glidemap('solve - --json --method adjoint', plan).stdout).frontiers[2].points;
  const point = mixes.findLastIndex(({ profile }) => profile.chanceOfTarget.value >= 0.95) + 1;
  expect(point).toBeGreaterThan(1);
  const { stdout, stderr } = glidemap(
    'solve - --method adjoint --strategy constant-mix --chance 0.95 --details',
    plan,
  );
  expect(stdout).toContain(`Point ${point} of the fixed mix`);
  const [equity] = mixes[point - 1].policy.weights[0][0];
  expect(stdout).toContain(`Today, hold ${Math.round(100 * equity)}% in Equity`);
  expect(stderr).toContain('Warning: Equity has a fee of 4% a year');
});

test('a result that did not converge warns, and still exits 0', () => {
  const { status, stderr } = glidemap(
    ['solve', '-'],
    planText({ solver: { quality: 'draft', maxIterations: 1 } }),
  );
  expect([status, stderr]).toEqual([0, expect.stringContaining('did not converge')]);
});

test('a frontier with fewer points than were asked for is not lost to --point', () => {
  // With the allocation fixed there is only one policy.
  const plan = planText({ solver: { quality: 'draft' } }, { assets: [{ ...EQUITY, min: 0.5, max: 0.5 }] });
  expect(glidemap('solve - --point 11 --details', plan)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Point 1 of the glide map'),
    stderr: expect.stringContaining('--point: the frontier ends at point 1'),
  });
});

test.each([
  [
    'impossible correlations',
    planText(
      {},
      {
        assets: three(),
        correlation: [
          [1, 0.9, 0.9],
          [0.9, 1, -0.9],
          [0.9, -0.9, 1],
        ],
      },
    ),
    /market\.correlation: these correlations cannot all hold/,
  ],
  [
    'per cent for a fraction',
    planText({}, { assets: [{ ...EQUITY, volatility: 15 }] }),
    /assets\[0\]\.volatility: .*0\.15/,
  ],
  ['a misspelt key', planText({ inflaton: 0.02 }), /inflaton.*"inflation"/],
  ['half a file', planText().slice(0, 120), /[Ll]ine \d+/],
  ['a target out of reach', planText({ goal: { expectedWealth: 300 } }), /goal\.expectedWealth: .*196\.7/],
  ['minimums above the total', planText({}, { assets: three({ min: 0.4 }) }), /minimums add up to 120%/],
  [
    'a flow after the end',
    planText({ cashFlows: [{ once: 5, atYear: 12 }] }),
    /cashFlows\[0\]\.atYear: .*from year 0 to 10/,
  ],
  ['too many paths', planText({ solver: { paths: 2e7 } }), /solver\.paths: .*10,000,000/],
  ['a newer format', planText({ format: 2 }), /newer Glidemap/],
])('%s exits 2, naming the cause', (_, text, message) => {
  const { status, stdout, stderr } = glidemap(['solve', '-', '--json'], text);
  expect({ status, stdout, stderr }).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
  expect(stderr).not.toMatch(/\n\s+at /);
});

test.each([
  [['--threads', '0']],
  [['--quality', 'best']],
  [['--point', '12']],
  [['--risk', 'cvar']],
  [['--chance', '0.9']],
  [['--strategy', 'own']],
])('%j exits 2', (flags) => {
  const { status, stderr } = glidemap(['solve', '-', ...flags], planText());
  expect([status, stderr]).toEqual([2, expect.stringContaining(flags[0])]);
});

test.skipIf(process.platform === 'win32')('Ctrl-C ends a long solve cleanly', async () => {
  // Only a terminal gets the progress that shows the solve to have begun.
  const asTerminal = ['--import', 'data:text/javascript,process.stderr.isTTY=true'];
  const child = spawn(process.execPath, [...asTerminal, CLI, 'solve', '-', '--threads', '1']);
  child.stdin.end(planText({ years: 40, goal: { frontierPoints: 101 }, solver: { paths: 300_000 } }));
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([130, null]);
  expect(errors).toMatch(/Cancelled\.\n$/);
});

test.skipIf(process.platform === 'win32')('Ctrl-C ends a wait for standard input', async () => {
  const child = spawn(process.execPath, [CLI, 'solve', '-']);
  // This is more than a pipe holds, so the command is reading by the time that it has gone.
  await new Promise((written) => child.stdin.write(' '.repeat(2 ** 22), written));
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
});

test('the aim picks the policy, flags override it, and the answer is short', () => {
  const aim = { strategy: 'constant-mix', position: 1 };
  const plan = planText({ aim, goal: { frontierPoints: 3 }, solver: { quality: 'draft' } });
  const chosenWith = (flags) => JSON.parse(glidemap(`solve - --json${flags}`, plan).stdout).chosen;
  expect(chosenWith(' --point 1')).toEqual({ risk: 0, strategy: 'constant-mix', point: 0 });
  expect(chosenWith(' --strategy dynamic')).toEqual({ risk: 0, strategy: 'dynamic', point: 2 });
  const { stdout, stderr } = glidemap('solve -', plan);
  expect(stdout).toMatch(/What to do: Best fixed mix\nToday, hold 100% in Equity[^]*What could go wrong/);
  expect(stdout.split('\n').length).toBeLessThan(30);
  expect(stderr).not.toContain('%');
});
