import { expect, test } from 'vitest';
import { ALL_EXAMPLE_NAMES, example } from '../../../../src/core/model/scenario/examples.ts';
import { parseScenario } from '../../../../src/core/model/scenario/parse.ts';

test.each(ALL_EXAMPLE_NAMES)('%s is valid, and stays the same when its filled form is read again', (name) => {
  const filled = parseScenario(example(name));
  expect(parseScenario(JSON.parse(JSON.stringify(filled)))).toEqual(filled);
});
