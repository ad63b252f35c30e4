import { describe, expect, test } from 'vitest';
import { byAge } from '../../../src/core/model/scenario/by-age.ts';
import { checkScenario, parseScenario } from '../../../src/core/model/scenario/parse.ts';
import { withStartAge } from '../../../src/renderer/plan/ages.ts';
import {
  renamingProblem,
  withAssetRenamed,
  withNewAsset,
  withoutAsset,
} from '../../../src/renderer/plan/assets.ts';
import { valueAt, withValue } from '../../../src/renderer/plan/field-path.ts';
import { fingerprintOf } from '../../../src/renderer/plan/fingerprint.ts';
import {
  flowsByYear,
  kindOf,
  NEW_FLOWS,
  withAmount,
  withKind,
  withNewFlow,
} from '../../../src/renderer/plan/flows.ts';
import { blankScenario } from '../../../src/renderer/plan/inputs.ts';
import { withJumpRate, withModel } from '../../../src/renderer/plan/market-model.ts';
import { inWholePercent, withNewStage, withOwnKind } from '../../../src/renderer/plan/own-strategy.ts';
import { fieldName, problemText } from '../../../src/renderer/plan/problem-words.ts';
import { releasedExample } from '../../support/released-examples.ts';

const young = releasedExample('young-saver');
const late = releasedExample('late-career');

describe('a field', () => {
  test('is set in a copy that shares the rest, and 0 is a value', () => {
    const changed = withValue(young, ['cashFlows', 0, 'perYear'], 0);
    expect([changed, young].map((input) => input.cashFlows![0].perYear)).toEqual([0, 6000]);
    expect(changed.market).toBe(young.market);
    expect(withValue(young, ['solver', 'seed'], undefined)).toBe(young);
  });

  test.each(['constructor', '__proto__'])('named %s is only text', (name) => {
    expect(valueAt({}, [name])).toBeUndefined();
    expect(Object.entries(withValue({}, [name], 0.5))).toEqual([[name, 0.5]]);
  });
});

describe('the age now', () => {
  test('leaves the other ages where they are, also by way of a half-typed one', () => {
    const older = withStartAge(withStartAge(late, 5), 58);
    expect(parseScenario(older)).toMatchObject({ years: 32, cashFlows: [{ toYear: 7 }, { fromYear: 7 }] });
    expect(withStartAge(older, 53)).toEqual(byAge(late));
  });

  test('gives back the end of a flow that it had reached', () => {
    expect(parseScenario(withStartAge(withStartAge(late, 65), 64)).cashFlows[0].toYear).toBe(1);
  });

  test('can be removed and given again', () => {
    const ageless = withStartAge(young, undefined);
    expect(parseScenario(ageless).ownStrategy!.glidePath).toMatchObject([{ year: 20 }, { year: 40 }]);
    expect(withStartAge(ageless, 27)).toEqual(byAge(young));
  });
});

describe('a cash flow', () => {
  test('keeps its direction through an amount of 0', () => {
    const paused = withAmount({ perYear: -19000 }, 0);
    expect(withAmount(paused, 500)).toEqual({ perYear: -500 });
    expect(kindOf(withAmount({ perYear: 100 }, -100))).toBe('withdrawal');
  });

  test('keeps its date and size when its kind changes', () => {
    expect(withKind(late, { perYear: -19000, fromAge: 65 }, 'deposit')).toEqual({ once: 19000, atAge: 65 });
  });

  test('of withdrawals starts when contributions end', () => {
    expect(parseScenario(withNewFlow(late, NEW_FLOWS[1])).cashFlows[2]).toMatchObject({
      fromYear: 12,
      toYear: 37,
    });
  });

  test('is drawn in its own year', () => {
    expect(flowsByYear(parseScenario(late)).slice(11, 13)).toEqual([
      { paidIn: 15000, takenOut: 0 },
      { paidIn: 0, takenOut: 19000 },
    ]);
    expect(flowsByYear(parseScenario(young))[10].takenOut).toBe(25000);
  });
});

describe('an asset', () => {
  test('takes its shares with it when renamed, and leaves them to cash when removed', () => {
    expect(withAssetRenamed(late, 1, ' Gilts ').ownStrategy!.mix).toEqual({
      'Global equity': 0.6,
      Gilts: 0.4,
    });
    expect(parseScenario(withoutAsset(young, 0)).ownStrategy!.glidePath![1].mix).toEqual({ Bonds: 0.6 });
  });

  test('cannot take a blank or used name', () => {
    expect(renamingProblem(late, 0, 'Bonds ')).toMatch(/Another asset/);
    expect(renamingProblem(late, 0, ' ')).toMatch(/needs a name/);
    expect(renamingProblem(late, 1, 'Bonds')).toBeUndefined();
  });

  test('added to a resampled market takes the series of its name, or else an unused one', () => {
    const series = ['Equity', 'Bonds', 'Gold'].map((name) => ({ name, returns: [0.1, 0] }));
    const history = { name: 'Past', frequency: 'yearly', series };
    const market = { model: 'bootstrap', cashRate: 0, history, assets: [{ name: 'Equity' }] };
    const input = withValue(blankScenario(), ['market'], market);
    expect(withNewAsset(input, 'gold').market.assets[1]).toEqual({ name: 'gold', column: 'Gold' });
    expect(withNewAsset(input).market.assets[1]).toEqual({ name: 'Bonds', column: 'Bonds' });
  });

  test('keeps its figures through every model', () => {
    const jumping = withJumpRate(withModel(late, 'jumps'), 0, 0.2);
    expect(parseScenario(withNewAsset(jumping)).market.assets[0]).toMatchObject({
      drift: 0.07,
      jumps: { perYear: 0.2 },
    });
    expect(withModel(withModel(jumping, 'euler'), 'lognormal')).toEqual(late);
  });
});

test('a new glide path, and each stage added to it, is valid', () => {
  let input = withOwnKind(withOwnKind(blankScenario(), 'mix'), 'glidePath');
  for (let added = 0; added < 8; added++) input = withNewStage(input);
  expect(parseScenario(input).ownStrategy!.glidePath).toHaveLength(10);
});

test('a stage added inside a glide path lies on it', () => {
  expect(withNewStage(young).ownStrategy!.glidePath![1]).toEqual({
    age: 57,
    mix: { 'Global equity': 0.55, Bonds: 0.375 },
  });
});

test('a copied strategy is rounded to whole per cent, and stays fully invested', () => {
  const mix = { A: 0.334, B: 0.333, C: 0.133, D: 0.2 };
  expect(inWholePercent({ name: '', mix }).mix).toEqual({ A: 0.34, B: 0.33, C: 0.13, D: 0.2 });
  expect(inWholePercent({ name: '', mix: { A: 1.206, B: -0.206 } }).mix).toEqual({ A: 1.21, B: -0.21 });
});

test('only what changes the answer makes a result out of date', () => {
  const same = { ...late, name: 'Other', notes: 'More', solver: { quality: 'thorough' as const, seed: 1 } };
  expect(fingerprintOf(same)).toBe(fingerprintOf(late));
  expect(fingerprintOf({ ...late, solver: { seed: 0 } })).not.toBe(fingerprintOf(late));
});

test('a plan is the same once stored, also after a change of model', () => {
  const edited = withModel(late, 'jumps');
  expect(fingerprintOf(JSON.parse(JSON.stringify(edited)))).toBe(fingerprintOf(edited));
});

test.each([
  [
    ['market', 'assets', 1, 'volatility'],
    15,
    'Bonds, volatility',
    'Must be between 0% and 150%, but is 1,500%.',
  ],
  [
    ['cashFlows', 1, 'atYear'],
    50,
    'House deposit, date',
    'Age 77 is outside the plan, which runs from age 27 to 67.',
  ],
  [['years'], -2, 'End of the plan', 'Must be later than the age now, 27.'],
  [['years'], 40.2, 'End of the plan', 'Must be a whole number of steps at 2 a year: try 67 or 67.5.'],
])('a problem at %j is put in the form’s terms', (path, value, name, text) => {
  const input = withValue(young, path, value);
  const [problem] = checkScenario(input).problems!;
  expect([fieldName(problem.path, input), problemText(problem, input)]).toEqual([name, text]);
});
