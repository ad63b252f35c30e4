// The planner's own strategy. Without a rule of its own, it is given the level income that suits its mix best.
import { ownPolicy } from '../../../model/policy/own-strategy.ts';
import type { RuleWithMixes } from '../../result/schema.ts';
import { simulateHousehold } from '../kernel/simulate.ts';
import { ruleStrategy } from '../policy/strategy.ts';
import { householdWorth } from '../valuation/figures.ts';
import type { HouseholdContext } from './context.ts';

/** The first income is sought at this many points at a time, ever closer together. */
const POINTS = 7;
const ROUNDS = 5;

async function bestLevelRule(
  context: HouseholdContext,
  mixes: number[][],
  riskAversion: number,
): Promise<RuleWithMixes> {
  const plan = context.planFor([]);
  const { allCashIncome } = plan.whole;
  let [middle, spacing] = [1.2 * allCashIncome, 0.35 * allCashIncome];
  const ruleFor = (perYear: number): RuleWithMixes => ({
    rule: { rule: 'level', perYear: Number(perYear.toPrecision(4)) },
    mixes,
  });
  for (let round = 0; round < ROUNDS; round++, spacing /= (POINTS - 1) / 2) {
    const incomes = Array.from({ length: POINTS }, (_, point) =>
      Math.max(0, middle + (point - (POINTS - 1) / 2) * spacing),
    );
    const trials = incomes.map((income) => ({
      plan,
      strategy: ruleStrategy(plan, ruleFor(income)),
      riskAversion,
    }));
    const worths = await simulateHousehold(
      context.simulator,
      trials,
      context.choicePaths,
      (one) => householdWorth(one).value,
    );
    middle = incomes[worths.indexOf(Math.max(...worths))] ?? middle;
  }
  return ruleFor(middle);
}

export async function ownRuleOf(
  context: HouseholdContext,
  riskAversion: number,
): Promise<RuleWithMixes | undefined> {
  const { scenario } = context;
  if (!scenario.ownStrategy) return undefined;
  const mixes = ownPolicy(scenario, scenario.ownStrategy).weights.map(([mix]) => mix);
  const rule = scenario.income.ownRule;
  return rule ? { rule, mixes } : bestLevelRule(context, mixes, riskAversion);
}
