import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { extractText } from 'unpdf';
import { clientOf61 } from '../support/plans-by-age.ts';
import { button, chooseFromMenu, enter, field, verdict } from './support/editing.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

const CLIENT = {
  ...clientOf61,
  name: 'Margaret Ellis',
  currency: 'GBP',
  asOf: '2026-12-24',
  endAge: 85,
  cashFlows: [...clientOf61.cashFlows, { name: 'Car', once: -15_000, atAge: 62 }],
  goal: { frontierPoints: 3 },
  solver: { quality: 'draft', evaluationPaths: 8192 },
};

test('a review moves the plan, and its letter has the figures on screen', async ({ app }) => {
  const page = await app.open({ scenarios: [CLIENT] });
  await button(page, 'Review…').click();
  const dialog = page.getByRole('dialog', { name: /^Review/ });
  await enter(dialog, { 'Date of the review': '2025-12-24' });
  await expect(dialog.getByRole('alert')).toContainText('before the plan’s own date');
  await enter(dialog, {
    'Date of the review': '2027-12-24',
    'Balance now': '430000',
    'Inflation since, a year': '3.1',
  });
  await button(dialog, 'Review').click();
  await expect(dialog.getByRole('alert')).toContainText('answer each question');
  await dialog
    .getByRole('radiogroup', { name: /^Car: £15,465 is due now/ })
    .getByText('Yes')
    .click();
  await button(dialog, 'Review').click();
  await expect(dialog.getByRole('table', { name: 'What changed, and why' })).toContainText(
    'The real balance',
  );
  await expectAccessible(page);
  const answer = await dialog.getByText(/^Spending £33,611 a year/).innerText();
  await button(dialog, 'Save the review').click();
  await expect(field(page, 'Age now')).toHaveValue('62');
  await expect(verdict(page)).toContainText(answer);

  await chooseFromMenu(page, /^Export$/, /^Letter/);
  await button(page, 'The firm’s details…').click();
  const firm = page.getByRole('dialog', { name: 'The firm’s details' });
  await enter(firm, { Name: 'Harbour Lane' });
  const logo = join(app.folder, 'logo.png');
  writeFileSync(logo, 'Not found');
  await app.choosing(logo, () => button(firm, 'Choose a logo…').click());
  await expect(firm.getByRole('alert')).toContainText('not a PNG or JPEG');
  await button(firm, 'Save').click();
  await expect(firm).toBeHidden();
  const path = await app.saving(() => button(page, 'Save letter').click());
  const { text } = await extractText(new Uint8Array(readFileSync(path)), { mergePages: true });
  for (const words of ['Harbour Lane', answer, 'on 24 December 2026'])
    expect(text.replace(/\s+/g, ' ')).toContain(words);
});
