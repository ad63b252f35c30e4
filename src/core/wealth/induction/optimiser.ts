import type { Goal } from '../../model/fields/goal.ts';
import { toGridPolicy } from '../../model/plan/grid-policy.ts';
import { hasFrictions } from '../../model/plan/plan.ts';
import type { Policy } from '../../model/policy/policy.ts';
import { measureOf, type RiskSpec } from '../../model/risk/measures.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import { policyFromChoices } from '../../solvers/induction/policy-from-choices.ts';
import { together, type Inductive, type Inductor } from '../../solvers/induction/inductor.ts';
import { aversionAt, priceAtAversion, targetTolerance } from '../search/goals.ts';
import type { ExtremePolicy, Extremes } from '../search/extremes.ts';
import { trueMean } from '../search/true-mean.ts';
import type { Found } from '../search/found.ts';
import { DOUBT, guessAt, guessNear } from './guess.ts';
import { PayoffSolver, type Solution } from './payoff-solver.ts';
import { payoffFormOf } from './payoffs.ts';
import { inductionEffort, lossMultiple, resolutionAt, type InductionEffort } from './resolution.ts';
import { atMean, atPrice, measured, sizeOf, type MeanTarget } from './searches.ts';

export interface InductionProblem {
  simulator: Simulator;
  inductor: Inductor;
  extremes: Extremes;
  risk: RiskSpec;
  /** The most nodes that a step's policy may have, for the result to stay within its limit of size. */
  mostNodes: number;
  /** Saves most of the time where `forgone` is not wanted. */
  skipsForgone?: boolean;
}

interface Finished {
  found: Found;
  /** What the policy lost before any refining, as a share of its mean. */
  firstLoss: number;
}

/** The least-risk end is sought where the frontier's whole range of mean is worth this share of the risk. */
const LEAST_SHARE = { usual: 0.005, avoidable: 1e-6 };
/** A policy that is to avoid a risk altogether must see this far into the tails. */
const TAIL_POINTS = 40;
/** Searches run side by side to share the threads, and each holds its passes' choices in memory. */
const MOST_AT_ONCE = 8;
const CALIBRATION = { rounds: 4, paths: 2 ** 21 };
/**
 * A dispersion's payoff rests on the policy's own mean. If the grid had that wrong by δ, about δ²/price is lost, and
 * some times more because moving the payoff moves the mean again.
 */
const MISPLACED_LOSS = 4;

const forgoneAt = (price: number, best: Solution, ours: Solution): number =>
  Math.max(0, best.mean - ours.mean - (best.risk - ours.risk) / price);

/** A frontier's points are spaced evenly in mean. */
function targetAt([safest, boldest]: Found[], index: number, count: number): MeanTarget {
  const spacing = (boldest.mean - safest.mean) / (count - 1);
  return { mean: safest.mean + index * spacing, slack: 0.04 * spacing };
}

/** The dynamic policy's answers to each kind of goal, by backward induction. */
export class InductionOptimiser {
  private readonly effort: InductionEffort;
  private readonly solvers: Record<'search' | 'policy', PayoffSolver>;
  /** By resolution. */
  private readonly levels: PayoffSolver[] = [];
  /** Every point found so far. Guesses lie between them. */
  private readonly known: Solution[] = [];
  private safest?: Found;

  constructor(private readonly problem: InductionProblem) {
    this.effort = inductionEffort(problem.simulator.scenario.solver.quality, problem.risk);
    this.solvers = { search: this.solverAt(this.effort.search), policy: this.solverAt(this.effort.policy) };
  }

  /** Yields the points in a few batches, in no particular order. */
  async *answer(goal: Goal): AsyncGenerator<Found> {
    const { inductor } = this.problem;
    if ('frontierPoints' in goal) yield* this.frontier(goal.frontierPoints);
    else if ('expectedWealth' in goal)
      yield await this.promised(Math.fround(goal.expectedWealth / inductor.plan.unit));
    else {
      const aversions = goal.riskAversion.toSorted((a, b) => a - b);
      for (let first = 0; first < aversions.length; first += MOST_AT_ONCE) {
        yield* await inductor.run(
          together(aversions.slice(first, first + MOST_AT_ONCE).map((aversion) => this.atAversion(aversion))),
        );
      }
    }
  }

  /** One more point of the frontier, with about this mean. */
  async between(mean: number, slack: number): Promise<Found> {
    return (await this.problem.inductor.run(this.nearMean({ mean, slack }))).found;
  }

  /** Some points of a frontier of `count`, placed as the whole frontier places them. */
  async frontierAt(indices: number[], count: number): Promise<Found[]> {
    const ends = await this.frontierEnds();
    if (ends.length === 1) return ends;
    const inner = indices.filter((index) => index > 0 && index < count - 1);
    const found = await this.problem.inductor.run(
      together(inner.map((index) => this.nearMean(targetAt(ends, index, count)))),
    );
    return indices.map((index) => found[inner.indexOf(index)]?.found ?? ends[Math.sign(index)]);
  }

  leastRisk(): Promise<Found> {
    return this.problem.inductor.run(this.findLeastRisk());
  }

  /** What policies found in another way forgo, each at its own price. */
  forgoneBy(points: Found[]): Promise<(number | null)[]> {
    return this.problem.inductor.run(together(points.map((point) => this.forgoneByOther(point))));
  }

  /** Whether a policy is set against a finer grid's. With frictions that still refines it, but is not reported. */
  private get estimatesForgone(): boolean {
    const { independentSteps, hasUncertainMeans = false } = this.problem.inductor.plan.market;
    return (independentSteps || hasUncertainMeans) && !this.problem.skipsForgone;
  }

  private get isLeastRiskKnown(): boolean {
    const { isCalmestRiskless, hasTradeOff } = this.problem.extremes;
    return isCalmestRiskless && (measureOf(this.problem.risk).isDispersion || !hasTradeOff);
  }

  private solverAt(level: number): PayoffSolver {
    const { inductor, extremes, risk } = this.problem;
    const calmest = extremes.calmest.gridMean;
    const span = {
      calmest,
      greatest: Math.max(extremes.greatest.gridMean, calmest + (extremes.hasTradeOff ? 0 : extremes.range)),
    };
    const form = payoffFormOf(risk, inductor.plan.unit);
    return (this.levels[level] ??= new PayoffSolver(inductor, form, span, resolutionAt(level, risk)));
  }

  /** The safest and the boldest, or one alone where there is nothing to trade off. */
  private async frontierEnds(): Promise<Found[]> {
    const { inductor, extremes } = this.problem;
    const [safest, boldest] = await inductor.run(
      together([this.findLeastRisk(), this.atExtreme(extremes.greatest, Infinity)]),
    );
    if (extremes.hasTradeOff && !(boldest.mean - safest.mean < 0.002 * extremes.range))
      return [safest, boldest];
    return [extremes.hasTradeOff && !(safest.risk < 0.99 * boldest.risk) ? boldest : safest];
  }

  private async *frontier(count: number): AsyncGenerator<Found> {
    const { inductor } = this.problem;
    const ends = await this.frontierEnds();
    yield* ends;
    if (ends.length === 1) return;
    // Losses grow towards the least-risk end. Between two points that lose next to nothing, none is measured.
    const losses = Array.from({ length: count }, (_, index): number => (index === count - 1 ? 0 : Infinity));
    // By halving, so that each point's guess lies between two answers, and the points of one round share the threads.
    for (const gaps = count > 2 ? [[0, count - 1]] : []; gaps.length > 0;) {
      const round = gaps
        .splice(0, MOST_AT_ONCE)
        .map(([low, high]) => ({ low, middle: (low + high) >> 1, high }));
      const searches = round.map(({ low, middle, high }) => {
        const target = targetAt(ends, middle, count);
        const loss = Math.max(losses[low], losses[high]);
        return this.nearMean(target, loss < this.effort.negligibleLoss ? loss : undefined);
      });
      for (const [index, { found, firstLoss }] of (await inductor.run(together(searches))).entries()) {
        const { low, middle, high } = round[index];
        losses[middle] = firstLoss;
        if (middle - low > 1) gaps.push([low, middle]);
        if (high - middle > 1) gaps.push([middle, high]);
        yield found;
      }
    }
  }

  private *nearMean(target: MeanTarget, knownLoss?: number): Inductive<Finished> {
    const { search, policy } = this.solvers;
    const { tolerance } = this.effort;
    const wider = { ...target, slack: 2 * target.slack };
    function* refine(solver: PayoffSolver, rough: Solution, isOnGrid = true): Inductive<Solution> {
      const guess = { ...rough, doubt: DOUBT.refining };
      const { kink } = solver.form;
      const tried = kink === 'edge' ? yield* atPrice(solver, rough.price, guess, tolerance) : rough;
      const isGood =
        (kink === 'edge' || isOnGrid) && kink !== 'mean' && Math.abs(tried.mean - target.mean) <= wider.slack;
      return isGood ? tried : yield* atMean(solver, wider, guess, tolerance);
    }
    const rough = yield* atMean(
      search,
      target,
      guessAt(this.solvers.search, this.known, target.mean),
      search === policy ? tolerance : 10 * tolerance,
    );
    return yield* this.finish(search === policy ? rough : yield* refine(policy, rough, false), refine, {
      knownLoss,
    });
  }

  /** A mean that was asked for is met on simulated paths, which a grid's own error cannot reach. */
  private async promised(mean: number): Promise<Found> {
    const { simulator, inductor, extremes } = this.problem;
    const tolerance = targetTolerance(mean, extremes);
    if (extremes.hasTradeOff && mean >= extremes.greatest.mean - tolerance)
      return inductor.run(this.atExtreme(extremes.greatest, Infinity));
    const meanOf = (policy: Policy): Promise<number> =>
      trueMean(simulator, toGridPolicy(policy, inductor.plan), tolerance / 2, CALIBRATION.paths);
    const safest = await this.leastRisk();
    const isNear = mean < safest.mean + 0.2 * extremes.range;
    if (!extremes.hasTradeOff || (isNear && mean <= (await meanOf(safest.policy)) + tolerance)) return safest;

    const target = { mean, slack: tolerance / 2 };
    const refine = (solver: PayoffSolver, rough: Solution): Inductive<Solution> =>
      atMean(solver, target, { ...rough, doubt: DOUBT.refining }, this.effort.tolerance / 10);
    const rough = await inductor.run(
      atMean(
        this.solvers.search,
        { mean, slack: 10 * tolerance },
        guessAt(this.solvers.search, this.known, mean),
        1e-3,
      ),
    );
    for (let round = 1; ; round++) {
      const { found } = await inductor.run(
        this.finish(await inductor.run(refine(this.solvers.policy, rough)), refine),
      );
      const miss = (await meanOf(found.policy)) - mean;
      target.mean -= miss;
      if (Math.abs(miss) > tolerance && round < CALIBRATION.rounds) continue;
      return { ...found, mean: mean + miss, stop: Math.abs(miss) <= 3 * tolerance ? 'converged' : 'stalled' };
    }
  }

  private *atAversion(riskAversion: number): Inductive<Found> {
    const { extremes, risk, inductor } = this.problem;
    if (riskAversion === 0) return yield* this.atExtreme(extremes.greatest, Infinity);
    const price = priceAtAversion(riskAversion, risk, inductor.plan);
    if (extremes.isCalmestRiskless && !extremes.hasTradeOff)
      return { ...(yield* this.findLeastRisk()), price, riskAversion };
    const { tolerance } = this.effort;
    const refine = (solver: PayoffSolver, rough: Solution): Inductive<Solution> =>
      atPrice(solver, price, { ...rough, doubt: DOUBT.refining }, tolerance);
    const best = yield* this.bestAt(price, this.solvers.policy);
    return { ...(yield* this.finish(best, refine, { givenPrice: price })).found, riskAversion };
  }

  /** `mean` is about that of the answer, where it is known. */
  private *bestAt(price: number, solver: PayoffSolver, mean?: number): Inductive<Solution> {
    const { search } = this.solvers;
    const { tolerance } = this.effort;
    const lead = Math.min(0.5 * search.range, search.form.kink === 'edge' ? Infinity : price);
    let guess =
      mean === undefined
        ? guessAt(search, this.known, search.span.calmest + lead)
        : guessNear(search, this.known, mean, price);
    if (solver !== search && typeof search.form.kink !== 'number') {
      guess = { ...(yield* atPrice(search, price, guess, 10 * tolerance)), doubt: DOUBT.refining };
    }
    return yield* atPrice(solver, price, guess, tolerance);
  }

  private *findLeastRisk(): Inductive<Found> {
    if (this.safest) return this.safest;
    const { extremes, risk } = this.problem;
    const { hasFixedTarget, isDispersion } = measureOf(risk);
    const calmest = yield* this.atExtreme(extremes.calmest, 0);
    if (this.isLeastRiskKnown) return (this.safest = calmest);
    const { search, policy } = this.solvers;
    let reducible = isDispersion ? calmest.risk : search.size / 2;
    if (hasFixedTarget) reducible = (yield* this.atExtreme(extremes.greatest, Infinity)).risk;
    const isAvoidable = hasFixedTarget && calmest.risk < 1e-3 * reducible;
    const price = Math.max(
      1e-12,
      (LEAST_SHARE[isAvoidable ? 'avoidable' : 'usual'] * reducible) / search.range,
    );
    const { resolution, form, span } = policy;
    const farSighted = {
      ...resolution,
      points: Math.max(TAIL_POINTS, resolution.points),
      lastPoints: undefined,
    };
    const solver = isAvoidable ? new PayoffSolver(this.problem.inductor, form, span, farSighted) : policy;
    const solution = yield* this.bestAt(price, solver);
    // The frontier is upright here, so no rate turns a difference in risk into wealth forgone.
    const found = this.found(solution, this.policyOf(solution, solver), price, null);
    return (this.safest = { ...found, riskAversion: null });
  }

  private *atExtreme({ policy }: ExtremePolicy, price: number): Inductive<Found> {
    const { search } = this.solvers;
    const guess = { kink: search.span.calmest, slope: 0, doubt: DOUBT.wild };
    const { mean, risk } = yield* measured(search, policy, guess, 0.01 * search.size);
    const riskAversion = price === 0 ? null : 0;
    return {
      policy,
      price,
      riskAversion,
      mean,
      risk,
      stop: 'converged',
      iterations: 0,
      method: 'induction',
      forgone: 0,
    };
  }

  private policyOf({ pass, choices }: Solution, { resolution, form }: PayoffSolver): Policy {
    const mostNodes = Math.min(resolution.mostNodes, this.problem.mostNodes);
    const thinning = { tolerance: resolution.thinning, mostNodes, despikes: form.detail !== undefined };
    return policyFromChoices(this.problem.inductor, pass, choices, thinning);
  }

  private found(solution: Solution, policy: Policy, price: number, forgone: number | null): Found {
    const { plan } = this.problem.inductor;
    this.known.push({ ...solution, choices: new Float32Array() });
    return {
      policy,
      price,
      riskAversion: aversionAt(price, this.problem.risk, plan),
      mean: solution.mean,
      risk: solution.risk,
      stop: 'converged',
      iterations: 0,
      method: 'induction',
      forgone: forgone === null || hasFrictions(plan) ? null : forgone * plan.unit,
    };
  }

  /**
   * Exports the policy, and sets it against the best for the same payoff, both on the next finer grid. If it forgoes
   * too much, `refine` finds it again on that grid, from that best one.
   */
  private *finish(
    first: Solution,
    refine: (solver: PayoffSolver, best: Solution) => Inductive<Solution>,
    { givenPrice, knownLoss }: { givenPrice?: number; knownLoss?: number } = {},
  ): Inductive<Finished> {
    const { finest, tolerableLoss } = this.effort;
    let firstLoss: number | undefined;
    for (let solution = first, level = this.effort.policy; ; level++) {
      const policy = this.policyOf(solution, this.solverAt(level));
      const price = Math.max(givenPrice ?? solution.price, 1e-12);
      if (!this.estimatesForgone)
        return { found: this.found(solution, policy, price, null), firstLoss: Infinity };
      const finer = this.solverAt(level + 1);
      const size = sizeOf(finer, solution.mean);
      if (knownLoss !== undefined)
        return { found: this.found(solution, policy, price, knownLoss * size), firstLoss: knownLoss };
      const [best, ours] = yield* together([finer.solve(solution), finer.solve(solution, policy)]);
      const { kink } = finer.form;
      const isMeanAssumed = kink === 'mean' || (kink === 'peak' && givenPrice !== undefined);
      const forgone =
        lossMultiple(level, this.problem.risk) * forgoneAt(price, best, ours) +
        (isMeanAssumed ? (MISPLACED_LOSS * (ours.mean - solution.mean) ** 2) / price : 0);
      firstLoss ??= forgone / size;
      if (level >= finest || forgone <= tolerableLoss * size)
        return { found: this.found(solution, policy, price, forgone), firstLoss };
      solution = yield* refine(finer, best);
    }
  }

  private *forgoneByOther({ policy, price, mean }: Found): Inductive<number | null> {
    if (price === Infinity || (price === 0 && this.isLeastRiskKnown)) return 0;
    if (!this.estimatesForgone || hasFrictions(this.problem.inductor.plan) || !(price > 0)) return null;
    const finer = this.solverAt(this.effort.policy + 1);
    const found = yield* this.bestAt(price, this.solvers.policy, Number.isFinite(mean) ? mean : undefined);
    const guess = { ...found, doubt: DOUBT.between };
    const tolerance = this.effort.tolerance * price * finer.size;
    const [best, ours] = yield* together([finer.solve(found), measured(finer, policy, guess, tolerance)]);
    return forgoneAt(price, best, ours) * this.problem.inductor.plan.unit;
  }
}
