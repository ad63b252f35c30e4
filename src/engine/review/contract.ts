import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import type { LetterSettings } from '../../core/presentation/letter/letter.ts';
import type { Review, ReviewView } from '../../core/presentation/review/review.ts';
import type { Chosen } from '../../core/studies/choice/chosen.ts';
import type { AnyResult } from '../../core/studies/kinds.ts';
import type { ForeseenBalances } from '../../core/studies/review/foreseen.ts';
import type { ReviewRequest } from '../../core/studies/review/request.ts';
import type { ReviewOptions } from '../../core/studies/review/review.ts';
import type { ExportedFile } from '../exports/contract.ts';
import type { LetterFormat } from '../exports/letter/letter.ts';

export interface FinishedReview {
  review: Review;
  view: ReviewView;
  /** The moved plan's, with its rivals. */
  result: AnyResult;
  /** The earlier plan's balances, in its own money. */
  foreseen: ForeseenBalances[];
}

export interface LetterRequest {
  format: LetterFormat;
  runId: number;
  selection: Chosen['selection'];
  /** The scenario as it is now: its labels and its aim may have changed since the run. */
  input: ScenarioInput;
  settings: LetterSettings;
}

export interface ReviewApi {
  /** It changes nothing in the project. */
  reviewPlan(
    request: { plan: ScenarioInput; request: ReviewRequest } & Pick<ReviewOptions, 'earlier'>,
  ): FinishedReview;
  exportLetter(request: LetterRequest): ExportedFile;
  /** An image file as a firm's `logo`. Refuses one that is too large, or is no image. */
  readLogo(request: { bytes: Uint8Array }): string;
}
