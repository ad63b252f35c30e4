// A plan asks about a pot or about an income. This is where the two kinds of result are told apart.
import type { IncomeResult } from '../income/result/schema.ts';
import { InputError } from '../input-error.ts';
import type { Scenario } from '../model/scenario/schema.ts';
import type { Watched } from '../progress.ts';
import type { Simulator } from '../simulation/simulator.ts';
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
  /** For an income plan. */
  onFirstResult?: (result: IncomeResult) => void;
}

interface KindSolver<Solved> {
  /** Refuses a scenario whose result would be too large to hold. */
  checkSize(scenario: Scenario): void;
  solve(simulator: Simulator, options: AnySolveOptions): Promise<Solved>;
}

/** The income solvers are loaded when first needed, so that a command for a pot does not wait for them. */
export const SOLVERS: { [Name in ResultKind]: () => Promise<KindSolver<ResultsByKind[Name]>> } = {
  wealth: async () => ({
    checkSize: checkResultSize,
    solve: (simulator, { rivals = true, ...options }) =>
      solveWealth(simulator, rivals ? options : { ...options, strategies: ['dynamic', 'own'] }),
  }),
  async income() {
    const { checkAnyIncomeSize, solveAnyIncome } = await import('../income/household/dispatch.ts');
    return { checkSize: checkAnyIncomeSize, solve: solveAnyIncome };
  },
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

/** Refuses a plan with `income`, for work that only a plan for a pot allows. */
export function checkWealthPlan({ income }: Scenario): void {
  if (income) throw new InputError('This works on plans for a pot, and not on a plan with "income".');
}

/** How many points stopped before they settled. An income plan's solver has no iteration to stop. */
export function countUnconverged(result: AnyResult): number {
  const points = isIncomeResult(result) ? [] : result.frontiers.flatMap((frontier) => frontier.points);
  return points.filter(({ stop }) => stop !== 'converged' && stop !== 'given').length;
}
