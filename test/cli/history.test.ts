import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sampleHistoryText } from '../../src/core/import/history/sample.ts';
import { glidemapIn } from '../support/command.ts';
import { scratchFolder } from '../support/folders.ts';

function withFiles(files: Record<string, string>) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return { folder, glidemap: glidemapIn(folder) };
}

const planWith = (name: string) =>
  JSON.stringify({
    format: 1,
    years: 5,
    stepsPerYear: 1,
    initialWealth: 100,
    market: {
      model: 'lognormal',
      cashRate: 0.02,
      assets: [{ name, expectedReturn: 0.07, volatility: 0.16 }],
    },
    goal: { frontierPoints: 3 },
    solver: { quality: 'draft', evaluationPaths: 4096 },
  });

test('history prints figures per period as JSON, and warnings apart', () => {
  const { stdout, stderr } = withFiles({}).glidemap(
    'history - --json',
    'Year,Fund\n2020,4%\n2021,8%\n2022,6%',
  );
  expect(JSON.parse(stdout).series).toMatchObject([
    {
      name: 'Fund',
      kind: 'returns',
      frequency: 'annual',
      count: 3,
      mean: expect.closeTo(0.06, 12),
      sd: expect.closeTo(0.02, 12),
    },
  ]);
  expect(stderr).toMatch(/Warning: Fund: A short history/);
});

test('an ambiguous file exits 2 and names the flag that settles it', () => {
  const { glidemap } = withFiles({ 'a.csv': 'Date,Price\n01/02/2024,100\n01/03/2024,110\n01/04/2024,121' });
  expect(glidemap('history a.csv')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('--dates dmy (1 February 2024)'),
  });
  expect(glidemap('history a.csv --dates dmy').stdout).toMatch(/Price +Prices +2024-03 +2024-04 +2 +10.00%/);
});

test('too many series to fit are listed, with the flag that chooses', () => {
  const names = Array.from({ length: 21 }, (_, i) => `Fund ${i + 1}`);
  const rows = [2020, 2021, 2022].map((year) => [year, ...names.map(() => `${year - 2015}%`)]);
  const { status, stderr } = withFiles({}).glidemap(
    'history - --fit',
    [['Year', ...names], ...rows].join('\n'),
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(/at most 20 assets.*--column.*"Fund 21"/)]);
});

test('a file past 50 MB is refused', () => {
  const { folder, glidemap } = withFiles({ 'big.csv': '' });
  truncateSync(join(folder, 'big.csv'), 50 * 2 ** 20 + 1);
  expect(glidemap('history big.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/limit of 50 MB/),
  });
});

test('two files are joined and fitted into a scenario, with cash added back', () => {
  const { glidemap } = withFiles({
    'factors.csv': ',Mkt-RF,RF\n2019,-50,1\n2020,10,1\n2021,-4,2\n2022,12,3',
    'gold.csv': 'Year,Close\n2019,100\n2020,110\n2021,121\n2022,133.1',
    'plan.json': planWith('Equity'),
  });
  const { stdout, stderr } = glidemap(
    'history factors.csv gold.csv --column factors:Mkt-RF=Equity --column gold:Close=Gold --excess factors:Mkt-RF --cash factors:RF --into plan.json',
  );
  expect(JSON.parse(stdout).market).toMatchObject({
    cashRate: 0.02,
    assets: [
      { name: 'Equity', expectedReturn: 0.08 },
      { name: 'Gold', expectedReturn: 0.1 },
    ],
  });
  expect(stderr).toContain('from 3 years, 2020 to 2022');
});

test('a bootstrap is solved without its file, and stressed under another market', () => {
  const { glidemap } = withFiles({
    'past.csv': sampleHistoryText(),
    'plan.json': planWith('Bonds'),
    'other.json': planWith('Gold'),
  });
  const scenario = glidemap('history past.csv --column Bonds --into plan.json --model bootstrap').stdout;
  const result = glidemap('solve - --json', scenario).stdout;
  expect(JSON.parse(result).warnings.join()).toMatch(/resampled from the same history/);

  const { cases, answer, replay } = JSON.parse(
    glidemap('stress - --market plan.json --history past.csv --json', result).stdout,
  );
  expect(cases.map(({ kind }: { kind: string }) => kind)).toEqual([
    'as-planned',
    'bootstrap',
    'bootstrap',
    'market',
  ]);
  expect(cases[1].outcomes).toEqual(cases[0].outcomes);
  expect(cases[3].outcomes[0].mean.value).toBeGreaterThan(cases[0].outcomes[0].mean.value);
  expect(replay.windows).toHaveLength(1141);
  expect(answer[0]).toMatch(/the pot in a poor case/);
  expect(answer.slice(1).join()).toMatch(/advantage/);

  expect(glidemap('stress - --market other.json', result)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/lacks the plan's "Bonds". It has "Gold"/),
  });
  expect(glidemap('stress - --crash 35', result)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--crash: .*For 35%, write 0.35/),
  });
});

test('inflation is offered, then taken off; lost fees are named, then kept; a rate is cash and no asset', () => {
  const rows = [1972, 1973, 1974, 1975].map(
    (year, row) => `${year},${100 * 1.1 ** row},${50 * 1.1 ** row},10`,
  );
  const { glidemap } = withFiles({
    'past.csv': ['Year,Stocks,CPI,SONIA', ...rows].join('\n'),
    'plan.json': planWith('Equity')
      .replace('"years"', '"inflation":0.02,"years"')
      .replace('0.16', '0.16,"fee":0.005'),
  });
  const command = 'history past.csv --column Stocks --into plan.json';
  expect(glidemap(command).stderr).toMatch(/Give --inflation "CPI"[^]*Stocks will have no fee.*--keep-fees/);
  expect(
    JSON.parse(glidemap(`${command} --inflation CPI --cash SONIA --keep-fees`).stdout).market,
  ).toMatchObject({
    cashRate: 0.02,
    assets: [{ expectedReturn: 0.02, fee: 0.005 }],
  });
  expect(glidemap('history past.csv --fit --column SONIA')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/is a rate a year.*--cash/),
  });
});

test('rows that disagree matter only within the dates used, and a name cannot reverse the terminal', () => {
  const { glidemap } = withFiles({ 'a.csv': 'Year,Fu\u202End\n2020,4%\n2021,8%\n2022,6%\n2023,1%\n2023,2%' });
  expect(glidemap('history a.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Rows 5 and 6'),
  });
  const { stdout, stderr } = glidemap('history a.csv --to 2022 --json');
  expect(JSON.parse(stdout).series).toMatchObject([{ name: 'Fu\u202End', count: 3 }]);
  expect(stdout + stderr).not.toContain('\u202E');
});
