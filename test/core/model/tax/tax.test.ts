import { expect, test } from 'vitest';
import { bandsBeyond, taxByBands } from '../../../../src/core/model/tax/bands.ts';
import {
  fullRetirementAge,
  socialSecurityOptions,
  statePensionOptions,
} from '../../../../src/core/model/tax/claiming.ts';
import { incomeTax, TAX_SYSTEM_NAMES, taxSystemOf } from '../../../../src/core/model/tax/systems.ts';
import cases from '../../../reference/tax-cases.json' with { type: 'json' };

// Worked with Tax-Calculator 6.8.1 and PolicyEngine UK 2.91.0.
test.each(cases)('$tax.system $tax.year: $people owe $owed', ({ tax, people, owed }) => {
  expect(Math.abs(incomeTax(tax, people) - owed)).toBeLessThan(1);
});

test('a British couple have an allowance each', () => {
  const person = { age: 70, pensions: 30_000 };
  expect(incomeTax({ system: 'uk', year: 2026 }, [person, person])).toBeCloseTo(2 * 3486);
});

test('an unknown system or year is refused with those that are known', () => {
  expect(() => incomeTax({ system: 'fr', year: 2026 }, [{ age: 70 }])).toThrow('"uk", "scotland" or "us"');
  expect(() => incomeTax({ system: 'us', year: 2027 }, [{ age: 70 }])).toThrow('2025 and 2026');
  expect(() => incomeTax({ system: 'us', year: 2026 }, [])).toThrow('at least 1');
});

test.each(TAX_SYSTEM_NAMES)('%s: the bands beyond an income give the curve at every amount', (system) => {
  for (const [socialSecurity, yearsOn, filers, base] of [
    [0, 0, 1, 0],
    [6000, 1, 1, 9000],
    [30_000, 2, 2, 20_000],
    [45_000, 20, 1, 0],
  ]) {
    const curve = taxSystemOf({ system, year: 2026 })!.curve(
      Array(filers).fill({ age: 70, socialSecurity }),
      {
        yearsOn,
        inflation: 0.03,
      },
    );
    const bands = bandsBeyond(curve, base);
    for (let extra = 100; extra < 1e6; extra *= 1.07)
      expect(curve.owed(base) + taxByBands(bands, extra)).toBeCloseTo(curve.owed(base + extra), 0);
  }
});

test('British thresholds lose value until 2030/31, and then keep it', () => {
  const allowance = (yearsOn) =>
    bandsBeyond(taxSystemOf({ system: 'uk', year: 2026 })!.curve([], { yearsOn, inflation: 0.02 }), 0)[0]
      .above;
  expect([allowance(4), allowance(30)]).toEqual(Array(2).fill(expect.closeTo(12_570 / 1.02 ** 4)));
});

test('the senior deduction ends after 2028, and required draws start by the year of birth', () => {
  const us = taxSystemOf({ system: 'us', year: 2026 })!;
  const untaxed = (yearsOn) =>
    bandsBeyond(us.curve([{ age: 70, socialSecurity: 0 }], { yearsOn, inflation: 0 }), 0)[0].above;
  expect([untaxed(2), untaxed(3)]).toEqual([expect.closeTo(24_150), expect.closeTo(18_150)]);
  const starts = [66, 67, 76].map((age) => us.requiredDraws!(age));
  expect(starts.map(({ fromAge, divisors }) => [fromAge, divisors[0]])).toEqual([
    [75, 24.6],
    [73, 26.5],
    [72, 27.4],
  ]);
});

test('claiming options follow the published scales', () => {
  const amounts = (options) => options.map(({ perYear }) => perYear);
  expect(amounts(socialSecurityOptions({ fromAge: 70, perYear: 12_400 }))).toEqual([
    7000, 7500, 8000, 8667, 9333, 10_000, 10_800, 11_600, 12_400,
  ]);
  expect(socialSecurityOptions({ fromAge: 67, perYear: 1 }, 68.5)[0].fromAge).toBe(68);
  expect([1954, 1957, 1970].map(fullRetirementAge)).toEqual([66, 66.5, 67]);
  expect(amounts(statePensionOptions({ fromAge: 67, perYear: 10_000 }, 60, 2))).toEqual([
    10_000, 10_578, 11_156,
  ]);
});
