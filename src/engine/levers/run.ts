import { chosenPolicy, strategyOf, type Choice } from '../../core/presentation/choice/choice.ts';
import { CASE_LEVELS, finalWealthAt, questionOf } from '../../core/presentation/choice/question.ts';
import type { CallOptions } from '../../core/rpc/calls.ts';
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

/** What each of a few changes to the plan does to the chosen policy's headline figure. */
export function findLevers(
  solver: Solver,
  result: Result,
  choice: Choice,
  options: CallOptions = {},
): Promise<Levers> {
  const held = strategyOf(choice) === 'dynamic' ? undefined : chosenPolicy(result, choice).policy;
  const subject = { ...headlineOf(result, choice), selection: choice, held };
  return wealthLevers(onPathsOf(solver, options), result, subject, options);
}
