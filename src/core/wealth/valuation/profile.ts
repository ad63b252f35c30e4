import { totalOf } from '../../statistics/sum.ts';
import type { Profile } from '../result/schema.ts';
import { targetOf } from '../result/select.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import type { Workbench } from '../../simulation/workbench.ts';
import { estimateChance, estimateMean, type Estimate } from '../../statistics/estimate.ts';
import { BAND_LEVELS, bandSteps, bandsOf } from './bands.ts';
import { densityOf } from './density.ts';

const PERCENTILES = [0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99];
const DENSITY = { from: 0.001, to: 0.997 };

/** A policy's paths, in units of `unit` money. */
export interface Outcomes {
  /** Takes their statistics. */
  workbench: Workbench;
  wealth: Float32Array;
  unit: number;
  /** See `findBands`. */
  bands: Float64Array;
  /** [step]: the paths whose wealth is first below zero after it. */
  ranOutAt: Int32Array;
  /** Of the first paths only. See Simulation. */
  trading?: Record<'traded' | 'balances', ArrayLike<number>>;
}

/** Any levels, in any order, with one pass over the sample. */
function quantileReader({ workbench, wealth }: Outcomes, levels: number[]): (level: number) => number {
  const rising = levels.toSorted((a, b) => a - b);
  const values = workbench.quantiles(wealth, rising);
  return (level) => values[rising.indexOf(level)];
}

function tailMean({ workbench, wealth, unit }: Outcomes, level: number, edge: number): Estimate {
  const {
    deficits: [mean],
    deficitSquares: [meanSquare],
  } = workbench.batchMoments(wealth, 1, edge);
  const spread = Math.sqrt(Math.max(0, meanSquare - mean * mean) / wealth.length);
  return { value: (edge - mean / level) * unit, standardError: (spread / level) * unit };
}

function chanceOfReaching({ workbench, wealth, unit }: Outcomes, target: number): Estimate {
  const least = (target - 1e-9 * Math.abs(target)) / unit;
  return estimateChance(workbench.countAtLeast(wealth, least), wealth.length);
}

function runningOutOf(scenario: Scenario, outcomes: Outcomes): Profile['runningOut'] {
  const { wealth, ranOutAt } = outcomes;
  const by = [0];
  for (const count of ranOutAt) by.push(by[by.length - 1] + count);
  const total = by[ranOutAt.length];
  const lasts = total > 0 ? chanceOfReaching(outcomes, 0) : { value: 1, standardError: 0 };
  return {
    atEnd: { ...lasts, value: 1 - lasts.value },
    by: [...bandSteps(scenario), ranOutAt.length].map((step) => by[step] / wealth.length),
    medianYear: total > 0 ? by.findIndex((count) => 2 * count >= total) / scenario.stepsPerYear : null,
  };
}

/** A year's trades as a share of the balance. It is a ratio of sums, so a nearly empty pot cannot swamp it. */
function turnoverOf({ stepsPerYear }: Scenario, { trading }: Outcomes): Estimate | undefined {
  if (!trading) return undefined;
  const { traded, balances } = trading;
  const balance = totalOf(balances) / balances.length;
  if (!(balance > 0)) return { value: 0, standardError: 0 };
  const share = totalOf(traded) / traded.length / balance;
  const { standardError } = estimateMean(
    new Float64Array(traded).map((amount, path) => amount - share * balances[path]),
  );
  return { value: stepsPerYear * share, standardError: (stepsPerYear * standardError) / balance };
}

export function profileOf(scenario: Scenario, outcomes: Outcomes): Profile {
  const { workbench, wealth, unit, ranOutAt } = outcomes;
  // A percentile's error is read off the sample, two errors of its level to either side.
  const bracket = (level: number): number[] =>
    [-2, 0, 2].map((errors) => level + errors * Math.sqrt((level * (1 - level)) / wealth.length));
  const quantile = quantileReader(outcomes, [...PERCENTILES.flatMap(bracket), DENSITY.from, DENSITY.to]);
  const target = targetOf(scenario);
  return {
    percentiles: PERCENTILES.map((level) => {
      const [low, value, high] = bracket(level).map((near) => quantile(near) * unit);
      return { level, value, standardError: (high - low) / 4 };
    }),
    density: densityOf(workbench, wealth, unit, quantile(DENSITY.from), quantile(DENSITY.to)),
    worstFivePercent: tailMean(outcomes, 0.05, quantile(0.05)),
    chanceOfTarget: target === undefined ? null : chanceOfReaching(outcomes, target),
    chanceOfRunningOut: estimateChance(totalOf(ranOutAt), wealth.length),
    runningOut: runningOutOf(scenario, outcomes),
    turnover: turnoverOf(scenario, outcomes),
    bands: bandsOf(
      scenario,
      outcomes.bands,
      unit,
      BAND_LEVELS.map((level) => quantile(level) * unit),
    ),
  };
}
