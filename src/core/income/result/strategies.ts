/** The spending rules that the map is measured against, each at its best settings. */
export const TUNED_RULES = ['level', 'guardrails', 'amortised'] as const;
export type TunedRule = (typeof TUNED_RULES)[number];
export const INCOME_RIVALS = [...TUNED_RULES, 'own'] as const;
export type IncomeRival = (typeof INCOME_RIVALS)[number];
export const INCOME_STRATEGIES = ['dynamic', ...INCOME_RIVALS] as const;
export type IncomeStrategy = (typeof INCOME_STRATEGIES)[number];
