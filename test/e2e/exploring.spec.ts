import { HOSTILE_NAME } from '../core/presentation/charts/plans.ts';
import {
  button,
  enter,
  expectFreshDraft,
  field,
  resultState,
  smallPlan,
  verdict,
} from './support/editing.ts';
import { cellsOf, figuresOf, numberIn, openTab, pointAt, region, slider } from './support/exploring.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

test('solve, pick a point in four ways, and read the map', async ({ app }) => {
  const page = await app.open({ scenarios: [smallPlan({ goal: { frontierPoints: 5 } })] });
  const keyFigures = region(page, 'Key figures');
  await expectFreshDraft(page);
  await button(page, 'Optimise').click();
  await expect(resultState(page)).toHaveText(/^Optimised/);

  await openTab(page, 'Frontier');
  await field(page, 'Choose by').selectOption('Expected final wealth');
  const frontier = region(page, 'Efficient frontier');
  await button(frontier, 'Show as a table').click();
  const means = (await figuresOf(frontier, 'Glide map')).map((row) => row[1]);
  expect(means).toHaveLength(5);
  await button(frontier, 'Show as a table').click();
  const expectPoint = async (point: number) => {
    await expect(slider(page)).toHaveValue(String(point));
    await expect(keyFigures).toContainText(means[point].toLocaleString('en-US'));
  };

  await test.step('by the slider', async () => {
    await slider(page).fill('2');
    await slider(page).press('ArrowLeft');
    await expectPoint(1);
  });

  await test.step('by a click', async () => {
    // The safest point has no risk, so it lies somewhere on the vertical axis.
    const tooltip = page.getByRole('tooltip').filter({ hasText: means[0].toLocaleString('en-US') });
    for (let down = 0.84; down > 0.4 && !(await tooltip.isVisible()); down -= 0.04)
      await pointAt(frontier, 0.07, down);
    await page.mouse.down();
    await page.mouse.up();
    await expectPoint(0);
  });

  await test.step('by a poor case, and back to the suggested policy', async () => {
    const why = page.getByRole('status', { name: 'Why this policy' });
    await button(why, 'Back to the suggested policy').click();
    await expect(why.getByTitle('within 1% of the best poor case')).toContainText('if markets do badly');
    await field(page, 'Choose by').selectOption('Poor case');
    await enter(page, { 'Poor case': '1,000' });
    await expectPoint(4);
    await enter(page, { 'Poor case': '9m' });
    await expect(why).toContainText('comes closest');
  });

  await test.step('by an expected wealth', async () => {
    await field(page, 'Choose by').selectOption('Expected final wealth');
    await enter(page, { 'Expected final wealth': '9,000,000' });
    await expectPoint(4);
    await expect(page.getByText('This is its nearest end')).toBeVisible();
    await enter(page, { 'Expected final wealth': String(means[3] + 4000) });
    await expectPoint(3);
    await expect(page.getByRole('button', { name: /^Solve a copy for/ })).toBeVisible();
  });

  await test.step('its rivals are matched in the background', async () => {
    await expect(keyFigures.getByRole('rowheader', { name: /at equal risk$/ })).toBeVisible();
    const [[ours, glidePath, mix]] = await figuresOf(keyFigures, 'Expected final wealth');
    expect(ours).toBe(means[3]);
    for (const rival of [glidePath, mix]) expect(Math.abs(rival / ours - 1)).toBeLessThan(0.005);
    const [[ourRisk, ...rivalRisks]] = await figuresOf(keyFigures, 'Standard deviation');
    expect(ourRisk).toBeLessThan(Math.min(...rivalRisks.slice(0, 2)));
    await expectAccessible(page);
  });

  await test.step('the map, its table and the look-up agree', async () => {
    await openTab(page, 'Policy');
    const map = region(page, 'Policy map: Global equity');
    await pointAt(map, 0.5, 0.5);
    await expect(page.getByRole('tooltip')).toContainText(/Age 5\d, balance/);
    await button(map, 'Show as a table').click();
    const balances = await map.getByRole('columnheader').allInnerTexts();
    const [shares] = await cellsOf(map, '58');
    const column = shares.findIndex((share, i) => i >= 2 && numberIn(share) > 0 && numberIn(share) < 100);
    const advice = region(page, 'What to hold');
    await enter(advice, { Age: '58', 'Balance, today’s money': balances[column + 1] });
    await expect(advice.getByRole('row', { name: /^Global equity/ })).toContainText(shares[column]);
    await expectAccessible(page);
  });

  await test.step('outcomes follow the same point', async () => {
    await openTab(page, 'Outcomes');
    const [[mean]] = await figuresOf(region(page, 'Percentiles and chances'), 'Expected final wealth');
    expect(mean).toBe(means[3]);
    await field(page, 'Strategy').selectOption('Best fixed mix');
    await expect(region(page, 'Balance over time: Best fixed mix')).toBeVisible();
    await page.emulateMedia({ colorScheme: 'dark' });
    await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
    await expectAccessible(page);
  });
});

test('off the map there is no advice, and planning again gives some', async ({ app }) => {
  const page = await app.open({ scenarios: [smallPlan()] });
  await slider(page).fill('1');
  await openTab(page, 'Policy');
  const advice = region(page, 'What to hold');
  await enter(advice, { Age: '70' });
  await expect(advice.getByRole('alert')).toContainText('ends at 63');
  await enter(advice, { Age: '57', 'Balance, today’s money': '300 000 000' });
  await expect(advice).toContainText('gives no advice');
  await expect(advice.getByRole('table')).toBeHidden();

  await button(advice, 'Plan again from here').click();
  await expect(field(page, 'Age now')).toHaveValue('57');
  await expect(field(page, 'Balance now')).toHaveValue('300,000,000');
  // It came from a draft, but is not bound to that quality.
  await field(page, 'Expert settings').check();
  await expect(page.getByRole('button', { name: /^Solver/ })).toContainText('Standard quality');
  await expect(field(advice, 'Age')).toHaveValue('57');
  await expect(advice.getByRole('table')).toBeVisible();
  const amounts = await advice.locator('td:last-child').allInnerTexts();
  expect(amounts.reduce((sum, amount) => sum + numberIn(amount), 0)).toBeCloseTo(300_000_000, -4);
});

test('compare scenarios, and find them compared after reopening', async ({ app }) => {
  const broken = smallPlan({ name: 'Broken', years: -1 });
  let page = await app.open({
    scenarios: [smallPlan(), smallPlan({ name: HOSTILE_NAME, initialWealth: 300_000 }), broken],
  });
  await openTab(page, 'Compare');
  await page.getByRole('checkbox', { name: HOSTILE_NAME }).check();
  await page.getByRole('checkbox', { name: 'Broken' }).check();
  await expect(page.getByText('“Broken” is left out')).toBeVisible();

  const differences = () => region(page, 'Inputs that differ').getByRole('row');
  await expect(differences().first()).toContainText(HOSTILE_NAME);
  await expect(differences().nth(1)).toHaveText(/Starting balance\s*210,000\s*300,000/);
  await expect(differences()).toHaveCount(2);
  const [[poorer, richer]] = await figuresOf(region(page, 'Figures compared'), 'Expected final wealth');
  expect(richer).toBeGreaterThan(poorer + 50_000);
  await expectAccessible(page);

  page = await app.reopen();
  await expect(differences()).toHaveCount(2);
});

test('planning again keeps the aim, and spending follows a longer life', async ({ app }) => {
  const cashFlows = [{ name: 'Spending', perYear: -22_000 }];
  const risks = [{ measure: 'miss' as const, target: 0 }];
  const page = await app.open({ scenarios: [smallPlan({ cashFlows, risks, targetWealth: undefined })] });
  await slider(page).fill('1');
  await openTab(page, 'Policy');
  const advice = region(page, 'What to hold');
  await enter(advice, { Age: '56' });
  const equity = async () => (await figuresOf(advice, 'Global equity'))[0][0];
  const earlier = await equity();
  await button(advice, 'Plan again from here').click();
  await expect(page.getByRole('status', { name: 'Why this policy' })).toContainText(
    'keeps the earlier plan’s aim',
  );
  expect(Math.abs((await equity()) - earlier)).toBeLessThanOrEqual(5);

  await enter(page, { 'Plan until age': '66' });
  await expect(verdict(page)).toContainText(/^Spending €22,000 a year, .* 66/);
  await enter(page, { 'Up to age': '63' });
  await expect(field(page, 'Up to age')).toHaveAccessibleDescription(
    /runs to age 66, but “Spending” stops at age 63/,
  );
  await button(page, 'Run it to the end').click();
  await expect(field(page, 'Up to age')).toHaveValue('');
});

test('the slider does not say “Less risk” where that means running out more often', async ({ app }) => {
  const cashFlows = [{ name: 'Spending', perYear: -22_500 }];
  const page = await app.open({ scenarios: [smallPlan({ cashFlows, targetWealth: undefined })] });
  const picker = page.getByRole('group', { name: 'Selected policy' });
  await slider(page).fill('1');
  await slider(page).press('Home');
  await expect(verdict(page)).toContainText('every simulated future');
  await expect(picker).not.toContainText('Less risk');
  await button(page, 'Make the money last instead').click();
  await expect(picker).toContainText('Less risk');
  await expect(verdict(page)).toContainText('the money lasts to 63 in');
});
