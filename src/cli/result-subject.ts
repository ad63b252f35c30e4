// From a result of either kind and the flags that choose a point, to what is printed or exported.
import { riskAversionsOf } from '../core/income/solve/solve.ts';
import { INCOME_STRATEGIES, type IncomeStrategy } from '../core/income/result/schema.ts';
import { InputError } from '../core/input-error.ts';
import type { Scenario } from '../core/model/scenario/schema.ts';
import type { IncomeChoice } from '../core/presentation/income/subject.ts';
import type { AnySubject } from '../core/presentation/kinds.ts';
import type { CallOptions } from '../core/rpc/calls.ts';
import {
  byKind,
  kindOfScenario,
  type AnyResult,
  type KindTable,
  type ResultKind,
} from '../core/studies/kinds.ts';
import { formatList } from '../core/text/format.ts';
import { withMatchedPoint } from '../core/wealth/result/matched.ts';
import { STRATEGIES, type Strategy } from '../core/wealth/result/schema.ts';
import type { Solver } from '../engine/solver.ts';
import { checkPointOptions, choosePolicy, chooseSolvedPolicy, type PointOptions } from './point-options.ts';

/** As they are typed, for a plan of either kind. */
export interface ChoiceFlags extends Omit<PointOptions, 'strategy'> {
  strategy?: Strategy | IncomeStrategy;
}

const WEALTH_FLAGS = {
  risk: '--risk',
  expectedWealth: '--expected-wealth',
  chance: '--chance',
  poorCase: '--poor-case',
  recommended: '--recommended',
} as const;

function strategyAmong<Name extends string>(
  names: readonly Name[],
  plan: string,
  { strategy }: ChoiceFlags,
): Name | undefined {
  const found = names.find((name) => name === strategy);
  if (found || strategy === undefined) return found;
  throw new InputError(
    `--strategy: "${strategy}" is not for ${plan}. Choose from ${formatList([...names])}.`,
  );
}

export function wealthOptions(flags: ChoiceFlags): PointOptions {
  return { ...flags, strategy: strategyAmong(STRATEGIES, 'a plan without "income"', flags) };
}

/** The scenario says which points and strategies its result has. */
export function incomeChoice(scenario: Scenario, flags: ChoiceFlags): IncomeChoice {
  for (const [name, flag] of Object.entries(WEALTH_FLAGS)) {
    if (!Object.hasOwn(flags, name)) continue;
    throw new InputError(
      `${flag} is not for an income plan. Choose with --point, from steadier to higher income.`,
    );
  }
  const strategy = strategyAmong(INCOME_STRATEGIES, 'an income plan', flags);
  if (strategy === 'own' && !scenario.ownStrategy)
    throw new InputError('--strategy: the scenario has no "ownStrategy".');
  const { length } = riskAversionsOf(scenario);
  const { point = Math.ceil(length / 2) } = flags;
  if (point > length) throw new InputError(`--point: choose from 1 to ${length}.`);
  return { point: point - 1, strategy };
}

const CHECKS: Record<ResultKind, (scenario: Scenario, flags: ChoiceFlags) => unknown> = {
  wealth: (scenario, flags) => checkPointOptions(scenario, wealthOptions(flags)),
  income: incomeChoice,
};

/** Refuses, before a solve, a choice that its result could not have. */
export function checkChoice(scenario: Scenario, flags: ChoiceFlags): void {
  CHECKS[kindOfScenario(scenario)](scenario, flags);
}

interface Choosing {
  solver: Solver;
  job: CallOptions;
  /** Whether the result has just been solved, and would be lost by a refusal. */
  isFresh?: boolean;
}

const SUBJECTS: KindTable<[ChoiceFlags, Choosing], Promise<AnySubject>> = {
  async wealth(stored, flags, { solver, job, isFresh }) {
    const { selection, reason } = (isFresh ? chooseSolvedPolicy : choosePolicy)(stored, wealthOptions(flags));
    const result = await withMatchedPoint(stored, selection, () => solver.match(stored, selection, job));
    return { result, selection, reason };
  },
  income: async (result, flags) => ({ result, selection: incomeChoice(result.scenario, flags) }),
};

/** The chosen policy, with its rivals solved for it. */
export function chooseSubject(
  result: AnyResult,
  flags: ChoiceFlags,
  choosing: Choosing,
): Promise<AnySubject> {
  return byKind(SUBJECTS, result, flags, choosing);
}
