export const STRATEGIES = ['dynamic', 'glide-path', 'constant-mix', 'own'] as const;
export type Strategy = (typeof STRATEGIES)[number];
/** The optimised strategies that a dynamic policy is measured against. */
export const RIVALS = ['glide-path', 'constant-mix'] as const;
export type Rival = (typeof RIVALS)[number];
