import {
  button,
  enter,
  expectFreshDraft,
  field,
  resultState,
  smallPlan,
  verdict,
} from './support/editing.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

test('the first launch solves a sample by itself, and fits a small window in either theme', async ({
  app,
}) => {
  const page = await app.open();
  await expectFreshDraft(page);
  await page.emulateMedia({ colorScheme: 'light' });
  await expectAccessible(page);

  await page.setViewportSize({ width: 1100, height: 700 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(verdict(page)).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole('heading', { name: /^Today, hold/ })).toBeInViewport({ ratio: 1 });
  await expect(button(page, 'Optimise')).toBeInViewport({ ratio: 1 });
  await expect(field(page, 'Balance now')).toBeInViewport({ ratio: 1 });
  await page.keyboard.press('ControlOrMeta+B');
  await expect(page.getByRole('list', { name: 'Scenarios' })).toBeVisible();
  await expectAccessible(page);
});

test('a run is cancelled, or overtaken by an edit, and the old result says what it is', async ({ app }) => {
  // Far too long to finish by itself. Drafts ignore the number of paths.
  const page = await app.open({
    scenarios: [smallPlan({ solver: { quality: 'thorough', paths: 4_000_000 } })],
  });
  const progress = page.getByRole('progressbar', { name: 'Solving' });
  await expectFreshDraft(page);

  await button(page, 'Optimise').click();
  await expect(progress).toBeVisible();
  await button(page, 'Cancel').click();
  await expect(progress).toBeHidden();
  await expectFreshDraft(page);

  await button(page, 'Optimise').click();
  await expect(progress).toBeVisible();
  await enter(page, { 'Bonds, volatility': '500' });
  await expect(resultState(page)).toContainText('Out of date');
  await expect(progress).toBeHidden();

  // The solver takes one job at a time, so a new draft shows that both runs really stopped.
  await enter(page, { 'Bonds, volatility': '7' });
  await expectFreshDraft(page);
  await expect(page.getByRole('list', { name: 'Runs' }).getByRole('listitem')).toHaveText([/^Latest draft/]);
});

test('runs are kept with their inputs, and come back without solving', async ({ app }) => {
  let page = await app.open({ scenarios: [smallPlan()] });
  const runs = () => page.getByRole('list', { name: 'Runs' }).getByRole('listitem');
  const wealth = () => verdict(page);
  await expectFreshDraft(page);
  await button(page, 'Optimise').click();
  await expect(resultState(page)).toHaveText('Optimised');
  const suggested = await wealth().innerText();
  await page.getByRole('slider').press('End');
  await expect(wealth()).not.toHaveText(suggested);
  const top = await wealth().innerText();

  await enter(page, { 'Balance now': '300k' });
  await expectFreshDraft(page);
  await expect(wealth()).not.toHaveText(top);
  await runs()
    .getByRole('button', { name: /^Run 1, standard/ })
    .click();
  await expect(resultState(page)).toHaveText('Out of date');
  await expect(wealth()).toHaveText(top);
  await button(page, 'Restore its inputs').click();
  await expect(field(page, 'Balance now')).toHaveValue('210,000');
  await expect(page.getByRole('banner')).toContainText('Saved');

  page = await app.reopen();
  await expect(resultState(page)).toHaveText('Optimised');
  await expect(wealth()).toHaveText(top);
  await expect(runs()).toHaveCount(2);

  // The run is found again, though a later draft is what opens.
  await enter(page, { 'Balance now': '250k' });
  await expectFreshDraft(page);
  page = await app.reopen();
  await expectFreshDraft(page);
  await enter(page, { 'Balance now': '210k' });
  await expect(resultState(page)).toHaveText('Optimised');
});
