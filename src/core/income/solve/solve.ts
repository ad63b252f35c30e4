import type { Watched } from '../../progress.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import type { IncomeResult } from '../result/schema.ts';

export interface IncomeSolveOptions extends Watched {
  /** False leaves out the tuned rules and the annuity's other shares. */
  rivals?: boolean;
}

export const solveIncome: (simulator: Simulator, options: IncomeSolveOptions) => Promise<IncomeResult> = () =>
  Promise.reject(new Error('Income plans cannot be solved yet.'));
