import { beforeAll, describe, expect, test } from 'vitest';
import { incomeAnswer } from '../../../src/core/presentation/income/answer.ts';
import { incomeLookup } from '../../../src/core/presentation/income/lookup.ts';
import { rivalsInWords } from '../../../src/core/presentation/income/rivals.ts';
import { incomeWarningsFor } from '../../../src/core/presentation/income/summary.ts';
import { describeReport, everyChart } from '../../../src/core/presentation/kinds.ts';
import { chartSvg } from '../../../src/core/presentation/charts/svg.ts';
import { PALETTES } from '../../../src/core/presentation/charts/palette.ts';
import { valueText } from '../../../src/core/text/table.ts';
import { exportFile } from '../../../src/engine/exports/exports.ts';
import { GOMPERTZ, incomeScenario } from '../../core/income/plans.ts';
import { exactWorth, interpolate, modelOf, readerOf } from '../../reference/income-model.ts';
import { readCsv, readPdf, readWorkbook, readZip, rowOf } from '../../support/read-exports.ts';
import { sharedSolver } from '../../support/solving.ts';

const solver = sharedSolver();

const NAME = '=1+1 <b>Pension</b>';
const COUPLE = incomeScenario(
  {
    guaranteed: [
      { name: NAME, perYear: 6123.5 },
      { name: 'State pension', perYear: 9000, fromAge: 74 },
    ],
    least: 24_000,
    most: 47_000,
    life: GOMPERTZ,
    partner: { age: 67, life: { ...GOMPERTZ, modalAge: 88.5 } },
    tax: { bands: [{ above: 10_000, rate: 0.2 }], freeShare: 0.25 },
    legacyYears: 1.5,
    impatience: 0.0125,
    annuity: { rate: 0.0525, share: 0.1 },
    ownRule: { rule: 'level', perYear: 27_750 },
  },
  { currency: 'GBP', years: 32, ownStrategy: { name: 'House rule', mix: { Equity: 0.5, Bonds: 0.5 } } },
);

const pounds = (amount) => `£${Number(amount.toPrecision(3)).toLocaleString('en-US')}`;
const amountOf = (text) => parseFloat(text) * ({ k: 1e3, M: 1e6 }[text.at(-1)] ?? 1);
const mapOf = ({ frontiers }) => frontiers[0].points[0];
const subjectOf = (result, strategy = undefined) => ({ result, selection: { point: 0, strategy } });

let couple;
beforeAll(async () => {
  couple = await solver.solveAny(COUPLE);
});

/** The policy of a reader who has only the printed table, and plans again outside it. */
function policyFromTable(result) {
  const { startAge, stepsPerYear } = result.scenario;
  const { policy } = mapOf(result);
  const rows = incomeLookup(result, 0).table.rows.map((row) => {
    const [age, , ...cells] = row.map(valueText);
    const entries = cells.flatMap((cell, i) => (i % 3 === 0 && cell ? [cells.slice(i, i + 3)] : []));
    return {
      age: Number(age),
      balances: entries.map(([balance]) => amountOf(balance)),
      draws: entries.map(([, draw]) => amountOf(draw) || 0),
      shares: [0, 1].map((asset) => entries.map(([, , hold]) => hold.split('/')[asset] / 100 || 0)),
    };
  });
  const steps = policy.wealth.map((nodes, step) => {
    const age = startAge + step / stepsPerYear;
    const { balances, draws, shares } = rows.findLast((row) => row.age <= age);
    const isListed = (balance) =>
      balances.length === 1 ||
      (age < rows.at(-1).age + 1 && balance >= balances[0] && balance <= balances.at(-1));
    const { drawAt, mixAt } = readerOf(policy, step);
    const wealth = [...new Set([...nodes, ...balances])].sort((a, b) => a - b);
    return {
      wealth,
      draws: wealth.map((at) => (isListed(at) ? interpolate(balances, draws, at) : drawAt(at))),
      weights: wealth.map((at) =>
        isListed(at) ? shares.map((column) => interpolate(balances, column, at)) : mixAt(at),
      ),
    };
  });
  const [wealth, draws, weights] = ['wealth', 'draws', 'weights'].map((part) =>
    steps.map((step) => step[part]),
  );
  return { rows, policy: { wealth, draws, weights } };
}

describe('the lookup table', () => {
  test.each([
    ['a floor', { least: 27_000, guaranteed: [{ perYear: 12_000, fromAge: 74 }] }, {}],
    [
      'years of saving, and a pension from the middle of a year',
      { fromAge: 73, guaranteed: [{ perYear: 20_000, fromAge: 75.5 }] },
      { stepsPerYear: 2, cashFlows: [{ perYear: 10_000, toYear: 3 }] },
    ],
  ])('costs under 0.3% of the worth when followed by hand, with %s', async (_, income, fields) => {
    const scenario = incomeScenario({ life: GOMPERTZ, ...income }, { years: 25, ...fields });
    const result = await solver.solveAny(scenario, { rivals: false });
    const { rows, policy } = policyFromTable(result);
    const [byTable, byMap] = [policy, mapOf(result).policy].map((one) => exactWorth(scenario, one, 4, 250));
    expect(1 - byTable / byMap).toBeLessThan(0.003);
    expect(rows.map(({ age }) => age)).toContain(income.guaranteed[0].fromAge);
    const [poor, , , , good] = mapOf(result).profile.bands.wealth[10];
    const { balances } = rows.find(({ age }) => age === 80);
    expect([balances[0] < poor, balances.at(-1) > good]).toEqual([true, true]);
  });

  test('names the model portfolio that the map holds on each side of a switch', async () => {
    const portfolios = [
      { name: 'Calm', mix: { Equity: 0.4, Bonds: 0.6 } },
      { name: 'Bold', mix: { Equity: 0.9, Bonds: 0.1 } },
    ];
    const scenario = incomeScenario({ guaranteed: [{ perYear: 12_000 }] }, { portfolios });
    const result = await solver.solveAny(scenario, { rivals: false });
    const [, switchesAt] = /^Bold to (\S+), then Calm$/.exec(incomeLookup(result, 0).table.rows[8].at(-1));
    const { mixAt } = readerOf(mapOf(result).policy, 8);
    expect([0.99, 1.01].map((share) => mixAt(share * amountOf(switchesAt))[0])).toEqual([0.9, 0.4]);
  });
});

describe('the report', () => {
  let pdf;
  beforeAll(async () => {
    const settings = { paper: 'letter', client: 'Ann and Bo', notes: 'To be reviewed in a year.' };
    pdf = await readPdf((await exportFile(subjectOf(couple), 'pdf', settings)).content);
  });

  test('has today’s purchase, draw, tax and income on its first page, with the plan and the notes', () => {
    const draw = readerOf(mapOf(couple).policy, 0).drawAt(270_000);
    const guaranteed = 6123.5 + 0.0525 * 30_000;
    const tax = 0.2 * (guaranteed + 0.75 * draw - 10_000);
    const expected = [
      'Buy the annuity for £30,000',
      `Draw ${pounds(draw)} a year`,
      `after ${pounds(tax)} of tax`,
      `Spend ${pounds(guaranteed + draw - tax)} a year now`,
      'State pension: £9,000 a year from 74',
      'To be reviewed in a year.',
    ];
    for (const text of expected) expect(pdf.pages[0].text).toContain(text);
    expect(pdf.pages[1].text).toMatch(/^1\. What to draw and hold/);
    expect(pdf.text).toContain('Income by age');
  });

  test('leaves no page but the last half empty', () => {
    for (const { pieces, height } of pdf.pages.slice(0, -1)) {
      const aboveFooter = pieces.map(({ y }) => y).filter((y) => y > 50);
      expect(Math.min(...aboveFooter)).toBeLessThan(height / 2);
    }
  });

  test('keeps risk aversion, errors and a fourth significant figure out of the client’s pages', () => {
    const [client, appendices] = pdf.text.split('Appendix A.');
    expect(client).not.toMatch(/γ|aversion|±/);
    expect(appendices).toMatch(/Relative risk aversion 4\.00/);
    // Amounts that were typed, or are settings to follow, keep their digits.
    const rules = / The rules and their settings.*?How low income/;
    const amounts = client
      .replace(rules, '')
      .replace(/£6,124|£1,575/g, '')
      .match(/\d+(,\d{3})+/g);
    expect(amounts.length).toBeGreaterThan(40);
    expect(amounts.filter((text) => text.replaceAll(',', '').replace(/0+$/, '').length > 3)).toEqual([]);
  });

  test('lists every input of the income', () => {
    const appendices = pdf.text.split('Appendix A.')[1];
    const inputs = [
      NAME,
      '6,123.5',
      '24,000',
      '47,000',
      '88.5',
      'today 67',
      '10,000 20%',
      '25%',
      'leave 1.5',
      '1.25%',
      '5.25%',
      'annuity 10%',
      '£27,750',
    ];
    expect(inputs.filter((text) => !appendices.includes(text))).toEqual([]);
  });

  test('keeps a name as text in HTML', async () => {
    const { content } = await exportFile(subjectOf(couple), 'html');
    expect([content.includes('<b>Pension'), content.includes('&lt;b&gt;Pension')]).toEqual([false, true]);
  });

  test('of a rule has the rule’s income, and no map', () => {
    const { summary, sections } = describeReport(subjectOf(couple, 'own'), {}, new Date());
    expect(summary[0].text).toContain('Spend £27,800 a year now, and hold 50% in Equity and 50% in Bonds.');
    expect(sections.map(({ title }) => title).join()).not.toMatch(/map|draw and hold/i);
  });

  test('warns only of the point that it is about', () => {
    const warnings = ['At points 2, 3 and 11, x.', 'At points 1 and 4, y.', 'At every point, z.'];
    const warningDetails = [[1, 2, 10], [0, 3], undefined].map((points, index) => ({
      code: 'test',
      text: warnings[index],
      points,
    }));
    const shown = incomeWarningsFor(subjectOf({ ...couple, warnings, warningDetails }));
    expect(shown.filter((warning) => warnings.includes(warning))).toEqual(warnings.slice(1));
  });
});

test('the workbook and the CSV files have every digit, and names as text', async () => {
  const { outcome, policy } = mapOf(couple);
  const book = await readWorkbook((await exportFile(subjectOf(couple), 'xlsx')).content);
  const files = readZip((await exportFile(subjectOf(couple), 'tables')).content);
  for (const rows of [book.Summary, readCsv(files['key-figures.csv'])])
    expect(rowOf(rows, 'Glide map')).toEqual(expect.arrayContaining(Object.values(outcome)));
  const [equity] = readerOf(policy, 0).mixAt(270_000);
  expect(rowOf(readCsv(files['hold-now.csv']), 'Equity')[0]).toBeCloseTo(equity, 9);
  expect(rowOf(book.Inputs, NAME)).toContain(6123.5);
  expect(rowOf(readCsv(files['guaranteed-income.csv']), `'${NAME}`)).toContain(6123.5);

  const model = modelOf({
    ...COUPLE,
    income: { ...COUPLE.income, guaranteed: [{ perYear: 16_698.5, indexed: true }] },
  });
  const at80 = readCsv(files['policy.csv']).filter(([age]) => age === 80);
  expect(at80.map(([, balance]) => balance)).toEqual(policy.wealth[10]);
  for (const [, , draw, , , spent] of at80) expect(spent).toBeCloseTo(model.net(10, draw), 6);
});

describe('the verdict', () => {
  test('gives the margin over the best rule in money a year', () => {
    const [map, ...rules] = couple.frontiers.map(({ points }) => points[0].outcome.worth);
    expect(rivalsInWords(couple, 0)[0]).toContain(`${pounds(map - Math.max(...rules))} a year`);
  });

  test.each([
    [0.05, /^The glide map is worth £[\d,]+ a year more than the best simple rule/],
    [0.01, /^A simple rule is nearly as good: .* or 1\.0%/],
    [0.0001, /^A simple rule does as well/],
    [-0.01, /^A simple rule does better/],
  ])('is plain about a lead of %d', (lead, sentence) => {
    const result = structuredClone(couple);
    const { comparisons, outcome } = mapOf(result);
    for (const comparison of comparisons)
      comparison.extraWorth = { value: lead * outcome.worth, standardError: 5 };
    expect(rivalsInWords(result, 0)[0]).toMatch(sentence);
  });

  test('leads with a pot that will soon be used up', async () => {
    const market = {
      model: 'lognormal',
      cashRate: 0.02,
      assets: [{ name: 'Bills', expectedReturn: 0.02, volatility: 0.001 }],
    };
    const scenario = incomeScenario(
      { least: 20_000, guaranteed: [{ perYear: 10_000 }] },
      { initialWealth: 35_000, market },
    );
    const result = await solver.solveAny(scenario, { rivals: false });
    expect(incomeAnswer(result, 0).headline).toContain('used up by 74, and income is then 10,000 a year.');
  });
});

test.each([
  ['nothing saved yet', { fromAge: 75 }, { initialWealth: 0, cashFlows: [{ perYear: 9000, toYear: 5 }] }],
  ['no pot at all', { guaranteed: [{ perYear: 9000 }] }, { initialWealth: 0 }],
  ['a single year', {}, { years: 1 }],
])('a plan with %s has a report and charts without a hole', async (_, income, fields) => {
  const subject = subjectOf(await solver.solveAny(incomeScenario(income, fields), { rivals: false }));
  const surface = { width: 720, height: 300, palette: PALETTES.print, fontFamily: 'Roboto' };
  const drawn = everyChart(subject).map((chart) => chartSvg(chart, surface));
  const { content } = await exportFile(subject, 'html');
  const text = [content.replace(/base64,[^)"]+/g, ''), ...drawn].join('');
  expect(text.match(/.{0,60}(NaN|undefined|Infinity|∞).{0,20}/)?.[0]).toBeUndefined();
});
