import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { extractText } from 'unpdf';
import { beforeAll, expect, test } from 'vitest';
import { parseScenario } from '../../../src/core/model/scenario/parse.ts';
import { describeLetter } from '../../../src/core/presentation/letter/letter.ts';
import { clientAnswerOf } from '../../../src/core/presentation/review/review.ts';
import { chosenByAim } from '../../../src/core/studies/review/headline.ts';
import { readFirm } from '../../../src/engine/exports/letter/firm-file.ts';
import { exportLetter } from '../../../src/engine/exports/letter/letter.ts';
import { letterheadOf } from '../../../src/engine/exports/letter/letterhead.ts';
import { letterPdf } from '../../../src/engine/exports/letter/pdf.ts';
import { FontFinder } from '../../../src/engine/exports/scripts.ts';
import { pngOf } from '../../../src/engine/exports/png.ts';
import { scratchFolder } from '../../support/folders.ts';
import { clientOf61 } from '../../support/plans-by-age.ts';
import { sharedSolver } from '../../support/solving.ts';

const solver = sharedSolver();
const common = {
  ...clientOf61,
  currency: 'GBP',
  endAge: 85,
  goal: { frontierPoints: 2 },
  solver: { quality: 'draft', evaluationPaths: 8192 },
};
const PLANS = {
  lasting: { ...common, ownStrategy: { mix: { Equity: 0.3 } }, aim: { strategy: 'own' } },
  failing: { ...common, initialWealth: 100_000 },
  income: {
    ...common,
    cashFlows: [],
    risks: undefined,
    retirementAge: undefined,
    income: { fromAge: 61, least: 25_000 },
  },
};
const chosen = {};
beforeAll(async () => {
  for (const [name, plan] of Object.entries(PLANS))
    chosen[name] = chosenByAim(await solver.solveAny(parseScenario(plan), { rivals: false }));
});

const write = async (name, format, settings = {}) =>
  (await exportLetter(solver.onPaths({}), chosen[name], format, settings)).content;
const words = (count) => Array(count).fill('terms').join(' ');
const logo = () =>
  pngOf(
    '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="10"><rect width="20" height="10"/></svg>',
  );

test.each(Object.keys(PLANS))(
  'the letter for the %s plan has two pages, under 600 words, and the figures on screen',
  async (name) => {
    const settings = {
      title: words(30),
      client: words(6),
      firm: { name: 'Harbour Lane', disclosure: words(120) },
    };
    const { totalPages, text } = await extractText(new Uint8Array(await write(name, 'pdf', settings)), {
      mergePages: true,
    });
    expect(totalPages).toBe(2);
    expect(text.split(/\s+/).length).toBeLessThan(600);
    expect(text).not.toMatch(/\p{Script=Greek}|undefined|NaN/u);
    for (const { value } of clientAnswerOf(chosen[name]).figures.slice(0, 3)) expect(text).toContain(value);
    const remedy = /Talk to us about changing the plan.*Spending £[\d,]+ a year instead/;
    expect(remedy.test(text.replace(/\s+/g, ' ')), text).toBe(name === 'failing');
  },
);

test('the Word file has the same words as text, with the logo and the charts', async () => {
  const firm = {
    name: 'Smith & <Jones>',
    logo: `data:image/png;base64,${Buffer.from(await logo()).toString('base64')}`,
  };
  const parts = unzipSync(await write('income', 'docx', { firm, client: 'שרה כהן' }));
  const xml = strFromU8(parts['word/document.xml']);
  for (const { paragraphs } of describeLetter(chosen.income, {}, '2026-12-24').pages.flat())
    for (const paragraph of paragraphs) expect(xml).toContain(paragraph);
  expect(xml).toContain('Smith &amp; &lt;Jones&gt;');
  expect(xml).toMatch(/<w:rtl\/><\/w:rPr><w:t[^>]*>שרה כהן</);
  expect(Object.keys(parts).filter((part) => part.endsWith('.png'))).toHaveLength(3);
});

test('a name that no font can draw is warned of, and notes that do not fit are refused', async () => {
  const letter = describeLetter(chosen.lasting, { client: 'שרה' }, '2026-12-24');
  expect((await letterPdf(letter, await letterheadOf(), new FontFinder([]))).warnings).toEqual([
    expect.stringContaining('"ש"'),
  ]);
  await expect(write('lasting', 'pdf', { notes: words(400) })).rejects.toThrow(
    /notes must be \d+ words shorter/,
  );
});

test.each([
  ['a web page', () => '<html>Not found</html>', /not a PNG or JPEG image/],
  ['cut off', (png) => png.subarray(0, 60), /damaged/],
  ['scrambled', (png) => png.fill(7, 45, png.length - 16), /damaged/],
  ['too large', (png) => Buffer.concat([png, Buffer.alloc(2 ** 20)]), /larger than the limit of 1 MB/],
  ['too wide', (png) => png.fill(1, 16, 18), /pixels, and the limit is 4000/],
])('a logo that is %s is refused', async (_, spoil, message) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'logo.png'), spoil(Buffer.from(await logo())));
  writeFileSync(join(folder, 'firm.json'), '{ "logo": "logo.png" }');
  await expect(readFirm(join(folder, 'firm.json'))).rejects.toThrow(message);
});
