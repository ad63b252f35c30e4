// What a reader of a household's result must know, beyond what any income plan says.
import { taxSystemOf } from '../../../model/tax/systems.ts';
import { Pool } from '../../../simulation/household-layout.ts';
import { formatDecimal, formatList } from '../../../text/format.ts';
import type { Warning } from '../../../warning.ts';
import type { HouseholdAccuracy } from '../../result/household.ts';
import { mayBunchDraws } from '../kernel/resolution.ts';
import { ageOf } from '../model/people.ts';
import type { HouseholdPlan } from '../model/plan.ts';
import { mergedAccounts, poolsOf } from '../model/pools.ts';

const quoted = (names: string[]): string => formatList(names.map((name) => `"${name}"`));

/** By quality: the tests and the benchmark hold the shortfall from each known optimum within this. */
const CHECKED_GAPS = { draft: '0.4%', standard: '0.2%', thorough: '0.2%' };
const MOST_CHECKED_ACCOUNTS = 3;

export function householdAccuracyOf(plan: HouseholdPlan): HouseholdAccuracy {
  const { accounts, scenario, whole } = plan;
  const pools = poolsOf(plan);
  const merged = mergedAccounts(plan, pools);
  const unchecked = [
    accounts.length > MOST_CHECKED_ACCOUNTS && 'more than three accounts',
    merged.length > 0 && accounts.length <= MOST_CHECKED_ACCOUNTS && 'three unlike deferred accounts',
    (scenario.income.least || scenario.income.most) && 'a floor or a ceiling',
    accounts.some(({ openStep }) => openStep > whole.first) && 'an account that opens later',
    plan.flows.flat().some((flow) => flow !== 0) && 'cash flows',
    plan.annuity && 'a later annuity',
    pools.includes(Pool.SecondDeferred) &&
      mayBunchDraws(plan, pools) &&
      'two pensions large enough to reach a tax rate that then falls',
    plan.stages[0][0].room.some((room) => room > 0 && room < Infinity) && 'a yearly limit on saving',
    plan.freeCashLeft.some(Number.isFinite) &&
      accounts.some(({ freeShare }) => freeShare > 0) &&
      'a cap on tax-free cash',
  ].filter((feature) => typeof feature === 'string');
  const sentences = [
    'The worth comes from following this policy by the exact rules on fresh paths, so the best policy is worth at least as much.',
    accounts.length > MOST_CHECKED_ACCOUNTS
      ? 'How much more it could be worth is not known: no true optimum has been found for more than three accounts.'
      : `On test households of up to three accounts, whose best is known, this quality came within ${CHECKED_GAPS[scenario.solver.quality]} of it.`,
    ...(accounts.length <= MOST_CHECKED_ACCOUNTS && unchecked.length > 0
      ? [
          `None of them has ${formatList(unchecked, 'or')}, as this one does, so its own distance from the best is not known.`,
        ]
      : []),
    ...merged.map(
      (names) => `The search took ${quoted(names)} as one account, and draws on them in proportion.`,
    ),
  ];
  return { isChecked: unchecked.length === 0, merged, text: sentences.join(' ') };
}

export function* householdWarnings(plan: HouseholdPlan): Generator<Warning> {
  const { accounts, scenario, whole, stages } = plan;
  const system = taxSystemOf(scenario.income.tax);
  if (system && scenario.currency && scenario.currency !== system.currency) {
    const text = `The tax rules are in ${system.currency}, but the plan is in ${scenario.currency}. Nothing has been converted.`;
    yield { code: 'tax-currency', text };
  }
  const early = accounts.filter(
    ({ kind, fromAge, owner }) =>
      kind === 'deferred' &&
      fromAge === undefined &&
      ageOf(scenario, owner, whole.first) < (system?.accessAge ?? 0),
  );
  if (system && early.length > 0) {
    const text = `The plan may draw on ${quoted(early.map(({ name }) => name))} before the owner is ${formatDecimal(system.accessAge)}, which is usually barred or penalised. Give the age from which it can be drawn on.`;
    yield { code: 'early-access', text };
  }
  if (whole.first > 0 && stages[whole.first - 1][0].required.some((rate) => rate > 0)) {
    const text = `Draws that are required before income starts, at ${scenario.income.fromAge}, are not made. Start the income earlier.`;
    yield { code: 'early-required-draws', text };
  }
  if (plan.isOverLimit) {
    const text = `More is paid in than the free accounts have room for, and "${accounts[plan.payers[0]].name}" takes it all the same. Add a taxable account for the rest.`;
    yield { code: 'over-limit', text };
  }
  const isTaxed = stages[whole.first][0].returns.some(({ bands }) => bands.length > 0);
  if (isTaxed && accounts[plan.payers[0]].kind === 'deferred' && plan.costs.some((cost) => cost > 0)) {
    const text =
      'Costs are taken from a deferred account without tax. Add a free or taxable account, even an empty one, and the plan will draw and pay tax to meet them.';
    yield { code: 'untaxed-costs', text };
  }
}
