import { chooseFromMenu, enter, expectFreshDraft, field, smallPlan, verdict } from './support/editing.ts';
import { numberIn, openTab, region } from './support/exploring.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

const retiree = smallPlan({
  startAge: 63,
  targetWealth: undefined,
  cashFlows: [
    { name: 'Saving', perYear: 10_000, toYear: 2 },
    { name: 'Spending', perYear: -40_000, fromYear: 2 },
  ],
  risks: [{ measure: 'miss', target: 0 }],
});

test('what can be afforded follows the chance, goes into the plan, and is then moved by the levers', async ({
  app,
}) => {
  const page = await app.open({ scenarios: [retiree] });
  await expectFreshDraft(page);
  await openTab(page, 'Afford');
  const card = region(page, 'What can I afford?');
  const answer = card.getByRole('status');
  const amountFor = async (chance: string) => {
    await expect(answer).toContainText(`For a chance of ${chance}`);
    return numberIn((await answer.innerText()).split('spend up to €')[1]);
  };
  const cautious = await amountFor('90%');
  await enter(card, { 'Chance wanted': '100' });
  await expect(card.getByRole('alert')).toContainText('from 1% to 99.9%');
  await enter(card, { 'Chance wanted': '70' });
  const bold = await amountFor('70%');
  expect(bold).toBeGreaterThan(cautious);
  await expectAccessible(page);

  await chooseFromMenu(page, 'Use in the plan', /Glide map/);
  await expect(verdict(page)).toContainText(`Spending €${bold.toLocaleString('en-US')} a year`);
  await expect(verdict(page)).toContainText(/in (7 futures out of 10|(69|71) futures out of 100)/);
  await field(card, 'What to find').selectOption({ label: 'The earliest retirement' });
  await expect(answer).toContainText('retire at 65 or later');

  await openTab(page, 'Levers');
  await expect(region(page, 'What helps most?').getByRole('status')).toContainText(
    /Retiring a year later would help most, raising the chance of lasting to 73 from (69|70|71)%/,
  );
  await expectAccessible(page);
});
