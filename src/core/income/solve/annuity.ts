import { incomeSchedule } from '../../model/scenario/income-schedule.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import type { Watched } from '../../progress.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import { incomeEffort, INCOME_EFFORTS } from '../effort.ts';
import { simulate } from '../kernel/simulate.ts';
import { incomePlanOf } from '../plan.ts';
import type { AnnuityShares, IncomePolicy } from '../result/schema.ts';
import { sampledWorth } from '../valuation/valuation.ts';
import { worthAbove, type SampledWorth } from '../valuation/worth.ts';
import { IncomeInduction } from './induce.ts';

export const ANNUITY_SHARES = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1];

/**
 * For each risk aversion, the worth of spending each share of the pot on the quoted annuity. The plan's own share
 * keeps its policies, and the others are solved one quality lower. All are valued on the same fresh paths.
 */
export async function annuityShares(
  simulator: Simulator,
  scenario: IncomeScenario,
  maps: { riskAversion: number; policy: IncomePolicy }[],
  { onProgress }: Watched,
): Promise<AnnuityShares[] | undefined> {
  const { annuity } = scenario.income;
  if (!annuity || scenario.initialWealth === 0) return undefined;
  const buying = (share: number): IncomeScenario => ({
    ...scenario,
    income: { ...scenario.income, annuity: { ...annuity, share } },
  });
  const shares = [...new Set([...ANNUITY_SHARES, annuity.share])]
    .sort((a, b) => a - b)
    .filter((share) => incomeSchedule(buying(share)).allCashIncome > 0);
  const induction = new IncomeInduction(
    simulator,
    INCOME_EFFORTS[scenario.solver.quality === 'thorough' ? 'standard' : 'draft'],
  );
  const riskAversions = maps.map(({ riskAversion }) => riskAversion);
  const paths = { stream: 'evaluation', count: incomeEffort(scenario).evaluationPaths } as const;

  const rows: AnnuityShares['shares'][] = maps.map(() => []);
  let without: SampledWorth[] | undefined;
  for (const [done, share] of shares.entries()) {
    onProgress?.({ fraction: done / shares.length, activity: 'Trying shares of the annuity' });
    const plan = incomePlanOf(buying(share));
    const policies =
      share === annuity.share
        ? maps.map(({ policy }) => policy)
        : await induction.policies(plan, riskAversions);
    const trials = policies.map((policy, point) => ({
      plan,
      drawdown: { policy },
      riskAversion: riskAversions[point],
    }));
    const worths = await simulate(simulator, trials, paths, sampledWorth);
    without ??= worths;
    for (const [point, worth] of worths.entries()) {
      const { value, standardError } = worth;
      const perYear = share * scenario.initialWealth * annuity.rate;
      rows[point].push({
        share,
        perYear,
        worth: { value, standardError },
        gain: worthAbove(worth, without[point]),
      });
    }
  }
  return rows.map((row) => ({
    shares: row,
    bestShare: row.reduce((best, one) => (one.worth.value > best.worth.value ? one : best)).share,
  }));
}
