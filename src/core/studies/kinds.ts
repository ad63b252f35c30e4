// A plan asks about a pot or about an income. This is where the two kinds of result are told apart.
import { checkAnyIncomeSize, solveAnyIncome } from '../income/household/dispatch.ts';
import { parseIncomeResult } from '../income/result/parse.ts';
import type { IncomeResult } from '../income/result/schema.ts';
import { InputError } from '../input-error.ts';
import type { Scenario } from '../model/scenario/schema.ts';
import type { Watched } from '../progress.ts';
import type { Simulator } from '../simulation/simulator.ts';
import { parseResult } from '../wealth/result/parse.ts';
import type { Result } from '../wealth/result/schema.ts';
import { checkResultSize } from '../wealth/solve/result-size.ts';
import { solveWealth, type Preview } from '../wealth/solve/solve.ts';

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
  /** For a household. */
  onFirstResult?: (result: IncomeResult) => void;
}

interface Kind<Solved> {
  /** Refuses a scenario whose result would be too large to hold. */
  checkSize(scenario: Scenario): void;
  solve(simulator: Simulator, options: AnySolveOptions): Promise<Solved>;
  parse(input: unknown): Solved;
}

export const RESULT_KINDS: { [Name in ResultKind]: Kind<ResultsByKind[Name]> } = {
  wealth: {
    checkSize: checkResultSize,
    solve: (simulator, { rivals = true, ...options }) =>
      solveWealth(simulator, rivals ? options : { ...options, strategies: ['dynamic', 'own'] }),
    parse: parseResult,
  },
  income: { checkSize: checkAnyIncomeSize, solve: solveAnyIncome, parse: parseIncomeResult },
};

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

/** A stored result of either kind, checked. Throws an InputError. */
export function parseAnyResult(input: unknown): AnyResult {
  const { kind, format } = Object(input) as { kind?: unknown; format?: unknown };
  // The wealth reader has the words for what is no result at all, or is a later release's.
  return RESULT_KINDS[kind === 'income' && format === 1 ? 'income' : 'wealth'].parse(input);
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
