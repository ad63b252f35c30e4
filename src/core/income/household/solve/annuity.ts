// What a household's annuity is worth: each share of one bought today, or the purchase of a later one.
import { annuityAccounts, type Income } from '../../../model/income/schema.ts';
import { incomeSchedule } from '../../../model/scenario/income-schedule.ts';
import type { IncomeScenario } from '../../../model/scenario/schema.ts';
import type { Watched } from '../../../progress.ts';
import { totalOf } from '../../../statistics/sum.ts';
import { rounderFor } from '../../plan.ts';
import type { MapPoint } from '../../result/schema.ts';
import { ANNUITY_SHARES } from '../../solve/annuity.ts';
import { worthAbove, type SampledWorth } from '../../valuation/worth.ts';
import type { HouseholdTrial } from '../kernel/simulate.ts';
import { Follower } from '../policy/follow.ts';
import { plansOf, type ValuedTrial } from '../valuation/valuation.ts';
import type { HouseholdContext } from './context.ts';

type Quote = NonNullable<Income['annuity']>;
type SolvedMap = HouseholdTrial & ValuedTrial;
type AnnuityFields = Pick<MapPoint, 'annuity' | 'laterAnnuity'>;

const withAnnuity = (scenario: IncomeScenario, annuity?: Quote): IncomeScenario => ({
  ...scenario,
  income: { ...scenario.income, annuity },
});

/** [map][variant] */
async function worthsUnder(
  context: HouseholdContext,
  maps: SolvedMap[],
  variants: IncomeScenario[],
  options: Watched,
): Promise<SampledWorth[][]> {
  const plans = variants.map((variant) => plansOf(variant));
  const choices = maps.flatMap(({ plan, riskAversion }) =>
    plans.map((planFor) => ({ plan: planFor(plan.claimAges), riskAversion })),
  );
  const worths = await context.worthsOf(choices, options, 'Trying the annuity');
  return maps.map(() => worths.splice(0, variants.length));
}

/** The shares are compared on coarser grids. Each one's worth is the map's, and its gain over the plan's own share. */
async function sharesToday(
  context: HouseholdContext,
  quote: Quote,
  maps: SolvedMap[],
  options: Watched,
): Promise<AnnuityFields[]> {
  const buying = (share: number): IncomeScenario => withAnnuity(context.scenario, { ...quote, share });
  const shares = [...new Set([...ANNUITY_SHARES, quote.share])]
    .sort((a, b) => a - b)
    .filter((share) => incomeSchedule(buying(share)).allCashIncome > 0);
  const source = totalOf(
    annuityAccounts(maps[0].plan.accounts).map((index) => maps[0].plan.accounts[index].balance),
  );
  if (source === 0) return maps.map(() => ({}));
  return (await worthsUnder(context, maps, shares.map(buying), options)).map((worths, point) => {
    const own = maps[point].figures.worth;
    const rows = shares.map((share, index) => {
      const change = worthAbove(worths[index], worths[shares.indexOf(quote.share)]);
      return {
        share,
        perYear: share * source * quote.rate,
        worth: {
          value: own.value + change.value,
          standardError: Math.hypot(own.standardError, change.standardError),
        },
        gain: worthAbove(worths[index], worths[0]),
      };
    });
    const best = rows.reduce((lead, row) => (row.worth.value > lead.worth.value ? row : lead));
    return { annuity: { shares: rows, bestShare: best.share } };
  });
}

async function laterPurchases(
  context: HouseholdContext,
  quote: Quote,
  maps: SolvedMap[],
  options: Watched,
): Promise<AnnuityFields[]> {
  const { scenario } = context;
  const worths = await worthsUnder(context, maps, [scenario, withAnnuity(scenario)], options);
  return maps.map(({ plan, strategy, course }, point) => {
    const [follower, round] = [new Follower(plan, strategy), rounderFor(plan.whole, 6)];
    const step = plan.annuity?.step ?? 0;
    const positions = course.byLevel[course.typical.findLastIndex((position) => position.step <= step)];
    const purchases = positions.map((position) => {
      const price = totalOf(follower.decide({ ...position, step }).annuityPayments);
      return {
        balance: round(totalOf(position.balances)),
        price: round(price),
        perYear: round(price * quote.rate),
      };
    });
    const atAge = scenario.startAge + step / scenario.stepsPerYear;
    return { laterAnnuity: { atAge, purchases, gain: worthAbove(worths[point][0], worths[point][1]) } };
  });
}

/** [map] */
export async function annuityFields(
  context: HouseholdContext,
  maps: SolvedMap[],
  options: Watched,
): Promise<AnnuityFields[]> {
  const quote = context.scenario.income.annuity;
  if (!quote) return maps.map(() => ({}));
  return (quote.atAge === undefined ? sharesToday : laterPurchases)(context, quote, maps, options);
}
