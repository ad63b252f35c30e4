import { expect, test } from 'vitest';
import { mapPoint, mapPoints } from '../../../../src/core/income/result/select.ts';
import { parseScenario } from '../../../../src/core/model/scenario/parse.ts';
import { findAffordability } from '../../../../src/core/studies/afford/study.ts';
import { householdAdoptions } from '../../../../src/renderer/afford/household-adoptions.ts';
import { couple, solved, solver } from './solving.ts';

test('the first result is the point that the aim picks in the whole one', async () => {
  const first = [];
  const input = couple({}, { years: 12, goal: { riskAversion: [8, 4, 2] }, aim: { position: 1 } });
  const whole = await solved(input, { rivals: false, onFirstResult: (result) => first.push(result) });
  expect(first.map(mapPoints)).toEqual([[mapPoint(whole, 2)]]);
});

test('a level income put into the plan lasts with the chance that was asked for', async () => {
  const input = couple({ legacyYears: 2 }, { years: 15, aim: { chance: 0.85 } });
  const found = await findAffordability(solver.onPaths({}), parseScenario(input), {}, {});
  const [level, free] = householdAdoptions(input, found);
  const { profile } = mapPoint(await solved(level.plan, { rivals: false }), 0);
  expect(Math.abs(1 - profile.chanceBelowLeast.value - 0.85)).toBeLessThan(0.04);
  expect(parseScenario(free.plan).income).toMatchObject({ least: found.answer.value, legacyYears: 2 });
});
