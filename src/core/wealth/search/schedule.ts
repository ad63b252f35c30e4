import type { Effort, Stage } from './effort.ts';

/** How often stages may be repeated: in all from the start, and at least how often each later stage may be. */
const MOST_REPEATS = { atFirst: 6, later: 3 };

/** The rounds of one search: its stages in turn, and then the last again for as long as it is needed. */
export class Schedule {
  iterations = 0;
  private readonly stages: Stage[];
  private round = 0;
  private repeatsLeft = MOST_REPEATS.atFirst;

  constructor(
    private readonly effort: Effort,
    isCold: boolean,
    private readonly mostExtraRounds: number,
  ) {
    this.stages = [...(isCold ? effort.coldStages : effort.warmStages)];
  }

  get stage(): Stage {
    const stage = this.stages[Math.min(this.round, this.stages.length - 1)];
    return {
      ...stage,
      maxIterations: Math.min(stage.maxIterations, this.effort.maxIterations - this.iterations),
      // Steps after the last stage are small, so a tighter tolerance lets them be taken.
      tolerance: this.extraRounds > 0 ? stage.tolerance / 3 : stage.tolerance,
    };
  }

  /** 0 in the last stage, and below 0 before it. */
  get extraRounds(): number {
    return this.round - (this.stages.length - 1);
  }

  get isLastStage(): boolean {
    return this.extraRounds >= 0;
  }

  get isSpent(): boolean {
    return this.iterations >= this.effort.maxIterations || this.extraRounds >= this.mostExtraRounds;
  }

  repeatStage(): void {
    if (this.extraRounds <= 0 && this.repeatsLeft-- > 0)
      this.stages.splice(this.round, 0, this.stages[this.round]);
  }

  /** After the last stage, calls up the reserve of paths if the sample lost too large a share of the objective's scale. */
  noteSamplingLoss(share: number): void {
    const { reserve, tolerableLoss } = this.effort;
    if (reserve && this.extraRounds === 0 && share > tolerableLoss && !this.stages.includes(reserve))
      this.stages.push(reserve);
  }

  advance(): void {
    const isNewStage = this.stages[this.round] !== this.stages[++this.round];
    if (isNewStage) this.repeatsLeft = Math.max(this.repeatsLeft, MOST_REPEATS.later);
  }
}
