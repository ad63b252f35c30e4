import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/core/input-error.ts';
import { parseJson, parseJsonFile } from '../../../src/core/text/json.ts';

test.each([
  '\uFEFF{ "years": 20 }',
  '{\r  // a note\r  "years": 20,\r}\x1a',
  '```json\n{ "years": 20 }\n```\n',
])('%j reads as plain JSON does', (text) => {
  expect(parseJson(text)).toEqual({ years: 20 });
});

test.each([
  [' ', /empty/],
  ['{\n  "years": 20,\n  "mar', /Line 3.*cut off/],
  ['{\n  "years": 20\n  "seed": 1\n}', /Line 3, column 3.*comma is missing/],
  ['{ "inflation": 0,02 }', /a decimal takes a point/],
  ['{ “years”: 20 }', /straight double quotes/],
  ['['.repeat(100_000), /nested too deeply/],
])('a fault is named (%#)', (text, message) => {
  expect(() => parseJson(text)).toThrow(message);
});

test('a document cut off anywhere is refused as input', () => {
  const property = fc.property(fc.dictionary(fc.string(), fc.jsonValue()), fc.nat(), (value, cut) => {
    const text = JSON.stringify(value, null, 1);
    expect(() => parseJson(text.slice(0, cut % text.length))).toThrow(InputError);
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  ['4dc3a46b69', 'Mäki', undefined],
  ['4de46b69', 'Mäki', expect.stringContaining('read as windows-1252. If "Mäki" looks wrong')],
  ['bfacb1dd', '연금', expect.stringContaining('read as euc-kr. If "연금" looks wrong')],
  ['4dc3a46b656ce4', 'Mäkelä', expect.stringContaining('not valid UTF-8. If "Mäkelä" looks wrong')],
])('a file says what was assumed about the bytes %s', (digits, name, doubt) => {
  const bytes = Buffer.concat([Buffer.from('{ "name": "'), Buffer.from(digits, 'hex'), Buffer.from('" }')]);
  expect(parseJsonFile(bytes)).toEqual({ value: { name }, doubt });
});
