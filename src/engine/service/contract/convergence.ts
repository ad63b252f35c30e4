export type ConvergenceApi = Record<never, never>;
