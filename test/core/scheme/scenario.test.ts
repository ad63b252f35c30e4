import { expect, it } from 'vitest';
import { describeProblem } from '../../../src/core/input-error.ts';
import { checkScenario } from '../../../src/core/model/scenario/parse.ts';
import { checkScheme, currentGlidePath, parseScheme } from '../../../src/core/scheme/scenario.ts';
import { smallScheme } from './schemes.ts';

const stage = (yearsToGo: number, mix = {}) => ({ yearsToGo, mix });

it.each([
  [{ scheme: { statePension: 1 } }, 'scheme: needs a target'],
  [{ scheme: { replacement: 60 } }, 'For 60%, write 0.6.'],
  [{ retirementAge: undefined }, 'retirementAge: is missing.'],
  [{ income: {} }, 'income: makes an income plan'],
  [{ inflaton: 0.02 }, 'Did you mean "inflation"?'],
  [
    { ownStrategy: { glidePath: [stage(0, { Equty: 1 }), stage(9)] } },
    'ownStrategy.glidePath[0].mix.Equty: is not an asset',
  ],
  [{ proposedStrategy: { mix: { Gold: 1 } } }, 'proposedStrategy.mix.Gold: is not an asset'],
  [
    { ownStrategy: { glidePath: [stage(5), { age: 60, mix: {} }] } },
    'glidePath[1]: is the second entry with 5 years to go',
  ],
  [{ limits: { byAge: [{ year: 3 }] } }, 'limits.byAge[0]: needs an "age"'],
  [{ limits: { byAge: [{ age: 60 }, { age: 50 }] } }, 'limits.byAge[1].age: must be later'],
  [
    { limits: { range: 0.1, around: 'own', byAge: [{ age: 60, maxTotal: 0.5 }] } },
    'keeps the other limits at age 60',
  ],
])('names what is wrong with %j', (fields, message) => {
  expect(checkScheme(smallScheme(fields)).problems?.map(describeProblem).join()).toContain(message);
});

it('passes over one saver’s fields, and takes a glide path in any order', () => {
  const ownStrategy = { glidePath: [stage(0), { age: 50, mix: { Equity: 1 } }] };
  const scheme = parseScheme(
    smallScheme({ startAge: 40, years: 25, initialWealth: 5, cashFlows: [], risks: [], ownStrategy }),
  );
  expect(currentGlidePath(scheme)).toEqual([stage(15, { Equity: 1 }), stage(0)]);
  expect(parseScheme(scheme)).toEqual(scheme);
});

it('tells each kind of scenario which command it is for', () => {
  expect(checkScenario(smallScheme()).problems?.[0].message).toContain('glidemap scheme');
  expect(checkScheme({ format: 1 }).problems?.[0].message).toContain('needs a field such as "scheme"');
});
