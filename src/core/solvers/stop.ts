/** Why a solver ended. "given" is the planner's own strategy, which is not optimised. */
export const STOPS = ['converged', 'iteration-limit', 'stalled', 'given'] as const;
export type Stop = (typeof STOPS)[number];
