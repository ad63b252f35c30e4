// Made-up rates, in the layouts of real publishers.
import { utils, write } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { chooseLifeTable } from '../../../src/core/import/life/read.ts';
import { readLifeTables } from '../../../src/engine/income/life-tables.ts';

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, year) => from + year);
const AGES = range(50, 105);
/** Each table is known by its modal age. */
const q = (age, mode) => Number((-Math.expm1(-Math.exp((age - mode) / 10) / 10)).toFixed(6));
const lines = (head, line, ages = AGES) => [...[head].flat(), ...ages.map(line)].join('\n');
const found = async (source) =>
  (await readLifeTables(source)).tables.map(({ name, life }) => [
    name,
    Math.round(70 - 10 * Math.log(-10 * Math.log1p(-life.deathRates[70 - life.fromAge]))),
  ]);

function workbook(sheets) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return new Uint8Array(write(book, { type: 'array', bookType: 'xlsx' }));
}

test.each([
  [
    'a table of both sexes beside each',
    lines(['Alter,Männer,,Frauen,,Männer und Frauen,', 'x,qx,ex,qx,ex,qx,ex'], (x) => [
      x,
      q(x, 84),
      9.5,
      q(x, 90),
      9.5,
      q(x, 87),
      9.5,
    ]),
    [
      ['Männer', 84],
      ['Frauen', 90],
      ['Männer und Frauen', 87],
    ],
  ],
  [
    'a total first, and labels over the middle of their columns',
    lines([',,Total,,Males,,Females', 'Age,qx,ex,qx,ex,qx,ex'], (x) => [
      x,
      q(x, 87),
      9.5,
      q(x, 84),
      9.5,
      q(x, 90),
      9.5,
    ]),
    [
      ['Total', 87],
      ['Males', 84],
      ['Females', 90],
    ],
  ],
  [
    'sexes in a language that is not known',
    lines([',Férfiak,,Nők,', 'x,qx,ex,qx,ex'], (x) => [x, q(x, 84), 9.5, q(x, 90), 9.5]),
    [
      ['Férfiak', 84],
      ['Nők', 90],
    ],
  ],
  [
    'sexes under merged measures',
    lines([',mx,,qx,', 'Age,Male,Female,Male,Female'], (x) => [x, q(x, 70), q(x, 71), q(x, 84), q(x, 90)]),
    [
      ['Male', 84],
      ['Female', 90],
    ],
  ],
  [
    'qy beside qx',
    lines([',Basic,,Loaded,', 'Age,qx,qy,qx,qy'], (x) => [x, q(x, 84), q(x, 88), q(x, 86), q(x, 90)]),
    [
      ['Men Basic', 84],
      ['Women Basic', 88],
      ['Men Loaded', 86],
      ['Women Loaded', 90],
    ],
  ],
  [
    'blocks under titles',
    ['North', 'South']
      .map((region, at) => lines([`Life table for the ${region}`, 'Age,qx'], (x) => [x, q(x, 84 + at)]))
      .join('\n\n'),
    [
      ['North', 84],
      ['South', 85],
    ],
  ],
  [
    'the sex as a code',
    lines('age,male,qx,ex', (x) =>
      [0, 1].map((male) => [x, male, q(x, 90 - 6 * male), Math.round((110 - x) / 20)]).join('\n'),
    ),
    [
      ['male = 0', 90],
      ['male = 1', 84],
    ],
  ],
])('%s: each table has its own name', async (_, text, tables) => {
  expect(await found(text)).toEqual(tables);
});

test('numbered sheets are named from their titles', async () => {
  const sheet = (number, state, mode) => [
    ['Bureau of Statistics of Australia'],
    [`Table 1.${number} Life Tables, ${state}, 2019-2021`],
    ['', 'Males', 'Females'],
    ['Age', 'qx', 'qx'],
    ...AGES.map((age) => [age, q(age, mode), q(age, mode + 4)]),
  ];
  expect(
    await found(
      workbook({ 'Table_1.1': sheet(1, 'Victoria', 84), 'Table_1.2': sheet(2, 'South Australia', 85) }),
    ),
  ).toEqual([
    ['Table_1.1 Males Victoria', 84],
    ['Table_1.1 Females Victoria', 88],
    ['Table_1.2 Males South Australia', 85],
    ['Table_1.2 Females South Australia', 89],
  ]);
});

test.each(['qx', 'Rate'])('a table of %s in three panels is one table', async (heading) => {
  const text = lines(
    Array(3).fill(`Age,${heading},`).join(),
    (x) => [x, x + 34, x + 68].map((age) => (age > 100 ? ',,' : `${age},${q(age, 86)},`)).join(),
    range(0, 33),
  );
  const { tables } = await readLifeTables(text);
  expect(tables.map(({ life }) => life.deathRates)).toEqual([range(0, 100).map((age) => q(age, 86))]);
});

test('rates beside qx that are not read are named', async () => {
  const { tables, notes } = await readLifeTables(lines('Age,qx,Smokers', (x) => [x, q(x, 86), q(x, 80)]));
  expect([tables.length, notes]).toEqual([1, [expect.stringContaining('"Smokers" may hold death rates')]]);
});

test('a list of years is no life table, and nor is what a chart last drew', async () => {
  await expect(readLifeTables(lines('List of tables', (x) => [x, 1875 + x], range(1, 66)))).rejects.toThrow(
    /No life table/,
  );
  const rates = (mode) => [['Age', 'qx'], ...AGES.map((age) => [age, q(age, mode)])];
  const parts = unzipSync(workbook({ Chart: rates(80), Table: rates(86) }));
  const links = 'xl/_rels/workbook.xml.rels';
  parts[links] = strToU8(
    strFromU8(parts[links]).replace('relationships/worksheet', 'relationships/chartsheet'),
  );
  expect(await found(zipSync(parts))).toEqual([['Life table', 86]]);
});

test('the Human Mortality Database’s central rates give three tables a year', async () => {
  const central = (age, mode) =>
    age === 107 || age > 108
      ? '.'
      : age === 108
        ? '6.000000'
        : age === 106
          ? '0.000000'
          : (-Math.log1p(-q(age, mode))).toFixed(6);
  const row = (cells) => cells.map((cell, at) => String(cell).padStart(at === 0 ? 6 : 16)).join('');
  const text = [
    'Nowhere, Death rates (period 1x1), \tLast modified: 21 Dec 2023;  Methods Protocol: v6 (2017)\n',
    row(['Year', 'Age', 'Female', 'Male', 'Total']),
    ...[2020, 2021].flatMap((year) =>
      range(0, 110).map((age) =>
        row([
          year,
          age === 110 ? '110+' : age,
          ...[88, 82, 85].map((mode) => central(age, mode + year - 2020)),
        ]),
      ),
    ),
  ].join('\n');
  const { tables, notes } = await readLifeTables(text);
  expect([tables.map(({ name }) => name), notes]).toEqual([
    ['2020 Female', '2020 Male', '2020 Total', '2021 Female', '2021 Male', '2021 Total'],
    [],
  ]);
  expect(chooseLifeTable(tables, '2021 male').life.deathRates[95]).toBeCloseTo(q(95, 83), 5);
});

const xml = (type, ...tables) =>
  `<XTbML><ContentClassification><ContentType tc="1">${type}</ContentType><TableName>XY</TableName></ContentClassification>${tables.join('')}</XTbML>`;
const xmlTable = (description, axes, values) =>
  `<Table><MetaData><TableDescription>${description}</TableDescription>${axes.map((axis) => `<AxisDef id="${axis}"><AxisName>${axis}</AxisName></AxisDef>`).join('')}</MetaData><Values>${values}</Values></Table>`;
const flat = (mode, pad = '') =>
  `<Axis>${AGES.map((age) => `<Y t="${pad}${age}${pad}">${q(age, mode)}</Y>`).join('')}</Axis>`;
const nested = (outer, inner, rate) =>
  outer
    .map(
      (a) =>
        `<Axis t="${a}"><Axis>${inner.map((b) => `<Y t="${b}">${rate(a, b)}</Y>`).join('')}</Axis></Axis>`,
    )
    .join('');

test.each([
  ['padded ages', [xmlTable('', ['Age'], flat(86, ' '))], [['XY', 86]]],
  ['one duration, flat', [xmlTable('', ['Age', 'Duration'], flat(86))], [['XY', 86]]],
  [
    'one duration, nested',
    [
      xmlTable(
        '',
        ['Age', 'Duration'],
        nested(AGES, [3], (age) => q(age, 86)),
      ),
    ],
    [['XY', 86]],
  ],
  [
    'age by year',
    [
      xmlTable(
        '',
        ['Age', 'Year'],
        nested(AGES, [2006, 2007], (age, year) => q(age, year - 1920)),
      ),
    ],
    [
      ['XY 2006', 86],
      ['XY 2007', 87],
    ],
  ],
  [
    'year by age',
    [
      xmlTable(
        '',
        ['Year', 'Age'],
        nested([2006, 2007], AGES, (year, age) => q(age, year - 1920)),
      ),
    ],
    [
      ['XY 2006', 86],
      ['XY 2007', 87],
    ],
  ],
  [
    'several tables',
    [
      xmlTable('XY-Employee-Male', ['Age'], flat(88)),
      xmlTable('XY-Disabled Retiree-Male. Minimum Age: 50', ['Age'], flat(78)),
    ],
    [
      ['XY Male Employee', 88],
      ['XY Male Disabled Retiree', 78],
    ],
  ],
])('XTbML with %s is read', async (_, tables, wanted) => {
  expect(await found(xml('Annuitant Mortality', ...tables))).toEqual(wanted);
});

test('XTbML’s select part gets a note, and a table of claim costs is refused', async () => {
  const select = xmlTable(
    '',
    ['Age', 'Duration'],
    nested(AGES, range(1, 25), (age, year) => q(age + year, 95)),
  );
  const ultimate = xmlTable('', ['Age'], flat(86));
  const { tables, notes } = await readLifeTables(xml('CSO / CET', select, ultimate));
  expect([tables.length, notes]).toEqual([1, [expect.stringContaining('select table')]]);
  await expect(readLifeTables(xml('Claim Cost (in Disability)', ultimate))).rejects.toThrow(
    /content type is "Claim Cost/,
  );
});
