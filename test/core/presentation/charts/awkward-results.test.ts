import { expect, test } from 'vitest';
import { allocationBandsChart, fanChart } from '../../../../src/core/presentation/charts/bands.ts';
import { densityChart } from '../../../../src/core/presentation/charts/density.ts';
import { frontierChart } from '../../../../src/core/presentation/charts/frontier.ts';
import { holdingsOf } from '../../../../src/core/presentation/charts/holdings.ts';
import { medianPathChart } from '../../../../src/core/presentation/charts/median-path.ts';
import {
  keyFiguresTable,
  percentilesTable,
} from '../../../../src/core/presentation/charts/outcome-tables.ts';
import { policyMapChart } from '../../../../src/core/presentation/charts/policy-map.ts';
import { chartSvg } from '../../../../src/core/presentation/charts/svg.ts';
import { cellText } from '../../../../src/core/text/table.ts';
import { middlePoint, pointsOf } from '../../../../src/core/wealth/result/select.ts';
import { AWKWARD_PLANS } from './plans.ts';
import { pointerAt, rowOf, solved, SURFACE } from './solved.ts';

const BROKEN = /NaN|Infinity|∞|undefined|\[object/;

function chartsOf(result, selection) {
  const holdings = holdingsOf(result.scenario).slice(0, 3);
  return [
    frontierChart(result, selection),
    ...holdings.map((holding) => policyMapChart(result, selection, holding)),
    medianPathChart(result, selection),
    allocationBandsChart(result, selection, holdings[0]),
    fanChart(result, selection),
    densityChart(result, selection),
  ];
}

test.each(Object.keys(AWKWARD_PLANS))('every chart and table copes with %s', async (name) => {
  const result = await solved(AWKWARD_PLANS[name]);
  const { startAge = 0, initialWealth } = result.scenario;
  for (const point of pointsOf(result, 'dynamic', 0).keys()) {
    const selection = { risk: 0, point };
    const charts = chartsOf(result, selection);
    const tables = [
      ...charts.map(({ table }) => table),
      keyFiguresTable(result, selection),
      percentilesTable(result, selection),
    ];
    for (const { title, columns, rows, note } of tables) {
      expect(new Set(rows.map(({ length }) => length)), title).toEqual(new Set([columns.length]));
      expect(
        [note, ...columns.map(({ heading }) => heading), ...rows.flat().map(cellText)].join(),
        title,
      ).not.toMatch(BROKEN);
    }
    for (const chart of charts) {
      const tooltip = chart.tooltip(pointerAt(startAge, initialWealth));
      expect(JSON.stringify(tooltip ?? ''), chart.id).not.toMatch(BROKEN);
    }
  }
  for (const chart of chartsOf(result, middlePoint(result))) {
    expect(chartSvg(chart, SURFACE), chart.id).not.toMatch(BROKEN);
  }
});

test('names stay text in a drawing, and none reaches a prototype', async () => {
  const result = await solved(AWKWARD_PLANS['names like markup']);
  const svg = chartSvg(medianPathChart(result, middlePoint(result)), SURFACE);
  expect(svg).toContain('&lt;img src=x');
  expect(svg).toContain('__proto__');
  expect(svg).not.toContain('<img');
  expect(Object.keys(Object.prototype)).toEqual([]);
});

test('100,000 in cash for 30 years at 2% inflation shows as 55,207 everywhere', async () => {
  const result = await solved(AWKWARD_PLANS['a certain outcome']);
  const selection = middlePoint(result);
  expect(cellText(rowOf(keyFiguresTable(result, selection), 'Expected final wealth')[0])).toBe('55,207');
  expect(cellText(frontierChart(result, selection).table.rows[0][2])).toBe('55,207');
  expect(fanChart(result, selection).table.rows.at(-1)!.map(cellText)).toEqual([
    '80',
    ...Array(5).fill('55,207'),
  ]);
  const certain = densityChart(result, selection).table.rows.filter(([, chance]) => chance.value > 0);
  expect(certain.map((row) => row.slice(0, 2).map(cellText))).toEqual([['55,200', '100.0%']]);
});

test('with 20 assets the median path draws few layers that still add up, and its table has them all', async () => {
  const result = await solved(AWKWARD_PLANS['20 assets with long names']);
  const chart = medianPathChart(result, middlePoint(result));
  const { series } = chart.option(SURFACE);
  expect(series.length).toBeLessThanOrEqual(9);
  expect(series.reduce((sum, { data }) => sum + data[1][1], 0)).toBeCloseTo(1, 1);
  expect(chart.table.columns).toHaveLength(23);
});
