// The control variate Σ β(n, Wₙ)·Wₙ·p·D has mean zero for any β, so an error here adds noise but no bias. It
// cancels most of the noise when β is the expected worth of one more unit of wealth after step n. That comes from
//   Gₙ(W) = E[Gₙ₊₁(W′)·∂W′/∂W],   β(n, W) = E[Gₙ₊₁(W′)],
// on a grid finer than the policy's, with W′ taken as normal and three quadrature points.
import type { GridPolicy } from '../../model/plan/grid-policy.ts';
import { MARGIN_POINTS, MarginalField, MarginalRow, SUBDIVISIONS } from '../../simulation/marginal-layout.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import { dot } from './vectors.ts';

/** β at a policy's nodes, as [step][node]. */
export type MarginalValues = [ofMean: Float64Array, ofRisk: Float64Array];

/** For the mean of final wealth, and for a risk with the given slope in it. */
export function marginalValuesOf(
  { plan, workbench }: Simulator,
  { nodes, wealth, weights }: GridPolicy,
  riskSlope: (wealth: number) => number,
): MarginalValues {
  const size = plan.steps * nodes;
  // Where the past foretells returns, a variate's mean is not zero.
  if (!plan.market.independentSteps) return [new Float64Array(size), new Float64Array(size)];
  const { arena, kernel } = workbench;
  return workbench.borrowing(() => {
    const points = (nodes - 1) * SUBDIVISIONS + 1 + 2 * MARGIN_POINTS;
    const job = arena.doubles(arena.allocate(8 * MarginalField.Length), MarginalField.Length);
    job[MarginalField.Steps] = plan.steps;
    job[MarginalField.Assets] = plan.assets;
    job[MarginalField.Nodes] = nodes;
    job[MarginalField.Points] = points;
    job[MarginalField.CashReturn] = plan.cashReturn;
    job[MarginalField.Flows] = arena.write(plan.flows);
    job[MarginalField.MeanExcess] = arena.write(plan.meanExcess);
    job[MarginalField.Covariance] = workbench.writeAll(plan.covariance);
    job[MarginalField.Wealth] = arena.write(wealth);
    job[MarginalField.Weights] = arena.write(weights);
    job[MarginalField.Betas] = arena.allocate(8 * 2 * size);
    job[MarginalField.Rows] = arena.allocate(8 * MarginalRow.Length * points);
    const fan = (row: MarginalRow): Float64Array =>
      arena.doubles(job[MarginalField.Rows] + 8 * row * points, 3 * points);

    kernel.landLastStep(job.byteOffset);
    fan(MarginalRow.OfMean).fill(1);
    fan(MarginalRow.OfRisk).set(fan(MarginalRow.Landing).map((final) => riskSlope(final)));
    kernel.carryMarginalValues(job.byteOffset);
    const betasOf = (which: number): Float64Array => {
      const betas = arena.doubles(job[MarginalField.Betas] + 8 * which * size, size).slice();
      return Math.sqrt(dot(betas, betas)) < 1e15 ? betas : betas.fill(0);
    };
    return [betasOf(0), betasOf(1)];
  });
}
