// From what the induction chose in one step to that step of an exported policy.
import { roundWithinLimits } from '../../model/policy/limits.ts';
import type { Limits } from '../../model/scenario/age-limits.ts';
import { mixAt, type Ladder } from '../../solvers/induction/ladder.ts';
import { rounderFor, type IncomePlan } from '../plan.ts';

/** Each is [node], from a balance of zero up. See ChoiceRow. */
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

/** The induction chose rungs by the amount invested, and a policy gives them by the balance before the draw. */
function nodesOf(
  { nodes, draws, rungs, switches }: StepChoices,
  ladder: Ladder,
  stepsPerYear: number,
): PolicyNode[] {
  const found: PolicyNode[] = [];
  const switchIn = (cell: number): number => nodes[cell] + switches[cell] * (nodes[cell + 1] - nodes[cell]);
  let [cell, investedBefore, cellBefore] = [0, 0, 0];
  for (let index = 0; index < nodes.length; index++) {
    const [wealth, draw] = [nodes[index], draws[index]];
    const invested = Math.max(0, wealth - draw / stepsPerYear);
    while (cell > 0 && invested < nodes[cell]) cell--;
    while (cell < nodes.length - 2 && invested >= nodes[cell + 1]) cell++;
    const [low, high] = [rungs[cell], rungs[cell + 1]];
    const along = Math.min(1, (invested - nodes[cell]) / (nodes[cell + 1] - nodes[cell]));
    const rung = ladder.isDiscrete ? (along > switches[cell] ? high : low) : low + along * (high - low);
    const node = { wealth, draw, mix: mixAt(ladder, rung) };
    const before = found.at(-1);
    if (ladder.isDiscrete && before && before.mix !== node.mix) {
      let crossed = cell;
      while (crossed > cellBefore && (rungs[crossed] === rungs[crossed + 1] || switchIn(crossed) > invested))
        crossed--;
      const share = (switchIn(crossed) - investedBefore) / (invested - investedBefore);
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
    [investedBefore, cellBefore] = [invested, cell];
  }
  return found;
}

/**
 * Keeps a node only where a straight line from the last one kept cannot pass close to all the nodes between. Each node
 * passed narrows the slopes that such a line may have, for each weight and then the draw.
 */
function thinned(nodes: PolicyNode[], income: number, isDiscrete: boolean): PolicyNode[] {
  const assets = nodes[0].mix.length;
  const [least, most] = [
    new Float64Array(assets + 1).fill(-Infinity),
    new Float64Array(assets + 1).fill(Infinity),
  ];
  const riseOf = (from: PolicyNode, to: PolicyNode, i: number): number =>
    i < assets ? to.mix[i] - from.mix[i] : to.draw - from.draw;
  const retained = [nodes[0]];
  for (let index = 1; index < nodes.length - 1; index++) {
    const [from, node, next] = [retained[retained.length - 1], nodes[index], nodes[index + 1]];
    let isPassed = true;
    for (let i = 0; i <= assets && isPassed; i++) {
      const tolerance =
        i === assets ? DRAW_TOLERANCE * (income + node.draw) : isDiscrete ? 0 : WEIGHT_TOLERANCE;
      least[i] = Math.max(least[i], (riseOf(from, node, i) - tolerance) / (node.wealth - from.wealth));
      most[i] = Math.min(most[i], (riseOf(from, node, i) + tolerance) / (node.wealth - from.wealth));
      const slope = riseOf(from, next, i) / (next.wealth - from.wealth);
      isPassed = slope >= least[i] && slope <= most[i];
    }
    if (isPassed) continue;
    retained.push(node);
    least.fill(-Infinity);
    most.fill(Infinity);
  }
  return [...retained, nodes[nodes.length - 1]];
}

export function policyStep(
  choices: StepChoices,
  ladder: Ladder,
  limits: Limits,
  plan: IncomePlan,
): { wealth: number[]; draws: number[]; weights: number[][] } {
  const all = nodesOf(choices, ladder, plan.scenario.stepsPerYear);
  const nodes = thinned(all, plan.unit / 4, ladder.isDiscrete);
  const round = rounderFor(plan, ladder.isDiscrete ? 9 : 7);
  return {
    wealth: nodes.map(({ wealth }) => round(wealth)),
    draws: nodes.map(({ draw }) => round(draw)),
    weights: nodes.map(({ mix }) => (ladder.isDiscrete ? [...mix] : roundWithinLimits(mix, limits))),
  };
}
