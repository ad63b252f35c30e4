import { expect, test } from 'vitest';
import { example, EXAMPLE_NAMES } from '../../../src/core/model/scenario/examples.ts';
import { withValue } from '../../../src/renderer/plan/field-path.ts';
import { readScenarioFile, writeScenarioFile } from '../../../src/renderer/plan/scenario-file.ts';
import { threeAssets } from './plans.ts';

const reread = (input = threeAssets()) => readScenarioFile(writeScenarioFile(input), 'Client.json');

test.each(EXAMPLE_NAMES)('%s reads back as written', (name) => {
  expect(reread(example(name))).toEqual(example(name));
});

test('a file from Notepad, without a name, takes the file’s', () => {
  const text = JSON.stringify({ ...threeAssets(), name: undefined }, undefined, 2).replaceAll('\n', '\r\n');
  const input = readScenarioFile(Buffer.from(`\uFEFF${text}`, 'utf16le'), 'Mäkelä.JSON');
  expect(input).toEqual({ ...threeAssets(), name: 'Mäkelä' });
});

test('impossible correlations come in, to be mended in the form', () => {
  expect(reread(threeAssets(0.9, 0.9, -0.9))).toEqual(threeAssets(0.9, 0.9, -0.9));
});

test.each([
  [['market', 'correlation'], [[1]], /must be 3 by 3/],
  [['market', 'assets', 0, 'volatility'], 15, /For 15%, write 0.15/],
  [['inflaton'], 0.02, /Did you mean "inflation"/],
  [['format'], 2, /newer Glidemap/],
])('a fault at %j is refused by name', (path, value, message) => {
  expect(() => reread(withValue(threeAssets(), path, value))).toThrow(message);
});
