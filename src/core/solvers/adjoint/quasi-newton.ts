import type { Derivatives } from '../../simulation/simulator.ts';
import type { Stop } from '../stop.ts';
import type { MixSolver } from '../../model/plan/mix-solver.ts';
import {
  promiseOfNoise,
  rememberingProposal,
  restrainedProposal,
  type Model,
  type Proposal,
  type SecantPair,
} from './proposal.ts';
import { addScaled, dot } from './vectors.ts';

export interface Iterate {
  parameters: Float64Array;
  value: number;
  /** Only of the latest trial, whose paths are still in memory. */
  derivatives(): Promise<Derivatives>;
}

export interface Ascent<T extends Iterate> {
  attempt(parameters: Float64Array): Promise<T>;
  start: Float64Array;
  /** [node] */
  mixes: MixSolver[];
  /** For each node, the longest plain step, in the mixes' metric. */
  reach: Float64Array;
  /** Changed in place, so that the next round can start with it. */
  memory: SecantPair[];
  memorySize: number;
  maxIterations: number;
  /** It has converged once a whole step gains, or promises, less than this. */
  tolerance: number;
}

export interface AscentResult<T> {
  start: T;
  best: T;
  stop: Stop;
  iterations: number;
  /** About how much of the objective is lost because the sample is finite. */
  samplingLoss: number;
}

/** On a finite sample the objective has tiny kinks. A search that fails within so many tolerances is at the top. */
const ROUGHNESS = 10;
/** Of the gain that a step promises. */
const LEAST_REAL_SHARE = 0.05;
/** A gain below this share of the sampling loss is not worth a sweep. */
const NOISE_SHARE = 0.15;
const WALL_TRIES = 4;

interface Direction {
  step: Float64Array;
  /** The gain that the whole step promises, to first order. */
  slope: number;
}

function directionTo({ parameters }: Proposal, model: Model): Direction {
  const step = addScaled(parameters, -1, model.parameters);
  return { step, slope: dot(model.gradient, step) };
}

/** A line search's trial that gained, or else the nearest that did not. */
interface LineOutcome<T> {
  found?: T;
  refused?: T;
}

/** Backtracks along a parabola until some of the promised gain is real. */
async function searchLine<T extends Iterate>(
  ascent: Ascent<T>,
  from: T,
  { step, slope }: Direction,
): Promise<LineOutcome<T>> {
  let refused: T | undefined;
  for (let length = 1, tries = 0; tries < 8 && length * slope > ascent.tolerance / 8; tries++) {
    const trial = await ascent.attempt(addScaled(from.parameters, length, step));
    const gain = trial.value - from.value;
    if (gain > LEAST_REAL_SHARE * length * slope) return { found: trial };
    refused = trial;
    length *= Math.max(0.1, Math.min(0.5, (length * slope) / (2 * (length * slope - gain)) || 0));
  }
  return { refused };
}

function remember(memory: SecantPair[], memorySize: number, before: Model, after: Model): void {
  const step = addScaled(after.parameters, -1, before.parameters);
  const fall = addScaled(before.gradient, -1, after.gradient);
  // A step along which the objective is hardly concave would make the model's next step huge.
  if (dot(step, fall) > 0.02 * dot(step, before.gradient)) memory.push({ step, fall });
  memory.splice(0, memory.length - memorySize);
}

/**
 * A risk that is too rare to sample has no curvature until a step meets it, like a wall. The gradient at a refused
 * trial shows where the wall lies, so that the next step can follow it. Without a trial, `promise` is what is left.
 */
async function followWall<T extends Iterate>(
  ascent: Ascent<T>,
  from: T,
  { model, plain }: { model: Model; plain: Proposal },
  first: T,
): Promise<{ found?: T; promise: number }> {
  const { memory, mixes } = ascent;
  let promise = Infinity;
  for (let refused: T | undefined = first, tries = 0; refused && tries < WALL_TRIES; tries++) {
    const beyond = { ...(await refused.derivatives()), parameters: refused.parameters, mixes };
    remember(memory, ascent.memorySize, model, beyond);
    const proposal = memory.length > 0 ? rememberingProposal(model, plain, memory) : undefined;
    if (!proposal) break;
    const direction = directionTo(proposal, model);
    promise = direction.slope;
    const outcome: LineOutcome<T> = await searchLine(ascent, from, direction);
    if (outcome.found) return { found: outcome.found, promise };
    refused = outcome.refused;
  }
  return { promise };
}

/**
 * Limited-memory BFGS under the limits. Whenever the memory misleads, it is dropped and the plain step is taken.
 * It stops where the next step promises less than the tolerance, or much less than noise alone would promise.
 */
export async function maximise<T extends Iterate>(ascent: Ascent<T>): Promise<AscentResult<T>> {
  const { mixes, memory } = ascent;
  const start = await ascent.attempt(ascent.start);
  const result: AscentResult<T> = {
    start,
    best: start,
    stop: 'iteration-limit',
    iterations: 0,
    samplingLoss: 0,
  };
  for (let previous: Model | undefined; result.iterations < ascent.maxIterations;) {
    const { best } = result;
    const model = { ...(await best.derivatives()), parameters: best.parameters, mixes };
    if (!Number.isFinite(dot(model.gradient, model.gradient))) return { ...result, stop: 'stalled' };
    if (previous) remember(memory, ascent.memorySize, previous, model);
    previous = model;

    const plain = restrainedProposal(model, ascent.reach);
    const direct = directionTo(plain, model);
    const informed =
      memory.length > 0 ? directionTo(rememberingProposal(model, plain, memory) ?? plain, model) : direct;
    result.samplingLoss = promiseOfNoise(model, plain) / 2;
    const enough = Math.max(ascent.tolerance, NOISE_SHARE * result.samplingLoss);
    const promise = Math.max(direct.slope, informed.slope);
    if (promise < enough) return { ...result, stop: 'converged' };

    let { found, refused } =
      informed.slope > 0.01 * direct.slope ? await searchLine(ascent, best, informed) : {};
    if (!found && informed !== direct) {
      memory.length = 0;
      ({ found, refused } = await searchLine(ascent, best, direct));
    }
    let left = found ? promise : direct.slope;
    if (!found && refused && left >= ROUGHNESS * enough)
      ({ found, promise: left } = await followWall(ascent, best, { model, plain }, refused));
    if (!found) return { ...result, stop: left < ROUGHNESS * enough ? 'converged' : 'stalled' };
    result.best = found;
    result.iterations++;
    if (found.value - best.value < enough && left < ROUGHNESS * enough)
      return { ...result, stop: 'converged' };
  }
  return result;
}
