import type { WealthQuestion } from '../../studies/choice/question.ts';

export const QUESTION_TITLES: Record<WealthQuestion, string> = {
  pot: 'How large a pot?',
  last: 'Will the money last?',
};
