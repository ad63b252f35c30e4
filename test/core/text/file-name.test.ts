import fc from 'fast-check';
import { expect, test } from 'vitest';
import { safeFileName } from '../../../src/core/text/file-name.ts';

test.each([
  ['Säästäjä, 45', 'Säästäjä, 45.pdf'],
  ['../x', 'x.pdf'],
  ['<script>', 'script.pdf'],
  ['C:\\plans\\60/40', 'C plans 60 40.pdf'],
  ['=1+1', '=1+1.pdf'],
  ['CON', 'CON_.pdf'],
  ['nul.old', 'nul_.old.pdf'],
  ['--help', 'help.pdf'],
  [' . ', 'Glidemap.pdf'],
])('%j becomes %j', (text, name) => {
  expect(safeFileName(text, '.pdf')).toBe(name);
});

test('any text gives one visible file that every system accepts', () => {
  const texts = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 300, size: 'max' }),
    fc.string({ unit: fc.constantFrom(...'./\\ :~-a\ud800\u202e\0🙂'), maxLength: 80, size: 'max' }),
  );
  const property = fc.property(texts, (text) => {
    const name = safeFileName(text, '.xlsx');
    expect(name).toMatch(/^[^\s.-].*\.xlsx$/su);
    expect(name).not.toMatch(/[<>:"/\\|?*\p{Cc}\p{Cs}\u202e]/u);
    expect(Buffer.byteLength(name)).toBeLessThanOrEqual(255);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
