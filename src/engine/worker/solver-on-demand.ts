import { Solver } from '../solver.ts';

const IDLE_MS = 60_000;

/** One job follows another here, so the threads need not wait to be worth starting. */
function readySolver(): Solver {
  const solver = new Solver();
  void solver.startedThreads();
  return solver;
}

/** A solver's memory can only grow. This one is made when needed, and let go after a while without work. */
export class SolverOnDemand {
  #solver: Solver | undefined;
  #jobs = 0;
  #idle: NodeJS.Timeout | undefined;

  /** A job that never asks for the solver does not start one. */
  async lend<T>(job: (solver: () => Solver) => T | Promise<T>): Promise<T> {
    clearTimeout(this.#idle);
    this.#jobs++;
    try {
      return await job(() => (this.#solver ??= readySolver()));
    } finally {
      if (--this.#jobs === 0) this.#idle = setTimeout(() => this.#release(), IDLE_MS);
    }
  }

  #release(): void {
    void this.#solver?.close();
    this.#solver = undefined;
  }
}
