import type { Plan } from '../../model/plan/plan.ts';
import type { Policy } from '../../model/policy/policy.ts';
import { JobField, LOOKUP_BYTES, PARABOLA_BYTES, StageField } from '../../simulation/induction-layout.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import type { KernelCall } from '../../simulation/task.ts';
import type { Workbench } from '../../simulation/workbench.ts';
import { cashFrameOf, type CashFrame, type StateGrid } from './grid.ts';
import { laddersOf, type Ladder, type LadderSize } from './ladder.ts';
import { momentsOf, returnsLike } from './policy-rows.ts';

/** One pass backwards through the plan, in the plan's units. */
export interface Pass {
  /** [step]. None has more points than the last. */
  ladders: Ladder[];
  grid: StateGrid;
  /** The final wealth at the grid's centre. */
  kink: number;
  /** Of final wealth less the kink. The first is maximised, and the others are carried along. */
  payoffs: ((lead: number) => number)[];
  /** Whether the first payoff is a parabola above the grid, and not a straight line. */
  isQuadratic: boolean;
  /** If given, this policy is followed and nothing is chosen. */
  policy?: Policy;
  /** [step]. If given, these positions on the ladders are improved once, as a policy that looks at age alone. */
  glidePath?: Float32Array;
}

export interface PassResult {
  /** Of each payoff, today. */
  expectations: number[];
  /** [step][node, then today], as in JobField.Choices; or [step] for a glide path. Empty where a policy was given. */
  choices: Float32Array;
}

/** A computation that yields the passes it needs next, and is given their results. */
export type Inductive<Answer> = Generator<Pass[], Answer, PassResult[]>;

/** Runs computations side by side, so that their passes can share the threads. */
export function* together<Answer>(parts: Inductive<Answer>[]): Inductive<Answer[]> {
  let steps = parts.map((part) => part.next());
  while (steps.some(({ done }) => !done)) {
    const results = [...(yield steps.flatMap((step) => (step.done ? [] : step.value)))];
    steps = steps.map((step, i) => (step.done ? step : parts[i].next(results.splice(0, step.value.length))));
  }
  return steps.map(({ value }) => value as Answer);
}

/** Bounds the memory of one batch of passes, and the wait for a cancellation. */
const BATCH = { passes: 16, values: 4e6 };
/** A jump in a payoff halves with each step back from the end, and after this many it is gone. */
const LAST_STEPS = 8;
/** A point of a pass takes about as long as this many steps of one asset on one path. */
const POINT_COST = 12;

/** `count` is a number of rows. The other fields are byte offsets into shared memory. */
type StepRows = Record<'count' | 'returns' | 'places' | 'moments', number>;
type Writer = (values: ArrayLike<number>) => number;

function functionFor({ policy, glidePath }: Pass): string {
  if (policy) return 'follow';
  return glidePath ? 'improveGlidePath' : 'induce';
}

/** Whether a step holds the one mix of the step before, whatever the balance. */
function holdsOn({ weights }: Policy, step: number): boolean {
  const [now, before] = [weights[step], weights[step - 1]];
  return now.length === 1 && before.length === 1 && now[0].every((weight, i) => weight === before[0][i]);
}

/** Runs passes in the kernel, on every thread. A pass's result does not depend on what it runs beside. */
export class Inductor {
  readonly frame: CashFrame;
  readonly workbench: Workbench;
  /** Passes so far, a measure of work that does not depend on the machine. */
  passes = 0;

  private readonly ladders = new Map<string, Ladder[]>();

  /** `plan` is the simulator's own, or has tighter limits. */
  constructor(
    private readonly simulator: Simulator,
    readonly plan: Plan = simulator.plan,
  ) {
    this.frame = cashFrameOf(this.plan);
    this.workbench = simulator.workbench;
  }

  /** Cached by size. The last steps may have more points than the others. */
  laddersAt({ rungs, points, lastPoints = points }: LadderSize & { lastPoints?: number }): Ladder[] {
    const key = `${rungs} ${points} ${lastPoints}`;
    const ladders =
      this.ladders.get(key) ??
      (lastPoints === points
        ? laddersOf(this.plan, { rungs, points })
        : [
            ...this.laddersAt({ rungs, points }).slice(0, -LAST_STEPS),
            ...this.laddersAt({ rungs, points: lastPoints }).slice(-LAST_STEPS),
          ]);
    this.ladders.set(key, ladders);
    return ladders;
  }

  async run<Answer>(computation: Inductive<Answer>): Promise<Answer> {
    let step = computation.next();
    while (!step.done) {
      const results: PassResult[] = [];
      for (const batch of this.batchesOf(step.value)) results.push(...(await this.runBatch(batch)));
      step = computation.next(results);
    }
    return step.value;
  }

  private batchesOf(passes: Pass[]): Pass[][] {
    const sizes = passes.map(({ grid }) => 4 * grid.states.length * this.plan.steps);
    const size = Math.max(2, Math.min(BATCH.passes, Math.floor(BATCH.values / Math.max(...sizes))));
    return Array.from({ length: Math.ceil(passes.length / size) }, (_, i) =>
      passes.slice(i * size, (i + 1) * size),
    );
  }

  private runBatch(passes: Pass[]): Promise<PassResult[]> {
    const { simulator, plan } = this;
    const { arena } = simulator;
    this.passes += passes.length;
    return simulator.withMemory(async (reserve) => {
      const write: Writer = (values) => {
        const address = reserve(8 * values.length);
        arena.setDoubles(address, values);
        return address;
      };
      const ladderTables = new Map<Ladder[], number>();
      const jobs = passes.map((pass) => {
        const { ladders, policy } = pass;
        if (!policy && !ladderTables.has(ladders))
          ladderTables.set(ladders, this.writeLadders(ladders, write));
        const table = ladderTables.get(ladders) ?? 0;
        return this.jobFor(pass, policy ? this.writePolicy(ladders, policy, write) : table, write, reserve);
      });
      const calls = jobs.map((job, i): KernelCall => [functionFor(passes[i]), write(job)]);
      const points = passes.reduce(
        (sum, { grid, ladders }) => sum + grid.states.length * ladders[0].points,
        0,
      );
      await simulator.callEach(calls, POINT_COST * plan.steps * points);
      return jobs.map((job, i) => {
        const row = job[JobField.Nodes] + 1;
        const values = arena.doubles(job[JobField.Values], job[JobField.Payoffs] * row);
        return {
          expectations: passes[i].payoffs.map((_, payoff) => values[(payoff + 1) * row - 1]),
          choices: arena.floats(job[JobField.Choices], this.choiceCount(passes[i])).slice(),
        };
      });
    });
  }

  private choiceCount({ policy, glidePath, grid }: Pass): number {
    return policy ? 0 : this.plan.steps * (glidePath ? 1 : grid.states.length + 1);
  }

  private writeSteps(ladders: Ladder[], rowsAt: (step: number) => StepRows, write: Writer): number {
    const table = new Float64Array(this.plan.steps * StageField.Length);
    for (let step = 0, first = 0, chances = 0; step < this.plan.steps; step++, first += StageField.Length) {
      const { count, returns, places, moments } = rowsAt(step);
      table[first + StageField.Floor] = this.frame.floor[step];
      if (ladders[step] !== ladders[step - 1]) chances = write(ladders[step].chances);
      table[first + StageField.Points] = ladders[step].points;
      table[first + StageField.Chances] = chances;
      table[first + StageField.Rows] = count;
      table[first + StageField.Returns] = returns;
      table[first + StageField.Places] = places;
      table[first + StageField.Moments] = moments;
    }
    return write(table);
  }

  private writeLadders(ladders: Ladder[], write: Writer): number {
    let rows: StepRows;
    return this.writeSteps(
      ladders,
      (step) => {
        if (ladders[step] === ladders[step - 1]) return rows;
        const { mixes, returns, lengths } = ladders[step];
        const moments = write(momentsOf(this.plan, mixes));
        return (rows = { count: mixes.length, returns: write(returns), places: write(lengths), moments });
      },
      write,
    );
  }

  private writePolicy(ladders: Ladder[], policy: Policy, write: Writer): number {
    const { plan, frame } = this;
    let rows: StepRows;
    return this.writeSteps(
      ladders,
      (step) => {
        // A lone node's place does not matter.
        const isRepeat = step > 0 && ladders[step] === ladders[step - 1] && holdsOn(policy, step);
        if (isRepeat) return rows;
        const places = policy.wealth[step].map(
          (money) => (money / plan.unit) * frame.growth[step] + frame.floor[step],
        );
        const moments = momentsOf(plan, policy.weights[step]);
        const returns = write(returnsLike(ladders[step], moments));
        return (rows = { count: places.length, returns, places: write(places), moments: write(moments) });
      },
      write,
    );
  }

  private jobFor(pass: Pass, table: number, write: Writer, reserve: (bytes: number) => number): Float64Array {
    const { grid, kink, payoffs } = pass;
    const { steps, cashReturn } = this.plan;
    const { points, isDiscrete } = pass.ladders[steps - 1];
    const states = new Float64Array(grid.states.length + 1).fill(this.frame.start - kink);
    states.set(grid.states);
    const values = new Float64Array(payoffs.length * states.length);
    payoffs.forEach((payoff, index) => values.set(states.map(payoff), index * states.length));

    const job = new Float64Array(JobField.Length);
    job[JobField.Steps] = steps;
    job[JobField.StepTable] = table;
    job[JobField.CashGrowth] = 1 + cashReturn;
    job[JobField.IsDiscrete] = Number(isDiscrete);
    job[JobField.Nodes] = grid.states.length;
    job[JobField.KinkNode] = grid.kinkNode;
    job[JobField.Kink] = kink;
    job[JobField.Scale] = grid.scale;
    job[JobField.CellsPerOctave] = grid.cellsPerOctave;
    job[JobField.IsQuadratic] = Number(pass.isQuadratic);
    job[JobField.Payoffs] = payoffs.length;
    job[JobField.States] = write(states);
    job[JobField.Values] = write(values);
    job[JobField.Work] = reserve(values.length * PARABOLA_BYTES + LOOKUP_BYTES + 8 * points);
    job[JobField.Choices] = reserve(4 * this.choiceCount(pass));
    if (pass.glidePath) {
      this.simulator.arena.floats(job[JobField.Choices], steps).set(pass.glidePath);
      job[JobField.Laws] = reserve(8 * steps * states.length);
    }
    return job;
  }
}
