import { hasFrictions, type Plan } from '../../model/plan/plan.ts';
import { methodOf, type Method, type Scenario } from '../../model/scenario/schema.ts';

/** Whether the search works on its own, so that the two methods check each other, or starts from the induction's policy. */
export function checksIndependently({ solver }: Scenario, plan: Plan): boolean {
  return solver.quality === 'thorough' && plan.market.independentSteps && !hasFrictions(plan);
}

/**
 * The solvers that find the dynamic policy. Where there are two, the search challenges each of the induction's points.
 * At standard quality it does so only where it can gain: where steps depend on each other, and where several assets
 * have tails that a ladder of efficient mixes ignores. With frictions, which induction cannot see, it always does.
 */
export function methodsFor({ solver }: Scenario, plan: Plan): Exclude<Method, 'auto'>[] {
  const { market, assets, portfolios } = plan;
  const method = methodOf(solver);
  if (method !== 'auto') return [method];
  const canGain = !market.independentSteps || (assets > 1 && !market.thirdMoment);
  const isChallenged =
    hasFrictions(plan) || solver.quality === 'thorough' || (solver.quality === 'standard' && canGain);
  return isChallenged && !portfolios ? ['induction', 'adjoint'] : ['induction'];
}
