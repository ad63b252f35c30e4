/**
 * Lets two jobs take turns on one thread. The leader gives way whenever it has handed work to the other threads, and the
 * follower gives it a turn when that work is done. Never are both in the middle of a turn.
 */
export class Relay {
  private wakeLeader?: () => void;
  private wakeFollower?: () => void;
  private isOver = false;

  /** Whether the leader has the turn, and the follower has use for one. */
  get canGiveWay(): boolean {
    return !this.isOver && !this.isLeaderWaiting;
  }

  get isLeaderWaiting(): boolean {
    return this.wakeLeader !== undefined;
  }

  /** Ends when both have. */
  async run(leader: () => Promise<void>, follower: () => Promise<void>): Promise<void> {
    const firstTurn = new Promise<void>((resolve) => (this.wakeFollower = resolve));
    const led = leader().finally(() => {
      this.isOver = true;
      this.wakeFollower?.();
    });
    const followed = firstTurn.then(follower).finally(() => this.letLeaderFinish());
    for (const outcome of await Promise.allSettled([led, followed]))
      if (outcome.status === 'rejected') throw outcome.reason;
  }

  /** For the leader. */
  giveWay(): Promise<void> {
    return new Promise((resolve) => {
      this.wakeLeader = resolve;
      this.wakeFollower?.();
    });
  }

  /** For the follower. It goes on when the leader next gives way, or ends. */
  async giveTurn(): Promise<void> {
    const { wakeLeader } = this;
    if (!wakeLeader) return;
    this.wakeLeader = undefined;
    await new Promise<void>((resolve) => {
      this.wakeFollower = resolve;
      wakeLeader();
    });
  }

  /** For the follower. */
  letLeaderFinish(): Promise<void> {
    this.isOver = true;
    return this.giveTurn();
  }
}
