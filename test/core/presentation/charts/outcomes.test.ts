import { beforeAll, describe, expect, test } from 'vitest';
import {
  comparedFiguresTable,
  comparedFrontiersChart,
  counterpartIn,
} from '../../../../src/core/presentation/charts/compare.ts';
import { densityChart } from '../../../../src/core/presentation/charts/density.ts';
import { frontierChart } from '../../../../src/core/presentation/charts/frontier.ts';
import {
  keyFiguresTable,
  percentilesTable,
} from '../../../../src/core/presentation/charts/outcome-tables.ts';
import { provisionalFrontierChart } from '../../../../src/core/presentation/charts/provisional-frontier.ts';
import { riskAxes } from '../../../../src/core/presentation/charts/risk-axes.ts';
import { differingInputsTable } from '../../../../src/core/presentation/inputs/differences.ts';
import { valuedPoliciesBeside } from '../../../../src/core/studies/choice/side-by-side.ts';
import { pointsOf, selectedPoint } from '../../../../src/core/wealth/result/select.ts';
import { parseScenario } from '../../../../src/core/model/scenario/parse.ts';
import { smallPlan } from './plans.ts';
import { matched, pointerAt, rowOf, solved, SURFACE } from './solved.ts';

const selection = { risk: 0, point: 2 };
let result;
beforeAll(async () => {
  result = await matched(
    await solved(smallPlan({ risks: [{ measure: 'variance' }, { measure: 'cvar' }] })),
    selection,
  );
});

describe('the frontier', () => {
  test('shows each risk in money, with the sign that planners expect', () => {
    const { outcome, profile } = selectedPoint(result, selection);
    const axes = riskAxes(result.scenario);
    expect(axes.map(({ label }) => label)).toEqual([
      'Standard deviation',
      'Mean of the worst 5%',
      'Downside deviation',
    ]);
    const [deviation, worst, downside] = axes.map(
      (axis) => frontierChart(result, selection, axis).option(SURFACE).series[0].data[2],
    );
    expect(deviation).toEqual([Math.sqrt(outcome.variance), outcome.mean]);
    expect(downside[0]).toBe(Math.sqrt(outcome.semivariance));
    expect(worst[0] / profile.worstFivePercent.value).toBeCloseTo(1, 3);
  });

  test('a click picks the nearest glide map, of either risk, and nothing far away', () => {
    const chart = frontierChart(result, selection);
    for (const wanted of [
      { risk: 0, point: 1 },
      { risk: 1, point: 3 },
    ]) {
      const { mean, variance } = selectedPoint(result, wanted).outcome;
      expect(chart.pick(pointerAt(Math.sqrt(variance) + 20, mean - 20, 10))).toEqual(wanted);
    }
    expect(chart.pick(pointerAt(0, 1e7))).toBeUndefined();
  });

  test('a tooltip names the strategy under the pointer', () => {
    const { mean, variance } = pointsOf(result, 'own', 0)[0].outcome;
    const tooltip = frontierChart(result, selection).tooltip(pointerAt(Math.sqrt(variance), mean, 1));
    expect(tooltip).toMatchObject({ heading: 'Half and half', anchor: { y: mean } });
  });

  test('provisional points are in money, by rising mean, and of one risk only', () => {
    const found = [
      [300, 81, 0],
      [100, 0, 0],
      [999, 5, 1],
      [200, 16, 0],
    ].map(([mean, risk, riskIndex]) => ({ strategy: 'dynamic', mean, risk, riskIndex }));
    const { series } = provisionalFrontierChart(result.scenario, found, 0).option(SURFACE);
    expect(series[0].data).toEqual([
      [0, 100],
      [4, 200],
      [9, 300],
    ]);
  });
});

describe('outcomes', () => {
  test('rivals are shown at the same expected wealth, and not at all until they are', () => {
    const [ours, glidePath, mix] = rowOf(keyFiguresTable(result, selection), 'Expected final wealth');
    expect(Math.abs(glidePath.value / ours.value - 1)).toBeLessThan(0.01);
    expect(Math.abs(mix.value / ours.value - 1)).toBeLessThan(0.01);

    const unmatched = structuredClone(result);
    for (const rival of ['glide-path', 'constant-mix']) pointsOf(unmatched, rival, 0).splice(1, 3);
    const table = keyFiguresTable(unmatched, { risk: 0, point: 1 });
    expect(rowOf(table, 'Expected final wealth').slice(1, 3)).toEqual([null, null]);
    expect(table.rows.at(-1)![0]).toContain('interpolated');
  });

  test('where no rival is as safe, there is no row of extra wealth', () => {
    const safest = structuredClone(result);
    for (const comparison of selectedPoint(safest, selection).comparisons) comparison.extraWealth = null;
    const lastLabels = [result, safest].map((one) => keyFiguresTable(one, selection).rows.at(-1)![0]);
    expect(lastLabels).toEqual([expect.stringContaining('extra wealth'), 'Balance traded a year']);
  });

  /** Each strategy's density is a triangle of this height, and the glide map's of its own. */
  function peakedChart(height, glideMapHeight = height) {
    const peaked = structuredClone(result);
    for (const { strategy, valued } of valuedPoliciesBeside(peaked, selection)) {
      const peak = strategy === 'dynamic' ? glideMapHeight : height;
      const wealth = [-1, 0, 1].map((side) => valued.outcome.mean + side / peak);
      valued.profile.density = { wealth, density: [0, peak, 0] };
    }
    return densityChart(peaked, selection);
  }

  test('a spike that would flatten the other curves is cut off, and the caption says so', () => {
    const chart = peakedChart(1e-5, 0.01);
    const { series, yAxis } = chart.option(SURFACE);
    expect(yAxis.max / series.find(({ name }) => name === 'own').data[1][1]).toBeCloseTo(2, 9);
    expect(chart.caption).toContain('cut off');
  });

  test('a sharp peak is drawn per a smaller amount, so that no chance passes 100%', () => {
    const { series, yAxis } = peakedChart(0.01).option(SURFACE);
    expect(yAxis.name).toBe('Chance per 50 of final wealth');
    expect(series.find(({ name }) => name === 'dynamic').data[1][1]).toBe(0.5);
  });

  test('the chances under a density add up to the percentiles', () => {
    const { rows } = densityChart(result, selection).table;
    const width = rows[1][0].value - rows[0][0].value;
    const percentiles = percentilesTable(result, selection);
    for (const strategy of [0, 1, 2, 3]) {
      const [low, high] = ['10th percentile', '75th percentile'].map(
        (label) => rowOf(percentiles, label)[strategy].value,
      );
      const overlap = (from) => Math.max(0, Math.min(high, from + width) - Math.max(low, from)) / width;
      const chance = rows.reduce(
        (sum, [from, ...chances]) => sum + overlap(from.value) * chances[strategy].value,
        0,
      );
      expect(Math.abs(chance - 0.65)).toBeLessThan(0.03);
    }
  });
});

describe('compared scenarios', () => {
  test('each is read at the point nearest in risk or in wealth, on a measure that they share', async () => {
    const richer = await solved(smallPlan({ initialWealth: 120_000, risks: [{ measure: 'semivariance' }] }));
    const current = { name: 'A', result, selection };
    const { mean, variance } = selectedPoint(result, selection).outcome;
    const nearest = (miss) =>
      pointsOf(richer, 'dynamic', 0)
        .map(({ outcome }, point) => [Math.abs(miss(outcome)), point])
        .sort(([a], [b]) => a - b)[0][1];
    expect(counterpartIn(richer, current, 'wealth').point).toBe(nearest((outcome) => outcome.mean - mean));
    expect(counterpartIn(richer, current, 'risk').point).toBe(
      nearest((outcome) => Math.sqrt(outcome.variance) - Math.sqrt(variance)),
    );

    const compared = [current, { name: 'B', result: richer, selection: { risk: 0, point: 4 } }];
    const expected = compared.map((each) =>
      Math.sqrt(selectedPoint(each.result, each.selection).outcome.variance),
    );
    expect(rowOf(comparedFiguresTable(compared), 'Standard deviation').map(({ value }) => value)).toEqual(
      expected,
    );
    expect(comparedFrontiersChart(compared).table.rows).toHaveLength(10);
  });

  const differences = (...plans) =>
    differingInputsTable(
      plans.map((plan) => ({ name: plan.name, result: { scenario: parseScenario(plan) } })),
    ).rows;

  test('only the inputs that differ are listed, to every digit given', () => {
    const changed = smallPlan({
      name: 'Other',
      cashFlows: [...smallPlan().cashFlows, { name: 'Roof', once: -30_000, atYear: 8 }],
    });
    changed.market.assets[0].expectedReturn = 0.070001;
    expect(differences(smallPlan(), changed)).toEqual([
      ['Equity: expected return', '7%', '7.0001%'],
      ['Roof', null, '−30,000 at age 58'],
    ]);
  });

  test('an asset that only one scenario has takes one row', () => {
    const renamed = smallPlan({ ownStrategy: undefined });
    renamed.market.assets[1].name = 'Gilts';
    const bonds = expect.stringContaining('expected return 3.5%, volatility 6%');
    expect(differences(smallPlan({ ownStrategy: undefined }), renamed)).toEqual([
      ['Bonds', bonds, null],
      ['Gilts', null, bonds],
    ]);
  });

  test.each([
    ['EUR', 'EUR, today’s money'],
    [undefined, 'today’s money'],
    ['GBP', 'today’s money, each in its own currency'],
  ])('beside a scenario in %s, amounts in EUR are in "%s"', (currency, unit) => {
    const other = { ...result, scenario: { ...result.scenario, currency } };
    const compared = [result, other].map((one) => ({ name: '', result: one, selection }));
    expect(comparedFiguresTable(compared).columns[0].unit).toBe(unit);
  });

  test('the order of the assets is no difference', () => {
    const reversed = smallPlan();
    reversed.market.assets.reverse();
    expect(differences(smallPlan(), reversed)).toEqual([]);
  });

  test('two histories of one name that differ in one return are told apart', () => {
    const withHistory = (last) => {
      const returns = [...Array.from({ length: 30 }, (_, i) => 0.1 * Math.sin(i)), last];
      const history = { name: 'Indices', frequency: 'annual', series: [{ name: 'Equity', returns }] };
      return smallPlan({
        ownStrategy: undefined,
        market: { model: 'bootstrap', cashRate: 0, assets: [{ name: 'Equity' }], history },
      });
    };
    expect(differences(withHistory(0.01), withHistory(0.02)).map(([label]) => label)).toEqual([
      'History, series',
    ]);
  });
});
