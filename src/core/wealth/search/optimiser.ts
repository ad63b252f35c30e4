import { type GridPolicy, toGridPolicy } from '../../model/plan/grid-policy.ts';
import { measureOf } from '../../model/risk/measures.ts';
import type { Goal } from '../../model/fields/goal.ts';
import type { Optimised } from './effort.ts';
import type { Plan } from '../../model/plan/plan.ts';
import { aversionAt, priceAtAversion, targetTolerance } from './goals.ts';
import { PortfolioSearch } from './portfolio-search.ts';
import type { ExtremePolicy, Extremes } from './extremes.ts';
import { sampleRisk, type SearchProblem } from './round.ts';
import { GradientSearch, type Optimum, type PolicySearch, type Start } from './search.ts';

/** One strategy's best policies for each kind of goal and one risk, found on a sample of paths. */
export class SampleOptimiser {
  readonly strategy: Optimised;
  readonly plan: Plan;
  private readonly search: PolicySearch;
  private readonly extremes: Extremes;
  private readonly degree: number;
  private readonly isLeastRiskKnown: boolean;
  /** Guesses take the price to go as this power of the mean gained. */
  private power = 1.5;
  private safest?: Promise<Optimum>;

  constructor(private readonly problem: SearchProblem) {
    const { degree, isDispersion } = measureOf(problem.risk);
    this.strategy = problem.strategy;
    this.plan = problem.plan;
    this.search = problem.plan.portfolios ? new PortfolioSearch(problem) : new GradientSearch(problem);
    this.extremes = problem.extremes;
    this.degree = degree;
    this.isLeastRiskKnown = this.extremes.isCalmestRiskless && (isDispersion || !this.extremes.hasTradeOff);
  }

  /** Yields each point as it is found, in no particular order. */
  async *answer(goal: Goal): AsyncGenerator<Optimum> {
    if ('frontierPoints' in goal) yield* this.frontier(goal.frontierPoints);
    else if ('expectedWealth' in goal)
      yield await this.atMean(Math.fround(goal.expectedWealth / this.problem.simulator.plan.unit));
    else
      for (const aversion of goal.riskAversion.toSorted((a, b) => a - b))
        yield await this.atAversion(aversion);
  }

  /** λ in the scenario's money, or null at the least-risk end. */
  aversionOf({ price, givenAversion }: Optimum): number | null {
    if (givenAversion !== undefined) return givenAversion;
    return price === 0 ? null : aversionAt(price, this.problem.risk, this.plan);
  }

  /** Spares the search for the least-risk end, where that is known already. */
  takeLeastRisk(optimum: Optimum): void {
    this.safest = Promise.resolve(optimum);
  }

  atPrice(price: number, near?: Start): Promise<Optimum> {
    return this.search.find({ price }, near);
  }

  /** A point between the frontier's ends. Its price is never reported as 0, which marks the least-risk end. */
  async interior(mean: number, near: Optimum, tolerance: number): Promise<Optimum> {
    const found = await this.atMean(mean, near, tolerance);
    return { ...found, price: found.leastPrice ?? found.price };
  }

  /** The least risk with at least this mean. `near` is a point already found, to start from. */
  async atMean(mean: number, near?: Optimum, tolerance?: number): Promise<Optimum> {
    const { calmest, greatest, range, hasTradeOff } = this.extremes;
    const isPromised = tolerance === undefined;
    tolerance ??= targetTolerance(mean, this.extremes);
    if (!hasTradeOff || (this.isLeastRiskKnown && mean <= calmest.mean + tolerance)) return this.leastRisk();
    if (mean >= greatest.mean - tolerance) return this.greatestMean();
    const along = (value: number): number => Math.max(0.05, (value - calmest.mean) / range);
    const target = { mean, tolerance, isPromised };
    if (near && near.price > 0 && near.price < Infinity) {
      const share = along(mean) / along(near.mean);
      const found = await this.search.find({ price: near.price * share ** this.power, target }, near);
      // The power falls down the frontier, so the next guess takes less of it.
      if (share < 0.98)
        this.power = Math.min(3, Math.max(1, (0.75 * Math.log(found.price / near.price)) / Math.log(share)));
      return found;
    }
    // Too high a price only overshoots. Too low a one throws away upside, which is slow to win back.
    const top = await this.greatestMean();
    const price = this.degree === 1 ? along(mean) : ((3 * top.risk) / range) * along(mean) ** 2;
    return this.search.find({ price, target }, along(mean) > 0.75 ? top : undefined);
  }

  /**
   * The least-risk end and, if that is safe enough, a point with about this risk. From that end risk grows like
   * a power of the mean gained, and each point found gives the power.
   */
  async aroundRisk(risk: number, known: Optimum[]): Promise<Optimum[]> {
    const { range } = this.extremes;
    const safest = await this.leastRisk();
    const least = await sampleRisk(this.problem, safest.policy);
    let point = known.reduce((best, next) =>
      Math.abs(next.risk - risk) < Math.abs(best.risk - risk) ? next : best,
    );
    for (let round = 0; round < 4 && risk > least; round++) {
      const [gain, rise] = [point.mean - safest.mean, (await sampleRisk(this.problem, point.policy)) - least];
      if (!(gain > 0 && rise > 0)) break;
      const power = Math.min(4, Math.max(1, (point.price * gain) / rise));
      const mean = safest.mean + gain * ((risk - least) / rise) ** (1 / power);
      if (Math.abs(mean - point.mean) < 0.02 * range) break;
      point = await this.atMean(mean, point, 0.01 * range);
    }
    return [safest, point];
  }

  /** Where a policy found elsewhere lies, by this search's own estimates. */
  async locate(policy: GridPolicy): Promise<{ mean: number; risk: number }> {
    const error = targetTolerance(this.extremes.greatest.mean, this.extremes) / 2;
    const mean = await this.search.meanOf(policy, error);
    return { mean, risk: await sampleRisk(this.problem, policy) };
  }

  private async *frontier(count: number): AsyncGenerator<Optimum> {
    const { range, hasTradeOff } = this.extremes;
    const safest = await this.leastRisk();
    let last = await this.greatestMean();
    const spacing = (last.mean - safest.mean) / (count - 1);
    if (!hasTradeOff || spacing * (count - 1) < 0.002 * range) return yield hasTradeOff ? last : safest;
    yield safest;
    yield last;
    // Downwards, since each point's paths then lie within the nodes of the one before.
    const share = this.problem.simulator.scenario.solver.quality === 'draft' ? 0.15 : 0.05;
    for (let index = count - 2; index > 0; index--) {
      yield (last = await this.interior(
        safest.mean + index * spacing,
        last,
        Math.max(share * spacing, 1e-3 * range),
      ));
    }
  }

  async atAversion(aversion: number, near?: Start): Promise<Optimum> {
    if (aversion === 0) return this.greatestMean();
    const price = priceAtAversion(aversion, this.problem.risk, this.plan);
    const { isCalmestRiskless, hasTradeOff } = this.extremes;
    const optimum = await (isCalmestRiskless && !hasTradeOff ? this.leastRisk() : this.atPrice(price, near));
    return { ...optimum, price, givenAversion: aversion };
  }

  private greatestMean(): Promise<Optimum> {
    return this.constantPoint(this.extremes.greatest, Infinity);
  }

  private leastRisk(): Promise<Optimum> {
    return (this.safest ??= this.findLeastRisk());
  }

  private async findLeastRisk(): Promise<Optimum> {
    if (this.isLeastRiskKnown) return this.constantPoint(this.extremes.calmest, 0);
    const optimum = await this.search.find({});
    return { ...optimum, mean: await this.search.meanOf(optimum.policy, 0.002 * this.extremes.range) };
  }

  private async constantPoint(extreme: ExtremePolicy, price: number): Promise<Optimum> {
    const { mean } = extreme;
    const policy = toGridPolicy(extreme.policy, this.plan);
    return {
      policy,
      price,
      mean,
      risk: await sampleRisk(this.problem, policy),
      stop: 'converged',
      iterations: 0,
    };
  }
}
