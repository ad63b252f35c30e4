// The rules that a map is set against: each kind at its best, and the planner's own.
import type { SpendingRule } from '../../model/income/rules.ts';
import { ownPolicy } from '../../model/policy/own-strategy.ts';
import { isWithin } from '../../model/scenario/age-limits.ts';
import type { Watched } from '../../progress.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import type { Ladder } from '../../solvers/induction/ladder.ts';
import { incomeEffort } from '../effort.ts';
import { keepPaths } from '../kernel/simulate.ts';
import type { IncomePlan } from '../plan.ts';
import type { RuleWithMixes } from '../result/schema.ts';
import { TUNED_RULES, type IncomeRival, type TunedRule } from '../result/strategies.ts';
import { mostCashBeside } from '../rules/cash-cap.ts';
import { fixedMixesOf } from './fixed-mixes.ts';
import type { IncomeMap } from './induce.ts';
import { ruleSpaces } from './rule-spaces.ts';
import { tuneRules, type Tuning } from './tune.ts';

export interface RivalRules {
  strategy: IncomeRival;
  /** [point] */
  rules: RuleWithMixes[];
}

/** The planner's mixes as [step][asset], and their rule if they gave one. */
interface Typed {
  mixes: number[][];
  rule?: SpendingRule;
}

/** A rule of the planner's own kind is also tried with their mixes and as they typed it, so that theirs cannot beat it. */
function withTyped(tuning: Tuning, plan: IncomePlan, kind: TunedRule, { mixes, rule }: Typed): Tuning {
  if ((rule?.rule ?? 'level') !== kind) return tuning;
  return {
    ...tuning,
    searches: [...tuning.searches, ...ruleSpaces(plan, kind, rule).map((space) => ({ space, mixes }))],
    finalists: rule ? [{ rule, mixes }] : [],
  };
}

/** An own strategy without a rule of its own is given the level income that suits its mix best. */
export async function rivalRulesOf(
  simulator: Simulator,
  { plan, maps, ladders }: { plan: IncomePlan; maps: IncomeMap[]; ladders: Ladder[] },
  options: Watched & { rivals?: boolean },
): Promise<RivalRules[]> {
  const { scenario } = plan;
  const { ownStrategy, income, portfolios } = scenario;
  const own = ownStrategy && ownPolicy(scenario, ownStrategy).weights.map(([mix]) => mix);
  const isOwnAllowed = own?.every((mix, step) => isWithin(mix, simulator.plan.stepLimits[step]));
  const fixed = fixedMixesOf(simulator.plan, ladders);

  const bestOfKind = (kind: TunedRule, { riskAversion, policy }: IncomeMap): Tuning => {
    const leastRisk = fixed.leastRiskWith(mostCashBeside(policy, plan.initialWealth));
    const searches = ruleSpaces(plan, kind).map((space) => ({ space, mixes: { ...fixed, leastRisk } }));
    const tuning = { riskAversion, searches };
    return own && isOwnAllowed && !portfolios
      ? withTyped(tuning, plan, kind, { mixes: own, rule: income.ownRule })
      : tuning;
  };
  const toTune: { strategy: IncomeRival; tunings: Tuning[] }[] = (
    options.rivals === false ? [] : TUNED_RULES
  ).map((kind) => ({ strategy: kind, tunings: maps.map((map) => bestOfKind(kind, map)) }));
  if (own && !income.ownRule) {
    const searches = ruleSpaces(plan, 'level').map((space) => ({ space, mixes: own }));
    toTune.push({ strategy: 'own', tunings: maps.map(({ riskAversion }) => ({ riskAversion, searches })) });
  }

  if (toTune.length > 0)
    keepPaths(simulator, { stream: 'optimisation', count: incomeEffort(scenario).tuningPaths });
  const tuned = await tuneRules(
    simulator,
    plan,
    toTune.flatMap(({ tunings }) => tunings),
    options,
  );
  const rivals = toTune.map(({ strategy }) => ({ strategy, rules: tuned.splice(0, maps.length) }));
  const rule = income.ownRule;
  return own && rule
    ? [...rivals, { strategy: 'own', rules: maps.map(() => ({ rule, mixes: own })) }]
    : rivals;
}
