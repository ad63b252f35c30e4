// The members' welfare under any strategy, from a sample that gives each path one member.
// Welfare is the mean of log CE. In units of each member's CE under a nearby strategy, the mean of utility is its
// tangent. So one sweep gives the gradient for the whole membership, at a cost that does not depend on its size.
import { BLOCK_PATHS, ROW_BYTES } from '../simulation/layout.ts';
import { MemberRow, SchemeWorkRow } from '../simulation/scheme-layout.ts';
import { wholeBlocks, type Derivatives, type Paths } from '../simulation/simulator.ts';
import { estimateMean, type Estimate } from '../statistics/estimate.ts';
import { totalOf } from '../statistics/sum.ts';
import { utilityPower } from './distribution.ts';
import type { FinalPots } from './final-pots.ts';
import type { Savers } from './savers.ts';
import {
  tableBytes,
  strategyWidth,
  writeStrategy,
  type SchemeContext,
  type SchemeStrategy,
} from './strategy.ts';

/** [steps to go]: the members, by their index. */
export type Cohorts = number[][];

export interface SampleOrder {
  cohorts: Cohorts;
  /** Gives each member's unit of money. */
  nearby: FinalPots;
  paths: Paths;
  /** The most that a strategy will have. */
  nodes: number;
}

/** Of the paths, shared evenly among the cohorts, so that the ages of a few members are still well sampled. */
const EVEN_SHARE = 0.2;
/** As a share of the member's certainty equivalent. Below it, utility goes on as a straight line. */
const UTILITY_FLOOR = 0.1;

/** Those of the chosen members whose income a strategy can change. */
export function cohortsOf(savers: Savers, isChosen: (member: number) => boolean = () => true): Cohorts {
  const cohorts: Cohorts = Array.from({ length: savers.mostSteps + 1 }, () => []);
  savers.stepsToGo.forEach((steps, member) => {
    const isInvested = steps > 0 && savers.pot[member] + savers.contribution[member] > 0;
    if (isInvested && isChosen(member)) cohorts[steps].push(member);
  });
  return cohorts;
}

export function sampleSizeOf(cohorts: Cohorts): number {
  return totalOf(cohorts.map(({ length }) => length));
}

/** [steps to go]: how many paths each cohort gets. Those with longer to go vary more, and so get more. */
function pathsByCohort(cohorts: Cohorts, paths: number): number[] {
  const needs = cohorts.map(({ length }, steps) => length * Math.sqrt(steps));
  const [need, peopled] = [totalOf(needs), needs.filter(Boolean).length];
  let [due, given] = [0, 0];
  return needs.map((own) => {
    if (own > 0) due += paths * (((1 - EVEN_SHARE) * own) / need + EVEN_SHARE / peopled);
    const count = Math.round(due) - given;
    given += count;
    return count;
  });
}

/** [path]: where its first value lies among the rows of the sample's blocks. */
function placesOf(blocks: number): Int32Array {
  const [lanes, rows] = [BLOCK_PATHS, MemberRow.Length];
  const places = new Int32Array(blocks * lanes);
  for (let block = 0; block < blocks; block++)
    for (let lane = 0; lane < lanes; lane++) places[block * lanes + lane] = block * lanes * rows + lane;
  return places;
}

export class MemberSample {
  readonly #context: SchemeContext;
  readonly #order: SampleOrder;
  readonly #power: number;
  readonly #blocks: number;
  /** [path]. They add up to 1. */
  readonly #weights: Float64Array;
  readonly #places: Int32Array;
  readonly #addresses: Record<'table' | 'rows' | 'works' | 'sums', number>;

  constructor(context: SchemeContext, order: SampleOrder, reserve: (bytes: number) => number) {
    const { steps } = context.simulator.plan;
    const assetsAndLoan = context.simulator.plan.assets + 1;
    this.#context = context;
    this.#order = order;
    this.#power = utilityPower(context.scheme.scheme.riskAversion);
    this.#weights = new Float64Array(wholeBlocks(order.paths.count));
    this.#blocks = this.#weights.length / BLOCK_PATHS;
    this.#places = placesOf(this.#blocks);
    this.#addresses = {
      table: reserve(tableBytes(context, order.nodes)),
      rows: reserve(this.#blocks * MemberRow.Length * ROW_BYTES),
      works: reserve(this.#blocks * (SchemeWorkRow.Length + 3 * assetsAndLoan + 1 + order.nodes) * ROW_BYTES),
      sums: reserve(4 * this.#blocks * steps * order.nodes * (assetsAndLoan + 1)),
    };
    this.#placeMembers();
  }

  /** [path]: the utility of each sampled member's income, which is 0 at their unit. */
  async utilities(strategy: SchemeStrategy): Promise<Float64Array> {
    const { table, rows: address, works } = this.#addresses;
    writeStrategy(this.#context, table, strategy);
    await this.#context.simulator.callOnPaths([['followMembers', table, address, works]], this.#order.paths);
    const [places, power, weights] = [this.#places, this.#power, this.#weights];
    const [finalPots, cushions] = [this.#row(MemberRow.FinalPot), this.#row(MemberRow.Cushion)];
    const [slopes, curvatures] = [this.#row(MemberRow.Slope), this.#row(MemberRow.Curvature)];
    const utilities = new Float64Array(weights.length);
    for (let path = 0; path < weights.length; path++) {
      const at = places[path];
      const income = finalPots[at] + cushions[at];
      const above = Math.max(income, UTILITY_FLOOR);
      const log = Math.log(above);
      const powered = Math.exp(power * log);
      const slope = powered / above;
      slopes[at] = weights[path] * slope;
      curvatures[at] = (weights[path] * (1 - power) * slope) / above;
      utilities[path] = (power === 0 ? log : (powered - 1) / power) + slope * (income - above);
    }
    return utilities;
  }

  meanOf(utilities: Float64Array): number {
    let sum = 0;
    for (let path = 0; path < utilities.length; path++) sum += this.#weights[path] * utilities[path];
    return sum;
  }

  /** Of mean utility, at a strategy whose utilities were the last to be asked for. Any loan must be in its mixes. */
  async derivatives(strategy: SchemeStrategy): Promise<Derivatives> {
    const { simulator } = this.#context;
    const assets = strategyWidth(strategy, simulator.plan);
    const { table, rows, works, sums } = this.#addresses;
    await simulator.callOnPaths([['followMembersBack', table, rows, works, sums]], this.#order.paths);
    const mixes = simulator.plan.steps * strategy.nodes;
    const values = simulator.arena.floats(sums, this.#blocks * mixes * (assets + 1));
    const [gradient, noise] = [new Float64Array(mixes * assets), new Float64Array(mixes * assets)];
    const curvature = new Float64Array(mixes);
    for (let block = 0, at = 0; block < this.#blocks; block++) {
      const sign = block % 2 ? -1 : 1;
      for (let mix = 0; mix < mixes; mix++) {
        for (let share = mix * assets; share < (mix + 1) * assets; share++, at++) {
          gradient[share] += values[at];
          noise[share] += sign * values[at];
        }
        curvature[mix] += values[at++];
      }
    }
    return { gradient, noise, curvature };
  }

  /** How much higher the sampled members' welfare is under one strategy than under another, on the same paths. */
  async advantage(strategy: SchemeStrategy, other: SchemeStrategy): Promise<Estimate> {
    const [first, second] = [await this.utilities(strategy), await this.utilities(other)];
    const [power, firstMean, secondMean] = [this.#power, this.meanOf(first), this.meanOf(second)];
    const [firstLevel, secondLevel] = [1 + power * firstMean, 1 + power * secondMean];
    const influences = this.#weights.map(
      (weight, path) =>
        weight *
        first.length *
        ((first[path] - firstMean) / firstLevel - (second[path] - secondMean) / secondLevel),
    );
    return {
      value: power === 0 ? firstMean - secondMean : Math.log(firstLevel / secondLevel) / power,
      standardError: estimateMean(influences).standardError,
    };
  }

  /** One value of every path, each at its path's place. */
  #row(row: MemberRow): Float32Array {
    return this.#context.simulator.arena
      .floats(this.#addresses.rows, this.#weights.length * MemberRow.Length)
      .subarray(row * BLOCK_PATHS);
  }

  #placeMembers(): void {
    const { savers, simulator } = this.#context;
    const { cohorts, nearby } = this.#order;
    const [firstSteps, pots] = [this.#row(MemberRow.FirstStep), this.#row(MemberRow.Pot)];
    const [contributions, cushions] = [this.#row(MemberRow.Contribution), this.#row(MemberRow.Cushion)];
    const size = sampleSizeOf(cohorts);
    let path = 0;
    for (const [steps, count] of pathsByCohort(cohorts, this.#weights.length).entries()) {
      const members = cohorts[steps];
      let [last, unit] = [-1, 0];
      for (let place = 0; place < count; place++, path++) {
        const member = members[Math.floor(((place + 0.5) * members.length) / count)];
        if (member !== last)
          unit = nearby.select(steps, savers.pot[member], savers.contribution[member]).certaintyEquivalent();
        last = member;
        const at = this.#places[path];
        firstSteps[at] = simulator.plan.steps - steps;
        pots[at] = savers.pot[member] / unit;
        contributions[at] = savers.contribution[member] / unit;
        cushions[at] = savers.cushion / unit;
        this.#weights[path] = members.length / size / count;
      }
    }
  }
}

/** Runs a job on a sample, which lasts until the job ends. `order.cohorts` must hold at least one member. */
export function withSample<T>(
  context: SchemeContext,
  order: SampleOrder,
  job: (sample: MemberSample) => Promise<T>,
): Promise<T> {
  return context.simulator.withMemory((reserve) => job(new MemberSample(context, order, reserve)));
}
