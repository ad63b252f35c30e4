import type { Rival, Strategy } from '../../wealth/result/strategies.ts';
import type { Selection } from '../../wealth/result/select.ts';
import type { Estimate } from '../../statistics/estimate.ts';

export type StressKind =
  | 'as-planned'
  | 'lower-returns'
  | 'higher-volatility'
  | 'jumps'
  | 'crash'
  | 'higher-inflation'
  | 'longer-life'
  | 'early-death'
  | 'care'
  | 'bootstrap'
  | 'market'
  | 'uncertain-means';

/** Amounts are final wealth, in today's money. A stored result may lack the optional fields. */
export interface StressedOutcome {
  strategy: Strategy;
  mean: Estimate;
  /** The selected risk as planners read it: in money, or as a chance. */
  risk: Estimate;
  worstFivePercent: Estimate;
  chanceOfRunningOut: Estimate;
  /** The amount that 1 future in 10 falls short of. */
  poorCase?: Estimate;
  /** Where the plan has a target. */
  chanceOfTarget?: Estimate;
  /** The median age, or year of the plan, among the futures that run out. */
  runsOutAt?: number;
}

/** The risk that the glide map saves against a rival, in the unit of `risk`, allowing for any difference in expected wealth. */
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
  /** Whether `risk` is a chance, and not an amount. */
  riskIsChance?: boolean;
  /** Then `risk` is the mean less the certainty equivalent, and an advantage is a gain in the latter. */
  isByUtility?: boolean;
  /** Whether the plan asks if the money lasts, or how large a pot it builds. */
  question?: 'last' | 'pot';
  /** Whether the plan counts time in ages, and not in its own years. */
  hasAges?: boolean;
  currency?: string;
  /** The glide map comes first. */
  strategies: { strategy: Strategy; name: string }[];
  /** The plan's own assumptions come first. */
  cases: StressedCase[];
  replay?: Replay;
  /** What was left out or approximated, in plain words. */
  notes: string[];
}
