import type { Quality, Scenario } from '../model/scenario/schema.ts';
import { wholeBlocks } from '../simulation/simulator.ts';

export interface IncomeEffort {
  /** Cells of the grid for each doubling of the balance. */
  perOctave: number;
  /** A hard plan's grid is refined until the worth changes by less than this share. */
  tolerance: number;
  rungs: number;
  points: number;
  /** Of a return, on a refined grid. */
  finePoints: number;
  tuningPaths: number;
  /** A rule is tuned until its best settings are within this share of the plan's unit of each other. */
  tuningTolerance: number;
  /** How often its search may start afresh from the best settings so far. */
  restarts: number;
  /** One of a rule's searches is given up if its best start is this far behind another's, in the same unit. */
  hopeless: number;
  evaluationPaths: number;
  profilePaths: number;
}

export const INCOME_EFFORTS: Record<Quality, IncomeEffort> = {
  draft: {
    perOctave: 5,
    tolerance: 4e-3,
    rungs: 13,
    points: 8,
    finePoints: 10,
    tuningPaths: 1024,
    tuningTolerance: 7e-4,
    restarts: 0,
    hopeless: 0.02,
    evaluationPaths: 16_384,
    profilePaths: 4096,
  },
  standard: {
    perOctave: 10,
    tolerance: 4e-4,
    rungs: 17,
    points: 10,
    finePoints: 20,
    tuningPaths: 4096,
    tuningTolerance: 2e-4,
    restarts: 2,
    hopeless: 0.1,
    evaluationPaths: 65_536,
    profilePaths: 8192,
  },
  thorough: {
    perOctave: 32,
    tolerance: 1e-4,
    rungs: 33,
    points: 30,
    finePoints: 40,
    tuningPaths: 32_768,
    tuningTolerance: 5e-5,
    restarts: 3,
    hopeless: Infinity,
    evaluationPaths: 1_048_576,
    profilePaths: 32_768,
  },
};

/** Every step of a profile's paths is held in memory: at most this many balances. */
const MOST_RECORDED = 12_000_000;

export function incomeEffort({ solver, years, stepsPerYear }: Scenario): IncomeEffort {
  const effort = INCOME_EFFORTS[solver.quality];
  const evaluationPaths = wholeBlocks(solver.evaluationPaths ?? effort.evaluationPaths);
  const affordable = MOST_RECORDED / (years * stepsPerYear);
  return {
    ...effort,
    evaluationPaths,
    profilePaths: wholeBlocks(Math.min(effort.profilePaths, evaluationPaths, affordable)),
  };
}
