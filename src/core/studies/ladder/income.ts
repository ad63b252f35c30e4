// On every rung of an income plan's ladder, what to draw follows the balance. The rungs differ in what is held.
import { solveAnyIncome, valueAnyDrawdowns } from '../../income/household/dispatch.ts';
import type { IncomeResult, MapPoint } from '../../income/result/schema.ts';
import { mapPoint, figureOf } from '../../income/result/select.ts';
import { planOf } from '../../model/plan/plan.ts';
import { weightsAt } from '../../model/policy/policy.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import { stepCount } from '../../model/scenario/timeline.ts';
import type { Watched } from '../../progress.ts';
import { totalOf } from '../../statistics/sum.ts';
import { fixedMixes } from '../../wealth/solve/safest.ts';
import type { ChosenIncome } from '../choice/chosen.ts';
import type { OnPaths } from '../on-paths.ts';
import { withRangeLimit, rangeOf, SMALL_GAIN, type ValuedRungs } from './ladder.ts';

/** The fixed mix is chosen among this many efficient ones. */
const FIXED_MIXES = 13;
/** Where a solve only has to give its map, which is valued again with the others. */
const UNUSED_PATHS = 4096;

/** The plan, held within `range` of these shares at each step. */
function heldNear(scenario: IncomeScenario, mixes: number[][], range: number): IncomeScenario {
  const { market, stepsPerYear, income } = scenario;
  const glidePath = mixes.map((mix, step) => ({
    year: step / stepsPerYear,
    mix: Object.fromEntries(market.assets.map(({ name }, asset) => [name, mix[asset]])),
  }));
  // A rule that is given need not be tuned.
  const ownRule = { rule: 'level' as const, perYear: 0 };
  return withRangeLimit(
    { ...scenario, ownStrategy: { name: 'Reference', glidePath }, income: { ...income, ownRule } },
    range,
    'own',
  );
}

/** What a map holds at each step while the balance follows its median. */
function likelyMixes({ timeline, scenario }: IncomeResult, { policy, profile }: MapPoint): number[][] {
  const median = profile.bands.levels.indexOf(0.5);
  return Array.from({ length: stepCount(scenario) }, (_, step) => {
    const time = timeline.steps.findLastIndex((first) => first <= step);
    return weightsAt(policy, step, profile.bands.wealth[time][median]);
  });
}

/** The best of a list whose scores rise and then fall, found by walking from `start`. */
async function climb(
  count: number,
  start: number,
  solve: (index: number) => Promise<MapPoint>,
): Promise<[number, MapPoint]> {
  let [index, best] = [start, await solve(start)];
  for (const direction of [1, -1]) {
    while (index + direction >= 0 && index + direction < count && (direction > 0 || index <= start)) {
      const next = await solve(index + direction);
      if (next.outcome.worth <= best.outcome.worth) break;
      [index, best] = [index + direction, next];
    }
  }
  return [index, best];
}

/** The glide path holds what the free map is likely to, unless the best fixed mix does better than that. */
export async function incomeRungs(
  onPaths: OnPaths,
  { result, selection }: ChosenIncome,
  { onProgress }: Watched,
): Promise<ValuedRungs> {
  const shown = mapPoint(result, selection.point);
  const { riskAversion } = shown;
  const { range, planned } = rangeOf(result.scenario);
  const { solver, income } = result.scenario;
  const free = withRangeLimit({ ...result.scenario, goal: { riskAversion: [riskAversion] } });
  const quick = {
    ...free,
    ownStrategy: undefined,
    income: { ...income, ownRule: undefined },
    solver: { ...solver, evaluationPaths: UNUSED_PATHS },
  };
  let solves = 0;
  const mapFor = async (plan: IncomeScenario): Promise<MapPoint> => {
    onProgress?.({ fraction: 1 - 0.8 ** solves++, activity: 'Finding the best of each kind' });
    return mapPoint(await onPaths(plan, (simulator) => solveAnyIncome(simulator, { rivals: false })), 0);
  };

  const freeMap = planned === 'free-map' ? shown : await mapFor(quick);
  const likely = likelyMixes(result, freeMap);
  const mixes = fixedMixes(planOf(free), FIXED_MIXES).map(({ weights }) => weights.map(([mix]) => mix));
  const distances = mixes.map(([mix]) =>
    totalOf(mix.map((share, asset) => Math.abs(share - likely[0][asset]))),
  );
  const start = distances.indexOf(Math.min(...distances));
  const [best, fixed] = await climb(mixes.length, start, (index) => mapFor(heldNear(quick, mixes[index], 0)));
  const gliding = await mapFor(heldNear(quick, likely, 0));
  const [path, pathMixes] =
    gliding.outcome.worth > fixed.outcome.worth ? [gliding, likely] : [fixed, mixes[best]];
  const ranged = planned === 'ranged-map' ? shown : await mapFor(heldNear(quick, pathMixes, range));

  const maps = [fixed, path, ranged, freeMap].map((map) => ({ ...map, riskAversion }));
  // Each of a group is compared with its first, so these hold every pair that the ladder needs.
  const groups = [
    [maps[1], maps[0], maps[2], maps[3]],
    [maps[3], maps[2]],
  ];
  const [[ofPath, ofFixed, ofRanged, ofFree], [, last]] = await onPaths(free, (simulator) =>
    valueAnyDrawdowns(simulator, groups),
  );
  const valuations = [ofFixed, ofPath, ofRanged, ofFree];
  return {
    basis: 'income',
    figures: valuations.map((valued) => ({
      worth: figureOf(valued, 'worth'),
      meanIncome: figureOf(valued, 'meanIncome'),
      lowIncome: figureOf(valued, 'lowIncome'),
      turnover: valued.profile.turnover,
    })),
    gain(rung, over) {
      if (over !== 1) return over === 0 ? ofFixed.behindFirst : last.behindFirst;
      const { value, standardError } = valuations[rung].behindFirst;
      return { value: -value, standardError };
    },
    smallGain: SMALL_GAIN * Math.abs(shown.outcome.worth),
  };
}
