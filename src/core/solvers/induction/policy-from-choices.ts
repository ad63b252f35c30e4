// Turns a pass's choices into a policy in money, with only the nodes that it needs.
import { inMoney, type Plan } from '../../model/plan/plan.ts';
import { roundWithinLimits } from '../../model/policy/limits.ts';
import { policyByAge, type Policy } from '../../model/policy/policy.ts';
import { LEAST_BALANCE, LEAST_GAP } from '../../simulation/induction-layout.ts';
import type { Inductor, Pass } from './inductor.ts';
import { mixAt, type Ladder } from './ladder.ts';
import { StepCurves, type Curve, type Thinning } from './step-curves.ts';

const isApart = (low: number, high: number): boolean => high - low > LEAST_GAP * high + LEAST_BALANCE;

function between(values: Float64Array, position: number): number {
  const below = Math.floor(position);
  return position > below
    ? values[below] + (position - below) * (values[below + 1] - values[below])
    : values[below];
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
function switches({ balances, positions }: Curve, mostNodes: number): Record<keyof Curve, number[]> {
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

/** Every path starts at one balance, so that has a choice of its own. Returns the node that is moved there, if any. */
function placeToday({ balances, positions }: Curve, balance: number, position: number): number[] {
  const above = balances.findIndex((other) => other >= balance);
  if (above <= 0 || above >= balances.length - 1 || position < 0) return [];
  const node = isApart(balances[above - 1], balance) || above === 1 ? above : above - 1;
  if (!isApart(balances[node - 1], balance)) return [];
  [balances[node], positions[node]] = [balance, position];
  return [node];
}

export function policyFromChoices(
  inductor: Inductor,
  pass: Pass,
  choices: Float32Array,
  thinning: Thinning,
): Policy {
  const { plan, frame, workbench } = inductor;
  const policy: Policy = { wealth: [], weights: [] };
  workbench.borrowing(() => {
    const curves = new StepCurves(inductor, pass, choices, thinning);
    for (let step = 0; step < plan.steps; step++) {
      const { isDiscrete, mixes } = pass.ladders[step];
      const curve = curves.next();
      if (isDiscrete) {
        const { balances, positions } = switches(curve, thinning.mostNodes);
        policy.wealth.push(balances.map(inMoney(plan)));
        policy.weights.push(positions.map((position) => mixes[position]));
        continue;
      }
      if (thinning.despikes) despike(curve, (pass.kink - frame.floor[step]) / frame.growth[step]);
      const retained =
        step === 0 ? [0, ...placeToday(curve, plan.initialWealth, choices[pass.grid.states.length])] : [0];
      if (curve.balances.length > 1) retained.push(curve.balances.length - 1);
      const { wealth, weights } = curves.thinned(retained);
      policy.wealth.push(wealth);
      policy.weights.push(weights);
    }
  });
  return policy;
}
