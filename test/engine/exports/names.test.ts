import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { frontierChart } from '../../../src/core/presentation/charts/frontier.ts';
import { numberFormat } from '../../../src/core/text/table.ts';
import { plotSvg } from '../../../src/engine/exports/chart-image.ts';
import { csvOf } from '../../../src/engine/exports/csv.ts';
import { exportFile, exportImage } from '../../../src/engine/exports/exports.ts';
import { FontFinder } from '../../../src/engine/exports/scripts.ts';
import { smallPlan } from '../../core/presentation/charts/plans.ts';
import { pngSize, readCsv, readPdf, readWorkbook, readZip } from '../../support/read-exports.ts';
import { subjectOf } from './subjects.ts';

const NAMES = [
  '=1+1',
  '<script>alert(1)</script>',
  '../x',
  'Säästöt ąčęő Việt',
  'Μετοχές',
  'Облигации',
  'constructor',
  'toString',
  '__proto__',
];

let subject;
beforeAll(async () => {
  const assets = NAMES.map((name) => ({ name, expectedReturn: 0.06, volatility: 0.15, min: 0.05 }));
  const correlation = NAMES.map((_, i) => NAMES.map((_, j) => Number(i === j)));
  subject = await subjectOf(
    smallPlan({
      name: NAMES[1],
      years: 3,
      currency: '"><b>',
      goal: { frontierPoints: 3 },
      cashFlows: [{ name: '@SUM(A1)', perYear: -1000 }],
      market: { model: 'lognormal', cashRate: 0.02, assets, correlation },
      ownStrategy: { name: '</svg>&\u0007', mix: {} },
    }),
  );
});

describe('names stay text', () => {
  test('in the PDF, where accents, Greek and Cyrillic print without a warning', async () => {
    const { content, warnings } = await exportFile(subject, 'pdf', { sections: ['assumptions'] });
    const { text } = await readPdf(content);
    for (const name of NAMES) expect(text).toContain(name);
    expect(warnings).toEqual([]);
  });

  test('in HTML', async () => {
    const settings = { title: NAMES[1], client: NAMES[1], author: NAMES[1], notes: NAMES[1] };
    const html = String((await exportFile(subject, 'html', settings)).content);
    expect(html).toContain('&lt;script&gt;alert(1)&lt;/script&gt;');
    expect(html).not.toMatch(/<script|<b>/);
    expect(html.split('</svg>').length).toBe(html.split('<svg').length);
  });

  test('in the workbook', async () => {
    const { content } = await exportFile(subject, 'xlsx');
    expect((await readWorkbook(content)).Policy[2].slice(2, -1)).toEqual(NAMES);
    expect(Object.values(readZip(content)).join('')).not.toMatch(/<f[ >]/);
  });

  test('in CSV, and never become a file’s name', async () => {
    const files = readZip((await exportFile(subject, 'tables')).content);
    expect(readCsv(files['policy.csv'])[0].slice(2, -1)).toEqual(["'=1+1", ...NAMES.slice(1)]);
    expect(readCsv(files['cash-flows.csv'])[1].slice(0, 4)).toEqual(["'@SUM(A1)", 'Each year', 'Yes', -1000]);
    for (const name of Object.keys(files)) expect(name).toMatch(/^[a-z\d-]+\.csv$/);
  });

  test('in a chart’s SVG, which is well formed enough to become a PNG', async () => {
    const plots = [plotSvg(frontierChart(subject.result, subject.selection), 700, 200)];
    const drawn = { title: NAMES[1], caption: '日本', plots, width: 700, height: 200 };
    const svg = await exportImage(drawn, 'svg');
    expect(svg.content).toContain('&lt;/svg&gt;&amp;');
    expect(svg.content).not.toContain('<script');
    const png = await exportImage(drawn, 'png');
    expect(pngSize(png.content).width).toBeGreaterThan(2000);
    expect([svg.warnings, png.warnings]).toEqual([[], [expect.stringContaining('"日" or "本"')]]);
  });
});

test('a character that the font lacks is named in a warning, and one typed as letter and accent is not', async () => {
  const settings = { client: 'Rene\u0301e 年金 🙂', sections: [] };
  const { content, warnings } = await exportFile(subject, 'pdf', settings);
  expect(warnings).toEqual([expect.stringContaining('The font has no "年", "金" or "🙂".')]);
  expect((await readPdf(content)).text).toContain('Renée');
});

test('any text and number come back from CSV, and no text starts a formula', () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@ \t\r\n",;aö'), minLength: 1 });
  const property = fc.property(text, fc.double({ min: -1e15, max: 1e15, noNaN: true }), (label, value) => {
    const columns = [{ heading: 'Name' }, { heading: 'Value' }];
    const csv = csvOf({ title: '', columns, rows: [[label, { value, format: numberFormat(0) }]] });
    const [, [readLabel, readValue]] = readCsv(csv);
    expect([label, `'${label}`]).toContain(readLabel);
    expect(readLabel).not.toMatch(/^\s*[=+\-@]/);
    expect(readValue === value).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.skipIf(!new FontFinder().fontFor('שלום'))(
  'a report sets a Hebrew name in one of the computer’s fonts',
  async () => {
    const { content } = await exportFile(subject, 'pdf', { client: 'שלום', sections: [] });
    expect((await readPdf(content)).text).toContain('שלום');
  },
);
