// The changes to a plan whose effects are ranked.
import { flowsInPlan } from '../../model/scenario/cash-flows.ts';
import {
  isContribution,
  possibleRetirementYears,
  retirementYear,
  retiringIn,
} from '../../model/scenario/retirement.ts';
import type { CashFlow, RecurringFlow, Scenario } from '../../model/scenario/schema.ts';
import { withLowerReturns } from '../stress/markets.ts';

export const LEVER_SIZES = { saving: 0.1, spending: 0.1, fees: 0.5, returns: 0.01 };

export type LeverName = 'save-more' | 'retire-later' | 'spend-less' | 'lower-fees' | 'lower-returns';

export interface ChangedPlan {
  lever: LeverName;
  scenario: Scenario;
}

const isRecurring = (flow: CashFlow): flow is RecurringFlow => 'perYear' in flow;

export function contributionsOf(scenario: Scenario): RecurringFlow[] {
  return scenario.cashFlows.filter(isRecurring).filter((flow) => isContribution(scenario, flow));
}

/** An income plan chooses its own spending. */
export function spendingOf(scenario: Scenario): RecurringFlow[] {
  return scenario.income
    ? []
    : flowsInPlan(scenario)
        .filter(isRecurring)
        .filter(({ perYear }) => perYear < 0);
}

function scaling(scenario: Scenario, flows: RecurringFlow[], factor: number): Scenario | undefined {
  if (flows.length === 0) return undefined;
  const cashFlows = scenario.cashFlows.map((flow) =>
    isRecurring(flow) && flows.includes(flow) ? { ...flow, perYear: factor * flow.perYear } : flow,
  );
  return { ...scenario, cashFlows };
}

/** Each gives nothing where it does not apply to the plan. */
const CHANGES: Record<LeverName, (scenario: Scenario) => Scenario | undefined> = {
  'save-more': (scenario) => scaling(scenario, contributionsOf(scenario), 1 + LEVER_SIZES.saving),
  'retire-later'(scenario) {
    const later = possibleRetirementYears(scenario).find((year) => year > retirementYear(scenario) + 0.5);
    return later === undefined ? undefined : retiringIn(scenario, later);
  },
  'spend-less': (scenario) => scaling(scenario, spendingOf(scenario), 1 - LEVER_SIZES.spending),
  'lower-fees'(scenario) {
    const { market } = scenario;
    if (market.assets.every(({ fee }) => fee === 0)) return undefined;
    const assets = market.assets.map((asset) => ({ ...asset, fee: (1 - LEVER_SIZES.fees) * asset.fee }));
    return { ...scenario, market: { ...market, assets } as Scenario['market'] };
  },
  'lower-returns': (scenario) => ({ ...scenario, market: withLowerReturns(scenario, LEVER_SIZES.returns) }),
};

export function changedPlans(scenario: Scenario): ChangedPlan[] {
  return (Object.keys(CHANGES) as LeverName[]).flatMap((lever) => {
    const changed = CHANGES[lever](scenario);
    return changed ? [{ lever, scenario: changed }] : [];
  });
}
