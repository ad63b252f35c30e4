import { beforeAll, expect, test } from 'vitest';
import { householdAdvice } from '../../../src/core/income/household/advice.ts';
import { mapPoint } from '../../../src/core/income/result/select.ts';
import { parseScenario } from '../../../src/core/model/scenario/parse.ts';
import { incomeTax } from '../../../src/core/model/tax/systems.ts';
import { PALETTES } from '../../../src/core/presentation/charts/palette.ts';
import { chartSvg } from '../../../src/core/presentation/charts/svg.ts';
import { drawInWords, householdActionAt } from '../../../src/core/presentation/income/action.ts';
import { incomeAnswer } from '../../../src/core/presentation/income/answer.ts';
import { claimsInWords } from '../../../src/core/presentation/income/claims.ts';
import { ordersChart } from '../../../src/core/presentation/income/orders.ts';
import { stepsInWords } from '../../../src/core/presentation/income/summary.ts';
import { everyChart } from '../../../src/core/presentation/kinds.ts';
import { exportFile } from '../../../src/engine/exports/exports.ts';
import { readCsv, readZip, rowOf } from '../../support/read-exports.ts';
import { sharedSolver } from '../../support/solving.ts';
import { householdInput, PENSION } from './households.ts';

const solver = sharedSolver();
const pounds = (amount) => `£${Number(amount.toPrecision(3)).toLocaleString('en-US')}`;
const subjectOf = (result, strategy = 'dynamic') => ({ result, selection: { point: 0, strategy } });
const OWN = { ownStrategy: { name: 'House', mix: { Equity: 0.5 } } };

let result, advice, files;
beforeAll(async () => {
  result = await solver.solveAny(
    parseScenario(householdInput({ ownRule: { rule: 'fixed-draw', perYear: 20_000 } }, OWN)),
  );
  advice = householdAdvice(result, 0, { age: 70, balances: [200_000, 100_000], alive: 'both' });
  files = readZip((await exportFile(subjectOf(result), 'tables')).content);
});

test("this year's instructions are the policy's, in words and in the tables, and the tax is the system's", () => {
  const { draws, tax, income } = advice;
  expect(incomeAnswer(result, 0).headline).toContain(`Spend ${pounds(income)} a year now`);
  expect(stepsInWords(subjectOf(result))[0]).toContain(`Draw ${pounds(draws[0])} a year from “${PENSION}”`);
  const today = readCsv(files['spend-now.csv']);
  expect([`Draw from ${PENSION}`, 'Tax', 'To spend'].map((row) => rowOf(today, row)[0])).toEqual([
    draws[0],
    -tax,
    expect.closeTo(income, 6),
  ]);
  expect(tax).toBeCloseTo(
    incomeTax({ system: 'uk', year: 2026 }, [{ age: 70, pensions: 12_000 + draws[0] }]),
    0,
  );
});

test('the sources add up at every age, with the pension as it is claimed', () => {
  const [headings, ...rows] = readCsv(files['income-sources.csv']).filter((row) => row.length > 2);
  const state = headings.findIndex((heading) => heading.startsWith('State'));
  expect(rows.slice(0, 3).map((row) => row[state])).toEqual([0, 0, 9000]);
  expect(Math.abs(rows[0].at(-1) - advice.income)).toBeLessThan(1);
  expect(claimsInWords(result, 0)).toEqual([
    'Claim “State” when the partner is 70, for £9,000 a year.',
    `Claiming when the partner is 68 would be worth ${pounds(mapPoint(result, 0).claims[0].options[0].cost.value)} a year less.`,
  ]);
});

test("the answer has the couple's income, and beside it the lower survivor's", () => {
  const { both, saver, partner } = mapPoint(result, 0).profile.household.incomeBy;
  const [, together, alone] = incomeAnswer(result, 0).figures;
  const time = Number(together.label.split(' ').at(-1)) - 70;
  expect(partner[time][2]).toBeLessThan(saver[time][2]);
  expect([together.value, alone.value, alone.note]).toEqual([
    pounds(both[time][2]),
    pounds(partner[time][2]),
    'the partner alone',
  ]);
});

test('the look-up at the age of a later annuity buys it, and invests only the rest', async () => {
  const annuity = { rate: 0.3, atAge: 72, share: 0.5, pinned: true };
  const income = {
    partner: undefined,
    needs: undefined,
    guaranteed: [],
    accounts: [{ kind: 'deferred', balance: 200_000 }],
    annuity,
  };
  const later = await solver.solveAny(parseScenario(householdInput(income, { years: 6 })), { rivals: false });
  const action = householdActionAt(later, 0, { step: 2, balances: [100_000] });
  expect(drawInWords(later, action)).toMatch(/^Spend £50,000 on the annuity\./);
  expect(action.invested).toBeCloseTo(50_000 - action.draw, 0);
});

test('orders that the accounts make the same are listed once', () => {
  const names = ordersChart(result, 0).table.rows.map(([name]) => name);
  expect(names.toSorted()).toEqual(['All in proportion', 'Pensions first', 'The plan’s order']);
});

test.each(['dynamic', 'own'])(
  'the report on %s names the tax rules, keeps names as text, and has no hole',
  async (strategy) => {
    const subject = subjectOf(result, strategy);
    const surface = { width: 720, height: 300, palette: PALETTES.print, fontFamily: 'Roboto' };
    const drawn = everyChart(subject).map((chart) => chartSvg(chart, surface));
    const page = (await exportFile(subject, 'html')).content.replace(/base64,[^)"]+/g, '');
    expect(
      [page, ...drawn].join('').match(/.{0,60}(NaN|undefined|Infinity|∞|<b>Pension).{0,20}/)?.[0],
    ).toBeUndefined();
    for (const text of [
      '2026/27',
      'National Insurance',
      'Balances by account',
      'After the first death',
      'How close to the best',
    ])
      expect(page).toContain(text);
    expect(['When to claim', 'usual orders of drawing'].map((text) => page.includes(text))).toEqual(
      Array(2).fill(strategy === 'dynamic'),
    );
    expect(page.includes('Draw £20,000 a year from')).toBe(strategy === 'own');
  },
);
