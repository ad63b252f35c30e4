import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { smallPlan } from '../core/presentation/charts/plans.ts';
import { ROOT } from '../support/browser-host.ts';
import { glidemapIn } from '../support/command.ts';
import { pngSize, readPdf, readWorkbook, rowOf } from '../support/read-exports.ts';

const folder = fs.mkdtempSync(join(tmpdir(), 'glidemap-report-'));
const read = (name) => fs.readFileSync(join(folder, name));
const list = (name) => fs.readdirSync(join(folder, name));

/** The bundle runs from a copy with no node_modules above it, as it does when installed. */
const glidemap = glidemapIn(folder, ['bundle/cli/glidemap.js']);

let solved, points;
beforeAll(() => {
  for (const part of ['cli', 'engine'])
    fs.cpSync(join(ROOT, 'out', part), join(folder, 'bundle', part), { recursive: true });
  fs.writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  const market = {
    model: 'lognormal',
    cashRate: 0.02,
    assets: [{ name: '../x', expectedReturn: 0.07, volatility: 0.16 }],
  };
  fs.writeFileSync(
    join(folder, 'plan.json'),
    JSON.stringify(smallPlan({ name: '../x', market, ownStrategy: undefined })),
  );
  solved = glidemap('solve plan.json --json --out new/exports');
  fs.writeFileSync(join(folder, 'result.json'), solved.stdout);
  points = JSON.parse(solved.stdout).frontiers[0].points;
});
afterAll(() => fs.rmSync(folder, { recursive: true }));

test('solve --out writes every export inside its folder, and keeps standard output for the JSON', () => {
  expect(solved.status).toBe(0);
  expect(list('new')).toEqual(['exports']);
  expect(list('new/exports')).toEqual([
    'charts',
    'report.html',
    'report.pdf',
    'result.json',
    'tables',
    'workbook.xlsx',
  ]);
  expect(JSON.parse(read('new/exports/result.json').toString())).toEqual(JSON.parse(solved.stdout));
  for (const stem of ['frontier', 'policy-map-asset-1', 'median-path', 'final-wealth', 'balance-dynamic']) {
    expect(read(`new/exports/charts/${stem}.svg`).toString()).toMatch(/^<svg/);
    expect(pngSize(read(`new/exports/charts/${stem}.png`)).width).toBeGreaterThan(2000);
  }
});

test('report matches the chosen point, takes the planner’s words and warns of a missing character', async () => {
  const flags = ['--point', '2', '--client', 'Fund 年', '--sections', 'outcomes,stress', '--paper', 'letter'];
  const { status, stderr } = glidemap(['report', 'result.json', '--out', 'second.PDF', ...flags]);
  expect([status, stderr]).toEqual([0, expect.stringContaining('Warning: The font has no "年"')]);
  const { text, pages } = await readPdf(read('second.PDF'));
  expect(text).toContain(
    `Expected final wealth ${Math.round(points[1].outcome.mean).toLocaleString('en-US')}`,
  );
  expect(pages[0].height).toBe(792);
  expect(points[1].comparisons[0].basis).toBe('interpolated');
  expect(text).not.toContain('interpolated');
  expect(text).toMatch(/Prepared for Fund.* 1\. What could happen.* 2\. If the assumptions are wrong/);
});

test('report writes a workbook, with another result beside it', async () => {
  expect(glidemap('report result.json --out a.xlsx --point 5 --compare result.json').status).toBe(0);
  const [own, , other] = rowOf((await readWorkbook(read('a.xlsx'))).Comparison, 'Expected final wealth');
  expect([own, other]).toEqual([points[4].outcome.mean, points[4].outcome.mean]);
});

test.each([
  ['report result.json --out old.docx', /must end in \.pdf, \.html or \.xlsx/],
  ['report result.json --out missing/old.pdf', /its folder does not exist/],
  ['report result.json --out old.pdf --point 9', /choose from 1 to 5/],
  ['report result.json --out old.pdf --sections charts', /no section "charts"/],
  ['report plan.json --out old.pdf', /not a result/],
  ['solve plan.json --out old.pdf', /a file stands where a folder should be/],
  ['solve plan.json --out=', /--out.*must not be empty/],
  ['paper --out old.pdf/figures', /a file stands where a folder should be/],
])('%s exits 2, says why and changes nothing', (command, cause) => {
  fs.writeFileSync(join(folder, 'old.pdf'), 'older');
  const before = list('.');
  const { status, stdout, stderr } = glidemap(command);
  expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(cause)]);
  expect([list('.'), read('old.pdf').toString()]).toEqual([before, 'older']);
});
