import { afterAll, beforeAll, expect, test } from 'vitest';
import { PALETTES } from '../../src/core/presentation/charts/palette.ts';
import { chartSvg } from '../../src/core/presentation/charts/svg.ts';
import { sampleHistoryText } from '../../src/core/import/history/sample.ts';
import { leadAnswer } from '../../src/core/presentation/stress/lead.ts';
import { totalOf } from '../../src/core/statistics/sum.ts';
import type { Result } from '../../src/core/wealth/result/schema.ts';
import { selectedPoint } from '../../src/core/wealth/result/select.ts';
import { parseScenario } from '../../src/core/model/scenario/parse.ts';
import { stressCharts } from '../../src/core/presentation/stress/charts.ts';
import type { StressRequest } from '../../src/core/studies/stress/request.ts';
import { valueText } from '../../src/core/text/table.ts';
import { readHistory } from '../../src/engine/history/read.ts';
import { Solver } from '../../src/engine/solver.ts';
import { studyOf } from '../support/studies.ts';

const runStress = studyOf('stress');

const SHIFTS = Array.from({ length: 241 }, (_, i) => 0.05 * (i - 120));
const market = {
  model: 'lognormal',
  cashRate: 0.02,
  assets: [{ name: 'Global equity', expectedReturn: 0.08, volatility: 0.16 }],
};
const scenario = parseScenario({
  format: 1,
  startAge: 50,
  years: 10,
  stepsPerYear: 2,
  initialWealth: 100,
  market,
  goal: { frontierPoints: 3 },
  ownStrategy: { mix: { 'Global equity': 0.5 } },
  solver: { quality: 'draft' },
});
const solver = new Solver({ threads: 1 });
let result: Result;
beforeAll(async () => void (result = await solver.solve(scenario)));
afterAll(() => solver.close());

const stress = (request?: StressRequest, point = 1) => runStress(solver, result, { risk: 0, point }, request);

test('as planned, the figures are those of the result, and the advantage is the risk saved', async () => {
  const outcome = await stress();
  const [{ outcomes, advantages }] = outcome.cases;
  const [dynamic, glidePath] = outcomes;
  expect(dynamic.mean.value).toBeCloseTo(selectedPoint(result, outcome.selection).outcome.mean, 3);
  expect(Math.abs(glidePath.mean.value / dynamic.mean.value - 1)).toBeLessThan(0.01);
  expect(advantages[0].value).toBeCloseTo(
    glidePath.risk.value -
      dynamic.risk.value +
      (dynamic.mean.value - glidePath.mean.value) / outcome.priceOfRisk!,
    6,
  );
  expect(advantages.map(({ verdict }) => verdict)).toEqual(['ahead', 'ahead']);
  expect(outcome.cases.map(({ name }) => name)).toEqual([
    'As planned',
    'Returns 2 points lower',
    'Volatility 25% higher',
    'Sudden jumps',
    '35% crash at 57',
    'Inflation 1 point higher',
    'Uncertain expected returns',
  ]);
});

test('a fixed mix has its exact expected wealth under each stress', async () => {
  const step = (yearly: number) => (Math.sqrt(1 + yearly) + Math.sqrt(1.02)) / 2;
  const planned = 100 * step(0.08) ** 20;
  const expected = [
    planned,
    100 * step(0.06) ** 20,
    planned,
    planned,
    ((planned / step(0.08)) * (0.65 + Math.sqrt(1.02))) / 2,
    planned / 1.01 ** 10,
    // The mean of 20 steps' growth over a normal shift to the yearly log return, of variance σ² / 30.
    100 *
      totalOf(
        SHIFTS.map(
          (z) =>
            0.05 *
            (Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI)) *
            step(1.08 * Math.exp(z * Math.sqrt(Math.log1p((0.16 / 1.08) ** 2) / 30)) - 1) ** 20,
        ),
      ),
  ];
  for (const [index, { outcomes }] of (await stress()).cases.entries()) {
    const { value, standardError } = outcomes[3].mean;
    expect(Math.abs(value - expected[index])).toBeLessThan(4 * standardError);
  }
});

test('as planned, the poor case and the worst 5% are those of the result', async () => {
  const { profile } = selectedPoint(result, { risk: 0, point: 1 });
  expect((await stress({})).cases[0].outcomes[0]).toMatchObject({
    worstFivePercent: { value: expect.closeTo(profile.worstFivePercent.value, 3) },
    poorCase: { value: expect.closeTo(profile.percentiles[2].value, 3) },
  });
});

test('a retiree with model portfolios and limits by age: the measure miss is a chance, and cash runs out on time', async () => {
  const retiree = parseScenario({
    ...scenario,
    stepsPerYear: 1,
    cashFlows: [{ perYear: -11 }],
    limits: { byAge: [{ age: 56, max: { 'Global equity': 0.3 } }] },
    portfolios: [0, 0.3, 0.8].map((share) => ({ name: `${share}`, mix: { 'Global equity': share } })),
    risks: [{ measure: 'miss', target: 0 }],
    ownStrategy: { mix: {} },
  });
  const outcome = await runStress(
    solver,
    await solver.solve(retiree),
    { risk: 0, point: 0 },
    { higherInflation: 0.01, longerLife: 5 },
  );
  // At 2%, 100 pays 11 a year for 10.1 years; at 1% after inflation, for 9.6.
  expect(outcome.cases.map(({ outcomes }) => outcomes.at(-1))).toMatchObject([
    { risk: { value: 0 } },
    { risk: { value: 1 }, runsOutAt: 60 },
    { risk: { value: 1 }, runsOutAt: 61 },
  ]);
  const [lasting, advantage] = stressCharts(outcome).map(({ table }) => table.rows[2].map(valueText));
  expect(lasting.at(-1)).toBe('0.0%');
  expect(advantage[1]).toMatch(/%$/);
});

test('an advantage that does not survive is said not to', async () => {
  const gloomy = parseScenario({
    ...scenario,
    market: { ...market, assets: [{ ...market.assets[0], expectedReturn: -0.05 }] },
  });
  const answer = leadAnswer(
    await stress({
      markets: [
        { name: 'Same', market: scenario.market },
        { name: 'Gloom', market: gloomy.market },
      ],
    }),
  );
  expect(answer[0]).toBe('The advantage survives 1 of the 2 stresses.');
  expect(answer[1]).toMatch(/^It falls behind .* under “Market of Gloom”/);
});

test.each([0, 2])('at end %i of the frontier there is no advantage to lose', async (point) => {
  const outcome = await stress({ jumps: true }, point);
  expect(leadAnswer(outcome)[0]).toMatch(/no clear advantage/);
  expect(
    outcome.cases.flatMap(({ advantages }) => advantages).every(({ value }) => Number.isFinite(value)),
  ).toBe(true);
});

test('a history is resampled, recentred, replayed and drawn', async () => {
  const { history } = await readHistory(sampleHistoryText(), 'Sample');
  const outcome = await stress({ past: { history, blockLength: 1 } });
  const [planned, resampled, recentred] = outcome.cases.map(({ outcomes }) => outcomes[3].mean);
  expect(Math.abs(recentred.value - planned.value)).toBeLessThan(6 * planned.standardError);
  expect(resampled.value).toBeLessThan(0.95 * planned.value);
  expect(outcome.replay?.windows).toHaveLength(1200 - 120 + 1);
  const surface = { palette: PALETTES.print, width: 600, height: 300, fontFamily: 'sans-serif' };
  const [, advantage, replay] = stressCharts(outcome).map((chart) => chartSvg(chart, surface));
  expect(advantage).toContain('History, resampled');
  expect(replay).toContain('Year in which the plan began');
});

test('a crash outside the plan is refused', async () => {
  await expect(stress({ crash: { fall: 0.3, year: 15 } })).rejects.toThrow(
    /age 65 is outside the plan, which runs from age 50 to 60/,
  );
});
