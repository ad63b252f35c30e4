// How an income plan lies in the kernel's memory. Both TypeScript and AssemblyScript compile this file.
// A record is a list of 64-bit floats, and its fields are indices into it. Money is in units of the all-cash income.

/** Utility is a straight line below this income. */
export const UTILITY_FLOOR = 0.25;
/** Risk aversion within this of 1 counts as 1, where utility is the logarithm. */
export const LOG_TOLERANCE = 0.002;

/** A plan: these fields, each asset's mean return over cash, and then a record for each step. */
export const PLAN_STEPS = 0;
export const PLAN_ASSETS = 1;
export const PLAN_FIRST_INCOME = 2;
export const PLAN_STEPS_PER_YEAR = 3;
export const PLAN_CASH_GROWTH = 4;
export const PLAN_INITIAL_WEALTH = 5;
export const PLAN_LEGACY_YEARS = 6;
export const PLAN_LEAST = 7;
export const PLAN_MOST = 8;
export const PLAN_HAS_CORNERS = 9;
export const PLAN_MEANS = 10;
export const PLAN_FIELDS = 30;

export const STEP_FLOW = 0;
export const STEP_LEAST_DRAW = 1;
export const STEP_MOST_DRAW = 2;
/** The weights of this step's income and legacy in the whole plan's utility, and of its income among the years lived. */
export const STEP_OF_INCOME = 3;
export const STEP_OF_LEGACY = 4;
export const STEP_OF_YEARS = 5;
/** The weight of its income among all that is still to come, and of its legacy among all that comes after the income. */
export const STEP_INCOME_SHARE = 6;
export const STEP_LEGACY_SHARE = 7;
/** Income after tax is the least of some lines in the draw. Their count, and then (base, slope) for each. */
export const STEP_LINE_COUNT = 8;
export const STEP_LINES = 9;
export const STEP_FIELDS = 51;

/** A grid of balances. 1 + |balance| / scale doubles every GRID_PER_OCTAVE cells, and those cells are equal. */
export const GRID_COUNT = 0;
export const GRID_ZERO = 1;
export const GRID_SCALE = 2;
export const GRID_PER_OCTAVE = 3;
export const GRID_NODES = 4;

/** A ladder: these fields, the points' chances, each rung's length, and returns as [rung][point]. Points are even in number. */
export const LADDER_RUNGS = 0;
export const LADDER_POINTS = 1;
export const LADDER_IS_DISCRETE = 2;
export const LADDER_FIELDS = 3;

/**
 * The induction writes these rows of [node] for each step: the draw by balance; the rung by amount kept, which may be
 * fractional; and, on a discrete ladder, how far towards the next node that rung gives way to the next node's.
 */
export const CHOICE_DRAW = 0;
export const CHOICE_RUNG = 1;
export const CHOICE_SWITCH = 2;
export const CHOICE_ROWS = 3;
/** Its working space, in floats for each node. */
export const INDUCTION_WORK = 5;

/** A run is one strategy to follow. Its plan, steps, sums and history are addresses. */
export const RUN_PLAN = 0;
export const RUN_KIND = 1;
export const RUN_AVERSION = 2;
export const RUN_STEPS = 3;
export const RUN_SUMS = 4;
/** How far income is below this is summed. Where it is NaN, only utility is. */
export const RUN_THRESHOLD = 5;
/** Zero, or room for 32-bit floats: balances as [step boundary][path], and then incomes as [step][path]. */
export const RUN_HISTORY = 6;
export const RUN_PATHS = 7;
/** A rule's first income; or, where that is NaN, its first draw as a share of the balance. */
export const RUN_FIRST_INCOME = 8;
export const RUN_DRAW_RATE = 9;
export const RUN_BAND = 10;
export const RUN_CHANGE = 11;
/** The first step in which the guardrails no longer cut. */
export const RUN_CUTS_END = 12;
export const RUN_FIELDS = 13;

export const KIND_MAP = 0;
export const KIND_LEVEL = 1;
export const KIND_GUARDRAILS = 2;
export const KIND_AMORTISED = 3;

/** A rule's step: its two terms (see rules/terms.ts in core/income), and then its mix. */
export const RULE_MIX = 2;

/**
 * A map's steps are a list of 32-bit addresses. At each lies a guide, and then cells of 32-bit floats: the upper edge,
 * the balance from which slopes are measured, and (value, slope) for the draw and for each weight. The guide has 16-bit
 * entries: the first cell to try, for each 32nd of a doubling of 1 + GUIDE_SCALE × balance.
 */
export const GUIDE_ENTRIES = 512;
export const GUIDE_SCALE = 4;
export const GUIDE_SHIFT = 18;
export const MAP_CELL_HEAD_BYTES = 16;

/** A block's sums are 32-bit floats, as [figure][group]. A group is 16 of its paths, and gives one draw for an error. */
export const SUM_UTILITY = 0;
export const SUM_INCOME = 1;
export const SUM_SHORTFALL = 2;
export const SUM_FIRST_INCOME = 3;
export const SUM_FIGURES = 4;
export const SUM_GROUPS = 16;

/** A survey of recorded paths gives these rows of 32-bit floats, as [path], each over one life. */
export const LIFE_LOWEST_INCOME = 0;
export const LIFE_LOWEST_BALANCE = 1;
export const LIFE_LEFT = 2;
export const LIFE_ROWS = 3;
/** Its working space is a block's row and this many 32-bit counts. */
export const SURVEY_BINS = 1544;
