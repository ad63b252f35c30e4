import type { NodeDerivatives } from '../kernel/policy-table.ts';
import type { Stop } from '../result/schema.ts';
import type { MixSolver } from './mix-solver.ts';
import { rememberingProposal, scaledProposal, type Model, type SecantPair } from './proposal.ts';
import { addScaled, dot } from './vectors.ts';

export interface Trial {
  parameters: Float64Array;
  value: number;
  /** Only of the latest trial, whose paths are still in memory. */
  derivatives(): Promise<NodeDerivatives>;
}

export interface Ascent<T extends Trial> {
  attempt(parameters: Float64Array): Promise<T>;
  mixes: MixSolver;
  /** Changed in place, so that a later ascent of a similar objective can start with it. */
  memory: SecantPair[];
  memorySize: number;
  maxIterations: number;
  /** It has converged once a whole step gains, or promises, less than this. */
  tolerance: number;
}

export interface Summit<T> {
  best: T;
  stop: Stop;
  iterations: number;
}

/** On a finite sample the objective has tiny kinks. A search that fails within so many tolerances is at the top. */
const ROUGHNESS = 30;

/** Backtracks along a parabola until a tenth of a per cent of the promised gain is real. */
async function searchLine<T extends Trial>(
  ascent: Ascent<T>,
  from: T,
  direction: Float64Array,
  slope: number,
): Promise<{ trial: T; length: number } | undefined> {
  for (let length = 1, tries = 0; tries < 12 && length * slope > ascent.tolerance / 8; tries++) {
    const trial = await ascent.attempt(addScaled(from.parameters, length, direction));
    const gain = trial.value - from.value;
    if (gain > 1e-3 * length * slope) return { trial, length };
    length *= Math.max(0.1, Math.min(0.5, (length * slope) / (2 * (length * slope - gain)) || 0));
  }
  return undefined;
}

function remember({ memory, memorySize }: Ascent<Trial>, before: Model, after: Model): void {
  const step = addScaled(after.parameters, -1, before.parameters);
  const fall = addScaled(before.gradient, -1, after.gradient);
  // A step along which the objective is hardly concave would make the model's next step huge.
  if (dot(step, fall) > 0.02 * dot(step, before.gradient)) memory.push({ step, fall });
  memory.splice(0, memory.length - memorySize);
}

/** Limited-memory BFGS under the limits. Whenever the memory misleads, it is dropped and the plain step is taken. */
export async function maximise<T extends Trial>(ascent: Ascent<T>, start: T): Promise<Summit<T>> {
  const { memory, mixes, tolerance } = ascent;
  let best = start;
  let previous: Model | undefined;
  for (let iterations = 0; iterations < ascent.maxIterations; iterations++) {
    const model = { ...(await best.derivatives()), parameters: best.parameters, mixes };
    if (!Number.isFinite(dot(model.gradient, model.gradient))) return { best, stop: 'stalled', iterations };
    if (previous) remember(ascent, previous, model);
    previous = model;

    const plain = scaledProposal(model, model.gradient);
    const plainStep = addScaled(plain.parameters, -1, best.parameters);
    const plainSlope = dot(model.gradient, plainStep);
    if (plainSlope < tolerance) return { best, stop: 'converged', iterations };

    let found;
    const proposal = memory.length > 0 ? rememberingProposal(model, plain, memory) : undefined;
    if (proposal) {
      const step = addScaled(proposal.parameters, -1, best.parameters);
      const slope = dot(model.gradient, step);
      if (slope > 0.01 * plainSlope) found = await searchLine(ascent, best, step, slope);
    }
    if (!found) memory.length = 0;
    found ??= await searchLine(ascent, best, plainStep, plainSlope);
    if (!found)
      return { best, stop: plainSlope < ROUGHNESS * tolerance ? 'converged' : 'stalled', iterations };

    const gain = found.trial.value - best.value;
    best = found.trial;
    if (gain < tolerance && plainSlope < ROUGHNESS * tolerance)
      return { best, stop: 'converged', iterations: iterations + 1 };
  }
  return { best, stop: 'iteration-limit', iterations: ascent.maxIterations };
}
