import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { sampleHistoryText } from '../../src/core/import/history/sample.ts';
import { button, resultState, smallPlan } from './support/editing.ts';
import { openTab, region, slider } from './support/exploring.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

const SHORT_PLAN = smallPlan({ cashFlows: [], solver: { quality: 'draft', evaluationPaths: 8192 } });

async function paste(page: Page, text: string) {
  await expect(button(page, 'Choose a file…')).toBeVisible();
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    document.activeElement!.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, text);
}

test('from a file to a stressed policy, which outlives the file', async ({ app }) => {
  // As a German Excel saves it.
  const path = join(app.folder, 'Märkte.csv');
  const text = sampleHistoryText()
    .replaceAll(',', ';')
    .replaceAll('.', ',')
    .replace('Global equity;Bonds', 'Aktien;Öffentliche Anleihen');
  writeFileSync(path, Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1'));

  let page = await app.open({ scenarios: [SHORT_PLAN] });
  await button(page, 'Import history…').click();
  const dialog = page.getByRole('dialog', { name: 'Import history' });
  await app.choosing(path, () => button(dialog, 'Choose a file…').click());
  await expect(dialog.getByLabel('Separator')).toHaveValue('semicolon');
  await expect(dialog.getByLabel('Decimal mark')).toHaveValue('comma');
  await dialog.getByLabel('Aktien, as the asset').fill('Global equity');
  await dialog.getByLabel('Öffentliche Anleihen, as the asset').fill('Bonds');
  await dialog.getByLabel('From', { exact: true }).selectOption('1975-01');
  await expect(dialog).toContainText('from 600 months, 1975-01 to 2024-12');
  await expect(dialog.getByRole('region', { name: 'Growth of 100' })).toBeVisible();
  await expectAccessible(page);
  const fitted = dialog.getByRole('table', { name: 'Fitted market' }).getByRole('row', { name: /^Bonds/ });
  const volatility = (await fitted.getByRole('cell').nth(1).innerText()).split('%')[0];
  await button(dialog, 'Use the fitted market').click();
  await expect(page.getByLabel('Bonds, volatility')).toHaveValue(String(Number(volatility)));
  rmSync(path);

  await expect(resultState(page)).toHaveText(/^\s*Draft\s*$/);
  // The safest point holds only cash, as do its rivals.
  await slider(page).press('ArrowRight');
  await openTab(page, 'Stress');
  const answer = () => region(page, 'Does the advantage survive?');
  await expect(region(page, 'What if the assumptions are wrong?').getByRole('status')).toContainText(
    'the pot in a poor case',
  );
  await expect(answer()).toContainText(/The advantage survives .* 8 stresses/);
  await expect(answer()).toContainText('Of 481 actual windows');
  await expectAccessible(page);

  page = await app.reopen();
  await openTab(page, 'Stress');
  await page.getByLabel('Crash at age').fill('55');
  const outcomes = page.getByRole('table', { name: 'Outcomes under stress' });
  await expect(outcomes).toContainText('35% crash at 55');
  await expect(outcomes).toContainText('History, resampled');
});

test('pasted tables are questioned, corrected, joined and resampled', async ({ app }) => {
  const page = await app.open({ scenarios: [SHORT_PLAN] });
  await button(page, 'Import history…').click();
  const dialog = page.getByRole('dialog', { name: 'Import history' });
  await paste(page, 'Year\tFund\n2020\t5\n2020\t7');
  await expect(dialog.getByRole('alert')).toContainText('Rows 2 and 3 give different numbers');
  await button(dialog, 'Start again').click();

  await paste(page, 'Year\t<b>Fund</b>\n2019\t5\n2020\t10\n2021\t6\n2022\t11');
  await expect(dialog.getByRole('group', { name: /has only positive numbers/ })).toBeVisible();
  await expect(button(dialog, 'Use the fitted market')).toBeDisabled();
  await button(dialog, 'Prices').click();
  const row = dialog.getByRole('table', { name: 'Series' }).getByRole('row', { name: /<b>Fund<\/b>/ });
  await expect(row).toContainText('47.78%');
  await row.getByLabel('holds').selectOption('percent');
  await expect(row).toContainText('8.00%');
  await expect(dialog.getByRole('list', { name: 'Warnings' })).toContainText('4 years are too few');

  await button(dialog, 'Add a file…').click();
  await paste(page, 'Year\tGold\n2020\t20%\n2021\t-10%\n2022\t5%');
  await expect(dialog).toContainText('from 3 years, 2020 to 2022');
  await dialog.getByRole('radio', { name: 'Resample' }).check();
  await button(dialog, 'Use the resampled market').click();
  await expect(page.getByLabel('<b>Fund</b>, expected return')).toHaveAttribute('placeholder', '9.00');
  await expect(page.getByText(/resampled from the same history \(3 years/)).toBeVisible();
});

test('a history’s inflation and the plan’s fees are each offered, and taken', async ({ app }) => {
  const page = await app.open({ scenarios: [SHORT_PLAN] });
  await button(page, 'Import history…').click();
  const dialog = page.getByRole('dialog', { name: 'Import history' });
  await paste(
    page,
    'Year\tStocks\tInflation\n1973\t32%\t10%\n1974\t-12%\t10%\n1975\t10%\t10%\n1976\t1%\t9%\n1976\t2%\t9%',
  );
  await expect(dialog.getByRole('alert')).toContainText('Rows 5 and 6 give different numbers');
  await expect(button(dialog, 'Use the fitted market')).toBeDisabled();
  await button(dialog, 'Leave those rows out').click();
  await button(dialog, 'Take off “Inflation”').click();
  await expect(dialog.getByRole('table', { name: 'Fitted market' })).toContainText(/Stocks\s*0\.00%/);
  await expect(dialog.getByRole('group', { name: 'Fees' })).toContainText('Stocks will have no fee');
  await button(dialog, 'Keep the fees').click();
  await button(dialog, 'Use the fitted market').click();
  await expect(page.getByLabel('Stocks, fee')).toHaveValue('0.3');
  await expect(page.getByLabel('Stocks, return')).toHaveValue('2');
});
