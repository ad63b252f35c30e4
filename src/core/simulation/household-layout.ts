// How a household lies in the kernel's memory. Both TypeScript and AssemblyScript compile this file.
// A record is a list of 32-bit fields, which an enum names in order. Fields above a "Floats." comment are whole numbers
// or byte offsets into shared memory. Money is in the plan's unit, and incomes and draws are yearly rates.

/** An enum, because the bundler can place fields by another enum's members, and not by a constant. */
const enum Capacity {
  Accounts = 6,
  Assets = 20,
  /** Both, the saver alone, and the partner alone. */
  States = 3,
  /** The prices of a later annuity for which tables are made. The first is zero. */
  AnnuityLevels = 4,
}
export const MOST_ACCOUNTS = Capacity.Accounts;
export const MOST_HOUSEHOLD_ASSETS = Capacity.Assets;
export const MOST_STATES = Capacity.States;
export const ANNUITY_LEVELS = Capacity.AnnuityLevels;
/** Paths share their first death in rows of this many. */
export const PATHS_PER_LIFE = 16;
/** Stands for no limit. Sums of it stay finite. */
export const NO_LIMIT = 1e12;
/** The induction's working space for one task, besides three tables. */
export const SEARCH_BYTES = 2048;

/** The search sees accounts as four pools. */
export const enum Pool {
  FirstDeferred,
  SecondDeferred,
  Free,
  Taxable,
  Count,
}

/** As DRAW_ORDERS. */
export const enum DrawOrderCode {
  Best,
  TaxableFirst,
  DeferredFirst,
  Proportional,
}

/** What sets a step's spending. */
export const enum SpendingCode {
  Table,
  Level,
  Guardrails,
  FixedDraw,
  Amortised,
}

/** A policy's table has these four floats at each node. */
export const enum NodeField {
  Income,
  FirstDraw,
  SecondDraw,
  Rung,
  Count,
}

/** The axes are deferred ÷ total, second ÷ deferred, and taxable ÷ (free + taxable). */
export const enum ShareAxis {
  NodeCount,
  /** In nodes. Zero where the axis has one node. */
  Stride,
  /** A list of floats. */
  Nodes,
  /** Hinges that give a share's position among the nodes. */
  Position,
  // Floats.
  LastCell,
  FloatStride,
  Count,
}

/** The total varies fastest, and 1 + total ÷ scale doubles every PerOctave cells. */
export const enum HouseholdGrid {
  NodeCount,
  /** A multiple of four. */
  TotalCount,
  Totals,
  Axes,
  // Floats.
  PerScale = Axes + 3 * ShareAxis.Count,
  /** Cells for each unit in the last place of a float. */
  PerBit,
  LastCell,
  Top,
  PerLastWidth,
  Count,
}

export const enum AccountField {
  /** 0 for the saver. */
  Owner,
  PaysAnnuity,
  /** A taxable account that pays more tax than another, and so is emptied into it. */
  IsDrained,
  // Floats.
  Balance,
  FreeShare,
  TaxOnReturn,
  Count,
}

export const enum HouseholdField {
  Steps,
  FirstIncomeStep,
  AssetCount,
  AccountCount,
  HasLiquid,
  HasTaxable,
  HasTradingCosts,
  OnlyConverts,
  /** The taxable account that takes what is saved. */
  SavingAccount,
  /** −1 without a later annuity. */
  AnnuityStep,
  /** The accounts that meet a cost, in order. */
  PayerCount,
  Payers,
  // Floats.
  StepsPerYear = Payers + Capacity.Accounts,
  CashGrowth,
  BorrowingSpread,
  /** What one step's inflation multiplies money's value by. */
  Deflator,
  LegacyYears,
  LegacyTax,
  /** Below zero where the policy chooses it. */
  AnnuityShare,
  /** [person] */
  FreeCashLeft,
  /** [pool]: 1 where it pays for the annuity. */
  AnnuityPools = FreeCashLeft + 2,
  MeanExcess = AnnuityPools + Pool.Count,
  TradingCosts = MeanExcess + Capacity.Assets,
  /** [account][AccountField] */
  Accounts = TradingCosts + Capacity.Assets,
  Count = Accounts + Capacity.Accounts * AccountField.Count,
}

/** An account in one stage. */
export const enum AccountTerm {
  Pool,
  // Floats.
  /** 1 or 0. */
  IsOpen,
  /** The least draw, for each unit of the balance. */
  Required,
  Room,
  /** Paid in at the step's end. */
  Flow,
  Count,
}

/** A deferred pool in one stage, as the induction takes it. */
export const enum PoolTerm {
  TaxedShare,
  Required,
  /** The part of its balance that cannot be drawn on yet. */
  Locked,
  Count,
}

/** One step, for one state of who is alive. */
export const enum HouseholdStage {
  /** Hinges that give the tax on what is added to the guaranteed incomes. The second is 0 with one return. */
  FirstReturn,
  SecondReturn,
  // Floats.
  Needs,
  Guaranteed,
  /** On the guaranteed incomes alone. */
  BaseTax,
  Least,
  Most,
  /** What a later annuity pays for each unit of its price, and the part of that which is taxed. */
  AnnuityRate,
  TaxedAnnuityRate,
  FreeRoom,
  /** The chance that the last life ends with this step. */
  Ends,
  /** For impatience, at the step's start and end. */
  Discount,
  EndDiscount,
  /** Met from the balances at the step's start, and at its end. */
  Cost,
  EndCost,
  /** [pool], at the step's end. */
  PaidIn,
  /** [deferred pool][PoolTerm] */
  Pools = PaidIn + Pool.Count,
  /** [account][AccountTerm] */
  Accounts = Pools + 2 * PoolTerm.Count,
  Count = Accounts + Capacity.Accounts * AccountTerm.Count,
}

export const enum HouseholdLadder {
  Rungs,
  Points,
  IsDiscrete,
  /** Lists of floats: [point], [rung] and [rung][point]. */
  Chances,
  Lengths,
  Returns,
  Count,
}

/** The induction of one stage. A table of values holds certainty equivalents, as [node]. */
export const enum HouseholdTask {
  Plan,
  Stage,
  Grid,
  Ladder,
  Order,
  IsBeforeIncome,
  /** Where the results go: a table of values, and one of the policy. */
  Values,
  Policy,
  /** The next step's policy, from which the search starts, or 0, and its grid. */
  LaterPolicy,
  LaterGrid,
  Work,
  /** [state]: the next step's grids and values. To choose an annuity, LaterValues is this step's, as [level]. */
  LaterGrids,
  LaterValues = LaterGrids + Capacity.States,
  // Floats.
  /** [state]: their shares of the weight after this step. The legacy has the rest. */
  LaterShares = LaterValues + Capacity.AnnuityLevels,
  LegacyShare = LaterShares + Capacity.States,
  /** This step's share of the weight from its start on. */
  IncomeShare,
  /** 1 − γ, and 0 for the logarithm. */
  Power,
  UtilityFloor,
  /** Of the taxable pool. */
  TaxOnReturn,
  /** The search ends with moves of this share of the income. */
  Precision,
  AnnuityPrice,
  /** [level] */
  AnnuityPrices,
  Count = AnnuityPrices + Capacity.AnnuityLevels,
}

/** What a strategy does in one stage. */
export const enum StrategyStage {
  Stage,
  Grid,
  Table,
  /** From one level of a later annuity to the next. Zero before it is bought. */
  LevelBytes,
  /** A table whose FirstDraw is the price to pay for a later annuity, or 0. */
  Purchase,
  /** [rung][asset], with the last rung twice. */
  Mixes,
  /** Guardrails look at the balance in this step, and may cut. */
  IsReview,
  MayCut,
  // Floats.
  LastRung,
  ExpectedCost,
  /** Amortised: draw = DrawPerBalance × balance + BaseDraw. Guardrails: the bridge's draw and reserve. */
  DrawPerBalance,
  BaseDraw,
  Reserve,
  Count,
}

export const enum HouseholdRun {
  Plan,
  StateCount,
  /** [step][state][StrategyStage] */
  Stages,
  /** [row of paths][the first step after the first death, the state from then on] */
  Lives,
  /** [block][HouseholdSum][group] */
  Sums,
  /** [step][HistoryRow][path], or 0. */
  History,
  HistoryRows,
  Paths,
  Order,
  Spending,
  IsDiscrete,
  /** Hinges that give a price's position among the annuity's levels. */
  AnnuityPosition,
  // Floats.
  Power,
  /** How far income is below it is summed. */
  Threshold,
  /** A rule's settings. RuleAmount is below zero where DrawRate applies. */
  RuleAmount,
  DrawRate,
  Band,
  Change,
  Count,
}

/** Each is summed over the steps, times the chance that somebody is alive. */
export const enum HouseholdSum {
  Utility,
  /** Of Utility's terms. */
  Weight,
  Income,
  Shortfall,
  Years,
  FirstIncome,
  Tax,
  Traded,
  Invested,
  /** Control variates: the surprises in returns before income starts, and those after it at their marginal utility. */
  EarlySurprise,
  Surprise,
  Count,
}
export const HOUSEHOLD_GROUPS = 16;

export const enum HistoryRow {
  /** At the step's start, and at its end. */
  Wealth,
  EndWealth,
  Income,
  Draw,
  Tax,
  /** The rest are recorded only on request. */
  AnnuityPrice,
  /** [account][balance, draw] */
  Accounts,
}
