import { expect, test } from 'vitest';
import { parseScenario } from '../../../../src/core/model/scenario/parse.ts';
import { parseJson } from '../../../../src/core/text/json.ts';
import { smallPlan } from '../../presentation/charts/plans.ts';

test.each([
  [{ format: '1' }, 'format: must be 1, but is "1". Leave out the quotes.'],
  [{ years: '10' }, 'years: must be a number, but is "10". Leave out the quotes.'],
  [{ years: 'ten' }, /but is "ten"\.$/],
  [{ solver: { quality: 'drafy' } }, 'Did you mean "draft"?'],
])('%j is explained', (changes, message) => {
  expect(() => parseScenario(smallPlan(changes))).toThrow(message);
});

function inTwoUnicodeForms() {
  const plan = smallPlan({ ownStrategy: { mix: { 'Europe\u0301en': 0.5 } } });
  plan.market.assets[0].name = 'Européen';
  return plan;
}

test('a file may spell a name in two Unicode forms, escaped or not', () => {
  const text = JSON.stringify(inTwoUnicodeForms());
  for (const source of [text, text.replace('\u0301', '\\u0301')]) {
    expect(parseScenario(parseJson(source)).ownStrategy!.mix).toEqual({ Européen: 0.5 });
  }
});

test('an object that does so is told how the names differ', () => {
  expect(() => parseScenario(inTwoUnicodeForms())).toThrow('how its accents are stored');
});
