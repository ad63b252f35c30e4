import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { button, chooseFromMenu, enter, field, resultState, smallPlan } from './support/editing.ts';
import { openTab, region } from './support/exploring.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

const MEMBERS = `Ref,Surname,DOB,Holdings at year end,Units,Salary,Employee %,Employer %
007,Quillfeather,03/04/1990,"1,000","20,000","30,000",5,3
008,Quillfeather,01/02/1965,"1,000","400,000","90,000",5,5
009,Quillfeather,05/06/1975,"1,000",unknown,"50,000",5,5
010,Quillfeather,07/08/1980,"1,000","150,000","15,000",6,9
`;

test('a scheme is imported, analysed, edited, exported, kept, and opened one member at a time', async ({
  app,
}) => {
  const path = join(app.folder, 'members.csv');
  writeFileSync(path, MEMBERS);
  let page = await app.open({ scenarios: [smallPlan()] });
  await button(page, 'New scheme').click();
  await app.choosing(path, () => button(page, 'Choose a members file…').click());

  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('alert')).toContainText(
    'Does the date of birth "03/04/1990" put the day or the month first?',
  );
  await expect(button(dialog, 'Import')).toBeDisabled();
  await expect(field(dialog, 'Read Surname as')).toHaveValue('');
  await field(dialog, 'Dates of birth').selectOption('dmy');
  await field(dialog, 'Ages and pots as of').fill('2026-04-05');
  await field(dialog, 'Read Units as').selectOption('pot');
  await expect(field(dialog, 'Read Holdings at year end as')).toHaveValue('');
  await expectAccessible(page);
  await button(dialog, 'Import').click();
  await expect(region(page, 'Who is off track?')).toContainText('2 of 3 members (67%) are off track');
  await openTab(page, 'Rows not used');
  await expect(page.getByRole('row', { name: '4 The pot is not a number.' })).toBeVisible();

  await openTab(page, 'Glide paths');
  await button(page, 'Edit as a proposal').click();
  const proposal = region(page, 'Stages of the proposed default').getByRole('status');
  await expect(proposal).toContainText('gives up nothing measurable');
  await enter(region(page, 'Stages of the proposed default'), { 'Global equity, stage 1': '0' });
  await expect(proposal).toContainText('for the best');
  await expect(resultState(page)).toHaveText('Up to date');
  const csv = await app.saving(() => chooseFromMenu(page, 'Export the scheme', /^Table/));
  expect(readFileSync(csv, 'utf8')).toMatch(/\r\n"007",36\.\d+,20000,30000,0.08,/);

  page = await app.reopen();
  expect(readFileSync(app.projectPath).includes('Quillfeather')).toBe(false);
  await region(page, 'Schemes').getByRole('listitem').getByRole('button').first().click();
  await expect(resultState(page)).toHaveText('Up to date');
  await openTab(page, 'Members');
  const listed = page.getByRole('table', { name: 'Members' }).getByRole('rowheader');
  await button(page, 'Age').click();
  await expect(listed).toHaveText(['007', '010', '008']);
  await field(page, 'Show').selectOption('offTrack');
  await expect(listed).toHaveText(['007', '008']);
  await expectAccessible(page);

  await button(page, 'Open 008 as a plan').click();
  await expect(field(page, 'Name of the scenario')).toHaveValue('Member 008');
  await expect(field(page, 'Age now')).toHaveValue('61');
  await expect(field(page, 'Balance now')).toHaveValue('400,000');
});
