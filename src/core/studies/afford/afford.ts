// The most that can be spent, the least that must be saved, and the earliest retirement, for a chosen chance.
import { InputError } from '../../input-error.ts';
import { paymentSchedule } from '../../model/scenario/cash-flows.ts';
import { possibleRetirementYears, retirementYear, retiringIn } from '../../model/scenario/retirement.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { ageAt } from '../../model/scenario/timeline.ts';
import type { Watched } from '../../progress.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import { SIZE_LIMITS } from '../../size-limits.ts';
import { totalOf } from '../../statistics/sum.ts';
import type { Strategy } from '../../wealth/result/strategies.ts';
import { strategyName } from '../../wealth/result/select.ts';
import type { OnPaths } from '../on-paths.ts';
import {
  affordPaths,
  bestChance,
  isSearchedFor,
  solvedChance,
  strategiesOf,
  type BestChance,
} from './chances.ts';
import { affordTarget, checkQuestion, findFlow, type AdjustableFlow } from './question.ts';
import { corrected, leastAmount, leastOption, type Attempt } from './search.ts';

export interface AffordQuestion {
  /** Of ending at or above the target. */
  chance: number;
  /** A recurring flow's name, or its number from 1. The default is the largest spending, else the largest saving. */
  flow?: string | number;
}

/** Where no answer reaches the wanted chance, `chance` is the best that any does. */
interface StrategyAnswer extends BestChance {
  strategy: Strategy;
  /** With the plan as it stands. */
  plannedChance: number;
}

interface Answers<Answer> {
  wantedChance: number;
  target: number;
  /** How many paths each chance was counted on. */
  paths: number;
  strategies: (StrategyAnswer & Answer)[];
}

/** `perYear` is signed as in the flow, and null where the chance is out of reach. */
export interface AffordableAmount extends Answers<{ perYear: number | null }> {
  flow: AdjustableFlow;
}

/** Each is null where the chance is out of reach. `age` is also null in a plan without ages. */
export interface EarliestRetirement extends Answers<{ year: number | null; age: number | null }> {
  plannedYear: number;
  /** The last year of the plan that was open to it. */
  latestYear: number;
}

export type Affordability = AffordableAmount | EarliestRetirement;

type Tried = Attempt & BestChance;
type Trier = (at: number) => Promise<Tried>;

/** One number of a plan, with which the chance rises. */
interface Dial {
  planned: number;
  planAt(value: number): Scenario;
  least(attempt: Trier, first: Tried, wanted: number): Promise<Tried>;
}

async function turn(
  onPaths: OnPaths,
  scenario: Scenario,
  dial: Dial,
  wantedChance: number,
  { onProgress }: Watched,
): Promise<Answers<{ at: number | null }>> {
  const target = affordTarget(scenario);
  const aim = { risks: [{ measure: 'miss' as const, target }], goal: { frontierPoints: 2 } };
  const names = strategiesOf(scenario);
  const strategies: Answers<{ at: number | null }>['strategies'] = [];
  for (const strategy of names) {
    let tries = 0;
    const trier =
      (job: (simulator: Simulator) => Promise<BestChance>): Trier =>
      async (at) => {
        const fraction = (strategies.length + 1 - 0.75 ** tries++) / names.length;
        onProgress?.({ fraction, activity: strategyName(strategy, scenario) });
        return { at, ...(await onPaths({ ...dial.planAt(at), ...aim }, job)) };
      };
    const quick = trier((simulator) => bestChance(simulator, strategy, target));
    const planned = await quick(dial.planned);
    // Each try of a glide path is a whole search, and the fixed mix's answer is a near start for it.
    const near = strategy === 'glide-path' ? strategies[1].at : null;
    let found = await dial.least(quick, near === null ? planned : await quick(near), wantedChance);
    if (strategy === 'dynamic' && isSearchedFor(scenario)) {
      const exact = trier((simulator) => solvedChance(simulator, target));
      found = await corrected((from, aim) => dial.least(quick, from, aim), exact, found, wantedChance);
    }
    const { at, ...best } = found;
    strategies.push({
      strategy,
      at: best.chance >= wantedChance ? at : null,
      ...best,
      plannedChance: planned.chance,
    });
  }
  // A simpler strategy is one of the richer kind too, and wins only by rounding, as where cash alone just suffices.
  const [map, fixed] = strategies;
  const path = strategies[strategies.length - 1];
  for (const [richer, { at, chance, chanceOfRunningOut }] of [
    [path, fixed],
    [map, path.at !== null && path.at < (fixed.at ?? Infinity) ? path : fixed],
  ]) {
    if ((at ?? Infinity) < (richer.at ?? Infinity)) Object.assign(richer, { at, chance, chanceOfRunningOut });
  }
  onProgress?.({ fraction: 1, activity: 'Done' });
  return { wantedChance, target, paths: affordPaths(scenario), strategies };
}

/** A yearly amount that would matter to the plan, even where the flow is now small or nothing. */
function scaleOf(scenario: Scenario, { perYear, fromYear, toYear }: AdjustableFlow): number {
  const payments = totalOf([...paymentSchedule(scenario)].map(Math.abs));
  const size = scenario.initialWealth + payments + Math.abs(affordTarget(scenario));
  return Math.max(Math.abs(perYear), (0.2 * size) / (toYear - fromYear)) || 1;
}

/** The largest withdrawal, or least contribution, with which each strategy has the wanted chance. */
export async function affordableAmount(
  onPaths: OnPaths,
  scenario: Scenario,
  question: AffordQuestion,
  options: Watched = {},
): Promise<AffordableAmount> {
  checkQuestion(scenario, question.chance);
  const flow = findFlow(scenario, question.flow);
  const scale = scaleOf(scenario, flow);
  const furthest = Math.min(SIZE_LIMITS.money, 1e6 * scale);
  const range = flow.isSpending ? { least: -furthest, most: 0, scale } : { least: 0, most: furthest, scale };
  const dial: Dial = {
    planned: flow.perYear,
    planAt: (perYear) => ({
      ...scenario,
      cashFlows: scenario.cashFlows.map((each, index) =>
        index === flow.index ? { ...each, perYear } : each,
      ),
    }),
    least: (attempt, first, wanted) => leastAmount(attempt, first, wanted, range),
  };
  const answers = await turn(onPaths, scenario, dial, question.chance, options);
  const strategies = answers.strategies.map(({ strategy, at, ...rest }) => ({
    strategy,
    perYear: at,
    ...rest,
  }));
  return { flow, ...answers, strategies };
}

/** The earliest retirement, in whole years from the planned one, with which each strategy has the wanted chance. */
export async function earliestRetirement(
  onPaths: OnPaths,
  scenario: Scenario,
  { chance }: AffordQuestion,
  options: Watched = {},
): Promise<EarliestRetirement> {
  checkQuestion(scenario, chance);
  const years = possibleRetirementYears(scenario);
  const plannedYear = retirementYear(scenario);
  if (years.length === 0) {
    throw new InputError(
      plannedYear === 0
        ? 'In this plan the saver has retired already. Ask what can be spent instead.'
        : 'No cash flow starts or ends at retirement, so moving it would change nothing.',
    );
  }
  const dial: Dial = {
    planned: plannedYear,
    planAt: (year) => retiringIn(scenario, year),
    least: (attempt, first, wanted) => leastOption(attempt, first, wanted, years),
  };
  const answers = await turn(onPaths, scenario, dial, chance, options);
  const strategies = answers.strategies.map(({ strategy, at, ...rest }) => {
    const age = at === null || scenario.startAge === undefined ? null : ageAt(scenario, at);
    return { strategy, year: at, age, ...rest };
  });
  return { plannedYear, latestYear: years[years.length - 1], ...answers, strategies };
}

export function isOutOfReach({ strategies, wantedChance }: Affordability): boolean {
  return strategies.every(({ chance }) => chance < wantedChance);
}
