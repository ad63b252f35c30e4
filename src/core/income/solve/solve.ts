import { InputError } from '../../input-error.ts';
import { pointCount } from '../../model/fields/goal.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { stepCount } from '../../model/scenario/timeline.ts';
import { partOf, type Watched } from '../../progress.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import { SIZE_LIMITS } from '../../size-limits.ts';
import { formatNumber } from '../../text/format.ts';
import type { Warning } from '../../warning.ts';
import { incomeEffort } from '../effort.ts';
import type { IncomePlan } from '../plan.ts';
import type { IncomePoint, IncomeResult, MapPoint } from '../result/schema.ts';
import { timelineOf } from '../valuation/profile.ts';
import { incomePlanFor, valueDrawdowns } from '../valuation/valuation.ts';
import { annuityShares } from './annuity.ts';
import { IncomeInduction, type IncomeMap } from './induce.ts';
import { incomeResultOf } from './result.ts';
import { rivalRulesOf } from './rivals.ts';
import { likelyPoint, riskAversionsOf } from './aversions.ts';
import { incomeWarnings } from './warnings.ts';

export interface IncomeSolveOptions extends Watched {
  /** False leaves out the tuned rules and the annuity's other shares. */
  rivals?: boolean;
  /** Given a result of just the point that its aim picks, ahead of the other points. */
  onFirstResult?: (result: IncomeResult) => void;
}

/** About how many nodes a step of an exported policy keeps, for each cell in a doubling of the balance. */
const NODES_PER_CELL = 5;

/** Refuses a scenario whose every field is within its limit, but whose result would be too large to hold. */
export function checkIncomeSize(scenario: Scenario): void {
  const nodes = NODES_PER_CELL * incomeEffort(scenario).perOctave;
  const values =
    pointCount(scenario.goal) * stepCount(scenario) * nodes * (scenario.market.assets.length + 1);
  if (values <= SIZE_LIMITS.policyValues) return;
  const message = `the result would hold about ${formatNumber(values, 0)} policy values, and the limit is ${formatNumber(SIZE_LIMITS.policyValues, 0)}. Ask for fewer points or steps a year, or a lower quality.`;
  throw new InputError([{ path: ['goal'], message }]);
}

const pointOf = ({ riskAversion, outcome, standardError, profile }: IncomePoint): IncomePoint => ({
  riskAversion,
  outcome,
  standardError,
  profile,
});

function resultOf(plan: IncomePlan, frontiers: IncomeResult['frontiers'], warnings: Warning[]): IncomeResult {
  const { scenario, allCashIncome } = plan;
  return incomeResultOf({ scenario, allCashIncome, timeline: timelineOf(plan), frontiers }, warnings);
}

/** The map that the aim picks is found and shown first, without rivals or warnings, unless the aim is for a rule. */
async function mapsOf(
  simulator: Simulator,
  plan: IncomePlan,
  induction: IncomeInduction,
  { onFirstResult, onProgress }: IncomeSolveOptions,
): Promise<IncomeMap[]> {
  const { scenario } = plan;
  const all = riskAversionsOf(scenario);
  if (!onFirstResult || (scenario.aim?.strategy ?? 'dynamic') !== 'dynamic')
    return induction.maps(plan, all, { onProgress });
  const shown = likelyPoint(scenario, all);
  const [map] = await induction.maps(plan, [all[shown]], {}, all.length);
  const [[valued]] = await valueDrawdowns(simulator, [[map]]);
  const points = [{ ...pointOf(valued), policy: map.policy, comparisons: [] }];
  onFirstResult(resultOf(plan, [{ strategy: 'dynamic', points }], []));
  await simulator.yieldToHost(true);
  const others = await induction.maps(plan, all.toSpliced(shown, 1), { onProgress }, all.length);
  return others.toSpliced(shown, 0, map);
}

/** Finds the map and tunes its rivals for each risk aversion, and then values them all on the same fresh paths. */
export async function solveIncome(
  simulator: Simulator,
  options: IncomeSolveOptions = {},
): Promise<IncomeResult> {
  const plan = incomePlanFor(simulator);
  const { scenario } = plan;
  const triesAnnuity = options.rivals !== false && scenario.income.annuity !== undefined;
  const core = partOf(options, 0, triesAnnuity ? 0.55 : 1);

  const induction = new IncomeInduction(simulator, incomeEffort(scenario));
  const maps = await mapsOf(simulator, plan, induction, { ...options, ...partOf(core, 0, 0.1) });
  const rivals = await rivalRulesOf(
    simulator,
    { plan, maps, ladders: induction.ladders },
    { ...partOf(core, 0.1, 0.55), rivals: options.rivals },
  );
  const groups = maps.map((map, point) => [
    map,
    ...rivals.map(({ rules }) => ({ ...rules[point], riskAversion: map.riskAversion })),
  ]);
  const valued = await valueDrawdowns(simulator, groups, partOf(core, 0.55, 1));
  const annuities = triesAnnuity
    ? await annuityShares(simulator, scenario, maps, partOf(options, 0.55, 1))
    : undefined;

  const points = valued.map(([map, ...rules], point): MapPoint => ({
    ...pointOf(map),
    policy: maps[point].policy,
    comparisons: rules.map(({ behindFirst }, rival) => ({
      against: rivals[rival].strategy,
      extraWorth: behindFirst,
    })),
    ...(annuities && { annuity: annuities[point] }),
  }));
  const warnings = incomeWarnings(plan, simulator.plan.market, {
    points,
    inducedWorths: maps.map(({ inducedWorth }) => inducedWorth),
    own: scenario.ownStrategy && valued[0].at(-1),
  });
  options.onProgress?.({ fraction: 1, activity: 'Done' });
  const ruled = rivals.map(({ strategy, rules }, rival) => ({
    strategy,
    points: rules.map((rule, point) => ({ ...pointOf(valued[point][rival + 1]), ...rule })),
  }));
  return resultOf(plan, [{ strategy: 'dynamic', points }, ...ruled], warnings);
}
