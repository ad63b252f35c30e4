// The rivals of a plan with model portfolios: one portfolio for life, or one for each age. A gradient says nothing
// about such a choice, so this search tries changes one at a time, all on the same paths.
import { toGridPolicy, type GridPolicy } from '../../model/plan/grid-policy.ts';
import { meanExcessOf } from '../../model/plan/mixes.ts';
import { policyByAge } from '../../model/policy/policy.ts';
import { measureOf } from '../../model/risk/measures.ts';
import { isWithin } from '../../model/scenario/age-limits.ts';
import { sampleMean } from '../../statistics/estimate.ts';
import type { SearchProblem } from './round.ts';
import type { SearchGoal, Optimum, PolicySearch } from './search.ts';
import { trueMean } from './true-mean.ts';

/** A portfolio for each step, by its place among those that are open then, from the lowest mean up. */
interface Schedule {
  levels: number[];
  mean: number;
  risk: number;
}

/** The first search changes a glide path in about this many stretches of steps. */
const STRETCHES = 10;
const PATHS = { glidePath: 4096, fixedMix: 16_384 };
const MOST_ROUNDS = 24;

export class PortfolioSearch implements PolicySearch {
  /** [step][level] */
  private readonly open: number[][][];
  /** Where each stretch starts, and then the plan's end. */
  private readonly edges: number[];
  private readonly tried = new Map<string, Schedule>();
  private descent?: Promise<void>;

  constructor(private readonly problem: SearchProblem) {
    const { plan, strategy } = problem;
    const byMean = (plan.portfolios ?? []).toSorted((a, b) => meanExcessOf(plan, a) - meanExcessOf(plan, b));
    this.open = plan.stepLimits.map((limits) => byMean.filter((mix) => isWithin(mix, limits)));
    const stride = strategy === 'glide-path' ? Math.ceil(plan.steps / STRETCHES) : Infinity;
    const starts = [...plan.stepLimits.keys()].filter(
      (step) => step % stride === 0 || plan.stepLimits[step] !== plan.stepLimits[step - 1],
    );
    this.edges = [...starts, plan.steps];
  }

  meanOf(policy: GridPolicy, error: number): Promise<number> {
    return trueMean(this.problem.simulator, policy, error, this.problem.effort.calibrationPaths);
  }

  async find({ price, target }: SearchGoal, near?: Pick<Optimum, 'policy'>): Promise<Optimum> {
    // Each utility has a search of its own, and one point to find, so tracing a whole frontier would be wasted.
    if (this.problem.risk.measure === 'utility') await this.attempt(this.startsFrom(near?.policy));
    else await (this.descent ??= this.descend());
    // A schedule that falls short of the target mean is worse than any that reaches it.
    const costOf = ({ mean, risk }: Schedule): number =>
      target
        ? risk + 1e9 * Math.max(0, target.mean - target.tolerance - mean)
        : risk - (price ?? 1e-9) * mean;
    const bestSoFar = (): Schedule =>
      [...this.tried.values()].reduce((best, next) => (costOf(next) < costOf(best) ? next : best));
    let best = bestSoFar();
    for (let round = 0, before; best !== before && round < MOST_ROUNDS; round++) {
      await this.attempt(this.neighboursOf(best.levels, !target));
      [before, best] = [best, bestSoFar()];
    }
    const policy = this.policyOf(best.levels);
    const { mean, risk } = best;
    return {
      policy,
      price: target ? this.slopeAt(best) : (price ?? 0),
      mean,
      risk,
      stop: 'converged',
      iterations: this.tried.size,
    };
  }

  /** Each level held throughout, and a policy's own schedule. */
  private startsFrom(policy?: GridPolicy): number[][] {
    const count = Math.max(...this.open.map((mixes) => mixes.length));
    const starts = Array.from({ length: count }, (_, level) =>
      this.open.map((mixes) => Math.min(level, mixes.length - 1)),
    );
    if (!policy) return starts;
    const levelAt = (mixes: number[][], step: number): number =>
      mixes.findIndex((mix) => mix.every((share, i) => share === policy.weights[step * mix.length + i]));
    return [...starts, this.open.map(levelAt)];
  }

  /** The slope of the frontier just below a schedule: 0 if none is safer. */
  private slopeAt({ mean, risk }: Schedule): number {
    const least = 0.02 * this.problem.extremes.range;
    const safer = [...this.tried.values()].filter((other) => other.risk < risk && other.mean < mean);
    return safer.reduce(
      (most, other) => Math.max(most, (risk - other.risk) / Math.max(least, mean - other.mean)),
      0,
    );
  }

  /** From the boldest schedule to the calmest, each time lowering the stretch that saves most risk for its mean. */
  private async descend(): Promise<void> {
    let [current] = await this.attempt([this.open.map((mixes) => mixes.length - 1)]);
    for (;;) {
      const lowered = await this.attempt(this.stretchMoves(current.levels, -1));
      if (lowered.length === 0) return;
      const { mean, risk } = current;
      const saving = (next: Schedule): number => (risk - next.risk) / Math.max(mean - next.mean, 1e-9);
      current = lowered.reduce((best, next) => (saving(next) > saving(best) ? next : best));
    }
  }

  private stretchMoves(levels: number[], by: number): number[][] {
    const moves = this.edges
      .slice(1)
      .map((end, stretch) =>
        levels.map((level, step) =>
          step >= this.edges[stretch] && step < end && this.open[step][level + by] ? level + by : level,
        ),
      );
    return moves.filter((moved) => moved.some((level, step) => level !== levels[step]));
  }

  /** With each switch of portfolio moved earlier or later, and perhaps with each stretch a level up or down. */
  private neighboursOf(levels: number[], withStretches: boolean): number[][] {
    const moves = withStretches ? [1, -1].flatMap((by) => this.stretchMoves(levels, by)) : [];
    if (this.problem.strategy !== 'glide-path') return moves;
    const far = Math.ceil(levels.length / STRETCHES / 3);
    for (let step = 0; step <= levels.length; step++) {
      if (levels[step] === levels[step - 1]) continue;
      for (const reach of new Set([1, far])) {
        // Beyond either end of the plan lies the next level down.
        const [before, after] = [levels[step - 1] ?? levels[step] - 1, levels[step] ?? levels[step - 1] - 1];
        moves.push(levels.map((level, at) => (at >= step && at < step + reach ? before : level)));
        moves.push(levels.map((level, at) => (at < step && at >= step - reach ? after : level)));
      }
    }
    return moves.filter((moved) => moved.every((level, step) => this.open[step][level]));
  }

  private policyOf(levels: number[]): GridPolicy {
    return toGridPolicy(policyByAge(levels.map((level, step) => this.open[step][level])), this.problem.plan);
  }

  private async attempt(schedules: number[][]): Promise<Schedule[]> {
    const { simulator, risk, strategy, plan } = this.problem;
    const fresh = schedules.filter((levels) => !this.tried.has(levels.join()));
    const count =
      (strategy === 'glide-path' ? PATHS.glidePath : PATHS.fixedMix) *
      (simulator.scenario.solver.quality === 'draft' ? 1 : 2);
    for (let first = 0; first < fresh.length; first += 32) {
      const batch = fresh.slice(first, first + 32);
      const simulations = await simulator.forward(
        batch.map((levels) => this.policyOf(levels)),
        { stream: 'optimisation', count },
      );
      for (const [index, { wealth }] of simulations.entries()) {
        const mean = sampleMean(wealth);
        // A chance counts too few paths to compare two close schedules by, unless its step is rounded off.
        const smoothing = risk.measure === 'miss' ? 0.02 * Math.min(1, this.problem.extremes.range) : 0;
        const sample = measureOf(risk).measure(risk, wealth, { mean, unit: plan.unit, smoothing });
        this.tried.set(batch[index].join(), { levels: batch[index], mean, risk: sample.valueOn(wealth) });
      }
    }
    return schedules.flatMap((levels) => this.tried.get(levels.join()) ?? []);
  }
}
