import { expect, test } from 'vitest';
import { decodeText } from '../../../src/core/text/decode.ts';

const hex = (digits: string) => Buffer.from(digits, 'hex');

test.each([
  ['UTF-8 with a mark', Buffer.from('\uFEFFÄö €'), 'Äö €'],
  ['UTF-16 with a mark', Buffer.from('\uFEFFÄö €', 'utf16le'), 'Äö €'],
  ['big-endian UTF-16 without one', Buffer.from('Year;Äö', 'utf16le').swap16(), 'Year;Äö'],
  ['Windows-1252', hex('c4f62080209620e9'), 'Äö € – é'],
  ['Windows-1251', hex('c4e0f2e03bd6e5ede0'), 'Дата;Цена'],
  ['Shift JIS', hex('93fa95742c8f49926c'), '日付,終値'],
  ['GBK', hex('c8d5c6da2ccad5c5cc'), '日期,收盘'],
  ['Mac Roman', hex('416e6e8e650d'), 'Année\r'],
  [
    'UTF-8 with a stray byte',
    Buffer.concat([Buffer.from('Päivä, Année '), hex('a0')]),
    'Päivä, Année \uFFFD',
  ],
])('%s', (_, bytes, text) => {
  expect(decodeText(bytes)).toBe(text);
});

test('a chosen encoding overrules the guess', () => {
  expect(decodeText(hex('5ab36f746f'), 'windows-1250')).toBe('Złoto');
});
