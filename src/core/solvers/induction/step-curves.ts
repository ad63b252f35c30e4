// A pass's choices, one step at a time, as a curve in the kernel's memory.
import { covarianceOf } from '../../model/plan/mixes.ts';
import { moneyPrecision, type Plan } from '../../model/plan/plan.ts';
import { roundWithinLimits } from '../../model/policy/limits.ts';
import { CurveField } from '../../simulation/induction-layout.ts';
import type { Inductor, Pass } from './inductor.ts';
import { mixAt, type Ladder } from './ladder.ts';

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
export interface Curve {
  balances: Float64Array;
  positions: Float64Array;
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

function listsOf(
  nodes: Float64Array,
  count: number,
  assets: number,
): { wealth: number[]; weights: number[][] } {
  const wealth = new Array<number>(count);
  const weights = new Array<number[]>(count);
  for (let node = 0, at = 0; node < count; node++) {
    wealth[node] = nodes[at++];
    const mix = (weights[node] = new Array<number>(assets));
    for (let i = 0; i < assets; i++) mix[i] = nodes[at++];
  }
  return { wealth, weights };
}

/** It lives in memory that is borrowed from the inductor's workbench. */
export class StepCurves {
  private readonly job: Float64Array;
  private readonly room: Curve;
  private readonly kept: Int32Array;
  private readonly nodes: Float64Array;
  private readonly choices: number;
  private limits = 0;
  private step = -1;

  constructor(
    private readonly inductor: Inductor,
    private readonly pass: Pass,
    choices: Float32Array,
    { tolerance, mostNodes, mostLead = Infinity }: Thinning,
  ) {
    const { plan, workbench } = inductor;
    const { arena } = workbench;
    const { states } = pass.grid;
    const size = states.length + 1;
    const doubles = (count: number): Float64Array => arena.doubles(arena.allocate(8 * count), count);
    const job = (this.job = doubles(CurveField.Length));
    this.room = { balances: doubles(size), positions: doubles(size) };
    this.kept = arena.integers(arena.allocate(4 * size), size);
    this.nodes = doubles(size * (plan.assets + 1));
    this.choices = workbench.addressOf(choices);
    job[CurveField.Assets] = plan.assets;
    job[CurveField.Unit] = plan.unit;
    job[CurveField.MoneyPrecision] = moneyPrecision(plan.unit);
    job[CurveField.Kink] = pass.kink;
    job[CurveField.StateCount] = states.findLastIndex((state) => state <= mostLead) + 1;
    job[CurveField.States] = arena.write(states);
    job[CurveField.Balances] = this.room.balances.byteOffset;
    job[CurveField.Positions] = this.room.positions.byteOffset;
    job[CurveField.Tolerance] = tolerance;
    job[CurveField.MostNodes] = mostNodes;
    job[CurveField.Work] = arena.allocate(3 * 8 * size);
  }

  /** The next step's curve, which may be changed before it is thinned. */
  next(): Curve {
    const { job, room, inductor, pass } = this;
    const step = ++this.step;
    if (step === 0 || pass.ladders[step] !== pass.ladders[step - 1]) this.describeLadder();
    const choices = this.choices + 4 * step * room.balances.length;
    inductor.workbench.kernel.readCurve(
      job.byteOffset,
      choices,
      inductor.frame.floor[step],
      inductor.frame.growth[step],
    );
    const count = job[CurveField.Nodes];
    return { balances: room.balances.subarray(0, count), positions: room.positions.subarray(0, count) };
  }

  /** That curve in money and shares, at the `retained` nodes and those without which a straight line would miss too much. */
  thinned(retained: number[]): { wealth: number[]; weights: number[][] } {
    const { job, kept, nodes, step } = this;
    const { plan, workbench } = this.inductor;
    kept.set(retained);
    const count = workbench.kernel.thin(job.byteOffset, kept.byteOffset, retained.length);
    workbench.kernel.roundNodes(job.byteOffset, kept.byteOffset, count, this.limits, nodes.byteOffset);
    const exported = listsOf(nodes, count, plan.assets);
    for (let node = 0; node < count; node++) {
      if (!Number.isNaN(nodes[node * (plan.assets + 1) + 1])) continue;
      const mix = mixAt(this.pass.ladders[step], this.room.positions[kept[node]]);
      exported.weights[node] = roundWithinLimits(mix, plan.stepLimits[step]);
    }
    return exported;
  }

  /** Steps that share a ladder share their limits too. */
  private describeLadder(): void {
    const { job, step } = this;
    const { plan, workbench } = this.inductor;
    const ladder = this.pass.ladders[step];
    const { lengths, mixes } = ladder;
    const { min, max, minTotal, maxTotal } = plan.stepLimits[step];
    const turns = turnsOf(plan, ladder);
    const calmest = Math.sqrt(Math.max(0, covarianceOf(plan, mixes[0], mixes[0])));
    this.limits = workbench.arena.write([...min, ...max, minTotal, maxTotal]);
    job[CurveField.Rungs] = mixes.length;
    job[CurveField.Lengths] = workbench.arena.write(lengths);
    job[CurveField.Mixes] = workbench.writeAll(mixes);
    job[CurveField.TurnCount] = turns.length;
    job[CurveField.Turns] = workbench.arena.write(turns);
    job[CurveField.LeastRisk] = calmest + 0.02 * lengths[lengths.length - 1] + 1e-12;
  }
}
