import { expect, test } from 'vitest';
import { ownPolicy } from '../../../../src/core/model/policy/own-strategy.ts';
import { parseScenario } from '../../../../src/core/model/scenario/parse.ts';
import { frontierChart } from '../../../../src/core/presentation/charts/frontier.ts';
import { asOwnStrategy } from '../../../../src/core/presentation/charts/holdings-by-age.ts';
import { firstChoice, chooseByAim } from '../../../../src/core/presentation/choice/choose.ts';
import { describeForTerminal, describeSheets } from '../../../../src/core/presentation/kinds.ts';
import { chosenPolicy } from '../../../../src/core/studies/choice/choice.ts';
import { cellText } from '../../../../src/core/text/table.ts';
import { SURFACE } from '../charts/solved.ts';
import { clientPlan, FIRST, pointWith, resultWith } from '../made-up.ts';

const frontier = (means, ruins, poors = []) =>
  means.map((mean, i) => pointWith({ mean, ruin: ruins[i], poor: poors[i] }));
const MAPS = frontier([1e5, 2e5, 3e5, 4e5, 5e5], [0.6, 0.05, 0.053, 0.09, 0.2], [5e4, 9e4, 6e4, 7e4, 1e4]);
const result = resultWith(clientPlan(), MAPS, frontier([1.1e5, 3.9e5, 5e5], [0.3, 0.15, 0.2]));

test('the first policy has all but the best chance, or for a pot the best poor case', () => {
  expect(firstChoice(result)).toMatchObject({
    choice: { point: 2 },
    reason: expect.stringContaining('about as safe'),
    rule: expect.stringContaining('money lasts'),
  });
  const pot = resultWith(clientPlan({ cashFlows: [], risks: [{ measure: 'variance' }] }), MAPS);
  expect(firstChoice(pot)).toMatchObject({
    choice: { point: 1 },
    rule: expect.stringContaining('poor case'),
  });
});

test('a chance or a poor case picks the richest policy that has it, and says when none has', () => {
  expect(chooseByAim(result, { chance: 0.9 })).toMatchObject({ choice: { point: 3 }, isMet: true });
  expect(chooseByAim(result, { chance: 0.99 })).toMatchObject({
    choice: { point: 1 },
    isMet: false,
    reason: expect.stringContaining('with 95%'),
  });
  expect(chooseByAim(result, { poorCase: 65_000 })).toMatchObject({ choice: { point: 3 }, isMet: true });
  expect(chooseByAim(result, { poorCase: 1e5 })).toMatchObject({ choice: { point: 1 }, isMet: false });
});

test('a glide path is chosen from its own frontier, beside the nearest glide map', () => {
  const { choice } = chooseByAim(result, { chance: 0.84, strategy: 'glide-path' });
  expect([choice.point, chosenPolicy(result, choice).outcome.mean]).toEqual([3, 3.9e5]);
});

test('a copy of a glide path has few stages and holds the same each year', () => {
  const equity = (year) => Math.min(0.9, Math.max(0.2, 0.9 - (0.7 * (year - 10)) / 20));
  const path = pointWith({ step: (year) => [[0], [[equity(year), 1 - equity(year)]]] });
  const ownStrategy = asOwnStrategy(resultWith(clientPlan(), MAPS, [path]), {
    ...FIRST,
    strategy: 'glide-path',
  });
  expect(ownStrategy.glidePath!.map(({ age }) => age)).toEqual([58, 68, 88, 94]);
  const scenario = parseScenario(clientPlan({ ownStrategy }));
  ownPolicy(scenario, ownStrategy).weights.forEach(([[share]], year) =>
    expect(share).toBeCloseTo(equity(year), 9),
  );
});

test('the measure "miss" is a percentage on the axis and in every table, never money', () => {
  const subject = { result, selection: { risk: 0, point: 2 } };
  const chart = frontierChart(result, subject.selection);
  const { xAxis } = chart.option(SURFACE);
  expect([xAxis.name, xAxis.axisLabel.formatter(0.25)]).toEqual(['Chance of running out', '25%']);
  const tables = [
    chart.table,
    ...describeSheets(subject).flatMap(({ tables }) => Object.values(tables)),
    ...describeForTerminal(subject, { details: true }).filter((passage) => typeof passage !== 'string'),
  ];
  const cells = tables.flatMap(({ columns, rows }) => [
    ...columns.flatMap(({ heading, unit }, i) =>
      heading === 'Chance of running out' ? rows.map((row) => cellText(row[i]) + (unit ?? '')) : [],
    ),
    ...rows.flatMap(([label, first]) => (label === 'Chance of running out' ? cellText(first) : [])),
  ]);
  expect(cells.filter((text) => text === '5.3%')).toHaveLength(5);
  expect(cells.filter((text) => !text.endsWith('%'))).toEqual([]);
});
