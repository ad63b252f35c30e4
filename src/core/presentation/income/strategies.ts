import type { IncomeStrategy } from '../../income/result/strategies.ts';
import type { NamedIncomePolicy } from '../../income/result/select.ts';
import type { Ink } from '../charts/palette.ts';

export const STRATEGY_INKS: Record<IncomeStrategy, Ink> = {
  dynamic: 'dynamic',
  level: 'constant-mix',
  guardrails: 'glide-path',
  amortised: 6,
  own: 'own',
};

/** Inside a sentence: "the glide map", "guardrails", or the planner's own name in quotes. */
export function incomeStrategyInWords({ strategy, name }: Omit<NamedIncomePolicy, 'valued'>): string {
  if (strategy === 'own') return `“${name}”`;
  return {
    dynamic: 'the glide map',
    level: 'a level income',
    guardrails: 'the guardrails rule',
    amortised: 'amortisation',
  }[strategy];
}

/** A chart's title, which names any strategy but the map. */
export function titleFor(title: string, { strategy, name }: NamedIncomePolicy): string {
  return strategy === 'dynamic' ? title : `${title}: ${name}`;
}
