// From a result of either kind and the flags that choose a point, to what is printed or exported.
import { riskAversionsOf } from '../core/income/solve/solve.ts';
import type { IncomeResult } from '../core/income/result/schema.ts';
import { mapPoints, middleIncomePoint } from '../core/income/result/select.ts';
import { InputError } from '../core/input-error.ts';
import type { Scenario } from '../core/model/scenario/schema.ts';
import type { AnySubject } from '../core/presentation/kinds.ts';
import type { CallOptions } from '../core/rpc/calls.ts';
import {
  byKind,
  kindOfScenario,
  type AnyResult,
  type KindTable,
  type ResultKind,
} from '../core/studies/kinds.ts';
import { withMatchedPoint } from '../core/wealth/result/matched.ts';
import type { Solver } from '../engine/solver.ts';
import { checkPointOptions, choosePolicy, chooseSolvedPolicy, type PointOptions } from './point-options.ts';

const WEALTH_FLAGS = {
  risk: '--risk',
  expectedWealth: '--expected-wealth',
  chance: '--chance',
  poorCase: '--poor-case',
  recommended: '--recommended',
  strategy: '--strategy',
} as const;

function checkIncomeOptions(count: number, options: PointOptions): void {
  for (const [name, flag] of Object.entries(WEALTH_FLAGS)) {
    if (!Object.hasOwn(options, name)) continue;
    throw new InputError(
      `${flag} is not for an income plan. Choose with --point, from steadier to higher income.`,
    );
  }
  if ((options.point ?? 1) > count) throw new InputError(`--point: choose from 1 to ${count}.`);
}

const CHECKS: Record<ResultKind, (scenario: Scenario, options: PointOptions) => void> = {
  wealth: checkPointOptions,
  income: (scenario, options) => checkIncomeOptions(riskAversionsOf(scenario).length, options),
};

/** Refuses, before a solve, a choice that its result could not have. */
export function checkChoice(scenario: Scenario, options: PointOptions): void {
  CHECKS[kindOfScenario(scenario)](scenario, options);
}

/** The index of the chosen point, from 0. */
export function chooseIncomePoint(result: IncomeResult, options: PointOptions): number {
  checkIncomeOptions(mapPoints(result).length, options);
  return options.point === undefined ? middleIncomePoint(result) : options.point - 1;
}

interface Choosing {
  solver: Solver;
  job: CallOptions;
  /** Whether the result has just been solved, and would be lost by a refusal. */
  isFresh?: boolean;
}

const SUBJECTS: KindTable<[PointOptions, Choosing], Promise<AnySubject>> = {
  async wealth(stored, options, { solver, job, isFresh }) {
    const { selection, reason } = (isFresh ? chooseSolvedPolicy : choosePolicy)(stored, options);
    const result = await withMatchedPoint(stored, selection, () => solver.match(stored, selection, job));
    return { result, selection, reason };
  },
  income: async (result, options) => ({
    result,
    selection: { risk: 0, point: chooseIncomePoint(result, options) },
  }),
};

/** The chosen policy, with its rivals solved for it. */
export function chooseSubject(
  result: AnyResult,
  options: PointOptions,
  choosing: Choosing,
): Promise<AnySubject> {
  return byKind(SUBJECTS, result, options, choosing);
}
