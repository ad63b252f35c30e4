// The glide path and the fixed mix with the greatest expected utility, on the grid. At a high risk aversion utility rests
// on outcomes too rare for a sample of a few thousand paths to show.
import { covarianceOf, meanExcessOf } from '../../model/plan/mixes.ts';
import type { Plan } from '../../model/plan/plan.ts';
import { together, type Inductive } from '../../solvers/induction/inductor.ts';
import { laddersOf, type Ladder } from '../../solvers/induction/ladder.ts';
import { findPeak } from '../../solvers/induction/line-search.ts';
import { policyFromPositions } from '../../solvers/induction/policy-from-choices.ts';
import { totalOf } from '../../statistics/sum.ts';
import { inductionEffort, resolutionAt, type Resolution } from '../induction/resolution.ts';
import type { Found } from '../search/found.ts';
import { foundOnGrid, sizeOfSure, utilityPass, type UtilityProblem, type UtilitySolution } from './grid.ts';

const MOST_ROUNDS = 30;

/** A rival averages over the grid's cells, so it needs fewer of them than a dynamic policy does. */
function rivalEffort({ simulator, risk }: UtilityProblem): { resolution: Resolution; tolerance: number } {
  const { policy, search, tolerance } = inductionEffort(simulator.scenario.solver.quality, risk);
  const { points, density } = resolutionAt(search, risk);
  return { resolution: { ...resolutionAt(policy, risk), points, density: 1.5 * density }, tolerance };
}

/** Starts from the calmest mixes, and improves on them until a round gains next to nothing. */
export function* bestGlidePath(problem: UtilityProblem): Inductive<Found> {
  const { plan } = problem.inductor;
  const { resolution, tolerance } = rivalEffort(problem);
  let best = yield* utilityPass(problem, resolution, { glidePath: new Float32Array(plan.steps) });
  let gain = Infinity;
  for (let round = 1; round < MOST_ROUNDS && gain > tolerance; round++) {
    const next = yield* utilityPass(problem, resolution, { glidePath: best.choices });
    gain = (next.certaintyEquivalent - best.certaintyEquivalent) / sizeOfSure(problem, best);
    if (gain > 0) best = next;
  }
  const found = foundOnGrid(problem, best, policyFromPositions(plan, best.pass.ladders, best.choices));
  return gain > tolerance ? { ...found, stop: 'iteration-limit' } : found;
}

interface Trial {
  /** [step], on the ladders. */
  positions: number[];
  solution: UtilitySolution;
  found: Found;
}

/** The rung that would be best if the balance kept to its all-cash path, and returns were small. */
function likelyRung({ risk, inductor }: UtilityProblem, ladders: Ladder[], ladder: Ladder): number {
  const { plan, frame } = inductor;
  const stakes = ladders.flatMap((other, step) =>
    other === ladder ? (Math.max(0, frame.start - frame.floor[step]) * plan.unit) / risk.scale : [],
  );
  const [sum, squares] = [totalOf(stakes), totalOf(stakes.map((stake) => stake * stake))];
  const scores = ladder.mixes.map(
    (mix) => sum * meanExcessOf(plan, mix) - (risk.riskAversion / 2) * squares * covarianceOf(plan, mix, mix),
  );
  return scores.indexOf(Math.max(...scores));
}

/** `plan` has the fixed mix's limits. Where those change, each stretch of steps has a mix of its own, found in turn. */
export function* bestFixedMix(problem: UtilityProblem, plan: Plan): Inductive<Found> {
  const { resolution, tolerance } = rivalEffort(problem);
  const ladders =
    plan === problem.inductor.plan ? problem.inductor.laddersAt(resolution) : laddersOf(plan, resolution);
  function* attempt(positions: number[]): Inductive<Trial> {
    const policy = policyFromPositions(plan, ladders, positions);
    const solution = yield* utilityPass(problem, resolution, { policy });
    return { positions, solution, found: foundOnGrid(problem, solution, policy) };
  }
  const better = (first: Trial, second: Trial): Trial =>
    second.solution.certaintyEquivalent > first.solution.certaintyEquivalent ? second : first;

  const stretches = [...new Set(ladders)].filter(({ mixes }) => mixes.length > 1);
  const likely = new Map(stretches.map((ladder) => [ladder, likelyRung(problem, ladders, ladder)]));
  let best = yield* attempt(ladders.map((ladder) => likely.get(ladder) ?? 0));
  for (const stretch of stretches.length > 1 ? [...stretches, ...stretches] : stretches) {
    const { positions, solution } = best;
    const first = ladders.indexOf(stretch);
    const most = stretch.mixes.length - 1;
    const at = (position: number): Inductive<Trial> =>
      attempt(
        positions.map((held, step) =>
          ladders[step] === stretch ? Math.min(most, Math.max(0, position)) : held,
        ),
      );
    const unit = (tolerance / 10) * sizeOfSure(problem, solution);
    const start = Math.min(most - 0.5, Math.max(0.5, positions[first]));
    const line = { attempt: at, start, stride: 0.5, least: 0, most };
    const scoreOf = (trial: Trial): number => trial.solution.certaintyEquivalent / unit;
    const trials = stretch.isDiscrete
      ? yield* together(stretch.mixes.map((_, rung) => at(rung)))
      : [yield* findPeak(line, scoreOf)];
    // A search that has leapt to an end of the ladder may have passed the peak.
    const reached = trials[0].positions[first];
    if (!stretch.isDiscrete && (reached === 0 || reached === most) && Math.abs(reached - start) > 0.5)
      trials.push(yield* findPeak({ ...line, start: Math.abs(reached - 0.5) }, scoreOf));
    best = trials.reduce(better, best);
  }
  return best.found;
}
