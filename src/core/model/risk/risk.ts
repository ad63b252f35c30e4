import { goalSchema } from '../fields/goal.ts';

export type Sample = Float32Array | Float64Array;

/**
 * A risk measure on one sample of final wealth. Its value is a mean over paths of a loss, whose slope starts the
 * adjoint and whose spread gives the standard error.
 */
export interface SampleRisk {
  /** The mean loss over the sample, which is the risk, or over any subarray of it. */
  valueOn(paths: Sample): number;
  slope(wealth: number): number;
  curvature(wealth: number): number;
  /** Of the value in the mean that it was given. A path has this effect too, through the mean. */
  meanSlope: number;
  /** Where the loss is the square of the deficit below a level, that level. The kernel can then sum it. */
  squaredBelow?: number;
}

export interface RiskContext {
  mean: number;
  /** The money that 1 in the sample stands for. */
  unit: number;
  /** The width over which a kink may be rounded off, in the sample's units. 0 gives the exact measure. */
  smoothing: number;
}

export interface RiskMeasure<Spec> {
  /** The power of money that the risk is in. 0 is a chance, which is shown as a percentage. */
  degree: 0 | 1 | 2;
  /** True if a certain outcome has no risk, however small it is. */
  isDispersion: boolean;
  /** True if it is measured from an amount of money, and so does not scale with the outcome. */
  hasFixedTarget: boolean;
  /** True if it rests on a small share of the paths. It then gets more of them, and a looser tolerance. */
  isTail: boolean;
  /** As in "the policy that minimises …". */
  name(spec: Spec): string;
  /** What planners read in its place: an amount of money, or the chance itself. */
  moneyLabel(spec: Spec): string;
  inMoney(risk: number): number;
  /** Whether more of that amount is safer. */
  higherIsSafer: boolean;
  measure(spec: Spec, wealth: Sample, context: RiskContext): SampleRisk;
}

/** What a risk has whatever its measure. */
export const riskFields = { goal: goalSchema.optional() };
