import { Solver } from '../solver.ts';

const IDLE_MS = 60_000;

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
      return await job(() => (this.#solver ??= new Solver()));
    } finally {
      if (--this.#jobs === 0) this.#idle = setTimeout(() => this.#release(), IDLE_MS);
    }
  }

  #release(): void {
    void this.#solver?.close();
    this.#solver = undefined;
  }
}
