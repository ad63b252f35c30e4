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
  ['a name in GBK', hex('22d1f8c0cfbdf0bcc6bbae22'), '"养老金计划"'],
  ['a name in Korean', hex('22c5f0c1f720bfacb1dd22'), '"퇴직 연금"'],
  ['a name in Big5', hex('22b068a5f0aaf722'), '"退休金"'],
  ['a name in Shift JIS', hex('228a948eae837483408393836822'), '"株式ファンド"'],
  [
    'Windows-1252 with accents side by side',
    hex('50e4e474f6732093419420e96ce96d656e74'),
    'Päätös “A” élément',
  ],
  ['UTF-8 with one accent and two stray bytes', hex('4dc3a46b6920a0209620'), 'Mäki \u00a0 – '],
  ['Mac Roman', hex('416e6e8e650d'), 'Année\r'],
  [
    'UTF-8 with a stray byte',
    Buffer.concat([Buffer.from('Päivä, Année '), hex('a0')]),
    'Päivä, Année \u00a0',
  ],
])('%s', (_, bytes, text) => {
  expect(decodeText(bytes)).toBe(text);
});

test('a chosen encoding overrules the guess', () => {
  expect(decodeText(hex('5ab36f746f'), 'windows-1250')).toBe('Złoto');
});
