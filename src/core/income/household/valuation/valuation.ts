import type { IncomeScenario } from '../../../model/scenario/schema.ts';
import type { Watched } from '../../../progress.ts';
import { wholeBlocks, type Simulator } from '../../../simulation/simulator.ts';
import type { Estimate } from '../../../statistics/estimate.ts';
import { incomeEffort } from '../../effort.ts';
import type { IncomeFigures, IncomePoint } from '../../result/schema.ts';
import { incomePlanFor, type IncomeValuation, type JudgedDrawdown } from '../../valuation/valuation.ts';
import { worthAbove } from '../../valuation/worth.ts';
import { remembered } from '../kernel/records.ts';
import { simulateHousehold, type HouseholdTrial } from '../kernel/simulate.ts';
import type { ClaimAges } from '../model/incomes.ts';
import type { GivenDeath } from '../model/people.ts';
import { householdPlanOf, type HouseholdPlan } from '../model/plan.ts';
import { claimAgesOf, householdPolicyAtSteps, householdStrategyOf } from '../policy/strategy.ts';
import { estimateOf, householdFiguresOf, type HouseholdFigures } from './figures.ts';
import { householdProfileOf } from './profile.ts';
import { courseOf, type Course } from './typical.ts';

/** The typical path is taken from this share of the profile's paths. */
const COURSE_SHARE = 1 / 4;

export interface ValuedTrial {
  point: IncomePoint;
  figures: HouseholdFigures;
  course: Course;
}

/** A scenario's plan under each way of claiming, made once. */
export function plansOf(
  scenario: IncomeScenario,
  death?: GivenDeath,
): (claimAges: ClaimAges) => HouseholdPlan {
  const planFor = remembered((key: string) =>
    householdPlanOf(scenario, { claimAges: JSON.parse(key), death }),
  );
  return (claimAges) =>
    planFor(JSON.stringify(scenario.income.guaranteed.map((_, index) => claimAges[index] ?? null)));
}

/** On the paths that a solve of the simulator's scenario is valued on. */
export async function valueTrials(simulator: Simulator, trials: HouseholdTrial[]): Promise<ValuedTrial[]> {
  const { evaluationPaths, profilePaths } = incomeEffort(simulator.scenario);
  const stream = 'evaluation';
  const profiles = await simulateHousehold(
    simulator,
    trials,
    { stream, count: profilePaths, records: 'totals' },
    householdProfileOf,
  );
  const courses = await simulateHousehold(
    simulator,
    trials,
    {
      stream,
      count: wholeBlocks(profilePaths * COURSE_SHARE),
      records: 'accounts',
      isWithoutFirstDeath: true,
    },
    courseOf,
  );
  const judged = trials.map((trial, index) => ({ ...trial, threshold: profiles[index].threshold }));
  const valued = await simulateHousehold(
    simulator,
    judged,
    { stream, count: evaluationPaths },
    householdFiguresOf,
  );
  return valued.map((figures, index) => {
    const part = (name: keyof Estimate): IncomeFigures => ({
      worth: figures.worth[name],
      meanIncome: figures.meanIncome[name],
      lowIncome: figures.lowIncome[name],
      firstIncome: figures.firstIncome[name],
    });
    const course = courses[index];
    const household = { ...course.profile, lifetimeTax: estimateOf(figures.lifetimeTax) };
    const point = {
      riskAversion: trials[index].riskAversion,
      outcome: part('value'),
      standardError: part('standardError'),
      profile: { ...profiles[index].profile, household },
    };
    return { point, figures, course };
  });
}

export interface HouseholdValueOptions extends Watched {
  death?: GivenDeath;
  /** The scenario that the policies were made for, where the simulator's has more steps or longer ones. */
  planned?: IncomeScenario;
}

/**
 * Values stored policies and rules under the simulator's scenario and any crash. A policy foresees only the costs of
 * the scenario that it was made for. Each strategy is compared with the first of its group.
 */
export async function valueHousehold(
  simulator: Simulator,
  groups: JudgedDrawdown[][],
  { onProgress, death, planned }: HouseholdValueOptions = {},
): Promise<IncomeValuation[][]> {
  const { scenario } = incomePlanFor(simulator);
  const [planFor, plannedFor] = [plansOf(scenario, death), planned && plansOf(planned)];
  const trialOf = (drawdown: JudgedDrawdown): HouseholdTrial => {
    const claimAges = claimAgesOf(drawdown);
    const plan = planFor(claimAges);
    const strategy =
      planned && plannedFor && !('rule' in drawdown)
        ? householdPolicyAtSteps(householdStrategyOf(plannedFor(claimAges), drawdown), planned, plan)
        : householdStrategyOf(plan, drawdown);
    return { plan, strategy, riskAversion: drawdown.riskAversion };
  };
  const valuations: IncomeValuation[][] = [];
  for (const group of groups) {
    onProgress?.({ fraction: valuations.length / groups.length, activity: 'Valuing on fresh paths' });
    const valued = await valueTrials(simulator, group.map(trialOf));
    valuations.push(
      valued.map(({ point, figures }) => ({
        ...point,
        behindFirst: worthAbove(valued[0].figures.worth, figures.worth),
      })),
    );
  }
  return valuations;
}
