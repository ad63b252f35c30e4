import type { Rival, Strategy } from '../../wealth/result/schema.ts';
import type { Selection } from '../../wealth/result/select.ts';
import type { Estimate } from '../../statistics/estimate.ts';

export type StressKind =
  'as-planned' | 'lower-returns' | 'higher-volatility' | 'jumps' | 'crash' | 'bootstrap' | 'market';

/** Amounts are final wealth, in today's money. */
export interface StressedOutcome {
  strategy: Strategy;
  mean: Estimate;
  /** The selected risk as planners read it: in money. */
  risk: Estimate;
  worstFivePercent: Estimate;
  chanceOfRunningOut: Estimate;
}

/** The risk that the glide map saves against a rival, in money, allowing for any difference in expected wealth. */
export interface Advantage extends Estimate {
  against: Rival;
  /** "level" is within two standard errors of nothing, or too small to matter. */
  verdict: 'ahead' | 'level' | 'behind';
}

export interface StressedCase {
  kind: StressKind;
  name: string;
  /** Exactly what was changed. */
  description: string;
  /** In the order of the result's strategies. */
  outcomes: StressedOutcome[];
  advantages: Advantage[];
}

/** The plan as it would have gone, begun in each period of a history. */
export interface Replay {
  description: string;
  windows: {
    /** Its first period, and the same as a number for an axis. */
    start: string;
    at: number;
    /** In the order of the result's strategies. */
    finalWealth: number[];
    ranOut: boolean[];
  }[];
  isDated: boolean;
}

export interface StressResult {
  format: 1;
  selection: Selection;
  /** The expected wealth that 1 of risk is worth at the selected point. Null at the least-risk end. */
  priceOfRisk: number | null;
  riskLabel: string;
  currency?: string;
  /** The glide map comes first. */
  strategies: { strategy: Strategy; name: string }[];
  /** The plan's own assumptions come first. */
  cases: StressedCase[];
  replay?: Replay;
  /** What was left out or approximated, in plain words. */
  notes: string[];
}
