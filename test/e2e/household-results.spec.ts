import { chooseFromMenu, enter, expectFreshDraft, field, verdict } from './support/editing.ts';
import { figuresOf, openTab, region } from './support/exploring.ts';
import { expect, expectAccessible, plan, test } from './support/fixtures.ts';

const life = { model: 'gompertz', modalAge: 85, dispersion: 9 };
const options = [
  { fromAge: 68, perYear: 5000 },
  { fromAge: 70, perYear: 9000 },
];
const COUPLE = plan('retiring-now', {
  startAge: 70,
  years: 10,
  initialWealth: 300_000,
  ownStrategy: undefined,
  goal: { riskAversion: [4] },
  income: {
    fromAge: 70,
    life,
    partner: { age: 68, life },
    guaranteed: [
      { name: 'Works', perYear: 12_000, owner: 'saver' },
      { name: 'State', owner: 'partner', ...options[0], options },
    ],
    accounts: [
      { name: 'Pension', kind: 'deferred', balance: 200_000 },
      { name: 'Savings', kind: 'free', balance: 100_000 },
    ],
    tax: { system: 'uk', year: 2026 },
  },
});

test('a household is told what to draw from each account, now and after a death', async ({ app }) => {
  const page = await app.open({ scenarios: [COUPLE] });
  await expectFreshDraft(page);
  const today = region(page, 'What to do');
  await expect(today).toContainText('Claim “State” when the partner is 70');
  const [[drawn]] = await figuresOf(today, 'Draw from Pension');

  await openTab(page, 'Policy');
  const [lookUp, figures] = [region(page, 'What to spend and hold'), region(page, 'In figures')];
  await expect(lookUp).toContainText((await verdict(page).innerText()).split('. At')[0]);
  expect(await figuresOf(figures, 'Draw from Pension')).toEqual([[drawn]]);
  await enter(lookUp, { 'Saver’s age': '75', Pension: '0', Savings: '50k' });
  await field(lookUp, 'Who is alive').selectOption('partner');
  await expect(lookUp).toContainText(/a year from “Savings”\. With £9,000 of guaranteed income/);

  await openTab(page, 'Tax');
  await expect(region(page, 'What these figures rest on')).toContainText('National Insurance');
  await expectAccessible(page);
  await openTab(page, 'Choices');
  await expect(region(page, 'When to claim?')).toContainText(
    'Claiming when the partner is 68 would be worth',
  );

  await openTab(page, 'Stress');
  await enter(region(page, 'Stresses'), { 'A death at saver’s age': '73' });
  await expect(region(page, 'Stresses')).toContainText(/The saver dies at 73.*4 years of care from 76/);
});

test('a household’s answer comes first, and what it can afford goes into the plan', async ({ app }) => {
  const page = await app.open({ scenarios: [{ ...COUPLE, goal: { frontierPoints: 5 } }] });
  const first = await page.locator('[data-first-answer]').innerText();
  await expectFreshDraft(page);
  await expect(verdict(page)).toHaveText(first);

  await openTab(page, 'Afford');
  await enter(page, { 'Chance wanted': '85' });
  const answer = region(page, 'What can I afford?').getByRole('status');
  await expect(answer).toContainText('85% chance');
  const [amount] = (await answer.innerText()).match(/£[\d,]+/)!;
  await chooseFromMenu(page, 'Use in the plan', /with a level income/);
  await expect(verdict(page)).toContainText(amount);
  await expectFreshDraft(page);

  await page.setViewportSize({ width: 1100, height: 750 });
  const topOf = async (name: string) => (await page.getByRole('tab', { name }).boundingBox())!.y;
  await expect.poll(async () => (await topOf('Compare')) - (await topOf('Summary'))).toBe(0);
});
