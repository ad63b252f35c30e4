import { measureOf, type RiskSpec } from '../../model/risk/measures.ts';
import type { WealthQuestion } from '../../studies/choice/question.ts';
import { formatExact } from '../../text/format.ts';

export const QUESTION_TITLES: Record<WealthQuestion, string> = {
  pot: 'How large a pot?',
  last: 'Will the money last?',
};

/** What a strategy is optimised for. */
export function measureName(risk: RiskSpec): string {
  if (risk.measure !== 'utility') return measureOf(risk).name(risk);
  return risk.cushion > 0 ? `utility with a cushion of ${formatExact(risk.cushion)}` : 'utility';
}
