import { inverse, Matrix } from 'ml-matrix';
import type { Limits } from '../scenario/age-limits.ts';

const TINY = 1e-12;

/** The mixes that keep some limits active: a bit for each asset held at a bound, and one for the total. */
type Face = number;

/** Each face's inverse, by the matrix that it belongs to. It does not depend on where the limits lie. */
const INVERSES = new WeakMap<number[][], Map<Face, Float64Array>>();

/**
 * Solves one node's quadratic programme, by active sets: maximise push·d − dᵀ·S·d/2 while mix + d keeps the
 * limits. Every node shares S, so each face's inverse is worked out once.
 */
export class MixSolver {
  readonly size: number;
  /** S, as [asset][asset]. */
  readonly metric: Float64Array;
  private readonly inverses: Map<Face, Float64Array>;
  private readonly totalBit: number;
  private readonly residual: Float64Array;
  private readonly move: Float64Array;

  constructor(
    secondMoments: number[][],
    private readonly limits: Limits,
  ) {
    this.size = secondMoments.length;
    this.inverses = INVERSES.get(secondMoments) ?? new Map();
    INVERSES.set(secondMoments, this.inverses);
    // A small ridge lets identical and riskless assets through.
    const largest = Math.max(...secondMoments.map((row, i) => row[i]));
    const ridge = (i: number): number => 1e-4 * secondMoments[i][i] + 1e-7 * largest + TINY;
    this.metric = Float64Array.from(
      secondMoments.flatMap((row, i) => row.map((entry, j) => entry + (i === j ? ridge(i) : 0))),
    );
    this.totalBit = 1 << this.size;
    this.residual = new Float64Array(this.size);
    this.move = new Float64Array(this.size);
  }

  /** Reads `from` and `push` at offset `at`, writes the best mix there in `to`, and returns its face's inverse. */
  solve(from: Float64Array, push: Float64Array, to: Float64Array, at: number): Float64Array {
    const { size, residual, move } = this;
    const { min, max } = this.limits;
    let face = 0;
    for (let i = 0; i < size; i++) {
      to[at + i] = from[at + i];
      residual[i] = push[at + i];
      if (to[at + i] <= min[i] || to[at + i] >= max[i]) face |= 1 << i;
    }
    for (let round = 0; round < 10 + 6 * size; round++) {
      multiply(this.inverseOn(face), size, residual, 0, move, 0);
      const blocker = this.advance(to, at, face);
      const released = blocker ? 0 : this.mostRestrictive(to, at, face);
      if (!blocker && !released) break;
      face ^= blocker | released;
    }
    return this.inverseOn(face);
  }

  /** Moves as far along `move` as the limits allow, and returns the bit of the limit that was met, if any. */
  private advance(mix: Float64Array, at: number, face: Face): number {
    const { size, move, metric, residual } = this;
    const { min, max, minTotal, maxTotal } = this.limits;
    let length = 1;
    let blocker = 0;
    let total = 0;
    let totalMove = 0;
    for (let i = 0; i < size; i++) {
      total += mix[at + i];
      totalMove += move[i];
      const room = ((move[i] > 0 ? max[i] : min[i]) - mix[at + i]) / move[i];
      if (Math.abs(move[i]) > TINY && room < length) {
        length = Math.max(room, 0);
        blocker = 1 << i;
      }
    }
    const room = ((totalMove > 0 ? maxTotal : minTotal) - total) / totalMove;
    if (!(face & this.totalBit) && Math.abs(totalMove) > TINY && room < length) {
      length = Math.max(room, 0);
      blocker = this.totalBit;
    }
    for (let i = 0; i < size; i++) {
      if (blocker === 1 << i) mix[at + i] = move[i] > 0 ? max[i] : min[i];
      else mix[at + i] += length * move[i];
      for (let j = 0; j < size; j++) residual[j] -= length * metric[i * size + j] * move[i];
    }
    return blocker;
  }

  /** At a face's optimum: the bit of the limit that is most worth leaving, or 0 at the true optimum. */
  private mostRestrictive(mix: Float64Array, at: number, face: Face): number {
    const { size, residual } = this;
    const { min, max, minTotal, maxTotal } = this.limits;
    let totalPrice = 0;
    let total = 0;
    for (let i = 0; i < size; i++) {
      total += mix[at + i];
      if (face & this.totalBit && !(face & (1 << i))) totalPrice = residual[i];
    }
    let released = 0;
    let most = TINY * TINY;
    for (let i = 0; i < size; i++) {
      const gain = (residual[i] - totalPrice) * (mix[at + i] <= min[i] ? 1 : -1);
      if (face & (1 << i) && min[i] < max[i] && gain > most) {
        most = gain;
        released = 1 << i;
      }
    }
    const totalGain = total - minTotal < maxTotal - total ? totalPrice : -totalPrice;
    return minTotal < maxTotal && totalGain > most ? this.totalBit : released;
  }

  /** Turns a push into the best move that stays on the face. */
  private inverseOn(face: Face): Float64Array {
    const known = this.inverses.get(face);
    if (known) return known;
    const { size, metric } = this;
    const result = new Float64Array(size * size);
    const free = Array.from({ length: size }, (_, i) => i).filter((i) => !(face & (1 << i)));
    const keepsTotal = (face & this.totalBit) !== 0;
    if (free.length > Number(keepsTotal)) {
      const plain = inverse(new Matrix(free.map((i) => free.map((j) => metric[i * size + j]))));
      const sums = plain.sum('row');
      const weight = keepsTotal ? 1 / plain.sum() : 0;
      for (const [a, i] of free.entries()) {
        for (const [b, j] of free.entries())
          result[i * size + j] = plain.get(a, b) - weight * sums[a] * sums[b];
      }
    }
    if (this.inverses.size > 20_000) this.inverses.clear();
    this.inverses.set(face, result);
    return result;
  }
}

/** to[toAt…] = matrix · from[fromAt…] */
export function multiply(
  matrix: Float64Array,
  size: number,
  from: Float64Array,
  fromAt: number,
  to: Float64Array,
  toAt: number,
): void {
  for (let i = 0; i < size; i++) {
    let sum = 0;
    for (let j = 0; j < size; j++) sum += matrix[i * size + j] * from[fromAt + j];
    to[toAt + i] = sum;
  }
}
