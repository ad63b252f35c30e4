import { beforeAll, expect, test } from 'vitest';
import { parseScenario } from '../../../src/core/model/scenario/parse.ts';
import {
  comparedIncomeInputs,
  comparedIncomeInWords,
  comparedIncomeTable,
  incomeCounterpart,
} from '../../../src/core/presentation/income/compare.ts';
import { GOMPERTZ, incomeInput, incomeScenario } from '../../core/income/plans.ts';
import { sharedSolver } from '../../support/solving.ts';
import { householdInput } from './households.ts';

const solver = sharedSolver();
const FIELDS = { years: 8, solver: { quality: 'draft', evaluationPaths: 256 } };
const LIVING = { life: GOMPERTZ };
let result;
beforeAll(async () => {
  result = await solver.solveAny(incomeScenario(LIVING, FIELDS));
});

/** The same figures, said to be of two plans. */
const pairOf = (inputs, strategy = 'dynamic') =>
  inputs.map((input, index) => ({
    name: `Plan ${index}`,
    result: { ...result, scenario: parseScenario(input) },
    selection: { point: 0, strategy },
  }));
const rowIn = ({ rows }, label) => rows.find(([first]) => first === label);

test.each([
  ['a shorter life', { life: { ...GOMPERTZ, modalAge: 72 } }, {}, false],
  ['a partner', { ...LIVING, partner: { age: 65, life: GOMPERTZ } }, {}, false],
  ['an earlier end', LIVING, { years: 2 }, false],
  ['other needs', { ...LIVING, needs: { byAge: [{ age: 75, share: 0.5 }] } }, {}, false],
  ['a larger pot', LIVING, { initialWealth: 400_000 }, true],
])('whether a plan with %s is ranked', (_, income, fields, isRanked) => {
  const compared = pairOf([incomeInput(LIVING, FIELDS), incomeInput(income, { ...FIELDS, ...fields })]);
  expect(comparedIncomeInWords(compared).includes('cannot be ranked')).toBe(!isRanked);
  expect(rowIn(comparedIncomeTable(compared), 'Worth') !== undefined).toBe(isRanked);
});

test('the figures are those of the strategy on show, which the other plan is given too', () => {
  const compared = pairOf([incomeInput(LIVING, FIELDS), incomeInput(LIVING, FIELDS)], 'level');
  const table = comparedIncomeTable(compared);
  expect(rowIn(table, 'Worth')[1].value).toBe(result.frontiers[1].points[0].outcome.worth);
  expect(rowIn(table, 'Strategy')[1]).toBe('Level income');
  expect(incomeCounterpart(result, compared[0])).toEqual({ point: 0, strategy: 'level' });
});

test.each([
  ['a balance', ({ accounts }) => (accounts[1].balance = 90_000), ['Starting balance', 'Savings']],
  ['an owner', ({ accounts }) => (accounts[1].owner = 'partner'), ['Savings']],
  ['a survivor’s share', ({ guaranteed }) => (guaranteed[0].survivorShare = 0.5), ['Works']],
  ['the tax system', ({ tax }) => (tax.system = 'scotland'), ['Income tax']],
  ['a survivor’s needs', ({ needs }) => (needs.survivor = 0.6), ['A survivor’s needs']],
  ['a name', ({ guaranteed }) => (guaranteed[0].name = 'Company'), ['Name of “Works”']],
])("the inputs that differ show a change to a household's %s, and nothing else", (_, change, labels) => {
  const changed = householdInput();
  change(changed.income);
  expect(comparedIncomeInputs(pairOf([householdInput(), changed])).rows.map(([label]) => label)).toEqual(
    labels,
  );
});
