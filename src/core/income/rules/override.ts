import type { SpendingRule } from '../../model/income/rules.ts';
import { incomeFrom } from '../../model/income/tax.ts';
import type { IncomePlan } from '../plan.ts';
import { amortisationOf } from './amortisation.ts';

/** The first step in which the plan's floor or ceiling replaces the income that a rule would give. */
export interface Override {
  step: number;
  limit: 'floor' | 'ceiling';
  /** After tax. */
  ruleIncome: number;
  limitIncome: number;
}

/** Differences below this share of the limit are not worth a word. */
const NOTICEABLE = 0.002;

/**
 * `balance` is that when income starts. A fixed draw is checked at every step, since guaranteed income moves what it
 * gives. The other rules are checked at their first.
 */
export function overrideOf(plan: IncomePlan, rule: SpendingRule, balance: number): Override | undefined {
  const { first, lines, scenario } = plan;
  const { least = -Infinity, most = Infinity } = scenario.income;
  const incomeAt = (step: number): number => {
    if (rule.rule === 'amortised') {
      const { drawPerBalance, baseDraw } = amortisationOf(plan, rule)[step];
      return incomeFrom(lines[step], Math.max(0, drawPerBalance * balance + baseDraw));
    }
    if (rule.rule !== 'fixed-draw' && rule.perYear !== undefined) return rule.perYear;
    return incomeFrom(lines[step], rule.perYear ?? (rule.drawRate ?? 0) * balance);
  };
  for (let step = first; step < (rule.rule === 'fixed-draw' ? plan.steps : first + 1); step++) {
    const ruleIncome = incomeAt(step);
    if (ruleIncome < least * (1 - NOTICEABLE))
      return { step, limit: 'floor', ruleIncome, limitIncome: least };
    if (ruleIncome > most * (1 + NOTICEABLE))
      return { step, limit: 'ceiling', ruleIncome, limitIncome: most };
  }
  return undefined;
}
