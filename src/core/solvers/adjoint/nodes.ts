import { steadyWealth, type Plan } from '../../model/plan/plan.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import type { Workbench } from '../../simulation/workbench.ts';
import { blendOf, type Basis } from './basis.ts';

/** In normal scores: from about the lowest 0.2% of paths to the highest 0.4%. */
const LOWEST_SCORE = -2.9;
const HIGHEST_SCORE = 2.7;

/** Close to the normal distribution function, which is all that placing nodes needs. */
function levelAt(score: number): number {
  return 1 / (1 + Math.exp(-1.5976 * score - 0.070566 * score ** 3));
}

/** Paths that have run out hold nothing, so they need no nodes. */
function solventQuantiles(workbench: Workbench, wealth: Float32Array, levels: number[]): number[] {
  const share = (wealth.length - workbench.countAtLeast(wealth, Number.MIN_VALUE)) / wealth.length;
  const solvent = levels.map((level) => share + (1 - share) * level);
  return workbench.quantiles(wealth, solvent, 'rough').map((value) => Math.max(value, 0));
}

/**
 * Pushes nodes apart from the middle outwards, so that they rise strictly from 0 or above. Where most paths gather at
 * one balance, nodes at their quantiles alone would be so close that the policy could jump between them.
 */
function separate(nodes: Float64Array): void {
  const middle = nodes.length >> 1;
  const span = nodes[middle] - nodes[0];
  const gap = Math.max(0.3 * span, 0.01 * nodes[middle], 1e-4) / nodes.length;
  for (let node = middle - 1; node >= 0; node--) nodes[node] = Math.min(nodes[node], nodes[node + 1] - gap);
  nodes[0] = Math.max(nodes[0], 0);
  for (let node = 1; node < nodes.length; node++) nodes[node] = Math.max(nodes[node], nodes[node - 1] + gap);
}

const CASH_PATHS = new WeakMap<Plan, Record<'inCash' | 'growth', Float64Array>>();

/** [step]: the balance if all is held in cash, and what a unit of cash has grown to. Every round needs them. */
function cashPathOf(plan: Plan): Record<'inCash' | 'growth', Float64Array> {
  let path = CASH_PATHS.get(plan);
  if (!path) {
    const inCash = steadyWealth(plan, () => 0);
    CASH_PATHS.set(plan, (path = { inCash, growth: inCash.map((_, step) => (1 + plan.cashReturn) ** step) }));
  }
  return path;
}

function blendLeads(
  row: Float64Array,
  earlier: number[],
  later: number[],
  share: number,
  inCash: number,
  growth: number,
): void {
  for (let node = 0; node < row.length; node++)
    row[node] = inCash + growth * ((1 - share) * earlier[node] + share * later[node]);
}

/**
 * Nodes where the paths are, as [step][node], from the paths' wealth at each knot. Between knots a node keeps
 * its lead over cash, so that it follows the cash flows.
 */
export function quantileNodes(
  { plan, workbench }: Simulator,
  { knots, nodes }: Pick<Basis, 'knots' | 'nodes'>,
  history: Float32Array,
): Float64Array {
  const reach = Math.min(1, Math.sqrt(nodes / 12));
  const levels = Array.from({ length: nodes }, (_, node) =>
    levelAt(reach * (LOWEST_SCORE + ((HIGHEST_SCORE - LOWEST_SCORE) * node) / (nodes - 1))),
  );
  const { inCash, growth } = cashPathOf(plan);
  const paths = history.length / knots.length;
  const leads = knots.map((step, knot) =>
    solventQuantiles(workbench, history.subarray(knot * paths, (knot + 1) * paths), levels).map(
      (wealth) => (wealth - inCash[step]) / growth[step],
    ),
  );
  // All paths start together and then spread as the root of time, which a line from zero would miss.
  if (knots.length > 1) {
    const [next, middle] = [leads[1], nodes >> 1];
    const share =
      0.4 * Math.min(1, Math.max(0, inCash[0]) / (inCash[knots[1]] / growth[knots[1]] + next[middle]) || 0);
    leads[0] = next.map((lead) => share * (lead - next[middle]));
  }

  const wealth = new Float64Array(plan.steps * nodes);
  const blend = blendOf(plan.steps, knots);
  for (let step = 0; step < plan.steps; step++) {
    const row = wealth.subarray(step * nodes, (step + 1) * nodes);
    blendLeads(
      row,
      leads[blend[3 * step]],
      leads[blend[3 * step + 1]],
      blend[3 * step + 2],
      inCash[step],
      growth[step],
    );
    separate(row);
  }
  return wealth;
}

/** The paper's grid: the same at every step, and denser at low wealth. */
export function fixedNodes({ steps }: Plan, nodes: number, top: number): Float64Array {
  return Float64Array.from({ length: steps * nodes }, (_, at) => top * ((at % nodes) / (nodes - 1)) ** 2);
}

/** Moves each step's top node far up. Where nodes only carry the control variate, it must reach the long tail. */
export function stretchedNodes(wealth: Float64Array, nodes: number): Float64Array {
  const stretched = wealth.slice();
  for (let top = nodes - 1; top < wealth.length; top += nodes)
    stretched[top] += 3 * (wealth[top] - wealth[top - (nodes >> 1)]);
  return stretched;
}
