// From a result of either kind and the flags that choose a policy, to the policy on show.
import { INCOME_STRATEGIES } from '../core/income/result/strategies.ts';
import { riskAversionsOf } from '../core/income/solve/aversions.ts';
import { InputError } from '../core/input-error.ts';
import type { Aim } from '../core/model/fields/aim.ts';
import { pointCount } from '../core/model/fields/goal.ts';
import type { Scenario } from '../core/model/scenario/schema.ts';
import { firstChoice } from '../core/presentation/choice/choose.ts';
import { choose } from '../core/presentation/choose.ts';
import type { AnySubject } from '../core/presentation/kinds.ts';
import { usualAim } from '../core/studies/choice/aim.ts';
import { chosenPolicy, chosenIndex } from '../core/studies/choice/choice.ts';
import { isIncome, type Chosen } from '../core/studies/choice/chosen.ts';
import { hasSuccess } from '../core/studies/choice/question.ts';
import { isIncomeResult, type AnyResult } from '../core/studies/kinds.ts';
import { formatList, formatMoney } from '../core/text/format.ts';
import { STRATEGIES } from '../core/wealth/result/strategies.ts';
import { POINT_FLAGS, type ChoiceFlags } from './point-options.ts';
import { printWarning } from './terminal.ts';

const WEALTH_FLAGS = {
  risk: '--risk',
  expectedWealth: '--expected-wealth',
  chance: '--chance',
  poorCase: '--poor-case',
  recommended: '--recommended',
};

function riskIndex({ risks }: Scenario, name = '1'): number {
  const index = risks.findIndex(({ measure }, i) => measure === name || String(i + 1) === name);
  if (index >= 0) return index;
  throw new InputError(
    `--risk: the scenario has no "${name}". It has ${formatList(risks.map((risk) => risk.measure))}.`,
  );
}

/** Refuses, before a solve, a choice that its result could not have. */
export function checkChoice(scenario: Scenario, flags: ChoiceFlags): void {
  const { income, ownStrategy, risks, goal } = scenario;
  const { strategy, chance, point = 1 } = flags;
  const [, misplaced] = Object.entries(WEALTH_FLAGS).find(([name]) => Object.hasOwn(flags, name)) ?? [];
  if (income && misplaced)
    throw new InputError(
      `${misplaced} is not for an income plan. Choose with --point, from steadier to higher income.`,
    );
  const strategies: string[] = [...(income ? INCOME_STRATEGIES : STRATEGIES)];
  if (strategy !== undefined && !strategies.includes(strategy)) {
    const plan = income ? 'an income plan' : 'a plan without "income"';
    throw new InputError(
      `--strategy: "${strategy}" is not for ${plan}. Choose from ${formatList(strategies)}.`,
    );
  }
  if (strategy === 'own' && !ownStrategy)
    throw new InputError('--strategy: the scenario has no "ownStrategy".');
  const count = income
    ? riskAversionsOf(scenario).length
    : pointCount(risks[riskIndex(scenario, flags.risk)].goal ?? goal);
  if (point > count) throw new InputError(`--point: choose from 1 to ${count}.`);
  if (chance !== undefined && !hasSuccess(scenario))
    throw new InputError(
      '--chance: the scenario has no target and no regular withdrawals, so nothing counts as success.',
    );
}

/** The scenario's aim, with whatever the flags give in place of its parts. */
function aimOf(result: AnyResult, flags: ChoiceFlags, isFresh: boolean): Aim {
  const { aim, risks } = result.scenario;
  const { point, expectedWealth, chance, poorCase, recommended } = flags;
  const aimedRisk = aim?.risk !== undefined && aim.risk < risks.length ? aim.risk : 0;
  const risk = flags.risk === undefined ? aimedRisk : riskIndex(result.scenario, flags.risk);
  const countOf = (name: string): number =>
    result.frontiers.filter(({ strategy }) => strategy === name).at(isIncomeResult(result) ? 0 : risk)?.points
      .length ?? 0;
  let strategy = flags.strategy ?? aim?.strategy ?? 'dynamic';
  if (countOf(strategy) === 0) {
    if (flags.strategy) throw new InputError(`--strategy: the result has no "${strategy}" frontier.`);
    printWarning(`aim.strategy: the result has no "${strategy}" frontier, so the glide map is used.`);
    strategy = 'dynamic';
  }
  if (point !== undefined) {
    const count = countOf(strategy);
    // A solve leaves out points that others beat. Its result must not be lost for want of the one that was asked for.
    if (point > count && !isFresh) throw new InputError(`--point: choose from 1 to ${count}.`);
    if (point > count) printWarning(`--point: the frontier ends at point ${count}, so that one is used.`);
    return { risk, strategy, position: Math.min(1, (point - 1) / (count - 1 || 1)) };
  }
  if (POINT_FLAGS.some((way) => flags[way] !== undefined))
    return { risk, strategy, expectedWealth, chance, poorCase, recommended };
  return aim ? { ...aim, risk, strategy } : usualAim(result, { risk, strategy });
}

/** The policy that the flags ask for. Warns where it is only the nearest to that. */
export function chooseByFlags(result: AnyResult, flags: ChoiceFlags, { isFresh = false } = {}): AnySubject {
  checkChoice(result.scenario, { ...flags, point: isIncomeResult(result) ? flags.point : undefined });
  const { reason, isMet, ...chosen } = choose(result, aimOf(result, flags, isFresh));
  if (!isMet) printWarning(reason);
  if (flags.expectedWealth !== undefined && !isIncome(chosen)) {
    const { mean } = chosenPolicy(chosen.result, chosen.selection).outcome;
    if (Math.abs(mean - flags.expectedWealth) > 0.01 * Math.abs(mean))
      printWarning(
        `The nearest point expects ${formatMoney(mean)}. For that very amount, make it the scenario's goal.`,
      );
  }
  return { ...chosen, reason: reason || undefined };
}

/** Where no flag chose the point and another answers the plan's question better, says which. */
export function middlePointNote(chosen: Chosen, flags: ChoiceFlags): string | undefined {
  // An income plan has no best point to name: which suits is the client's decision.
  if (isIncome(chosen) || chosen.result.scenario.aim || POINT_FLAGS.some((way) => flags[way] !== undefined))
    return undefined;
  const { result, selection } = chosen;
  const best = chosenIndex(result, firstChoice(result, selection).choice);
  if (best === chosenIndex(result, selection)) return undefined;
  return `This is the middle point. Point ${best + 1} answers the plan's question best: --recommended shows it.`;
}
