// From what the induction chose in one step to that step of an exported policy.
import { roundWithinLimits } from '../../model/policy/limits.ts';
import type { Limits } from '../../model/scenario/age-limits.ts';
import { blend, type Ladder } from '../../solvers/induction/ladder.ts';
import { rounderFor, type IncomePlan } from '../plan.ts';

/** Each is [node], from a balance of zero up. See CHOICE_ROWS. */
export interface StepChoices {
  nodes: number[];
  draws: Float64Array;
  rungs: Float64Array;
  switches: Float64Array;
}

interface PolicyNode {
  wealth: number;
  draw: number;
  mix: number[];
}

/** A node is left out where its neighbours give its draw to within this share of the income, and its weights to within this. */
const DRAW_TOLERANCE = 2e-4;
const WEIGHT_TOLERANCE = 1e-3;
/** The two nodes of a switch between portfolios are this share of their cell apart. */
const SWITCH_WIDTH = 1e-3;

export function mixAt({ mixes }: Ladder, rung: number): number[] {
  const below = Math.floor(rung);
  return below === rung ? mixes[rung] : blend(mixes[below], mixes[below + 1], rung - below);
}

/** The induction chose rungs by the amount kept, and a policy gives them by the balance before the draw. */
function nodesOf(
  { nodes, draws, rungs, switches }: StepChoices,
  ladder: Ladder,
  stepsPerYear: number,
): PolicyNode[] {
  const found: PolicyNode[] = [];
  const switchIn = (cell: number): number => nodes[cell] + switches[cell] * (nodes[cell + 1] - nodes[cell]);
  let [cell, keptBefore, cellBefore] = [0, 0, 0];
  for (let index = 0; index < nodes.length; index++) {
    const [wealth, draw] = [nodes[index], draws[index]];
    const kept = Math.max(0, wealth - draw / stepsPerYear);
    while (cell > 0 && kept < nodes[cell]) cell--;
    while (cell < nodes.length - 2 && kept >= nodes[cell + 1]) cell++;
    const [low, high] = [rungs[cell], rungs[cell + 1]];
    const along = Math.min(1, (kept - nodes[cell]) / (nodes[cell + 1] - nodes[cell]));
    const rung = ladder.isDiscrete ? (along > switches[cell] ? high : low) : low + along * (high - low);
    const node = { wealth, draw, mix: mixAt(ladder, rung) };
    const before = found.at(-1);
    if (ladder.isDiscrete && before && before.mix !== node.mix) {
      let crossed = cell;
      while (crossed > cellBefore && (rungs[crossed] === rungs[crossed + 1] || switchIn(crossed) > kept))
        crossed--;
      const share = (switchIn(crossed) - keptBefore) / (kept - keptBefore);
      const middle = share > 2 * SWITCH_WIDTH && share < 1 - 2 * SWITCH_WIDTH ? share : 0.5;
      for (const [part, { mix }] of [
        [middle, before],
        [middle + SWITCH_WIDTH, node],
      ] as const) {
        found.push({
          wealth: before.wealth + part * (wealth - before.wealth),
          draw: before.draw + part * (draw - before.draw),
          mix,
        });
      }
    }
    found.push(node);
    [keptBefore, cellBefore] = [kept, cell];
  }
  return found;
}

function liesBetween(
  from: PolicyNode,
  node: PolicyNode,
  to: PolicyNode,
  income: number,
  isDiscrete: boolean,
): boolean {
  const along = (node.wealth - from.wealth) / (to.wealth - from.wealth);
  const miss = from.draw + along * (to.draw - from.draw) - node.draw;
  if (Math.abs(miss) > DRAW_TOLERANCE * (income + node.draw)) return false;
  if (isDiscrete) return from.mix === node.mix && node.mix === to.mix;
  for (let i = 0; i < node.mix.length; i++) {
    if (Math.abs(from.mix[i] + along * (to.mix[i] - from.mix[i]) - node.mix[i]) > WEIGHT_TOLERANCE)
      return false;
  }
  return true;
}

function thinned(nodes: PolicyNode[], income: number, isDiscrete: boolean): PolicyNode[] {
  const kept = [nodes[0]];
  for (let from = 0, to = 2; to < nodes.length; to++) {
    let between = to - 1;
    while (between > from && liesBetween(nodes[from], nodes[between], nodes[to], income, isDiscrete))
      between--;
    if (between === from) continue;
    from = to - 1;
    kept.push(nodes[from]);
  }
  return [...kept, nodes[nodes.length - 1]];
}

export function policyStep(
  choices: StepChoices,
  ladder: Ladder,
  limits: Limits,
  plan: IncomePlan,
): { wealth: number[]; draws: number[]; weights: number[][] } {
  const all = nodesOf(choices, ladder, plan.scenario.stepsPerYear);
  const nodes = thinned(all, plan.allCashIncome / 4, ladder.isDiscrete);
  const round = rounderFor(plan, ladder.isDiscrete ? 9 : 7);
  return {
    wealth: nodes.map(({ wealth }) => round(wealth)),
    draws: nodes.map(({ draw }) => round(draw)),
    weights: nodes.map(({ mix }) => (ladder.isDiscrete ? [...mix] : roundWithinLimits(mix, limits))),
  };
}
