// The next point that a quadratic model of the objective suggests. The model's Hessian is minus
//   B = H − W·M⁻¹·Wᵀ,   W = [H·S  Y],   M = [SᵀHS  L; Lᵀ  −D],
// the compact form of BFGS (Byrd, Nocedal and Schnabel 1994) on top of H, which has a block h·E[XXᵀ] for each node.
import { LuDecomposition, Matrix } from 'ml-matrix';
import type { Derivatives } from '../../simulation/simulator.ts';
import { multiply, type MixSolver } from '../../model/plan/mix-solver.ts';
import { addScaled, dot } from './vectors.ts';

/** A step that was taken, and by how much the gradient fell over it. */
export interface SecantPair {
  step: Float64Array;
  fall: Float64Array;
}

export interface Model extends Derivatives {
  parameters: Float64Array;
  /** [node], each with its own limits. All have the same metric. */
  mixes: MixSolver[];
}

export interface Proposal {
  parameters: Float64Array;
  /** For each node, the inverse metric on the face where it ends. */
  faces: Float64Array[];
}

/** Maximises push·d − dᵀ·H·d/2 within the limits, node by node. */
function scaledProposal({ parameters, curvature, mixes }: Model, push: Float64Array): Proposal {
  const [{ size }] = mixes;
  const scaled = new Float64Array(push.length);
  const next = new Float64Array(push.length);
  const faces: Float64Array[] = [];
  for (let node = 0; node < curvature.length; node++) {
    for (let i = node * size; i < (node + 1) * size; i++) scaled[i] = push[i] / curvature[node];
    faces.push(mixes[node].solve(parameters, scaled, next, node * size));
  }
  return { parameters: next, faces };
}

/** The step without memory. A node that would pass its reach has its curvature raised, in the model too. */
export function restrainedProposal(model: Model, reach: Float64Array): Proposal {
  const [{ size, metric }] = model.mixes;
  const free = scaledProposal(model, model.gradient);
  const step = addScaled(free.parameters, -1, model.parameters);
  const image = new Float64Array(size);
  let isWithinReach = true;
  for (let node = 0; node < reach.length; node++) {
    multiply(metric, size, step, node * size, image, 0);
    let square = 0;
    for (let i = 0; i < size; i++) square += image[i] * step[node * size + i];
    if (square <= reach[node] * reach[node]) continue;
    model.curvature[node] *= Math.sqrt(square) / reach[node];
    isWithinReach = false;
  }
  return isWithinReach ? free : scaledProposal(model, model.gradient);
}

/** Multiplies each node's part of a vector by its matrix, and by its curvature or the inverse of that. */
function byNode(
  { curvature, mixes }: Model,
  matrices: Float64Array[],
  power: 1 | -1,
  vector: Float64Array,
): Float64Array {
  const [{ size }] = mixes;
  const product = new Float64Array(vector.length);
  for (let node = 0; node < curvature.length; node++) {
    multiply(matrices[node], size, vector, node * size, product, node * size);
    const factor = power === 1 ? curvature[node] : 1 / curvature[node];
    for (let i = node * size; i < (node + 1) * size; i++) product[i] *= factor;
  }
  return product;
}

/** What a step would promise if the gradient were all noise. About half of it is lost to sampling error. */
export function promiseOfNoise(model: Model, plain: Proposal): number {
  return dot(model.noise, byNode(model, plain.faces, -1, model.noise));
}

/**
 * The memory only changes the push, by W·u with u = M⁻¹·Wᵀ·d. On the faces of the plain proposal d is linear in
 * u, so u comes from one small system. The limits then hold exactly, because the last word is scaledProposal's.
 */
export function rememberingProposal(
  model: Model,
  plain: Proposal,
  memory: SecantPair[],
): Proposal | undefined {
  const metrics = model.mixes.map(({ metric }) => metric);
  const count = memory.length;
  const columns = [
    ...memory.map(({ step }) => byNode(model, metrics, 1, step)),
    ...memory.map(({ fall }) => fall),
  ];
  const responses = columns.map((column) => byNode(model, plain.faces, -1, column));
  const middle = (row: number, column: number): number => {
    if (row < count) return dot(memory[row].step, columns[column]);
    if (column < count) return column > row - count ? dot(memory[column].step, columns[row]) : 0;
    return row === column ? -dot(memory[row - count].step, columns[row]) : 0;
  };
  const system = new Matrix(2 * count, 2 * count);
  for (let row = 0; row < 2 * count; row++) {
    for (let column = 0; column <= row; column++) {
      const entry = middle(row, column) - dot(columns[row], responses[column]);
      system.set(row, column, entry).set(column, row, entry);
    }
  }
  const factors = new LuDecomposition(system);
  if (factors.isSingular()) return undefined;
  const plainStep = addScaled(plain.parameters, -1, model.parameters);
  const u = factors.solve(Matrix.columnVector(columns.map((column) => dot(column, plainStep)))).to1DArray();
  if (!u.every(Number.isFinite)) return undefined;
  return scaledProposal(
    model,
    columns.reduce((push, column, k) => addScaled(push, u[k], column), model.gradient),
  );
}
