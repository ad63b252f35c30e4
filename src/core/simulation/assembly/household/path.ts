// The working space of four paths that are being followed together.
import {
  AccountField,
  AccountTerm,
  HouseholdField,
  HouseholdStage,
  HouseholdSum,
  MOST_ACCOUNTS,
  MOST_HOUSEHOLD_ASSETS,
  NodeField,
  Pool,
} from '../../household-layout';
import { partOf, SharedSlot } from './records';

export const enum PathSlot {
  /** What lasts from step to step: [account], [person] and [asset], and then single amounts. */
  Balances = SharedSlot.Count,
  FreeCashLeft = Balances + MOST_ACCOUNTS,
  Holdings = FreeCashLeft + 2,
  AnnuityPrice = Holdings + MOST_HOUSEHOLD_ASSETS,
  /** A rule's income at full needs, or its draw. */
  RuleAmount,
  /** The share of the balance that guardrails first drew. */
  FirstShare,
  /** Of this step's income, times its weight. */
  MarginalUtility,
  Sums,
  /** The policy's node. */
  Node = Sums + HouseholdSum.Count,
  /** [pool]: the balances above zero. */
  Pools = Node + NodeField.Count,
  Debt = Pools + Pool.Count,
  /** [deferred account], as yearly rates: the least and the most that can be drawn, and what the policy would draw. */
  LeastDraws,
  MostDraws = LeastDraws + MOST_ACCOUNTS,
  PlannedDraws = MostDraws + MOST_ACCOUNTS,
  /** Their totals. */
  LeastDraw = PlannedDraws + MOST_ACCOUNTS,
  MostDraw,
  PlannedDraw,
  /** What comes of the last total draw that was tried. */
  Draws,
  FreeCash = Draws + MOST_ACCOUNTS,
  LiquidDraw = FreeCash + 2,
  FreeRoom,
  TotalDraw,
  Tax,
  Income,
  /** [asset] */
  Mix,
}

export function accountOf(plan: usize, account: i32): usize {
  return partOf(plan, HouseholdField.Accounts + account * AccountField.Count);
}

export function termsOf(stage: usize, account: i32): usize {
  return partOf(stage, HouseholdStage.Accounts + account * AccountTerm.Count);
}
