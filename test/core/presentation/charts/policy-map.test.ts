import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { adviceAt } from '../../../../src/core/presentation/charts/advice.ts';
import { allocationTable } from '../../../../src/core/presentation/charts/allocation-table.ts';
import { bandColours } from '../../../../src/core/presentation/charts/colour-key.ts';
import { PALETTES } from '../../../../src/core/presentation/charts/palette.ts';
import { policyContours } from '../../../../src/core/presentation/charts/policy-contours.ts';
import { policyMapChart } from '../../../../src/core/presentation/charts/policy-map.ts';
import { allocationAt } from '../../../../src/core/model/policy/policy.ts';
import { selectedPoint } from '../../../../src/core/wealth/result/select.ts';
import { parseScenario } from '../../../../src/core/model/scenario/parse.ts';
import { smallPlan } from './plans.ts';
import { pointerAt, solved } from './solved.ts';

const selection = { risk: 0, point: 2 };
let result;
// The adjoint search covers only the balances that its paths reach, so its map has edges to test.
beforeAll(
  async () => (result = await solved(smallPlan({ solver: { quality: 'draft', method: 'adjoint' } }))),
);

/** The rule by which both SVG and canvas fill a path. */
function windingNumber(outlines, x, y) {
  let turns = 0;
  for (const outline of outlines) {
    outline.forEach(([x1, y1], i) => {
      const [x2, y2] = outline[(i + 1) % outline.length];
      if (y1 <= y !== y2 <= y && x < x1 + ((y - y1) / (y2 - y1)) * (x2 - x1)) turns += Math.sign(y2 - y1);
    });
  }
  return turns;
}

test('the colour at any place is that of the share there, and there is none outside the nodes', () => {
  // A valley from −30% to 90%, so that bands have holes. The nodes widen by 10 a year from [100, 200].
  const shareAt = (year, balance) => Math.min(0.9, -0.3 + Math.hypot((balance - 160) / 70, (year - 20) / 18));
  const nodesAt = (year) => Array.from({ length: 60 }, (_, i) => 100 + ((100 + 10 * year) * i) / 59);
  const wealth = Array.from({ length: 40 }, (_, year) => nodesAt(year));
  const weights = wealth.map((nodes, year) => nodes.map((balance) => [shareAt(year, balance), 0]));
  const { bands } = policyContours(parseScenario(smallPlan({ years: 40 })), { wealth, weights }, 0, 400);

  const between = (min, max) =>
    fc.integer({ min: 100 * min, max: 100 * max }).map((count) => count / 100 + 0.003);
  fc.assert(
    fc.property(between(0, 38), between(0, 399), (year, balance) => {
      const shown = bands.findLast(({ outlines }) => windingNumber(outlines, 50 + year, balance) !== 0);
      if (balance < 100 || balance > 200 + 10 * year) return shown === undefined;
      expect(shareAt(year, balance)).toBeGreaterThan(shown!.from - 0.03);
      expect(shareAt(year, balance)).toBeLessThan(shown!.to + 0.03);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('short positions never share a colour with long ones', () => {
  const bands = [-0.4, -0.2, 0, 0.2, 0.4].map((from) => ({ from, to: from + 0.2 }));
  const { shortRamp, longRamp } = PALETTES.light;
  const colours = bandColours(bands, PALETTES.light);
  expect([colours[0], colours[1], colours[2], colours[4]]).toEqual([
    shortRamp.at(-1),
    shortRamp[0],
    longRamp[0],
    longRamp.at(-1),
  ]);
});

test('advice is given within the nodes, flagged where paths are few, and withheld beyond', () => {
  const point = selectedPoint(result, selection);
  const nodes = point.policy.wealth[5];
  const reachOf = (balance) => adviceAt(result.scenario, point, 5, balance).reach;
  const median = point.profile.bands.wealth[5][2];
  expect([median, nodes[0], 0.9 * nodes[0], 10 * nodes.at(-1), -1].map(reachOf)).toEqual([
    'usual',
    'rare',
    'uncovered',
    'uncovered',
    'run-out',
  ]);
  expect(adviceAt(result.scenario, point, 0, 100_000).reach).toBe('usual');
});

test('a tooltip gives shares only where there is advice', () => {
  const chart = policyMapChart(result, selection, 0);
  const { weights } = allocationAt(selectedPoint(result, selection).policy, 5, 150_000);
  expect(chart.tooltip(pointerAt(55.4, 150_000))).toMatchObject({
    heading: 'Age 55, balance 150,000',
    lines: expect.arrayContaining([{ label: 'Equity', text: `${Math.round(100 * weights[0])}%` }]),
  });
  expect(chart.tooltip(pointerAt(55.4, 5e6))).toMatchObject({
    lines: [],
    note: expect.stringContaining('no advice'),
  });
});

test('each cell of the allocation table is the policy at its row and heading, or blank', () => {
  const { policy } = selectedPoint(result, selection);
  const { columns, rows } = allocationTable(result, selection, 'total');
  const balances = columns.slice(3).map(({ heading }) => Number(heading.replaceAll(',', '')));
  expect(rows[0][1].value).toBeCloseTo(100_000, 1);
  expect(balances).toEqual([...new Set(balances)].sort((a, b) => a - b));
  expect(rows.map(([age]) => age.value)).toEqual([50, 51, 52, 53, 54, 55, 56, 57, 58, 59]);
  rows.forEach(([, median, ...cells], step) => {
    expect(cells[0]).not.toBeNull();
    cells.forEach((cell, column) => {
      const { cash, extrapolated } = allocationAt(policy, step, [median.value, ...balances][column]);
      if (cell === null) expect(extrapolated).toBe(true);
      else expect(cell.value).toBeCloseTo(1 - cash, 9);
    });
  });
  expect(rows[0].at(-1)).toBeNull();
});
