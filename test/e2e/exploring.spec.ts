import { HOSTILE_NAME } from '../core/presentation/charts/plans.ts';
import { button, enter, expectFreshDraft, field, resultState, smallPlan } from './support/editing.ts';
import { cellsOf, figuresOf, numberIn, openTab, pointAt, region, slider } from './support/exploring.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

test('solve, pick a point in three ways, and read the map', async ({ app }) => {
  const page = await app.open({ scenarios: [smallPlan({ goal: { frontierPoints: 5 } })] });
  const headline = page.getByRole('heading', { name: /This policy/ });
  const keyFigures = region(page, 'Key figures');
  await expectFreshDraft(page);
  await button(page, 'Optimise').click();
  await expect(resultState(page)).toHaveText(/^Optimised/);

  const frontier = region(page, 'Efficient frontier');
  await button(frontier, 'Show as a table').click();
  const means = (await figuresOf(frontier, 'Glide map')).map((row) => row[1]);
  expect(means).toHaveLength(5);
  await button(frontier, 'Show as a table').click();
  const expectPoint = async (point: number) => {
    await expect(slider(page)).toHaveValue(String(point));
    await expect(headline).toContainText(means[point].toLocaleString('en-US'));
  };

  await test.step('by the slider', async () => {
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

  await test.step('by typing', async () => {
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
  await openTab(page, 'Policy');
  const advice = region(page, 'What to hold');
  await enter(advice, { Age: '70' });
  await expect(advice.getByRole('alert')).toContainText('ends at 63');
  await enter(advice, { Age: '57', 'Balance, today’s money': '3 000 000' });
  await expect(advice).toContainText('gives no advice');
  await expect(advice.getByRole('table')).toBeHidden();

  await button(advice, 'Plan again from here').click();
  await expect(field(page, 'Age now')).toHaveValue('57');
  await expect(field(page, 'Balance now')).toHaveValue('3,000,000');
  // It came from a draft, but is not bound to that quality.
  await expect(page.getByRole('button', { name: /^Solver/ })).toContainText('Standard quality');
  await expect(field(advice, 'Age')).toHaveValue('57');
  await expect(advice.getByRole('table')).toBeVisible();
  const amounts = await advice.locator('td:last-child').allInnerTexts();
  expect(amounts.reduce((sum, amount) => sum + numberIn(amount), 0)).toBeCloseTo(3_000_000, -2);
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

test('the convergence check finds a coarse solve out, and offers finer settings', async ({ app }) => {
  const solver = { quality: 'draft', wealthNodes: 2, timeKnots: 1 } as const;
  const page = await app.open({ scenarios: [smallPlan({ solver })] });
  await expectFreshDraft(page);
  await openTab(page, 'Convergence');
  await button(page, 'Check this policy').click();
  const check = region(page, 'Convergence check');
  await expect(check).toContainText('Yes: a finer solve finds a better policy.');
  const [[, nodes, , gain]] = await figuresOf(region(page, 'Finer solves'), 'More nodes');
  expect(nodes).toBe(5);
  expect(gain).toBeGreaterThan(0);
  await expectAccessible(page);

  // An answer belongs to its point.
  await slider(page).press('End');
  await expect(button(page, 'Check this policy')).toBeVisible();
  await slider(page).press('ArrowLeft');
  await button(check, 'Solve with the finer settings').click();
  await button(page, 'Check this policy').click();
  await expect(
    region(page, 'Finer solves').getByRole('row', { name: /^This result [\d,]+ 5 2/ }),
  ).toBeVisible();
});
