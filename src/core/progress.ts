/** A frontier point as the optimiser saw it, before it is valued on fresh paths. */
export interface ProvisionalPoint {
  strategy: 'dynamic' | 'glide-path' | 'constant-mix' | 'own';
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
  /** Present once, early in a draft: the policy that the aim picks, as a `Chosen` with nothing else in its result. */
  firstAnswer?: object;
}

export interface Watched {
  onProgress?: (progress: Progress) => void;
}

/**
 * The options for the part of some work that runs from `from` to `to`, as fractions of the whole. A part that is
 * given an activity of its own passes on no points.
 */
export function partOf<Options extends Watched>(
  options: Options,
  from: number,
  to: number,
  activity?: string,
): Options {
  const onProgress = (progress: Progress): void =>
    options.onProgress?.({
      ...(activity ? { activity } : progress),
      fraction: from + (to - from) * progress.fraction,
    });
  return { ...options, onProgress };
}
