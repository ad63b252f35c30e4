import type { Strategy } from './schema.ts';

/** A frontier point as the optimiser saw it, before it is valued on fresh paths. */
export interface ProvisionalPoint {
  strategy: Strategy;
  /** Which of the scenario's risks. */
  riskIndex: number;
  mean: number;
  risk: number;
}

export interface Progress {
  /** From 0 to 1; it never falls. */
  fraction: number;
  /** What is going on, in plain words. */
  activity: string;
  /** Present when a point has just been found. */
  point?: ProvisionalPoint;
}
