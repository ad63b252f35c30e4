// Turns a pass's choices into a policy in money, with only the nodes that it needs.
import { covarianceOf } from '../../model/plan/mixes.ts';
import { inMoney, type Plan } from '../../model/plan/plan.ts';
import { roundWithinLimits } from '../../model/policy/limits.ts';
import { policyByAge, type Policy } from '../../model/policy/policy.ts';
import type { CashFrame } from './grid.ts';
import type { Pass } from './inductor.ts';
import { mixBetween, type Ladder } from './ladder.ts';

export interface Thinning {
  /** A node is left out if the line between its neighbours misses it by less than this share of its risk. */
  tolerance: number;
  mostNodes: number;
  /** For a payoff with a jump. */
  despikes: boolean;
  /** The policy is level above the state that leads the kink by this much. */
  mostLead?: number;
}

/** Rising balances, in the plan's units, and the position on the ladder at each. */
interface Curve {
  balances: number[];
  positions: number[];
}

/** Nodes closer than this share of their balance would be one and the same in the kernel's 32 bits. */
const LEAST_GAP = 2e-5;
const LEAST_BALANCE = 1e-7;

const isApart = (low: number, high: number): boolean => high - low > LEAST_GAP * high + LEAST_BALANCE;

function between(values: number[], position: number): number {
  const below = Math.floor(position);
  return position > below
    ? values[below] + (position - below) * (values[below + 1] - values[below])
    : values[below];
}

function mixAt({ mixes }: Ladder, position: number): number[] {
  const below = Math.floor(position);
  return position > below ? mixBetween(mixes[below], mixes[below + 1], position - below) : mixes[below];
}

/** The rungs at which a ladder turns, as where an asset reaches a limit. A straight line across one would cut the corner. */
function turnsOf(plan: Plan, { mixes }: Ladder): number[] {
  return [...mixes.keys()].slice(1, -1).filter((rung) => {
    const [into, onward] = [rung, rung + 1].map((to) =>
      mixes[to].map((weight, i) => weight - mixes[to - 1][i]),
    );
    const product = covarianceOf(plan, into, into) * covarianceOf(plan, onward, onward);
    return covarianceOf(plan, into, onward) < 0.99 * Math.sqrt(product);
  });
}

interface Miss {
  /** −1 where none is missed by more than the tolerance. */
  node: number;
  miss: number;
}

/** The node that a straight line between two others misses most. `lengths` are the nodes' places along the ladder. */
function worstMiss(
  { balances, positions }: Curve,
  lengths: Float64Array,
  shape: LadderShape,
  low: number,
  high: number,
  tolerance: number,
): Miss {
  const top = shape.lengths.length - 1;
  const slope = (lengths[high] - lengths[low]) / (balances[high] - balances[low]);
  const worst = { node: -1, miss: tolerance };
  const note = (node: number, miss: number): void => {
    worst.node = node;
    worst.miss = miss;
  };
  for (let node = low + 1; node < high; node++) {
    const off = Math.abs(lengths[low] + slope * (balances[node] - balances[low]) - lengths[node]);
    // A mix that is at its limit should read as exactly that.
    const miss = (positions[node] === top ? 10 * off : off) / (lengths[node] + shape.leastRisk);
    if (miss > worst.miss) note(node, miss);
  }
  for (const turn of shape.turns) {
    const isCut = (positions[low] - turn) * (positions[high] - turn) < -0.25;
    for (let node = low + 1; isCut && node < high; node++) {
      const miss = tolerance * (1 + 1 / (1 + Math.abs(positions[node] - turn)));
      if (miss > worst.miss) note(node, miss);
    }
  }
  return worst;
}

/** Keeps the ends, and then always the node that the line so far misses most (Douglas and Peucker). */
function thinned(curve: Curve, shape: LadderShape, thinning: Thinning, retained: number[]): Curve {
  const { balances, positions } = curve;
  const lengths = new Float64Array(positions.length);
  for (let node = 0; node < lengths.length; node++) lengths[node] = between(shape.lengths, positions[node]);
  const worstBetween = (low: number, high: number): Miss =>
    worstMiss(curve, lengths, shape, low, high, thinning.tolerance);
  const gaps = retained.slice(1).map((high, gap) => worstBetween(retained[gap], high));
  while (retained.length < thinning.mostNodes && gaps.length > 0) {
    let gap = 0;
    for (let other = 1; other < gaps.length; other++) if (gaps[other].miss > gaps[gap].miss) gap = other;
    const { node } = gaps[gap];
    if (node < 0) break;
    gaps.splice(gap, 1, worstBetween(retained[gap], node), worstBetween(node, retained[gap + 1]));
    retained.splice(gap + 1, 0, node);
  }
  return {
    balances: retained.map((node) => balances[node]),
    positions: retained.map((node) => positions[node]),
  };
}

/**
 * A jump in the payoff lets the choice chase single points of the quadrature, which leaves narrow spikes. A running
 * median takes those out, and leaves any rising or falling stretch as it is. Each side of the kink is on its own.
 */
function despike({ balances, positions }: Curve, kinkBalance: number): void {
  const given = [...positions];
  const firstAbove = balances.findIndex((balance) => balance >= kinkBalance - LEAST_BALANCE);
  for (let node = 0; node < given.length; node++) {
    const room = node < firstAbove ? firstAbove - 1 - node : node - firstAbove;
    const reach = Math.min(3, room, node, given.length - 1 - node);
    const near = given.slice(node - reach, node + reach + 1);
    if (near.some((position) => position !== given[node]))
      positions[node] = near.sort((a, b) => a - b)[reach];
  }
}

/** Two close nodes at each switch of portfolio. Where there are too many, the narrowest ranges go. */
function switches({ balances, positions }: Curve, mostNodes: number): Curve {
  const ranges = [{ from: 0, rung: Math.floor(positions[0]) }];
  for (let node = 1; node < balances.length; node++) {
    const rung = Math.floor(positions[node]);
    const from = between(balances, node - 1 + positions[node] - rung);
    const last = ranges[ranges.length - 1];
    if (rung === last.rung) continue;
    if (isApart(last.from * (1 + 2 * LEAST_GAP) + 2 * LEAST_BALANCE, from)) ranges.push({ from, rung });
    else last.rung = rung;
  }
  while (2 * ranges.length > Math.max(4, mostNodes)) {
    const widths = ranges.slice(1, -1).map(({ from }, range) => ranges[range + 2].from - from);
    ranges.splice(1 + widths.indexOf(Math.min(...widths)), 1);
  }
  const distinct = ranges.filter(({ rung }, range) => rung !== ranges[range - 1]?.rung);
  const top = 2 * balances[balances.length - 1] + 4 * LEAST_BALANCE;
  return {
    balances: distinct.flatMap(({ from }, range) => [
      from,
      (distinct[range + 1]?.from ?? top) * (1 - LEAST_GAP) - LEAST_BALANCE,
    ]),
    positions: distinct.flatMap(({ rung }) => [rung, rung]),
  };
}

interface LadderShape {
  lengths: number[];
  turns: number[];
  /** Added to a mix's length along the ladder, to give the risk that a miss is a share of. */
  leastRisk: number;
}

function shapeOf(plan: Plan, ladder: Ladder): LadderShape {
  const { lengths, mixes } = ladder;
  const calmest = Math.sqrt(Math.max(0, covarianceOf(plan, mixes[0], mixes[0])));
  return {
    lengths,
    turns: turnsOf(plan, ladder),
    leastRisk: calmest + 0.02 * lengths[lengths.length - 1] + 1e-12,
  };
}

/** The policy that holds one position on each step's ladder, whatever the balance. */
export function policyFromPositions(
  { stepLimits }: Plan,
  ladders: Ladder[],
  positions: ArrayLike<number>,
): Policy {
  return policyByAge(
    ladders.map((ladder, step) =>
      ladder.isDiscrete
        ? ladder.mixes[positions[step]]
        : roundWithinLimits(mixAt(ladder, positions[step]), stepLimits[step]),
    ),
  );
}

export function policyFromChoices(
  { plan, frame }: { plan: Plan; frame: CashFrame },
  { ladders, grid: { states }, kink }: Pass,
  choices: Float32Array,
  thinning: Thinning,
): Policy {
  const policy: Policy = { wealth: [], weights: [] };
  const { mostLead = Infinity } = thinning;
  let shape = shapeOf(plan, ladders[0]);
  for (const [step, ladder] of ladders.entries()) {
    if (step > 0 && ladder !== ladders[step - 1]) shape = shapeOf(plan, ladder);
    const row = choices.subarray(step * (states.length + 1));
    const curve: Curve = { balances: [0], positions: [ladder.mixes.length - 1] };
    for (let node = 0; node < states.length && states[node] <= mostLead; node++) {
      const balance = (states[node] + kink - frame.floor[step]) / frame.growth[step];
      if (row[node] < 0 || !isApart(curve.balances[curve.balances.length - 1], balance)) continue;
      // Below the first node with a balance, the policy is level.
      if (curve.balances.length === 1) curve.positions[0] = row[node];
      curve.balances.push(balance);
      curve.positions.push(row[node]);
    }
    if (thinning.despikes && !ladder.isDiscrete)
      despike(curve, (kink - frame.floor[step]) / frame.growth[step]);
    const retained = [0];
    const today = curve.balances.findIndex((balance) => balance >= plan.initialWealth);
    if (
      step === 0 &&
      today > 0 &&
      today < curve.balances.length - 1 &&
      row[states.length] >= 0 &&
      !ladder.isDiscrete
    ) {
      // Every path starts here, so this balance has a choice of its own.
      const node = isApart(curve.balances[today - 1], plan.initialWealth) || today === 1 ? today : today - 1;
      if (isApart(curve.balances[node - 1], plan.initialWealth)) {
        [curve.balances[node], curve.positions[node]] = [plan.initialWealth, row[states.length]];
        retained.push(node);
      }
    }
    if (curve.balances.length > 1) retained.push(curve.balances.length - 1);
    const { balances, positions } = ladder.isDiscrete
      ? switches(curve, thinning.mostNodes)
      : thinned(curve, shape, thinning, retained);
    policy.wealth.push(balances.map(inMoney(plan)));
    policy.weights.push(
      positions.map((position) =>
        ladder.isDiscrete
          ? ladder.mixes[position]
          : roundWithinLimits(mixAt(ladder, position), plan.stepLimits[step]),
      ),
    );
  }
  return policy;
}
