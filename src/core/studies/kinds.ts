// A plan asks about a pot or about an income. This is where the two kinds of result are told apart.
import type { IncomeResult } from '../income/result/schema.ts';
import { InputError } from '../input-error.ts';
import type { Scenario } from '../model/scenario/schema.ts';
import type { Watched } from '../progress.ts';
import type { Result } from '../wealth/result/schema.ts';
import type { Preview } from '../wealth/solve/report-preview.ts';

export interface ResultsByKind {
  wealth: Result;
  income: IncomeResult;
}
export type ResultKind = keyof ResultsByKind;
export type AnyResult = ResultsByKind[ResultKind];

export interface AnySolveOptions extends Watched {
  /** False leaves out every optimised rival, which is much quicker. The planner's own strategy stays. */
  rivals?: boolean;
  /** For a plan for a pot. */
  preview?: Preview;
  /** For an income plan. */
  onFirstResult?: (result: IncomeResult) => void;
}

/** For a scenario as it was written, too. */
export function kindOfScenario({ income }: { income?: unknown }): ResultKind {
  return income === undefined ? 'wealth' : 'income';
}

export function areOfOneKind(one: { income?: unknown }, other: { income?: unknown }): boolean {
  return kindOfScenario(one) === kindOfScenario(other);
}

export function kindOfResult({ kind = 'wealth' }: AnyResult): ResultKind {
  return kind;
}

export function isIncomeResult(result: AnyResult): result is IncomeResult {
  return result.kind === 'income';
}

/** Refuses a plan with `income`, for work that only a plan for a pot allows. */
export function checkWealthPlan({ income }: Scenario): void {
  if (income) throw new InputError('This works on plans for a pot, and not on a plan with "income".');
}

/** How many points stopped before they settled. An income plan's solver has no iteration to stop. */
export function countUnconverged(result: AnyResult): number {
  const points = isIncomeResult(result) ? [] : result.frontiers.flatMap((frontier) => frontier.points);
  return points.filter(({ stop }) => stop !== 'converged' && stop !== 'given').length;
}
