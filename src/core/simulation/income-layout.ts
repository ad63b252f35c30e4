// How an income plan lies in the kernel's memory. Both TypeScript and AssemblyScript compile this file.
// A record is a list of 64-bit floats, and an enum names its fields in order. Money is in the plan's unit (see IncomePlan).

/** Utility is a straight line below this income. */
export const UTILITY_FLOOR = 0.25;
/** Risk aversion within this of 1 counts as 1, where utility is the logarithm. */
export const LOG_TOLERANCE = 0.002;

const MOST_ASSETS = 20;
/** One for each of 20 tax bands, and one for draws below zero. */
const MOST_LINES = 21;

/** A plan is these fields, and then a record for each step. */
export const enum PlanField {
  Steps,
  Assets,
  FirstIncomeStep,
  StepsPerYear,
  CashGrowth,
  InitialWealth,
  LegacyYears,
  LeastIncome,
  MostIncome,
  HasCorners,
  HasCharges,
  /** What a step adds to the growth of a unit borrowed. */
  BorrowingSpread,
  /** [asset]: the mean return over cash. */
  MeanExcess,
}
/** [asset] */
export const PLAN_TRADING_COSTS = PlanField.MeanExcess + MOST_ASSETS;
export const PLAN_FIELDS = PLAN_TRADING_COSTS + MOST_ASSETS;

export const enum StepField {
  Flow,
  LeastDraw,
  MostDraw,
  /** The induction draws at least this share of the balance, up to SubsistenceDraw. See subsistence.ts in core/income. */
  SubsistenceRate,
  SubsistenceDraw,
  /** The weights of this step's income and legacy in the whole plan's utility. */
  IncomeWeight,
  LegacyWeight,
  /** This step's share of the years lived in retirement. */
  ShareOfYears,
  /** The chance of being alive at its start. */
  Alive,
  /** IncomeWeight as a share of all the weight from this step's income on. */
  IncomeShare,
  /** LegacyWeight as a share of all the weight from this step's legacy on. */
  LegacyShare,
  /** Income after tax is the least of some lines in the draw. */
  LineCount,
  /** [line][base, slope] */
  Lines,
}
export const INCOME_STEP_FIELDS = StepField.Lines + 2 * MOST_LINES;

/** A grid of balances. 1 + |balance| / Scale doubles every PerOctave cells, and those cells are equally wide. */
export const enum GridField {
  Count,
  /** The index of the node at a balance of zero. */
  Zero,
  Scale,
  PerOctave,
  /** [node] */
  Nodes,
}

/** A ladder of efficient mixes. Each rung's return is given at an even number of quadrature points. */
export const enum LadderField {
  Rungs,
  Points,
  IsDiscrete,
  /** [point]. After them come the rungs' lengths, and then the returns as [rung][point]. */
  Chances,
}

/** The induction writes these rows of [node] for each step. */
export const enum ChoiceRow {
  /** By balance. */
  Draw,
  /** By amount invested. It may be fractional. */
  Rung,
  /** On a discrete ladder, how far towards the next node that rung gives way to the next node's. */
  Switch,
  Count,
}
/** The induction's working space, in floats for each node. */
export const INDUCTION_WORK = 5;

/** A run is one strategy to follow. Plan, Steps, Sums and History are byte offsets into shared memory. */
export const enum RunField {
  Plan,
  Kind,
  RiskAversion,
  Steps,
  Sums,
  /** Income's shortfall below this is summed, and so is income. Where it is NaN, only utility is summed. */
  Threshold,
  /** Zero, or room for 32-bit floats: balances as [step boundary][path], and then incomes as [step][path]. */
  History,
  Paths,
  /** A rule's first income after tax, or a fixed draw. Where it is NaN, the first draw is DrawRate times the balance. */
  PerYear,
  DrawRate,
  Band,
  Change,
  /** The first step in which the guardrails no longer cut. */
  CutsEnd,
  Count,
}

export const enum RunKind {
  Map,
  Level,
  FixedDraw,
  Guardrails,
  Amortised,
}

/** One step of a rule. See AmortisationStep and BridgeStep in core/income/rules. */
export const enum RuleField {
  DrawPerBalance,
  BaseDraw,
  BridgeReserve,
  BridgeDraw,
  /** [asset] */
  Mix,
}

/**
 * A map's steps are a list of 32-bit addresses. At each lies a guide, and then cells of 32-bit floats: the upper edge,
 * the balance from which slopes are measured, and (value, slope) for the draw and for each weight. The guide has 16-bit
 * entries: the first cell to try, for each 32nd of a doubling of 1 + GUIDE_SCALE × balance.
 */
export const GUIDE_ENTRIES = 512;
export const GUIDE_SCALE = 4;
export const GUIDE_SHIFT = 18;
export const MAP_CELL_HEAD_BYTES = 16;

/** A block's sums are 32-bit floats, as [row][group]. A group is 16 paths, whose mean is one sample for a standard error. */
export const enum SumRow {
  Utility,
  Income,
  Shortfall,
  FirstIncome,
  /** Over the rebalancings after the first, each by the chance of being alive. Only where paths are recorded or the plan has charges. */
  Traded,
  Invested,
  Count,
}
export const SUM_GROUPS = 16;

/** A summary of recorded paths gives these rows of 32-bit floats, as [path], each over one life. */
export const enum LifeRow {
  LowestIncome,
  LowestBalance,
  Left,
  Count,
}
/** Finding percentiles takes a block's row and this many 32-bit counts as working space. */
export const PERCENTILE_BINS = 1544;
