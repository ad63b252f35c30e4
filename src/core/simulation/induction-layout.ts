// How one backward induction lies in memory. Both TypeScript and AssemblyScript compile this file.
// A job and a step are records of 64-bit floats, addresses and counts included. These are the fields' places.

export const JOB_STEPS = 0;
/** The address of the steps' records. */
export const JOB_STEP_TABLE = 1;
export const JOB_CASH_GROWTH = 2;
export const JOB_IS_DISCRETE = 3;
export const JOB_NODES = 4;
/** The node at the payoff's kink, where the state is 0. */
export const JOB_KINK_NODE = 5;
export const JOB_KINK = 6;
export const JOB_SCALE = 7;
export const JOB_CELLS_PER_OCTAVE = 8;
/** Whether the first payoff stays a parabola above the last node. Otherwise it goes on as a straight line. */
export const JOB_IS_QUADRATIC = 9;
/** How many payoffs are carried back. The first one chooses the rungs. */
export const JOB_PAYOFFS = 10;
/** The address of the state at [node], and then today's. */
export const JOB_STATES = 11;
/** The address of [payoff][node and then today]. It starts as the payoffs and ends as their expectations. */
export const JOB_VALUES = 12;
/** The address of working space: [payoff][node + 1] cells, then 32 bytes, then one row of returns. */
export const JOB_WORK = 13;
/** The address of [step][node], and then today's, in 32 bits. A choice is a position on the ladder. Among model portfolios its whole part is the rung, and the rest says where, between the node before and this one, the policy switches to it. */
export const JOB_CHOICES = 14;
export const JOB_FIELDS = 15;

/** The final wealth that cash alone would give from an empty balance. */
export const STEP_FLOOR = 0;
/** Rungs of a ladder, or nodes of a given policy. */
export const STEP_ROWS = 1;
/** The address of [row][point]. */
export const STEP_RETURNS = 2;
/** The address of [row]: a rung's length along the ladder, or the final wealth in cash at a policy's node. */
export const STEP_PLACES = 3;
/** The address of [row][mean, deviation, covariance with the next row]. */
export const STEP_MOMENTS = 4;
/** A multiple of four. */
export const STEP_POINTS = 5;
/** The address of [point]. */
export const STEP_CHANCES = 6;
export const STEP_FIELDS = 7;

/** A cell holds the three coefficients of a parabola in the state, and room for one more. */
export const PARABOLA_BYTES = 32;
/** After the cells come the figures for looking one up, and then room for one row of returns. */
export const LOOKUP_BYTES = 48;
