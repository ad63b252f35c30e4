import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { withAdvice, type Review } from '../../core/presentation/review/review.ts';
import type { Watched } from '../../core/progress.ts';
import { usualAim } from '../../core/studies/choice/aim.ts';
import type { OnPaths } from '../../core/studies/on-paths.ts';
import { parseReviewRequest } from '../../core/studies/review/request.ts';
import { reviewPlan } from '../../core/studies/review/review.ts';

/** As the command does it: a plan without an aim is judged at the point that `solve` shows. */
export async function reviewForScript(
  onPaths: OnPaths,
  plan: ScenarioInput,
  asked: unknown,
  { earlier, onProgress }: Watched & { earlier?: ScenarioInput },
): Promise<Review> {
  const request = parseReviewRequest(asked);
  const options = { earlier: earlier && { input: earlier }, usualAim, onProgress };
  return withAdvice(await reviewPlan(onPaths, plan, request, options), request.holdings);
}
