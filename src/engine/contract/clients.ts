import type { Assumptions } from '../../core/model/assumptions/assumptions.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import type { ReviewSummary } from '../../core/studies/book/review-summary.ts';
import type { AnyResult } from '../../core/studies/kinds.ts';

export interface Client {
  id: string;
  /** No two clients of a project have the same. */
  name: string;
  /** The scenario that stands for the client in the book. Where it is not one of theirs, their first does. */
  mainScenarioId?: string;
}

export interface AssumptionSet {
  id: string;
  assumptions: Assumptions;
}

export interface NewReview {
  scenarioId: string;
  /** The plan as of the review. It takes the place of the scenario's. */
  input: ScenarioInput;
  result: AnyResult;
  summary: ReviewSummary;
  /** Any JSON. */
  detail?: unknown;
}

export interface ListedReview extends ReviewSummary {
  id: number;
}

/** A review holds its own copies, so no later edit or deletion of the scenario changes it. */
export interface StoredReview extends ListedReview, Pick<NewReview, 'input' | 'result' | 'detail'> {
  /** The plan as it was before the review. */
  earlierInput: ScenarioInput;
}

export interface ClientsApi {
  /** Moves a scenario to the client of that name, who is added if need be. Without a name it has no client. */
  assignClient(request: { scenarioId: string; name?: string }): void;
  renameClient(request: { id: string; name: string }): void;
  chooseMainScenario(request: { scenarioId: string }): void;
  /** Erases the client and their reviews. Their scenarios are deleted, and can be restored. */
  eraseClient(request: { id: string }): void;

  /** In one transaction: keeps the review, moves the scenario on and stores its run. Adds a client if it has none. */
  saveReview(review: NewReview): ListedReview;
  /** Of a client, or of a scenario's client. Oldest first. */
  listReviews(request: { clientId: string } | { scenarioId: string }): ListedReview[];
  loadReview(request: { id: number }): StoredReview;
  eraseReview(request: { id: number }): void;

  /** Without an id, adds a set. Refuses one that is invalid, or has another's name. No scenario changes. */
  saveAssumptionSet(request: { id?: string; assumptions: Assumptions }): AssumptionSet;
  /** Its followers keep their copies of it, as their own. */
  eraseAssumptionSet(request: { id: string }): void;
  /** These scenarios follow the set from now on, or without an id none. Their plans change when the book is accepted. */
  followAssumptionSet(request: { id?: string; scenarioIds: string[] }): void;
}
