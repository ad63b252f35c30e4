import { beforeAll, expect, test } from 'vitest';
import { pairedDifference } from '../../../../src/core/wealth/valuation/valuation.ts';
import { valueText } from '../../../../src/core/text/table.ts';
import { holdingsByAge } from '../../../../src/core/presentation/report/holdings-by-age.ts';
import { lookupBalances } from '../../../../src/core/presentation/report/lookup-balances.ts';
import { selectedPoint } from '../../../../src/core/wealth/result/select.ts';
import { solver, subjectOf } from '../../../engine/exports/subjects.ts';
import { smallPlan } from '../charts/plans.ts';

const numberIn = (text) => Number(/[\d.]+/.exec(text.replaceAll(',', ''))![0]);

let scenario, point, tables;
beforeAll(async () => {
  const plan = smallPlan({
    years: 15,
    inflation: 0.02,
    goal: { frontierPoints: 3 },
    risks: [{ measure: 'semivariance' }],
  });
  const { result, selection } = await subjectOf(plan);
  scenario = result.scenario;
  point = selectedPoint(result, selection);
  tables = holdingsByAge(scenario, point);
});

test('today has one balance, and later ages have rising balances and the rise in prices', () => {
  expect(tables[0].columns.map(({ heading }) => heading)).toEqual(['Age 50 (today)', '100,000']);
  expect(tables[10].columns[0].heading).toBe('Age 60 (prices × 1.22)');
  for (const { columns } of tables) {
    const balances = columns.slice(1).map(({ heading }) => numberIn(heading));
    expect(balances).toEqual([...new Set(balances)].sort((a, b) => a - b));
    expect(balances.length).toBeLessThanOrEqual(8);
  }
});

test('following the printed tables is as good as following the policy', async () => {
  const printedShare = ({ rows }, name, column) => {
    const row = rows.find(([label]) => label === name);
    return row ? numberIn(valueText(row[column + 1])) / 100 : 0;
  };
  const wealth = tables.map(({ columns }) => columns.slice(1).map(({ heading }) => numberIn(heading)));
  const weights = tables.map((table, step) =>
    wealth[step].map((_, column) => ['Equity', 'Bonds'].map((name) => printedShare(table, name, column))),
  );
  const [exact, byHand] = await solver.evaluate(scenario, [point.policy, { wealth, weights }]);
  // Straight lines lie above a dip, so a reader takes a little more risk. It must be paid for at the point's own price.
  const gain = pairedDifference(byHand, exact, { mean: 1, risk: -point.riskAversion, riskIndex: 0 });
  expect(gain.value - 2 * gain.standardError).toBeGreaterThan(-0.001 * exact.mean.value);
  expect(Math.abs(Math.sqrt(byHand.semivariance.value / exact.semivariance.value) - 1)).toBeLessThan(0.02);
});

test('a narrow dip among widely spread balances is listed', () => {
  const wealth = [0, 60e3, 100e3, 118e3, 140e3, 190e3, 600e3, 2e6, 6e6];
  const weights = [1, 1, 0.6, 0.1, 0.6, 1, 1, 1, 1].map((equity) => [equity, 0]);
  const valued = {
    policy: { wealth: [wealth], weights: [weights] },
    profile: { bands: { ...point.profile.bands, years: [0], wealth: [[10e3, 100e3, 140e3, 550e3, 2e6]] } },
  };
  const listed = lookupBalances(scenario, valued, 0);
  expect(Math.min(...listed.map(({ shares: [equity] }) => equity))).toBeLessThan(0.2);
});
