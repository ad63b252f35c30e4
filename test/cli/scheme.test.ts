import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { read, utils } from '@e965/xlsx';
import Papa from 'papaparse';
import { afterAll, expect, it } from 'vitest';
import { madeUpMembers } from '../../src/core/scheme/example.ts';
import { smallScheme } from '../core/scheme/schemes.ts';
import { ROOT } from '../support/browser-host.ts';
import { glidemapIn } from '../support/command.ts';

const folder = mkdtempSync(join(tmpdir(), 'glidemap-'));
const glidemap = glidemapIn(folder);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

writeFileSync(
  join(folder, 'scheme.json'),
  JSON.stringify(smallScheme({ name: '<b>Ours</b>', asOf: '2026-04-05' })),
);
writeFileSync(
  join(folder, 'members.csv'),
  'Ref,Surname,DOB,Units,Salary,Rate,Section\n007,Quillfeather,04/05/1970,200000,40000,8%,<i>&\n=1+1,Quillfeather,01/02/1965,90000,,0%,B\n9,Quillfeather,01/02/1965,lost,1,0%,B\n',
);

it('runs the example, whose members are the made-up ones', () => {
  const [scheme, members] = ['scheme.json', 'members.csv'].map((name) => join(ROOT, 'examples/scheme', name));
  expect(readFileSync(members, 'utf8').trimEnd().split(/\r?\n/)).toEqual([...madeUpMembers(500)]);
  const { status, stdout } = glidemap(['scheme', scheme, members, '--quality', 'draft']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Pot: +Fund value/);
  expect(stdout).toMatch(/3\d\d of 500 members \(6\d%\) are off track/);
  expect(stdout).toMatch(/is worth (1\.[7-9]|2\.0)% more retirement income/);
});

it('says which flags settle what the file leaves open', () => {
  const { status, stderr } = glidemap('scheme scheme.json members.csv');
  expect(status).toBe(2);
  expect(stderr).toContain('Which column holds the pot? Add --column pot=HEADING.');
  expect(stderr).toContain('--date-order dmy');
});

it('gives the same figures as JSON, CSV and a workbook, with identifiers as text and no unused column', () => {
  const { status, stdout, stderr } = glidemap(
    'scheme scheme.json members.csv --column pot=Units --date-order mdy --json --out out',
  );
  expect(status).toBe(0);
  expect(stderr).toContain('1 row of the members file could not be used');
  const { members, rejected } = JSON.parse(stdout);
  expect(members).toMatchObject([{ id: '007' }, { id: '=1+1', chance: null }]);
  expect(rejected).toEqual([{ row: 4, reason: 'The pot is not a number.' }]);

  const textOf = (name: string) => readFileSync(join(folder, 'out', name), 'utf8');
  const csv = Papa.parse<Record<string, string>>(textOf('outlook.csv').trim(), { header: true }).data;
  const book = read(readFileSync(join(folder, 'out/outlook.xlsx')), { cellNF: true });
  const sheet = utils.sheet_to_json<Record<string, unknown>>(book.Sheets.Members, { range: 2 });
  expect(csv.map((row) => row.Member)).toEqual(['007', "'=1+1"]);
  expect(sheet).toMatchObject([{ Member: '007', Section: '<i>&', Age: 56 }, { Member: '=1+1' }]);
  expect(book.Sheets.Members.F4).toMatchObject({ v: 0.08, z: '0.0%' });
  for (const rows of [csv, sheet])
    expect(Number(rows[0]['Median income'])).toBeCloseTo(members[0].medianIncome, 0);
  expect(textOf('rejected.csv')).toContain('4,The pot is not a number.');
  expect(textOf('report.html')).toContain('&lt;b&gt;Ours');
  expect(textOf('report.pdf')).toMatch(/^%PDF/);
  expect([stdout, textOf('report.html'), textOf('outlook.csv'), JSON.stringify(book)].join()).not.toMatch(
    /Quillfeather|Surname/,
  );
});
