import { expect, test } from 'vitest';
import { policyByAge } from '../../../src/core/model/policy/policy.ts';
import { forgoneWealth } from '../../reference/backward-induction.ts';
import { SAVERS, saverScenario } from '../../reference/savers.ts';
import { sharedSolver } from '../../support/solving.ts';

const solver = sharedSolver();
const MOST_FORGONE = { semivariance: 0.005, shortfall: 0.015, cvar: 0.04 };
/** The induction takes seconds for CVaR, so the benchmark has the others. */
const quick = SAVERS.filter(({ plan, risk }) => risk.measure !== 'cvar' || plan === 'drawing');

test.each(quick)('a policy for $risk.measure when $plan forgoes little wealth', async (saver) => {
  const scenario = saverScenario(saver);
  const { frontiers } = await solver.solve(scenario, { strategies: ['dynamic'] });
  const [{ policy, outcome }] = frontiers[0].points;
  const share = forgoneWealth(scenario, policy, saver.riskAversion) / outcome.mean;
  expect(share).toBeGreaterThan(0);
  expect(share).toBeLessThan(MOST_FORGONE[saver.risk.measure]);
});

test('the induction finds much forgone by a constant mix', () => {
  const saver = SAVERS.find(({ plan, risk }) => plan === 'saving' && risk.measure === 'shortfall');
  const scenario = saverScenario(saver);
  const halves = policyByAge(Array.from({ length: scenario.years }, () => [0.5]));
  expect(forgoneWealth(scenario, halves, saver.riskAversion)).toBeGreaterThan(100_000);
});
