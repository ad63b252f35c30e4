import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { smallPlan } from '../core/presentation/charts/plans.ts';
import { pngSize, readCsv, readPdf, readWorkbook, readZip, rowOf } from '../support/read-exports.ts';
import { button, chooseFromMenu, notices } from './support/editing.ts';
import { openTab, region, slider } from './support/exploring.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

const PLAN = smallPlan({
  name: '../<b>Saver',
  market: {
    model: 'lognormal',
    cashRate: 0.02,
    assets: [{ name: 'Equity', expectedReturn: 0.07, volatility: 0.16 }],
  },
  ownStrategy: undefined,
});

test('every format holds the point that is on the screen', async ({ app }) => {
  const page = await app.open({ scenarios: [PLAN] });
  await openTab(page, 'Frontier');
  await slider(page).press('Home');
  await slider(page).press('ArrowRight');
  const figures = region(page, 'Key figures');
  await expect(figures).not.toContainText('interpolated');
  const row = figures.getByRole('row', { name: /^Expected final wealth/ });
  const onScreen = (await row.innerText()).match(/[\d,]+/g)!;
  const asShown = (numbers) => numbers.map((value) => Math.round(value).toLocaleString('en-US'));
  const exported = async (item) =>
    readFileSync(await app.saving(() => chooseFromMenu(page, /^Export$/, item)));

  await chooseFromMenu(page, /^Export$/, 'Report…');
  const dialog = page.getByRole('dialog', { name: 'Report' });
  await dialog.getByLabel('Client').fill('Μαρία 年');
  await dialog.getByLabel('Assumptions', { exact: true }).uncheck();
  await expectAccessible(page);
  const saveReport = () => app.saving(() => button(dialog, 'Save report').click());
  const pdfPath = await saveReport();
  expect(basename(pdfPath)).toBe('b Saver.pdf');
  const pdf = await readPdf(readFileSync(pdfPath));
  expect(pdf.text.replaceAll(' ±', '')).toContain(`Expected final wealth ${onScreen.join(' ')}`);
  expect(pdf.pages[0].text).toContain('Μαρία');
  expect(pdf.text).not.toContain('Cash flows');
  await expect(notices(page)).toContainText('The font has no "年"');

  await chooseFromMenu(page, /^Export$/, 'Report…');
  await expect(dialog.getByLabel('Client')).toHaveValue('Μαρία 年');
  await dialog.getByRole('radio', { name: 'HTML' }).check();
  const html = readFileSync(await saveReport(), 'utf8');
  for (const text of [onScreen[0], 'Μαρία 年', '<h1>../&lt;b&gt;Saver</h1>']) expect(html).toContain(text);

  const { Summary } = await readWorkbook(await exported('Excel workbook'));
  expect(asShown(rowOf(Summary, 'Expected final wealth').slice(0, 6))).toEqual(onScreen);
  const csv = readCsv(readZip(await exported('All tables'))['key-figures.csv']);
  expect(asShown(rowOf(csv, 'Expected final wealth'))).toEqual(onScreen);
  const { frontiers } = JSON.parse((await exported('Result')).toString());
  expect(asShown([frontiers[0].points[1].outcome.mean])).toEqual([onScreen[0]]);
  const charts = Object.keys(readZip(await exported('All charts')));
  expect(charts).toEqual(expect.arrayContaining(['frontier.svg', 'policy-map-asset-1.png']));
});

test('a chart is saved as SVG and PNG, and copied', async ({ app, host }) => {
  const page = await app.open({ scenarios: [PLAN] });
  const chartMenu = (item) => chooseFromMenu(page, 'Export chart: Efficient frontier', item);
  await openTab(page, 'Frontier');

  const svg = readFileSync(await app.saving(() => chartMenu('Save as SVG')), 'utf8');
  expect(svg).toMatch(/^<svg[^]*Efficient frontier[^]*Best glide path/);
  const size = pngSize(readFileSync(await app.saving(() => chartMenu('Save as PNG'))));
  expect(size.width).toBeGreaterThan(2000);

  if (host === 'browser') await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await chartMenu('Copy as a picture');
  await expect(notices(page)).toContainText('on the clipboard');
  // The desktop window may write to the clipboard but not read it.
  if (host !== 'browser') return;
  const copied = await page.evaluate(async () => {
    const [item] = await navigator.clipboard.read();
    const { width, height } = await createImageBitmap(await item.getType('image/png'));
    return { width, height };
  });
  expect(copied).toEqual(size);
});

test('a report has the stress results and the scenarios that are being compared, but no others', async ({
  app,
}) => {
  const page = await app.open({
    scenarios: [
      PLAN,
      { ...PLAN, name: 'Richer', initialWealth: 123_456 },
      { ...PLAN, name: 'Another client' },
    ],
  });
  await openTab(page, 'Compare');
  await page.getByRole('checkbox', { name: 'Richer' }).check();
  await openTab(page, 'Stress');
  await chooseFromMenu(page, /^Export$/, 'Report…');
  const dialog = page.getByRole('dialog', { name: 'Report' });
  await expect(dialog.getByLabel('If the assumptions are wrong')).toBeChecked();
  await expect(dialog.getByLabel('Scenarios compared')).toBeChecked();
  const path = await app.saving(() => button(dialog, 'Save report').click());
  const { text } = await readPdf(readFileSync(path));
  expect(text).toContain('Expected final wealth under stress');
  expect(text).toContain('Starting balance 100,000 123,456');

  await button(page, 'Another client').click();
  await chooseFromMenu(page, /^Export$/, 'Report…');
  await expect(dialog.getByLabel('Scenarios compared')).toBeDisabled();
  await page.keyboard.press('Escape');
  await openTab(page, 'Compare');
  await expect(page.getByRole('checkbox', { name: 'Richer' })).not.toBeChecked();
});
