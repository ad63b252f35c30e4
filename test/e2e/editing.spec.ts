import { readFileSync } from 'node:fs';
import {
  button,
  chooseFromMenu,
  enter,
  expectFreshDraft,
  field,
  formContents,
  notices,
  paste,
  resultState,
  smallPlan,
  unfold,
  verdict,
} from './support/editing.ts';
import { openTab, region } from './support/exploring.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

test('a plan is built from nothing, and gives what arithmetic says', async ({ app }) => {
  const page = await app.open({ scenarios: [] });
  await page.getByRole('button', { name: /^How large a pot/ }).click();
  await expect(field(page, 'Name of the scenario')).toBeFocused();
  await page.keyboard.type('All in cash');
  await enter(page, { 'Age now': '55', 'Balance now': '0', 'Cash rate': '5', Inflation: '0' });
  await unfold(page, 'Limits');
  await enter(page, { 'All assets, at most': '0' });
  await button(page, 'Remove Contributions').click();
  await chooseFromMenu(page, 'Add cash flow', /^Contributions/);
  await expect(field(page, 'Amount')).toBeFocused();
  await page.keyboard.type('1k');
  await page.keyboard.press('ControlOrMeta+Enter');

  await expect(resultState(page)).toHaveText('Optimised');
  // 1,000 × (1.05¹⁰ − 1) / 0.05
  await expect(verdict(page)).toContainText('£12,600');
  await openTab(page, 'Outcomes');
  await expect(region(page, 'Percentiles and chances')).toContainText('12,578');
  await expect(page.getByRole('list', { name: 'Scenarios' })).toHaveText('All in cash');
});

test('numbers are read as they are typed, faults show at their field, and edits undo', async ({ app }) => {
  const page = await app.open({ scenarios: [smallPlan()] });
  await enter(page, { 'Balance now': '1 234,56', 'Cash rate': '0,5' });
  await expect(field(page, 'Balance now')).toHaveValue('1,234.56');
  const saved = await app.saving(() => chooseFromMenu(page, 'Actions for Small plan', 'Export'));
  expect(JSON.parse(readFileSync(saved, 'utf8'))).toMatchObject({
    initialWealth: 1234.56,
    market: { cashRate: 0.005 },
  });
  await expectFreshDraft(page);

  await enter(page, { 'Balance now': '120.000' });
  await expect(field(page, 'Balance now')).toHaveAccessibleDescription(/Is the point for thousands/);
  await button(page, 'Optimise').click();
  await expect(field(page, 'Balance now')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(field(page, 'Balance now')).toHaveValue('1,234.56');

  await enter(page, { 'Plan until age': '50' });
  await expect(field(page, 'Plan until age')).toHaveAccessibleDescription(
    'Must be later than the age now, 53.',
  );
  await expect(resultState(page)).toContainText('Out of date');
  await expect(button(page, 'Optimise')).toBeDisabled();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(field(page, 'Plan until age')).toHaveValue('63');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(field(page, 'Cash rate')).toHaveValue('2.5');
  await button(page, 'Redo').click();
  await expect(field(page, 'Cash rate')).toHaveValue('0.5');

  await unfold(page, 'Risk and goal');
  await field(page, 'Find').selectOption('One expected wealth');
  await enter(page, { 'Expected wealth': '9m' });
  await expect(field(page, 'Expected wealth')).toHaveAccessibleDescription(/reach/);
});

test('correlations follow their assets by name, and impossible ones are mended', async ({ app }) => {
  const page = await app.open({ scenarios: [smallPlan({ ownStrategy: undefined })] });
  const pair = (first: string, second: string) => field(page, `Correlation of ${first} and ${second}`);
  await paste(page, 'Name of asset 1', 'Asset\tReturn\tVolatility\nA\t7%\t16%\nB\t5%\t10%\nC\t4%\t6%\n');
  await button(notices(page), 'Remove the other 2').click();
  await expect(field(page, 'C, volatility')).toHaveValue('6');

  await paste(page, 'Correlation of A and B', '0.9\n0.9\t-0.9');
  await expect(page.getByRole('region', { name: 'Market' })).toContainText('cannot all hold at once');
  await expect(page.getByRole('row', { name: /^B – C −0\.9 −0\.[45]/ })).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Use the nearest valid correlations').click();
  await expect(pair('A', 'B')).toHaveValue(/^0\.[45]/);
  await expectFreshDraft(page);

  const labelled = '\tC\tA\tB\nC\t1\t0.5\t-0.2\nA\t0.5\t1\t0.1\nB\t-0.2\t0.1\t1\n';
  await paste(page, 'Correlation of A and B', labelled);
  await expect(pair('A', 'B')).toHaveValue('0.1');
  await expect(pair('B', 'C')).toHaveValue('−0.2');
  await button(page, 'Remove B').click();
  await expect(pair('A', 'C')).toHaveValue('0.5');
  await enter(page, { 'Correlation of A and C': '0' });
  await paste(page, 'Correlation of A and C', labelled);
  await expect(pair('A', 'C')).toHaveValue('0.5');
  await expect(notices(page)).toContainText('Left out B');
});

test('every option is as it was after closing and reopening, and 0 stays 0', async ({ app }) => {
  let page = await app.open({ scenarios: [smallPlan()] });
  // While the plan is invalid, no edit starts a draft.
  await enter(page, { 'Balance now': '-1' });
  await field(page, 'Expert settings').check();
  await unfold(page, 'Limits', 'Risk and goal', 'Own strategy', 'Notes', 'Solver');
  await button(page, 'Add a limit by age').click();
  await button(page, 'Add asset').click();
  await enter(page, { 'Name of asset 3': '<b>Gold</b>' });
  await button(page, 'Add risk measure').click();
  await field(page, 'Risk 2').selectOption('Downside (semivariance)');
  await page.getByRole('radio', { name: 'Glide path' }).check();
  await field(page, 'Indexed').uncheck();
  await field(page, 'Has a goal of its own').last().check();
  const choices = {
    Rebalance: 'Half-yearly',
    Kind: 'Take out yearly',
    Model: 'With jumps',
    'Risk 1': 'Worst outcomes (CVaR)',
    'For this risk, find': 'Given risk aversions (λ)',
    Quality: 'Thorough',
    Method: 'Adjoint search (the paper’s)',
  };
  for (const [label, option] of Object.entries(choices)) await field(page, label).selectOption(option);
  const typed = {
    'Age now': '55',
    Currency: 'SEK',
    Amount: '0',
    'Target pot': '0',
    'Up to age': '60',
    'Rising a year by': '1.5',
    Inflation: '0',
    '<b>Gold</b>, drift': '4.5',
    'Global equity, jumps a year': '0.2',
    'Correlation of Bonds and <b>Gold</b>': '0.25',
    'Bonds, at least': '−10',
    'All assets, at most': '120',
    'At age, limit 1': '58',
    '<b>Gold</b>, at most, limit 1': '10',
    'Worst share': '10',
    'Risk aversion 1': '0',
    Points: '2',
    '<b>Gold</b>, stage 2': '5',
    'Notes on the plan': 'Met on Monday',
    Seed: '0',
    'Balances in the grid': '12',
    'Most iterations': '1',
    'Balance now': '1,000',
  };
  await enter(page, typed);
  await chooseFromMenu(page, 'Theme', 'Dark');
  await expect(page.getByRole('banner')).toContainText('Saved');
  const before = await formContents(page);

  page = await app.reopen();
  for (const [label, text] of Object.entries(typed)) await expect(field(page, label)).toHaveValue(text);
  expect(await formContents(page)).toBe(before);
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(resultState(page)).toHaveText(/^Draft\s*Not converged/);
  await expectAccessible(page);

  await page.keyboard.press('ControlOrMeta+D');
  await expect(field(page, 'Name of the scenario')).toHaveValue('Small plan (2)');
  await expect(field(page, 'Kind')).toHaveValue('withdrawal');
});

test('a slip is pointed out at its field, and expert terms wait for their setting', async ({ app }) => {
  const page = await app.open({ scenarios: [smallPlan()] });
  await enter(page, { 'Global equity, return': '70' });
  await expect(field(page, 'Global equity, return')).toHaveAccessibleDescription(/assumed to return 70%/);
  await expect(page.getByRole('group', { name: 'Notes on the result' })).toContainText('70%');

  await unfold(page, 'Limits', 'Risk and goal');
  const form = page.getByRole('form', { name: 'Plan' });
  await expect(form).not.toContainText(/λ|RMS|Euler|Solver/);
  await field(page, 'Expert settings').check();
  for (const term of ['λ', 'Euler', 'Solver']) await expect(form).toContainText(term);
});
