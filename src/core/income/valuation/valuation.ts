import { InputError } from '../../input-error.ts';
import { isIncomeScenario } from '../../model/scenario/income-schedule.ts';
import type { Watched } from '../../progress.ts';
import { SumRow } from '../../simulation/income-layout.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import { estimateMean, type Estimate } from '../../statistics/estimate.ts';
import { incomeEffort } from '../effort.ts';
import {
  keepPaths,
  simulate,
  simulateInBatches,
  type Followed,
  type IncomeTrial,
} from '../kernel/simulate.ts';
import { incomePlanOf, type IncomePlan } from '../plan.ts';
import { drawdownFits } from '../result/parse.ts';
import type { Drawdown, IncomeFigures, IncomePoint } from '../result/schema.ts';
import { LOW_SHARE, profilesOf } from './profile.ts';
import { worthAbove, worthOf, type SampledWorth } from './worth.ts';

/** A strategy with the risk aversion at which to judge it. Any point of a result is one. */
export type JudgedDrawdown = Drawdown & { riskAversion: number };

export interface IncomeValuation extends IncomePoint {
  /** The worth of the first strategy of its group less its own, on the same paths. */
  behindFirst: Estimate;
}

/** Strategies are valued together until their groups of paths number this many, which bounds the memory for paired errors. */
const MOST_PATHS_AT_ONCE = 2 ** 25;

export function incomePlanFor({ scenario }: Simulator): IncomePlan {
  if (!isIncomeScenario(scenario)) throw new InputError([{ path: ['income'], message: 'is missing.' }]);
  return incomePlanOf(scenario);
}

export function sampledWorth(followed: Followed, { plan, riskAversion }: IncomeTrial): SampledWorth {
  return worthOf(followed.groupMeans(SumRow.Utility), riskAversion, plan.unit);
}

function figuresOf(
  followed: Followed,
  trial: IncomeTrial,
): Record<keyof IncomeFigures, Estimate> & { worth: SampledWorth } {
  const { plan, threshold = 0 } = trial;
  const mean = (figure: number, scale = plan.unit): Estimate =>
    estimateMean(followed.groupMeans(figure).map((value) => value * scale));
  // The mean of the worst years is ξ − E(ξ − c)⁺ / share at its best ξ, so a slightly wrong ξ costs very little.
  const shortfall = mean(SumRow.Shortfall, plan.unit / LOW_SHARE);
  return {
    worth: sampledWorth(followed, trial),
    meanIncome: mean(SumRow.Income),
    lowIncome: { ...shortfall, value: threshold - shortfall.value },
    firstIncome: mean(SumRow.FirstIncome),
  };
}

/**
 * Values strategies under the simulator's scenario and any crash, on the paths that a solve of it is valued on.
 * Each strategy is compared with the first of its group.
 */
export async function valueDrawdowns(
  simulator: Simulator,
  groups: JudgedDrawdown[][],
  { onProgress }: Watched = {},
): Promise<IncomeValuation[][]> {
  const plan = incomePlanFor(simulator);
  if (!groups.flat().every((drawdown) => drawdownFits(drawdown, plan.scenario))) {
    const { steps, assets } = simulator.plan;
    throw new InputError(
      `A strategy does not fit the scenario's ${steps} steps and ${assets} assets, or its nodes do not rise.`,
    );
  }
  const { evaluationPaths, profilePaths } = incomeEffort(plan.scenario);
  const recorded = { stream: 'evaluation', count: profilePaths, isRecorded: true } as const;
  keepPaths(simulator, recorded);
  const largest = Math.max(1, ...groups.map(({ length }) => length));
  const atOnce = Math.max(1, Math.floor(MOST_PATHS_AT_ONCE / evaluationPaths / largest));
  const valuations: IncomeValuation[][] = [];
  let done = 0;
  const counted = <Reading>(reading: Reading): Reading => {
    onProgress?.({ fraction: ++done / (2 * groups.flat().length), activity: 'Valuing on fresh paths' });
    return reading;
  };
  for (let start = 0; start < groups.length; start += atOnce) {
    const some = groups.slice(start, start + atOnce);
    const trials = some.flat().map((drawdown) => ({ plan, drawdown, riskAversion: drawdown.riskAversion }));
    const profiled = await simulateInBatches(simulator, trials, recorded, async (runs, memory) =>
      (await profilesOf(simulator, runs, memory)).map((found, index) =>
        counted({ ...runs[index].trial, ...found }),
      ),
    );
    const valued = await simulate(
      simulator,
      profiled,
      { stream: 'evaluation', count: evaluationPaths },
      (followed, trial) => counted({ ...trial, figures: figuresOf(followed, trial) }),
    );
    for (const { length } of some) {
      valuations.push(
        valued.splice(0, length).map(({ riskAversion, profile, figures }, _, [first]) => {
          const part = (name: keyof Estimate): IncomeFigures => ({
            worth: figures.worth[name],
            meanIncome: figures.meanIncome[name],
            lowIncome: figures.lowIncome[name],
            firstIncome: figures.firstIncome[name],
          });
          const behindFirst = worthAbove(first.figures.worth, figures.worth);
          return {
            riskAversion,
            outcome: part('value'),
            standardError: part('standardError'),
            profile,
            behindFirst,
          };
        }),
      );
    }
  }
  return valuations;
}
