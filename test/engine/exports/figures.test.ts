import { beforeAll, describe, expect, test } from 'vitest';
import { answerOf } from '../../../src/core/presentation/advice/answer.ts';
import { keyFiguresTable, percentilesTable } from '../../../src/core/presentation/charts/outcome-tables.ts';
import { outcomeAnswer } from '../../../src/core/presentation/stress/answer.ts';
import { cellText } from '../../../src/core/text/table.ts';
import { parseResult } from '../../../src/core/wealth/result/parse.ts';
import { selectedPoint } from '../../../src/core/wealth/result/select.ts';
import { VERSION } from '../../../src/core/version.ts';
import { exportFile } from '../../../src/engine/exports/exports.ts';
import { samplePdf } from '../../../src/engine/exports/sample-pdf.ts';
import { AWKWARD_PLANS, smallPlan } from '../../core/presentation/charts/plans.ts';
import { readCsv, readPdf, readWorkbook, readZip, rowOf } from '../../support/read-exports.ts';
import { solver, subjectOf } from './subjects.ts';
import { studyOf } from '../../support/studies.ts';

const runStress = studyOf('stress');

const SETTINGS = {
  title: 'Pension review',
  client: 'The trustees',
  author: 'Actuarial team',
  notes: 'As agreed.',
};

let subject, point;
const contentOf = async (format, settings?, of = subject) => (await exportFile(of, format, settings)).content;
const screenRows = () =>
  [keyFiguresTable, percentilesTable]
    .flatMap((tableOf) => tableOf(subject.result, subject.selection).rows)
    .map((row) => row.map(cellText).filter(Boolean).join(' '));

beforeAll(async () => {
  const own = await subjectOf(
    smallPlan({ solver: { quality: 'draft', evaluationPaths: 8192, seed: 20_240 } }),
  );
  const other = await subjectOf(smallPlan({ initialWealth: 123_456, goal: { frontierPoints: 2 } }));
  subject = {
    ...own,
    stress: await runStress(solver, own.result, own.selection),
    compared: [
      { name: 'Saver', ...own },
      { name: 'Richer saver', ...other },
    ],
  };
  point = selectedPoint(own.result, own.selection);
});

describe('the PDF', () => {
  let bytes, pdf;
  beforeAll(async () => {
    bytes = await contentOf('pdf', SETTINGS);
    pdf = await readPdf(bytes);
  });

  test('has the answer, the plan, what to do and the planner’s words on its first page', () => {
    const [{ text }] = pdf.pages;
    const { headline } = answerOf(subject.result, subject.selection);
    for (const words of [
      ...Object.values(SETTINGS),
      headline,
      'draft',
      'Contributions: €5,000 a year, paid in',
    ]) {
      expect(text).toContain(words);
    }
    const median = point.profile.percentiles.find(({ level }) => level === 0.5).value;
    expect(text).toContain(`€${Math.round(median / 1000)},000 Likely pot at 60`);
    expect(text).toMatch(/Today, hold .*\d+% in Equity.*If the balance gets ahead.*What could go wrong/);
    expect(text).toContain('If the balance falls behind');
    expect(pdf.text).toMatch(/What it gains.*What it costs.*Appendix A/);
  });

  test('has every row of the tables on the screen, against matched rivals', () => {
    for (const row of screenRows()) expect(pdf.text).toContain(row);
    expect(pdf.text).not.toContain('interpolated');
  });

  test('has the stress results and the compared scenario', () => {
    expect(pdf.text).toContain(outcomeAnswer(subject.stress)[0]);
    expect(pdf.text).toContain('Starting balance 100,000 123,456');
  });

  test('ends with the sampling error, the seed, the version and the limits', () => {
    const text = pdf.text.slice(pdf.text.indexOf('Method and limits'));
    const ending = [
      '8,192 fresh',
      'Seed 20240',
      `version ${VERSION}`,
      'as seen from today',
      'Taxes and mortality',
    ];
    for (const words of ending) expect(text).toContain(words);
  });

  test('numbers its pages, embeds its font and holds no bitmap', () => {
    pdf.pages.forEach(({ text }, index) =>
      expect(text).toContain(`Page ${index + 1} of ${pdf.pages.length}`),
    );
    const source = Buffer.from(bytes).toString('latin1');
    expect(source).toContain('/FontFile2');
    expect(source).not.toMatch(/\/Subtype \/Image|\/BaseFont \/Helvetica/);
  });

  test('is A4 unless Letter is asked for, and has only the chosen sections', async () => {
    const short = await readPdf(await contentOf('pdf', { paper: 'letter', sections: ['allocation'] }));
    expect(
      [pdf.pages[0], short.pages[0]].map(({ width, height }) => [width, height].map(Math.round)),
    ).toEqual([
      [595, 842],
      [612, 792],
    ]);
    expect(short.text).toMatch(/1\. What to hold.* Appendix A\. Method and limits/);
    expect(short.text).not.toMatch(/Correlations|Efficient frontier|Key figures/);
  });

  test('can be sampled without a result', async () => {
    expect((await readPdf(await samplePdf())).text).toContain('Ελληνικά');
  });
});

test('the HTML report has the same figures, and refers to nothing outside itself', async () => {
  const html = String(await contentOf('html', SETTINGS));
  const text = html.replace(/<[^>]*>/g, ' ').replace(/\s+/g, ' ');
  for (const row of screenRows()) expect(text).toContain(row);
  const references = [...html.matchAll(/(?:src=|href=|url\()"?(.{5})/g)].map(([, start]) => start);
  expect(references.filter((start) => !/^(#|data:)/.test(start))).toEqual([]);
  const ids = [...html.matchAll(/ id="([^"]*)"/g)].map(([, id]) => id);
  expect(new Set(ids).size).toBe(ids.length);
});

describe('spreadsheets', () => {
  let bytes, sheets, files;
  beforeAll(async () => {
    bytes = await contentOf('xlsx');
    sheets = await readWorkbook(bytes);
    files = readZip(await contentOf('tables'));
  });

  test.each([
    ['workbook', (sheet) => sheets[sheet].slice(2)],
    ['CSV', (_, file) => readCsv(files[file])],
  ])('the %s holds the result’s numbers unrounded, with their units', (_, read) => {
    const figures = read('Summary', 'key-figures.csv');
    expect(figures[0][0]).toBe('Final wealth (EUR, today’s money)');
    expect(rowOf(figures, 'Expected final wealth').slice(0, 2)).toEqual([
      point.outcome.mean,
      point.standardError.mean,
    ]);
    expect(rowOf(read('Percentiles', 'percentiles.csv'), '5th percentile')[0]).toBe(
      point.profile.percentiles[1].value,
    );
    expect(rowOf(read('Inputs', 'assets.csv'), 'Equity').slice(0, 2)).toEqual([0.07, 0.16]);

    const means = subject.result.frontiers.flatMap(({ points }) => points.map(({ outcome }) => outcome.mean));
    const frontiers = read('Frontiers', 'frontiers.csv').slice(1);
    expect(frontiers.map((row) => row[3])).toEqual(means);

    const { wealth, weights } = point.policy;
    const nodes = wealth.flatMap((balances, step) =>
      balances.map((at, node) => [50 + step, at, ...weights[step][node]]),
    );
    const policy = read('Policy', 'policy.csv').slice(1);
    expect(policy.map((row) => row.slice(0, 4))).toEqual(nodes);
  });

  test('the workbook formats money and shares, and has the stress and the comparison', () => {
    expect(readZip(bytes)['xl/styles.xml']).toMatch(/"#,##0".*"0\.0%"/);
    expect(Object.keys(sheets)).toEqual(expect.arrayContaining(['Stress', 'Comparison']));
  });
});

test('the JSON reads back as the same result', async () => {
  expect(parseResult(JSON.parse(await contentOf('json')))).toEqual({
    ...JSON.parse(JSON.stringify(subject.result)),
    chosen: { ...subject.selection, strategy: 'dynamic' },
  });
});

test('100,000 in cash for 30 years at 2% inflation is 55,200 to a client and 55,207 in a spreadsheet', async () => {
  const cash = await subjectOf(AWKWARD_PLANS['a certain outcome']);
  const pdf = await readPdf(await contentOf('pdf', { sections: [] }, cash));
  expect(pdf.pages[0].text).toContain('€55,200 Likely pot at 80');
  expect(await contentOf('html', { sections: [] }, cash)).toContain('>€55,200<');
  const csv = readCsv(readZip(await contentOf('tables', {}, cash))['key-figures.csv']);
  const { Summary } = await readWorkbook(await contentOf('xlsx', {}, cash));
  for (const rows of [csv, Summary]) expect(rowOf(rows, 'Expected final wealth')[0]).toBeCloseTo(55_207, 0);
});
