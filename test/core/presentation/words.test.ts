import { expect, test } from 'vitest';
import { SOURCE_NOTE } from '../../../src/core/import/history/to-market.ts';
import { byAge } from '../../../src/core/model/scenario/by-age.ts';
import { parseScenario } from '../../../src/core/model/scenario/parse.ts';
import { reactionsOf } from '../../../src/core/presentation/advice/action.ts';
import { answerOf } from '../../../src/core/presentation/advice/answer.ts';
import { dangersOf } from '../../../src/core/presentation/advice/dangers.ts';
import { verdictOf } from '../../../src/core/presentation/advice/verdict.ts';
import { holdingsByAgeTable } from '../../../src/core/presentation/charts/holdings-by-age.ts';
import { choose } from '../../../src/core/presentation/choose.ts';
import { differingInputsTable } from '../../../src/core/presentation/inputs/differences.ts';
import { plainAim } from '../../../src/core/studies/choice/aim.ts';
import { aimOfBookmark } from '../../../src/core/studies/choice/bookmark.ts';
import { withLabels, labelsOf, notesFor } from '../../../src/core/studies/choice/labels.ts';
import { isolateNames } from '../../../src/core/text/direction.ts';
import { valueText } from '../../../src/core/text/table.ts';
import { clientPlan, exactly, FIRST, pointWith, resultWith } from './made-up.ts';

const differences = (...plans) =>
  differingInputsTable(
    plans.map((plan, i) => ({ name: String(i), result: { scenario: parseScenario(plan) } })),
  ).rows;

test('Compare lists what the planner changed, and nothing else', () => {
  const plan = clientPlan();
  const [saving, ...others] = plan.cashFlows;
  const withSaving = (change) => ({ ...plan, cashFlows: [{ ...saving, ...change }, ...others] });
  expect(differences(plan, { ...byAge(plan), solver: { quality: 'thorough' } })).toEqual([]);
  expect(differences(plan, withSaving({ name: 'Pay' }))).toEqual([['Name of “Saving”', 'Saving', 'Pay']]);
  expect(differences(plan, withSaving({ perYear: 1 }))).toEqual([
    ['Saving', '12,000 a year until age 65', '1 a year until age 65'],
  ]);
  expect(differences(byAge(plan), { ...byAge(plan), endAge: 97 })).toEqual([['Plan until age', '95', '97']]);
  expect(differences(plan, { ...plan, aim: { chance: 0.85 } })).toEqual([
    ['Aim', 'the suggested policy', 'a chance of 85%'],
  ]);
});

test('the chance of an aim is that of the legacy, where the plan’s risk is leaving less', () => {
  const plan = clientPlan({ risks: [{ measure: 'miss', target: 100_000 }] });
  const points = [0.1, 0.15, 0.22].map((risk, i) => pointWith({ mean: 1e5 * (i + 1), ruin: 0.05, risk }));
  const { result, selection, reason } = choose(resultWith(plan, points), { chance: 0.85 });
  expect([selection.point, reason]).toEqual([1, expect.stringContaining('85% of leaving £100,000')]);
  expect(answerOf(result, selection).headline).toContain(
    'It leaves at least £100,000 in 85 futures out of 100.',
  );
});

test('what a policy holds further behind is a figure for the age that is named', () => {
  // Only at 65 does it react at the 5th percentile. Later it holds more, but only far below that.
  const step = (year) => [
    [100_000, 250_000, 300_000],
    (year < 12 ? [0.6, 0.6, 0.1] : [0.96, 0.1, 0.1]).map((share) => [share, 1 - share]),
  ];
  const point = pointWith({ step, band: () => [250_000, 290_000, 300_000, 300_000, 300_000] });
  expect(reactionsOf(resultWith(clientPlan(), [point]), FIRST)!.behind).toMatch(
    /at 65 .* 60% in Equity, against 10% when on track.$/,
  );
});

test('printed shares add up to 100%', () => {
  const result = resultWith(clientPlan(), [pointWith({ step: () => [[0], [[0.335, 0.335]]] })]);
  const [[, ...shares]] = holdingsByAgeTable(result, FIRST).rows;
  expect(shares.map(valueText)).toEqual(['34%', '33%', '33%']);
  expect(shares[1].value).toBe(0.335);
});

test('a bad year is the lognormal’s 5th percentile', () => {
  const point = pointWith({ step: () => [[0], [[1, 0]]], poor: -50_000 });
  // ln(1.07 × 0.995) − 0.1494² / 2 − 1.645 × 0.1494 is −0.1943.
  expect(dangersOf(resultWith(clientPlan(), [point]), FIRST)).toEqual([
    'In 1 year out of 20, today’s mix loses 18% or more: about £71,000 of today’s balance.',
    'In the worst 1 future out of 20, the plan is on average £50,000 short by 95.',
  ]);
});

test.each([
  [4000, true],
  [6000, false],
])('where a map gains %i of 500,000, that the glide path is recommended is %s', (gain, isRecommended) => {
  const comparisons = [{ against: 'glide-path', basis: 'matched', extraWealth: exactly(gain) }];
  const step = () => [
    [0, 1e6],
    [
      [0.8, 0.2],
      [0.4, 0.6],
    ],
  ];
  const { headline } = verdictOf(resultWith(clientPlan(), [pointWith({ comparisons, step })]), FIRST);
  expect(headline.includes('the one to recommend')).toBe(isRecommended);
});

test('a result takes today’s labels, but keeps its own line on where the returns came from', () => {
  const [old, fresh] = ['old.csv', 'new.csv'].map((file) => `${SOURCE_NOTE}${file}`);
  const result = resultWith(clientPlan({ notes: `Private\n${old}` }), [pointWith()]);
  const today = clientPlan({
    notes: `Agreed\n${fresh}`,
    cashFlows: ['A', 'B', 'C'].map((name) => ({ name })),
  });
  const { notes, cashFlows } = withLabels(result, labelsOf(today)).scenario;
  expect([notes, cashFlows.map(({ name }) => name)]).toEqual([`Agreed\n${old}`, ['A', 'B', 'C']]);
  expect([notesFor(undefined, fresh), notesFor('Private', undefined)]).toEqual([undefined, undefined]);
});

test('a name cannot turn round the figures after it', () => {
  expect(isolateNames('Hold “\u202eאגרות חוב”, מניות 32,400')).toBe(
    'Hold “\u2068אגרות חוב\u2069”, \u2068מניות\u2069 32,400',
  );
});

test('a choice that a project stored before scenarios had an aim still picks its policy', () => {
  expect(plainAim(aimOfBookmark({ risk: 0, rule: 'level', along: 0.25 })!)).toEqual({
    strategy: 'level',
    mapPosition: 0.25,
  });
  expect(plainAim(aimOfBookmark({ risk: 1, strategy: 'glide-path', alongOwn: 1 })!)).toEqual({
    strategy: 'glide-path',
    risk: 1,
    position: 1,
  });
});
