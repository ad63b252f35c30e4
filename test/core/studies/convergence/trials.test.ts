import { expect, test } from 'vitest';
import { policyByAge } from '../../../../src/core/model/policy/policy.ts';
import {
  basisOf,
  gainOf,
  pointScenario,
  reallocatedShare,
  refinementsOf,
  standingOf,
  withSettings,
} from '../../../../src/core/studies/convergence/trials.ts';
import { smallScenario } from '../../../support/solving.ts';

/** From the mean and the risk on each of two batches. */
const valuation = (means, risks) => ({
  mean: { value: (means[0] + means[1]) / 2 },
  risks: [{ value: (risks[0] + risks[1]) / 2 }],
  batches: { mean: means, risks: [risks] },
});

test('a gain is the rise in mean less λ times the rise in risk, with the error of the paired batches', () => {
  // The batches gain 10 − 4 and 14 − 2.
  const gain = gainOf(
    valuation([110, 214], [48, 64]),
    valuation([100, 200], [40, 60]),
    { measure: 'variance' },
    0.5,
  );
  expect(gain).toEqual({ value: 9, standardError: 3 });
});

test.each([
  [{ measure: 'shortfall', target: 0 }, 25, 9, 2],
  [{ measure: 'variance' }, 9, 25, -2],
  [{ measure: 'cvar', level: 0.05 }, -70, -75, 5],
  [{ measure: 'miss', target: 0 }, 0.5, 0.375, 0.125],
])('at the least-risk end of %o, from %f to %f saves %f, whatever the mean', (risk, before, after, saved) => {
  const gain = gainOf(valuation([1, 1], [after, after]), valuation([50, 50], [before, before]), risk, null);
  expect(gain).toEqual({ value: saved, standardError: 0 });
});

test('the error of a risk saved is in money too', () => {
  const { standardError } = gainOf(
    valuation([0, 0], [9, 9]),
    valuation([0, 0], [18, 32]),
    { measure: 'variance' },
    null,
  );
  expect(standardError).toBe(Math.sqrt(9 + 7) - 3);
});

const point = (mean, riskAversion) => ({
  riskAversion,
  outcome: { mean },
  profile: {
    bands: {
      levels: [0.05, 0.5],
      wealth: [
        [0, 3000],
        [-9000, -1000],
      ],
    },
  },
});

test('0.3% of the mean matters, or of the typical balance where the plan ends near zero, or 0.2 points of chance', () => {
  const miss = { measure: 'miss', target: 0 };
  expect(basisOf(point(10_000, 1), miss)).toEqual({ basis: 'wealth', tolerance: 30 });
  expect(basisOf(point(5, null), { measure: 'variance' })).toEqual({ basis: 'risk', tolerance: 6 });
  expect(basisOf(point(5, null), miss)).toEqual({ basis: 'chance', tolerance: 0.002 });
});

test('a point of the first release was found by the adjoint search, and has no estimate of its gap', () => {
  expect(standingOf(point(5, 1))).toMatchObject({ method: 'adjoint', forgone: null });
});

test('a point is solved again for its own risk and λ, whatever goal that risk had', () => {
  const scenario = smallScenario({
    risks: [{ measure: 'variance' }, { measure: 'cvar', goal: { expectedWealth: 150 } }],
  });
  const frontiers = [0.1, 0.7].map((riskAversion) => ({ strategy: 'dynamic', points: [{ riskAversion }] }));
  const { risks } = pointScenario({ scenario, frontiers }, { risk: 1, point: 0 });
  expect(risks).toEqual([{ measure: 'cvar', level: 0.05, goal: { riskAversion: [0.7] } }]);
});

const finestGrid = { method: 'induction', quality: 'thorough' };
const settingsFrom = (used, fields = {}) =>
  refinementsOf({ ...smallScenario(), ...fields }, used).map(({ settings }) => settings);

test('the adjoint search is refined within the limits of size, and set against induction', () => {
  const used = { method: 'adjoint', paths: 1e7, wealthNodes: 100, timeKnots: 10 };
  expect(settingsFrom(used)).toEqual([{ ...used, wealthNodes: 128 }, finestGrid]);
  expect(settingsFrom({ ...used, wealthNodes: 128 })).toEqual([finestGrid]);
});

test('induction is refined by its quality, and set against the search where that can run', () => {
  const draft = { method: 'induction', quality: 'draft' };
  expect(settingsFrom(draft)).toEqual([finestGrid, { method: 'adjoint', quality: 'standard' }]);
  expect(settingsFrom(finestGrid)).toEqual([{ method: 'adjoint', quality: 'thorough' }]);
  expect(settingsFrom(draft, { portfolios: [] })).toEqual([finestGrid]);
  expect(withSettings({ seed: 3, paths: 512, wealthMax: 30 }, finestGrid)).toEqual({
    seed: 3,
    ...finestGrid,
  });
});

test('moving 30% out of one asset, 10% into another and the rest to cash reallocates 30%', () => {
  const [ours, theirs] = [
    [0.6, 0.4],
    [0.3, 0.5],
  ].map((mix) => policyByAge([mix]));
  const held = { policy: ours, profile: { bands: { years: [0, 1], wealth: [[-5, 100], [200]] } } };
  expect(reallocatedShare(smallScenario({ years: 1 }), held, theirs)).toBeCloseTo(0.3, 12);
});
