import { chosenPolicy, strategyOf, type Choice } from '../../core/presentation/choice/choice.ts';
import { CASE_LEVELS, finalWealthAt, questionOf } from '../../core/presentation/choice/question.ts';
import type { CallOptions } from '../../core/rpc/calls.ts';
import type { OnPaths } from '../../core/studies/final-wealth.ts';
import { byKind, type AnyResult, type KindTable } from '../../core/studies/kinds.ts';
import { incomeLevers } from '../../core/studies/levers/income.ts';
import type { Levers } from '../../core/studies/levers/levers.ts';
import { wealthLevers } from '../../core/studies/levers/wealth.ts';
import type { Result } from '../../core/wealth/result/schema.ts';
import { onPathsOf } from '../on-paths.ts';
import type { Solver } from '../solver.ts';

/** The figure that the answer leads with. A policy that aims at a target is judged by its chance of that. */
function headlineOf(result: Result, choice: Choice): Pick<Levers, 'figure' | 'baseline'> {
  const { scenario } = result;
  const point = chosenPolicy(result, choice);
  const risk = scenario.risks[choice.risk];
  if (questionOf(scenario) === 'last') {
    return { figure: { kind: 'lasting' }, baseline: 1 - point.profile.chanceOfRunningOut.value };
  }
  return risk.measure === 'miss'
    ? { figure: { kind: 'target', target: risk.target }, baseline: 1 - point.outcome.risk }
    : { figure: { kind: 'median' }, baseline: finalWealthAt(point, CASE_LEVELS.likely) };
}

const LEVERS: KindTable<[OnPaths, Choice, CallOptions], Promise<Levers>> = {
  wealth(result, onPaths, choice, options) {
    const held = strategyOf(choice) === 'dynamic' ? undefined : chosenPolicy(result, choice).policy;
    return wealthLevers(onPaths, result, { ...headlineOf(result, choice), selection: choice, held }, options);
  },
  income: (result, onPaths, { point }, options) => incomeLevers(onPaths, result, point, options),
};

/** What each of a few changes to the plan does to the chosen policy's headline figure. */
export function findLevers(
  solver: Solver,
  result: AnyResult,
  choice: Choice,
  options: CallOptions = {},
): Promise<Levers> {
  return byKind(LEVERS, result, onPathsOf(solver, options), choice, options);
}
