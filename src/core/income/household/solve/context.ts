import type { IncomeScenario, Quality } from '../../../model/scenario/schema.ts';
import type { Watched } from '../../../progress.ts';
import type { Paths, Simulator } from '../../../simulation/simulator.ts';
import { incomeEffort } from '../../effort.ts';
import { incomePlanFor } from '../../valuation/valuation.ts';
import type { SampledWorth } from '../../valuation/worth.ts';
import { HouseholdInductor, type HouseholdProblem } from '../kernel/induce.ts';
import { forUsualOrders, RESOLUTIONS } from '../kernel/resolution.ts';
import { simulateHousehold } from '../kernel/simulate.ts';
import type { ClaimAges } from '../model/incomes.ts';
import type { HouseholdPlan } from '../model/plan.ts';
import { householdWorth } from '../valuation/figures.ts';
import { plansOf } from '../valuation/valuation.ts';

/** Choices are ranked on coarser grids, which lose about as much on each of them. */
const FOR_CHOICES: Record<Quality, keyof typeof RESOLUTIONS> = {
  draft: 'rough',
  standard: 'rough',
  thorough: 'draft',
};
/** Choices are solved this many at a time, which bounds their memory. */
const AT_ONCE = 32;

/** What the parts of one household's solve share. */
export class HouseholdContext {
  readonly scenario: IncomeScenario;
  readonly planFor: (claimAges: ClaimAges) => HouseholdPlan;
  readonly inductor: HouseholdInductor;
  readonly orderInductor: HouseholdInductor;
  /** Choices and rules are made on these. */
  readonly choicePaths: Paths;
  private choiceInductor?: HouseholdInductor;

  constructor(readonly simulator: Simulator) {
    this.scenario = incomePlanFor(simulator).scenario;
    this.planFor = plansOf(this.scenario);
    const resolution = RESOLUTIONS[this.scenario.solver.quality];
    this.inductor = new HouseholdInductor(simulator, resolution);
    this.orderInductor = new HouseholdInductor(simulator, forUsualOrders(resolution));
    this.choicePaths = { stream: 'optimisation', count: incomeEffort(this.scenario).tuningPaths };
  }

  /** The worth of the best plan under each of some choices, all on the same paths. */
  async worthsOf(
    choices: Omit<HouseholdProblem, 'order'>[],
    { onProgress }: Watched,
    activity: string,
  ): Promise<SampledWorth[]> {
    const { simulator } = this;
    this.choiceInductor ??= new HouseholdInductor(
      simulator,
      RESOLUTIONS[FOR_CHOICES[this.scenario.solver.quality]],
    );
    const worths: SampledWorth[] = [];
    while (worths.length < choices.length) {
      onProgress?.({ fraction: worths.length / choices.length, activity });
      const some = choices.slice(worths.length, worths.length + AT_ONCE);
      const strategies = await this.choiceInductor.solve(
        some.map((choice) => ({ ...choice, order: 'best' })),
      );
      const trials = some.map((choice, index) => ({ ...choice, strategy: strategies[index] }));
      worths.push(...(await simulateHousehold(simulator, trials, this.choicePaths, householdWorth)));
    }
    return worths;
  }
}
