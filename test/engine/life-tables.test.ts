import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chooseLifeTable } from '../../src/core/import/life/read.ts';
import { annuityDue, gompertzFor, lifeExpectancy, survival } from '../../src/core/model/life/life.ts';
import { readLifeTables } from '../../src/engine/income/life-tables.ts';

const gompertz = (modalAge, dispersion) => ({ model: 'gompertz', modalAge, dispersion });

test("Gompertz's law gives Milevsky and Robinson's chances of living from 65 to 85", () => {
  expect(Math.abs(survival(gompertz(81.95, 10.6), 65, 85) - 0.3226)).toBeLessThan(1e-4);
  expect(Math.abs(survival(gompertz(87.8, 9.5), 65, 85) - 0.5199)).toBeLessThan(1e-4);
});

test('a table has a constant hazard within each year, and nobody outlives it', () => {
  const life = { model: 'table', fromAge: 60, deathRates: [0.19, 0.5] };
  expect([60.5, 61, 62, 62.5].map((age) => survival(life, 60, age))).toEqual(
    [0.9, 0.81, 0.405, 0].map((chance) => expect.closeTo(chance, 12)),
  );
});

test('a typed life expectancy is the mean age at death of its law', () => {
  const law = gompertzFor(65, 87);
  const days = Array.from({ length: 365 * 70 }, (_, day) => survival(law, 65, 65 + (day + 0.5) / 365) / 365);
  expect(65 + days.reduce((sum, lived) => sum + lived)).toBeCloseTo(87, 1);
  expect([gompertzFor(65, 65), gompertzFor(65, 140)]).toEqual([undefined, undefined]);
});

// Made-up rates, to six decimals, from age 50 to an open age of 110.
const AGES = Array.from({ length: 61 }, (_, year) => 50 + year);
const rateAt = (age, modalAge = 86) =>
  age === 110 ? 1 : Number((1 - survival(gompertz(modalAge, 10), age, age + 1)).toFixed(6));
const lines = (head, line, ages = AGES) =>
  [...[head].flat(), ...ages.map((age) => line(age, rateAt(age)))].join('\n');
const comma = (value, decimals) => value.toFixed(decimals).replace('.', ',');
const central = (rate) => -Math.log(Math.max(1 - rate, 0.01));
const survivors = (age) =>
  AGES.slice(0, age - 50).reduce((alive, earlier) => alive * (1 - rateAt(earlier)), 1e5);
const EXPECTANCY = lifeExpectancy(
  { model: 'table', fromAge: 50, deathRates: AGES.map((age) => rateAt(age)) },
  65,
);

test.each([
  ['two bare columns', lines([], (age, q) => `${age}\t${q}`)],
  [
    'mx beside qx',
    lines('Age,mx,qx,lx,ex', (age, q) => `${age},${central(q)},${q},${survivors(age)},${(115 - age) / 2}`),
  ],
  ['mx alone', lines('Age,mx', (age, q) => `${age},${central(q)}`)],
  ['survivors alone', lines('x,l(x)', (age) => `${age},"${survivors(age).toLocaleString('en-US')}"`)],
  [
    'rates per 1,000, as stated',
    lines('Age,"Deaths per 1,000"', (age, q) => `${age},${(1000 * q).toFixed(3)}`),
  ],
  ['rates per 1,000, unstated', lines('Age,qx', (age, q) => `${age},${(1000 * q).toFixed(3)}`)],
  ['percentages', lines('Age,qx', (age, q) => `${age},${(100 * q).toFixed(4)}%`)],
  ['an open age', lines('Age,qx', (age, q) => `${age}${age === 110 ? '+' : ''},${q}`)],
  [
    'spans of a year',
    lines(
      'Age (years),Probability of dying',
      (age, q) => `${age === 110 ? '110 and over' : `${age}–${age + 1}`},${q}`,
    ),
  ],
  ['decimal commas', lines('Alter;qx', (age, q) => `${age};${comma(q, 6)}`)],
  ['decimal commas, per 1,000', lines('Âge;Quotient pour 1 000', (age, q) => `${age};${comma(1000 * q, 3)}`)],
  [
    'titles and a footnote',
    `${lines(['Table 3', '"Survivors per 100,000"', '', 'Age,qx'], (age, q) => `${age},${q}`)}\nSource: 2020`,
  ],
  ['a heading on each page', lines('Age,qx', (age, q) => `${age === 80 ? 'Age,qx\n' : ''}${age},${q}`)],
  ['a column of row numbers', lines(',age,qx', (age, q) => `${age - 50},${age},${q}`)],
  [
    'a column of remarks',
    lines('Age,qx,Remark', (age, q) => `${age},${q},${age % 7 ? 'checked' : 'revised'}`),
  ],
  ['no rate at the first age', lines('Age,qx', (age, q) => `${age},${age === 50 ? 'n/a' : q}`)],
  ['the oldest first', lines('Age,qx', (age, q) => `${age},${q}`, AGES.toReversed())],
  ['ages across', `Age,${AGES}\nqx,${AGES.map((age) => rateAt(age))}`],
  [
    'columns lined up with spaces',
    lines(
      ['Somewhere, Life tables (period 1x1)', '', '  Year    Age      mx       qx'],
      (age, q) =>
        `  2020  ${`${age}${age === 110 ? '+' : ' '}`.padStart(5)}  ${central(q).toFixed(5)}  ${q.toFixed(6)}`,
    ),
  ],
  [
    'XTbML',
    `<?xml version="1.0"?><XTbML><Table><AxisDef/>${lines([], (age, q) => `<Y t="${age}">${q}</Y>`)}</Table></XTbML>`,
  ],
])('a table with %s reads the same', async (_, text) => {
  const { tables, notes } = await readLifeTables(text);
  expect([tables.map(({ lifeExpectancyAt65 }) => lifeExpectancyAt65), notes]).toEqual([
    [expect.closeTo(EXPECTANCY, 3)],
    [],
  ]);
});

test.each([
  ['columns', lines('Age,Men,Women', (age, q) => `${age},${q},${rateAt(age, 90)}`)],
  ['panels', lines(['Men,,,Women,', 'age,qx,,age,qx'], (age, q) => `${age},${q},,${age},${rateAt(age, 90)}`)],
  [
    'stacked headings',
    lines([',Men,,Women,', 'age,qx,ex,qx,ex'], (age, q) => `${age},${q},1.5,${rateAt(age, 90)},2.5`),
  ],
  ['alternate rows', lines('Sex,Age,qx', (age, q) => `Men,${age},${q}\nWomen,${age},${rateAt(age, 90)}`)],
  [
    'blocks',
    `${lines(['Men', 'Age,qx'], (age, q) => `${age},${q}`)}\n\n${lines(['Women', 'Age,qx'], (age) => `${age},${rateAt(age, 90)}`)}`,
  ],
])('the sexes in %s are two tables, each under its name', async (_, text) => {
  const { tables } = await readLifeTables(text);
  expect(tables.map(({ name, life }) => [name, life.deathRates[20]])).toEqual([
    ['Men', rateAt(70)],
    ['Women', rateAt(70, 90)],
  ]);
  expect(chooseLifeTable(tables, 'men')).toBe(tables[0]);
  expect(() => chooseLifeTable(tables, 'boys')).toThrow('There is no table "boys". Try "Men" or "Women".');
});

test.each([
  [lines('Age,qx', (age, q) => `${age},${q}`, AGES.toSpliced(20, 1)), /Age 70 is missing/],
  [lines('Age,qx', (age, q) => `${age},${age === 70 ? 'see note' : q}`), /Row 22, at age 70, has "see note"/],
  [lines('Age,qx', (age, q) => `${age},${age === 70 ? '' : q}`), /Row 22, at age 70, has nothing/],
  [lines('Age,qx', (age, q) => `${age},${age >= 90 && age < 94 ? '' : q}`), /at age 90, has nothing/],
  [lines('Age,qx', (age, q) => `${age},${age === 50 ? 'about ' : ''}${q}`), /Row 2, at age 50, has "about/],
  [lines('Age,qx', (age, q) => `${age},${age === 70 ? 2.1 : q}`), /at age 70 the table has 2.1/],
  [
    lines('Age,qx', (age, q) => `${age},${q}${age === 70 ? '\n70,0.5' : ''}`),
    /Rows 22 and 23 give different rates for age 70/,
  ],
  [
    lines(
      'Age,qx',
      (age, q) => `${age},${q}`,
      AGES.filter((age) => age % 5 === 0),
    ),
    /steps of 5 years/,
  ],
  [lines('Age,ex', (age) => `${age},${(115 - age) / 2}`), /No life table was found/],
  [
    lines('Age,Salary', (age) => `${age},${30_000 + 100 * age}`),
    /do not look like chances of dying|No life table/,
  ],
])('a table that cannot be trusted is refused: %#', async (text, message) => {
  await expect(readLifeTables(text)).rejects.toThrow(message);
});

test('rates whose scale is in doubt are asked about', async () => {
  const text = lines('Age,qx', (age, q) => `${age},${q * 316}`, AGES.slice(0, 45));
  await expect(readLifeTables(text)).rejects.toThrow(/how many lives the rates are out of/);
  expect((await readLifeTables(text, { per: 1000 })).tables[0].life.deathRates[0]).toBeCloseTo(
    0.316 * rateAt(50),
    8,
  );
});

// Publishers' files cannot be kept in this repository. Name a folder of them to run this.
const folder = process.env.GLIDEMAP_LIFE_FILES ?? '';

test.skipIf(folder === '')(
  'published tables give their published life expectancies and annuity value',
  async () => {
    const tableIn = async (file, name) =>
      chooseLifeTable((await readLifeTables(readFileSync(join(folder, file)))).tables, name);
    for (const [file, name, years] of [
      ['ssa_males.csv', '2017', 17.89],
      ['ons_uk.xlsx', '2018-2020 males', 18.53],
      ['ons_uk.xlsx', '2018-2020 females', 20.97],
      ['soa_1980_cso_female.csv', 'CSO', 18.6],
      ['soa_2012_iam_male.xml', 'IAM', 22.3],
    ]) {
      expect(Math.abs((await tableIn(file, name)).lifeExpectancyAt65 - years), name).toBeLessThan(0.04);
    }
    expect(annuityDue((await tableIn('ssa_males.csv', '2017')).life, 65, 0.023)).toBeCloseTo(14.6344, 3);
  },
);
