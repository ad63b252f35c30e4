import { describe, expect, test } from 'vitest';
import { parseScenario } from '../../../../src/core/model/scenario/parse.ts';
import { policyMapChart } from '../../../../src/core/presentation/charts/policy-map.ts';
import { firstChoice } from '../../../../src/core/presentation/choice/choose.ts';
import { detailTables } from '../../../../src/core/presentation/report/input-tables.ts';
import { lookupBalances } from '../../../../src/core/presentation/report/lookup-balances.ts';
import { lookupTable } from '../../../../src/core/presentation/report/lookup-table.ts';
import { valueText } from '../../../../src/core/text/table.ts';
import { middlePoint, selectedPoint } from '../../../../src/core/wealth/result/select.ts';
import { pairedDifference } from '../../../../src/core/wealth/valuation/valuation.ts';
import { smallPlan } from '../charts/plans.ts';
import { pointerAt, solved, solver, SURFACE } from '../charts/solved.ts';
import { clientPlan, FIRST, pointWith, resultWith } from '../made-up.ts';

const textsOf = ({ rows }) => rows.map((row) => row.map(valueText));
const amountIn = (text) => parseFloat(text) * ({ k: 1e3, M: 1e6 }[text.at(-1)] ?? 1);

/** The policy of someone who reads the printed table, for a plan with inflation and a row for every step. */
function readByHand({ scenario }, point) {
  const rows = textsOf(lookupTable(scenario, point, [0, 1])!.table).map((row) =>
    row.slice(2).filter(Boolean),
  );
  return {
    wealth: rows.map((row) => row.filter((_, i) => i % 2 === 0).map(amountIn)),
    weights: rows.map((row) =>
      row.filter((_, i) => i % 2 === 1).map((pair) => pair.split('/').map((share) => share / 100)),
    ),
  };
}

test('following the printed table is as good as following the policy', async () => {
  const risks = [{ measure: 'semivariance' }];
  const result = await solved(smallPlan({ years: 15, inflation: 0.02, goal: { frontierPoints: 3 }, risks }));
  const point = selectedPoint(result, middlePoint(result));
  const [exact, byHand] = await solver.evaluate(result.scenario, [point.policy, readByHand(result, point)]);
  // Straight lines lie above a dip, so a reader takes a little more risk. It must be paid for at the point's own price.
  const gain = pairedDifference(byHand, exact, { mean: 1, risk: -point.riskAversion, riskIndex: 0 });
  expect(gain.value - 2 * gain.standardError).toBeGreaterThan(-0.001 * exact.mean.value);
  expect(Math.abs(Math.sqrt(byHand.semivariance.value / exact.semivariance.value) - 1)).toBeLessThan(0.02);
});

test('the client has one row a year, and following them runs out within half a point as often', async () => {
  const result = await solver.solveAny(parseScenario(clientPlan()), { rivals: false });
  const point = selectedPoint(result, firstChoice(result).choice);
  const policies = [point.policy, readByHand(result, point)];
  const [exact, byHand] = await solver.evaluate(result.scenario, policies);
  expect(Math.abs(byHand.risks[0].value - exact.risks[0].value)).toBeLessThan(0.005);
});

test('a narrow dip among widely spread balances is listed', () => {
  const nodes = [0, 60e3, 100e3, 118e3, 140e3, 190e3, 6e6];
  const step = () => [nodes, [1, 1, 0.6, 0.1, 0.6, 1, 1].map((equity) => [equity, 0])];
  const point = pointWith({ step, band: () => [10e3, 100e3, 140e3, 550e3, 2e6] });
  const listed = lookupBalances(parseScenario(clientPlan()), point, 5, 8);
  expect(listed.map(({ balance }) => balance)).toEqual([60e3, 100e3, 118e3, 140e3, 190e3]);
});

describe('with model portfolios and a limit by age', () => {
  const portfolios = [
    { name: 'Cautious', mix: { Equity: 0.2, Bonds: 0.8 } },
    { name: 'Growth', mix: { Equity: 0.8, Bonds: 0.2 } },
  ];
  const [cautious, growth] = portfolios.map(({ mix }) => Object.values(mix));
  const step = () => [
    [0, 309_999, 310_001, 499_999, 500_001, 2e6],
    [growth, growth, cautious, cautious, growth, growth],
  ];
  const limits = { byAge: [{ age: 80, max: { Equity: 0.85 } }] };
  const point = pointWith({ step });
  const result = resultWith(clientPlan({ portfolios, limits }), [point]);

  test('the table gives ranges of balance', () => {
    const { table } = lookupTable(result.scenario, point, [0, 1])!;
    expect(table.columns.map(({ heading }) => heading)).toEqual(['Age', 'Prices', 'Cautious', 'Growth']);
    expect(textsOf(table)[2]).toEqual(['60', '1.04', '310k to 500k', 'under 310k, over 500k']);
  });

  test('the map names them, and has every colour in its key', () => {
    const chart = policyMapChart(result, FIRST, 0);
    const { series, legend } = chart.option(SURFACE);
    const keys = legend.flatMap(({ data }) => data.map(({ name }) => name));
    expect(series.filter(({ type, name }) => type === 'custom' && !keys.includes(name))).toEqual([]);
    expect(keys.map(legend[0].formatter)).toEqual(
      expect.arrayContaining(['Cautious', 'Growth', 'Limits change']),
    );
    expect(chart.tooltip(pointerAt(70, 400_000))!.lines[0]).toEqual({ label: 'Portfolio', text: 'Cautious' });
  });

  test('the inputs list both, and a correlation of 0 that was left unsaid', () => {
    const tables = detailTables(result.scenario);
    expect(textsOf(tables['limits-by-age'])).toEqual([['age 80', 'at most 85% Equity']]);
    expect(textsOf(tables.portfolios)[0]).toEqual(['Equity', '20%', '80%']);
    expect(textsOf(tables.correlations)[0]).toEqual(['1. Equity', '1.00', '0.00']);
  });
});
