import type { Headline } from '../review/headline.ts';

/** What a client's page shows of a review. Amounts are in the money of its date, except in `foreseen`. */
export interface ReviewSummary {
  /** As year-month-day. */
  on: string;
  age: number;
  /** Of all accounts. */
  balance: number;
  /** The factor by which prices rose since the date of the plan that was reviewed. */
  priceGrowth: number;
  before: Headline;
  after: Headline;
  /** The sentences that were shown. */
  advice: string[];
  /** The 5th, 25th, 50th, 75th and 95th percentiles of the balance in the plan that was reviewed, in its money. */
  foreseen: { age: number; percentiles: number[] }[];
}
