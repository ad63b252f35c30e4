import { meanOf } from './estimate.ts';

/** y = scale · x^slope */
export interface PowerLaw {
  scale: number;
  slope: number;
}

/** By least squares on the logarithms. A point with y = 0 has none, and is left out. */
export function fitPowerLaw(points: { x: number; y: number }[]): PowerLaw {
  const logs = points.filter(({ y }) => y > 0).map(({ x, y }) => ({ x: Math.log(x), y: Math.log(y) }));
  const centre = { x: meanOf(logs.map(({ x }) => x)), y: meanOf(logs.map(({ y }) => y)) };
  const slope =
    meanOf(logs.map(({ x, y }) => (x - centre.x) * (y - centre.y))) /
    meanOf(logs.map(({ x }) => (x - centre.x) ** 2));
  return { scale: Math.exp(centre.y - slope * centre.x), slope };
}
