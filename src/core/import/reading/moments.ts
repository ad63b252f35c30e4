import { meanOf } from '../../statistics/estimate.ts';

/** The sample covariance of two equally long series. */
export function sampleCovariance(first: ArrayLike<number>, second: ArrayLike<number>): number {
  const [firstMean, secondMean] = [meanOf(first), meanOf(second)];
  let sum = 0;
  for (let i = 0; i < first.length; i++) sum += (first[i] - firstMean) * (second[i] - secondMean);
  return sum / (first.length - 1);
}

/** The mean of a year's simple return, from that of one of its independent periods. */
export function yearlyMean(mean: number, periodsPerYear: number): number {
  return (1 + mean) ** periodsPerYear - 1;
}

/** The covariance of two series' yearly simple returns, from their means and covariance per period. */
export function yearlyCovariance(
  covariance: number,
  [first, second]: [number, number],
  periodsPerYear: number,
): number {
  const growth = (1 + first) * (1 + second);
  return growth > 0
    ? growth ** periodsPerYear * Math.expm1(periodsPerYear * Math.log1p(Math.max(covariance / growth, -1)))
    : 0;
}
