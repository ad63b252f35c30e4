import type { StoredReview } from '../../engine/contract/clients.ts';
import { service } from '../transport/service.ts';

/** The client's review that brought a plan to its date, if there was one. */
export async function reviewDated(
  scenarioId: string,
  asOf: string | undefined,
): Promise<StoredReview | undefined> {
  const listed = (await service.listReviews({ scenarioId })).findLast(({ on }) => on === asOf);
  return listed && service.loadReview({ id: listed.id });
}
