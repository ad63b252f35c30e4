import type { ScenarioInput } from '../../core/model/scenario/schema.ts';

export type SolverSettings = NonNullable<ScenarioInput['solver']>;

/** How much computing goes into the paper's figures. */
export interface PaperEffort {
  oneRisky: SolverSettings;
  fourRisky: SolverSettings;
  /** Both studies use the paper's fixed grid, since only on that does a count of nodes set their spacing. */
  study: {
    settings: SolverSettings;
    nodeCounts: number[];
    referenceNodes: number;
    pathCounts: number[];
    referencePaths: number;
    /** How many sets of paths each error is averaged over. */
    evaluations: number;
  };
}

const PAPER_GRID = { wealthNodes: 31, wealthMax: 30 };
const PAPER_SETTINGS = { ...PAPER_GRID, timeKnots: 80, paths: 1_000_000, evaluationPaths: 1_000_000 };

export const EFFORTS = {
  standard: {
    oneRisky: { quality: 'standard' },
    fourRisky: { quality: 'standard' },
    study: {
      settings: { ...PAPER_GRID, timeKnots: 11, paths: 131_072, evaluationPaths: 262_144 },
      nodeCounts: [6, 11, 16, 21, 31],
      referenceNodes: 61,
      pathCounts: [512, 2048, 8192, 32_768],
      referencePaths: 1_048_576,
      evaluations: 40,
    },
  },
  full: {
    oneRisky: { ...PAPER_SETTINGS, maxIterations: 50 },
    fourRisky: { ...PAPER_SETTINGS, maxIterations: 250 },
    study: {
      settings: { ...PAPER_SETTINGS, maxIterations: 50 },
      nodeCounts: [6, 11, 16, 21, 31],
      referenceNodes: 61,
      pathCounts: [1000, 10_000, 100_000, 1_000_000],
      referencePaths: 4_000_000,
      evaluations: 100,
    },
  },
} satisfies Record<string, PaperEffort>;
