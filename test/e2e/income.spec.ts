import { readFileSync } from 'node:fs';
import { readPdf, readWorkbook, readZip } from '../support/read-exports.ts';
import {
  button,
  chooseFromMenu,
  enter,
  expectFreshDraft,
  field,
  resultState,
  unfold,
  verdict,
} from './support/editing.ts';
import { figuresOf, numberIn, openTab, region, slider } from './support/exploring.ts';
import { expect, expectAccessible, plan, test } from './support/fixtures.ts';

/** Made up, and as a continental spreadsheet copies it. One in ten dies each year, so about 9.5 years are left. */
const LIFE_TABLE = [
  'Age\tqx Males\tqx Females',
  ...Array.from({ length: 71 }, (_, year) => `${50 + year}\t0,1\t0,08`),
].join('\n');

const amountAfter = (words: string, text: string) => numberIn(text.split(`${words} £`)[1]);

test('from a blank plan to an income report', async ({ app }) => {
  const page = await app.open({ scenarios: [] });
  await page.setViewportSize({ width: 1100, height: 700 });
  await page.getByRole('button', { name: /^What income for life/ }).click();
  await expectFreshDraft(page);
  const today = region(page, 'What to do');
  for (const first of [verdict(page), slider(page), region(page, 'What income for life?'), today])
    await expect(first).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole('main')).not.toContainText(/γ|risk aversion/i);

  await test.step('the form', async () => {
    await enter(page, {
      'Age now': '67',
      'Plan until age': '95',
      'Income floor': '20k',
      'Income ceiling': '15k',
    });
    await expect(page.getByRole('form').getByRole('alert')).toHaveText(
      'The floor, 20,000, is above the ceiling, 15,000.',
    );
    await enter(page, { 'Income ceiling': '' });
    await unfold(page, 'Income tax');
    await button(page, 'Add tax band').click();
    await enter(page, { 'Band 1, income above': '12k', 'Band 1, rate': '20' });

    await page.getByRole('button', { name: /^Use a life table/ }).click();
    const dialog = page.getByRole('dialog');
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), LIFE_TABLE);
    await page.keyboard.press('ControlOrMeta+V');
    await field(dialog, 'Table').selectOption({ label: 'Males' });
    await expect(dialog.getByRole('status')).toContainText('Someone of 67 lives on average to 76.5');
    await expectAccessible(page);
    await button(dialog, 'Use this table').click();
    await expect(field(page, 'Saver lives to')).toHaveValue('76.5');
    await expect(field(page, 'Saver lives to')).toBeFocused();
    await expectFreshDraft(page);
  });

  await test.step('what to spend adds up, and the slider trades the worst years for the average', async () => {
    const [draw, pension, tax, spent] = await Promise.all(
      ['Draw from the pot', 'Guaranteed income', 'Tax', 'To spend'].map(
        async (row) => (await figuresOf(today, row))[0][0],
      ),
    );
    expect(pension).toBe(11_000);
    expect(Math.abs(-tax - 0.2 * (draw + pension - 12_000))).toBeLessThan(1);
    expect(Math.abs(draw + pension + tax - spent)).toBeLessThan(2);
    expect(Math.abs(amountAfter('Spend', await verdict(page).innerText()) - spent)).toBeLessThan(51);
    await expectAccessible(page);

    const gives = async (key: string) => {
      await slider(page).press(key);
      const text = await page.getByRole('status', { name: 'What this choice gives' }).innerText();
      return { average: amountAfter('averages', text), worst: amountAfter('and', text) };
    };
    const [higher, steadier] = [await gives('End'), await gives('Home')];
    expect(higher.average).toBeGreaterThan(steadier.average);
    expect(higher.worst).toBeLessThan(steadier.worst);
  });

  await test.step('the views', async () => {
    await openTab(page, 'Cuts');
    const low = region(page, 'How low could income fall?');
    await enter(low, { 'Income below, a year': '10k' });
    await expect(low).toContainText('below £10,000 a year in no simulated future');
    await expectAccessible(page);
    await openTab(page, 'Income');
    await expect(region(page, 'Where the likely income comes from')).toBeVisible();
    await openTab(page, 'Balance');
    await expect(region(page, 'What is left?')).toContainText('What is left at death');
    await openTab(page, 'Levers');
    await expect(region(page, 'What helps most?').getByRole('status')).toContainText('fees');
    await openTab(page, 'Stress');
    await expect(region(page, 'Income under each stress')).toBeVisible();
  });

  await test.step('the report', async () => {
    await button(page, 'Optimise').click();
    await expect(resultState(page)).toHaveText('Optimised');
    await expect(region(page, 'What if the assumptions are wrong?')).toHaveAttribute('aria-busy', 'false');
    const headline = await verdict(page).innerText();
    await chooseFromMenu(page, /^Export$/, 'Report…');
    const dialog = page.getByRole('dialog', { name: 'Report' });
    await expect(dialog.getByLabel('If the assumptions are wrong')).toBeChecked();
    const pdf = await readPdf(readFileSync(await app.saving(() => button(dialog, 'Save report').click())));
    expect(pdf.pages[0].text).toContain(headline.split(', and')[0]);
    for (const text of ['Pasted table, Males', 'Income under each stress']) expect(pdf.text).toContain(text);

    const reopened = await app.reopen();
    await expect(resultState(reopened)).toHaveText('Optimised');
    await expect(verdict(reopened)).toHaveText(headline);
  });
});

test('an income plan is set beside rules, an annuity and itself at a later age', async ({ app }) => {
  const retiring = plan('retiring-now', { name: 'Retiring', years: 25, goal: { frontierPoints: 3 } });
  const page = await app.open({ scenarios: [retiring] });
  await expectFreshDraft(page);
  const exported = async (item: string) =>
    readFileSync(await app.saving(() => chooseFromMenu(page, /^Export$/, item)));

  await field(page, 'Strategy').selectOption('own');
  await expect(verdict(page)).toContainText('Spend £28,000 a year now, and hold 60% in Global equity');
  expect(JSON.stringify(await readWorkbook(await exported('Excel workbook')))).toContain(
    'Spend £28,000 a year now',
  );
  await field(page, 'Strategy').selectOption('dynamic');
  await openTab(page, 'Rules');
  const [[, , , , gain]] = await figuresOf(region(page, 'Beside simple rules'), '28,000 a year from 60/40');
  expect(gain).toBeGreaterThan(0);
  await expectAccessible(page);

  await openTab(page, 'Annuity');
  await unfold(page, 'Annuity');
  await enter(page, { 'Quoted rate': '8' });
  const annuity = region(page, 'Is an annuity worth buying?');
  await expect(annuity).toContainText('on the annuity at 8%');
  await annuity.getByRole('button', { name: /^Use \d+% in the plan/ }).click();
  await expect(annuity).toContainText('is as good a share as any');
  await enter(page, { 'Share of the balance': '20' });
  await expect(annuity).toContainText('in place of 20%');

  await openTab(page, 'Policy');
  const lookUp = region(page, 'What to spend and hold');
  await enter(lookUp, { Age: '75', 'Balance, today’s money': '250k' });
  const advised = amountAfter('Spend', await lookUp.innerText());
  await expectAccessible(page);
  await button(lookUp, 'Plan again from here').click();
  await expect(field(page, 'Annuity, a year')).toHaveValue('8,000');
  await expectFreshDraft(page);
  // The same attitude to risk gives the same advice, to within a draft's grid and the rounding of words.
  expect(Math.abs(amountAfter('Spend', await verdict(page).innerText()) / advised - 1)).toBeLessThan(0.02);

  await openTab(page, 'Compare');
  await page.getByRole('checkbox', { name: 'Retiring' }).check();
  expect(await figuresOf(region(page, 'Figures compared'), 'Income starts at')).toEqual([[75, 65]]);
  expect(Object.values(readZip(await exported('All tables'))).join()).toContain('Income starts at');
});
