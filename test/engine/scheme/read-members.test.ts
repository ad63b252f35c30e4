import { utils, write } from '@e965/xlsx';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { memberAt } from '../../../src/core/import/members/members.ts';
import type { MemberOptions } from '../../../src/core/import/members/reading.ts';
import { openMembers } from '../../../src/engine/scheme/read-members.ts';

const open = (file: string | Uint8Array, options: MemberOptions = {}) =>
  openMembers(typeof file === 'string' ? Buffer.from(file) : file, { asOf: '2026-04-05', ...options });

async function read(file: string | Uint8Array, options?: MemberOptions) {
  const found = await (await open(file, options)).read();
  return { ...found, listed: found.members.id.map((_, index) => memberAt(found.members, index)) };
}

const PLAIN = 'id,age,pot,salary,rate\n';
const FIRST = { id: '007', age: 40, pot: 12_500.5, salary: 34_000, rate: 0.08 };

describe('one member, as administrators write them', () => {
  it.each([
    `${PLAIN}007,40,12500.5,34000,0.08`,
    'Extract for the trustees\n\nSurname,NI Number,Member Ref,Age,Fund Value (£),Pensionable Pay,EE %,ER %,Contributions paid\nX,QQ123456C,007,40,"£12,500.50","£34,000",5,3,2720',
    'Mitgliedsnummer;Alter;Guthaben;Gehalt;Beitrag\n007;40;12.500,50 €;34.000;8,0 %',
    'MemberID\tAge\tBalance\tSalary\tEmployee rate\tEmployer rate\tTotal rate\n="007"\t40\t12500.5\t34000\t5%\t3%\t8%',
    "Ref,Age,Pot,Salary (£000),Employee,Employer,AVC\n,years,£,,%,%,%\n'007,40,12500.5,34,5,3,-",
    '"id,age,pot,salary,rate"\n"007,40,12500.5,34000,0.08"\n"008,40,1,1,0.08"',
  ])('%j', async (text) => {
    const { listed, rejected } = await read(text);
    expect(listed[0]).toEqual(FIRST);
    expect(rejected).toEqual([]);
  });

  it('in a workbook, on the sheet that has members', async () => {
    const book = utils.book_new(utils.aoa_to_sheet([['Notes'], ['Made', 2026]]), 'Cover');
    const sheet = utils.aoa_to_sheet([
      ['Member no', 'Date of birth', 'Pot', 'Monthly pay', 'Rate'],
      [7, 31_507, 12_500.5, 3000, 0.08],
    ]);
    [sheet.A2.z, sheet.B2.z, sheet.E2.z] = ['000', 'dd/mm/yyyy', '0%'];
    utils.book_append_sheet(book, sheet, 'Data');
    const { listed, layout } = await read(write(book, { type: 'buffer', bookType: 'xlsx' }));
    expect(listed).toEqual([{ ...FIRST, salary: 36_000 }]);
    expect(layout.sheet).toBe('Data');
  });

  it('with columns chosen by heading or by number', async () => {
    const text = 'a,b,c,d,e,f\n007,40,12500.5,34000,5,3';
    expect((await open(text)).preview.questions.map(({ about }) => about)).toEqual([
      'age',
      'pot',
      'salary',
      'rate',
    ]);
    const columns = { id: ['a'], age: ['B'], pot: [3], salary: ['4'], rate: ['e', 'f'] };
    expect((await read(text, { columns })).listed).toEqual([FIRST]);
    await expect(open(text, { columns: { pot: ['fund'] } })).rejects.toThrow('no column "fund" for the pot');
  });
});

it('never takes a name or a national number for the identifier, and keeps neither', async () => {
  const found = await read(
    'Member,National insurance no,Age,Pot,Salary,Rate\nAnn Other,QQ123456C,40,1,1,5%\nAnn Other,40,1,QQ123456C,1,5%',
  );
  expect(found.listed.map(({ id }) => id)).toEqual(['2']);
  expect(JSON.stringify(found)).not.toMatch(/Ann|QQ|National/);
});

it.each([
  [
    'id,dob,pot,salary,rate\n1,03/04/1986,1,1,5%',
    'dateOrder',
    { dateOrder: 'mdy' },
    { age: 40 + 32 / 365.25 },
  ],
  ['id,age,pot,salary,rate\n1,40,1,1,0.5', 'rates', { rates: 'percent' }, { rate: 0.005 }],
  ['id,age,pot,salary,rate %\n1,40,1,1,0.05', 'rates', { rates: 'fraction' }, { rate: 0.05 }],
  ['id,age,pot,salary,rate\n1,40,1,1,0.05\n2,40,1,1,5', 'rates', { rates: 'percent' }, { rate: 0.0005 }],
  ['id,age,pot,salary,rate\n1,40,12.500,1,5%', 'decimal', { decimal: 'comma' }, { pot: 12_500 }],
])('asks about %j', async (text, about, answer, expected) => {
  const file = await open(text);
  expect(file.preview.questions).toMatchObject([{ about }]);
  await expect(file.read()).rejects.toThrow('?');
  expect((await read(text, answer as MemberOptions)).listed[0]).toMatchObject(expected);
});

it('settles the order of dates by any one that can be read only one way, and their century by the age', async () => {
  const { listed } = await read('id,dob,pot,salary,rate\n1,04/05/66,1,1,5%\n2,04/25/04,1,1,5%');
  expect(listed.map(({ age }) => age)).toEqual([60, 22 - 20 / 365.25]);
});

it('lists every row that it cannot use, and goes on', async () => {
  const rows = [
    ['1,40,100,,5,Deferred', undefined],
    ['1,41,100,100,5,Active', 'the same identifier as row 2'],
    [',40,100,100,5,Active', 'identifier is missing'],
    ['4,400,100,100,5,Active', 'age is 400'],
    ['5,40,(100),100,5,Active', 'pot is below zero'],
    ['6,40,100,,5,Active', 'salary is missing'],
    ['7,40,100,100,,Active', 'rate is missing'],
    ['8,40,100,100,500,Active', 'come to 500% of pay'],
    ['9,40,100,100,0.05,Active', 'among rates in per cent'],
    ['10,40,1,000,100,5,Active', 'more cells'],
    ['11,70,100,100,5,Pensioner', 'retired, died or transferred'],
    ['id,age,pot,salary,rate,status', 'repeats the headings'],
    ['Total,40,900,900,5,', 'a total'],
    ['14,40,100,100,5,On leave', undefined],
  ];
  const { listed, rejected, layout } = await read(
    ['id,age,pot,salary,rate,status', ...rows.map(([line]) => line)].join('\n'),
  );
  expect(rejected).toEqual(
    rows.flatMap(([, reason], index) =>
      reason ? { row: index + 2, reason: expect.stringContaining(reason) } : [],
    ),
  );
  expect(listed).toMatchObject([
    { salary: 0, rate: 0 },
    { id: '14', rate: 0.05 },
  ]);
  expect(layout.notes.join(' ')).toMatch(/1 member is set aside.*1 member is not understood/);
});

it('numbers rows as a spreadsheet does across slices, whatever the encoding, the line ends and the quoted lines', async () => {
  const forms = fc.record({
    encoding: fc.constantFrom('utf8', 'utf16le', 'latin1'),
    end: fc.constantFrom('\n', '\r\n', '\r'),
    padding: fc.integer({ min: 300, max: 400 }),
  });
  const property = fc.asyncProperty(forms, async ({ encoding, end, padding }) => {
    const lines = Array.from({ length: 1200 }, (_, index) =>
      index % 7 === 3 ? '' : `${index + 2},40,1,1,5%,Société,"${`${'x'.repeat(padding)}${end}`.repeat(3)}"`,
    );
    const text = [
      `${encoding === 'utf16le' ? '\uFEFF' : ''}id,age,pot,salary,rate,section,address`,
      ...lines,
    ].join(end);
    const { members, rejected } = await read(Buffer.from(text, encoding));
    expect(rejected).toEqual([]);
    expect(members.id).toHaveLength(lines.filter(Boolean).length);
    expect(members.id.map(Number)).toEqual([...members.row]);
    expect(new Set(members.section)).toEqual(new Set(['Société']));
  });
  await fc.assert(property, { numRuns: 6, seed: 1 });
});

it('refuses a file past its limits before reading it, and can be cancelled', async () => {
  const bytes = Buffer.from(PLAIN + '1,40,1,1,5%\n'.repeat(500));
  await expect(openMembers(bytes, {}, { rows: 300, fileBytes: 2 ** 20 })).rejects.toThrow(
    'more than 300 rows',
  );
  await expect(
    openMembers(new Uint8Array(2 ** 20 + 1), {}, { rows: 300, fileBytes: 2 ** 20 }),
  ).rejects.toThrow('limit of 1 MB');
  await expect((await open(bytes)).read({ signal: AbortSignal.abort() })).rejects.toMatchObject({
    name: 'AbortError',
  });
});
