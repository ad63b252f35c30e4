// Three ordinary jobs, each from an empty project to a PDF, in the smallest window and with no expert setting.
import { readFileSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';
import { readCsv, readPdf, readZip } from '../support/read-exports.ts';
import {
  button,
  chooseFromMenu,
  enter,
  expectFreshDraft,
  field,
  flow,
  resultState,
  unfold,
  verdict,
} from './support/editing.ts';
import { figuresOf, numberIn, openTab, region } from './support/exploring.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

async function ask(app, question: RegExp, name: string): Promise<Page> {
  const page: Page = await app.open({ scenarios: [] });
  await page.setViewportSize({ width: 1100, height: 700 });
  await page.getByRole('button', { name: question }).click();
  await expect(field(page, 'Name of the scenario')).toBeFocused();
  await page.keyboard.type(name);
  return page;
}

/** Whole on the screen, with the results where they start. */
async function expectInSight(answer: Locator) {
  await expect(answer).toBeInViewport({ ratio: 1 });
  expect(
    await answer
      .page()
      .getByRole('tabpanel')
      .evaluate(({ scrollTop }) => scrollTop),
  ).toBe(0);
}

async function optimise(page: Page) {
  await button(page, 'Optimise').click();
  await expect(resultState(page)).toHaveText('Optimised');
}

const squeezed = (text: string) => text.replace(/\s+/g, '');

/** Saves a report, and checks that its first page has the verdict that is on the screen. */
async function report(app, page: Page) {
  const onScreen = await verdict(page).innerText();
  await chooseFromMenu(page, /^Export$/, 'Report…');
  const pdf = await readPdf(readFileSync(await app.saving(() => button(page, 'Save report').click())));
  expect(squeezed(pdf.pages[0].text)).toContain(squeezed(onScreen));
  await expect(field(page, 'Expert settings')).not.toBeChecked();
  return pdf;
}

test('a client of 58 learns whether 30,000 a year will last', async ({ app }) => {
  const page = await ask(app, /^Will the money last/, 'The client');
  await enter(page, { 'Age now': '58', 'Balance now': '400k' });
  for (const [name, Amount] of Object.entries({
    Contributions: '12k',
    Spending: '30k',
    'State pension': '11,500',
  }))
    await enter(flow(page, name), { Amount });
  await expectFreshDraft(page);
  await expect(verdict(page)).toHaveText(
    /^Spending £30,000 a year from 65, the money lasts to 95 in \d+ futures out of 10+\..* at about [89]\d\.$/,
  );
  await expectInSight(verdict(page));
  await expectInSight(page.getByRole('heading', { name: /^Today, hold/ }));
  const why = page.getByRole('status', { name: 'Why this policy' });
  await expect(why.getByTitle('best chance that the money lasts')).toContainText('about as safe');
  await expectAccessible(page);

  await test.step('without its limits the map gambles when behind, and a cap by age stops it', async () => {
    const action = region(page, 'What could go wrong');
    const equityWhenFarBehind = async () => {
      await openTab(page, 'Policy');
      await enter(region(page, 'What to hold'), { Age: '85', 'Balance, today’s money': '100k' });
      const [[share]] = await figuresOf(region(page, 'What to hold'), 'Equity');
      await openTab(page, 'Summary');
      return share;
    };
    expect(await equityWhenFarBehind()).toBeLessThanOrEqual(60);
    await unfold(page, 'Limits');
    await enter(page, { 'Range, either way': '', 'Equity, at most': '' });
    await expect.poll(equityWhenFarBehind).toBe(100);
    await expect(action).toContainText('falls behind, the policy takes more risk');
    await expectInSight(button(action, 'Cap the risk by age'));
    await button(action, 'Cap the risk by age').click();
    await expect(field(page, 'Equity, at most, limit 1')).toBeFocused();
    await page.keyboard.type('50\n');
    await expectFreshDraft(page);
    expect(await equityWhenFarBehind()).toBe(50);
  });

  await enter(page, { 'Chance that it lasts': '90' });
  await optimise(page);
  await expect(why).toContainText('a chance of at least 90%');
  await expect(page.getByText(/^Run 1,/)).toBeVisible();
  const chance = await region(page, 'Will the money last?').getByRole('definition').first().innerText();
  expect(numberIn(chance)).toBeGreaterThanOrEqual(90);
  const { pages } = await report(app, page);
  expect(pages[0].text).toMatch(/Today, hold[^]*behind/);
});

test('a trustee finds a glide path for a default fund, exports it and adjusts it', async ({ app }) => {
  const page = await ask(app, /^How large a pot/, 'Default fund');
  await enter(page, {
    'Age now': '45',
    'Retires at': '67',
    'Balance now': '60k',
    Salary: '35k',
    'Share of salary': '8',
    'Target pot': '160k',
  });
  await unfold(page, 'Limits');
  await enter(page, { 'All assets, at least': '100' });
  await optimise(page);
  await field(page, 'Strategy').selectOption('Best glide path');
  await openTab(page, 'Policy');
  await expectInSight(region(page, 'Holdings by age: Best glide path'));
  const table = region(page, 'Year by year');
  const [[first], [last]] = [await figuresOf(table, '45'), await figuresOf(table, '66')];
  expect(first[0]).toBeGreaterThan(last[0] + 5);
  expect(first[0] + first[1]).toBe(100);
  await expectAccessible(page);

  const { pages, text } = await report(app, page);
  expect(pages[0].text).toMatch(/glide path/i);
  expect(text).toContain(`45 ${first[0]}% ${first[1]}%`);
  const tables = readZip(
    readFileSync(await app.saving(() => chooseFromMenu(page, /^Export$/, 'All tables'))),
  );
  const rows = readCsv(tables['holdings-by-age.csv']);
  expect(Math.round(100 * Number(rows.find(([age]) => Number(age) === 66)![1]))).toBe(last[0]);

  await button(page, 'Copy to own strategy').click();
  await expect(region(page, 'Holdings by age: Copy of best glide path')).toBeVisible();
  expect(Math.abs((await figuresOf(table, '66'))[0][0] - last[0])).toBeLessThanOrEqual(1);
  await enter(page, { 'Equity, stage 1': '100', 'Bonds, stage 1': '0' });
  await expect.poll(async () => (await figuresOf(table, '45'))[0][0]).toBe(100);
});

test('a 30-year-old with nothing learns how much to save', async ({ app }) => {
  const page = await ask(app, /^How large a pot/, 'Starting out');
  await enter(page, {
    'Age now': '30',
    'Retires at': '67',
    'Balance now': '0',
    Salary: '40k',
    'Target pot': '400k',
  });
  await expect(verdict(page)).toContainText('The pot at 67');
  await expectFreshDraft(page);
  await expectInSight(page.getByText('Likely income a year'));

  await openTab(page, 'Afford');
  const answer = region(page, 'What can I afford?').getByRole('status');
  await enter(page, { 'Chance wanted': '80' });
  await expect(answer).toContainText(/chance of 80% of reaching £400,000, save at least £[\d,]+ a year/);
  await expectInSight(answer);
  const amount = /save at least £([\d,]+)/.exec(await answer.innerText())![1];
  await chooseFromMenu(page, 'Use in the plan', /Glide map/);
  await expect(field(flow(page, 'Contributions'), 'Amount')).toHaveValue(amount);
  expect(numberIn(await field(page, 'Share of salary').inputValue())).toBeCloseTo(numberIn(amount) / 400, 1);

  await optimise(page);
  await openTab(page, 'Summary');
  // The plan's own verdict must bear out the chance that was asked for.
  expect(numberIn(await field(page, 'Chance of the target').inputValue())).toBeGreaterThan(79);
  const { pages } = await report(app, page);
  expect(pages[0].text).toContain(`£${amount}`);
  expect(squeezed(pages[0].text)).toContain(squeezed('For a chance of 80% of reaching £400,000, save'));
});
