import type { Policy } from '../../model/policy/policy.ts';
import { totalOf } from '../../statistics/sum.ts';
import type { Profile } from '../result/schema.ts';
import { targetOf } from '../result/select.ts';
import { deficitMoments } from '../../model/risk/shortfall.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { stepCount } from '../../model/scenario/timeline.ts';
import { estimateChance, estimateMean, type Estimate } from '../../statistics/estimate.ts';
import { quantiles, roughQuantiles } from '../../statistics/quantiles.ts';
import { densityOf } from './density.ts';

const PERCENTILES = [0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99];
const BAND_LEVELS = [0.05, 0.25, 0.5, 0.75, 0.95];
const DENSITY = { from: 0.001, to: 0.997 };
/** Allocations are read at this many evenly spaced quantiles of wealth, since they need not rise with it. */
const ALLOCATION_READINGS = 50;
const READING_LEVELS = Array.from({ length: ALLOCATION_READINGS }, (_, i) => (i + 0.5) / ALLOCATION_READINGS);

/** A policy's paths, in units of `unit` money. */
export interface Outcomes {
  wealth: Float32Array;
  unit: number;
  /** [step]: the paths whose wealth is first below zero after it. */
  ranOutAt: Int32Array;
  /** [band time][path], without the end, and of the first paths only. */
  history: Float32Array[];
  /** Of the first paths only. See Simulation. */
  trading?: Record<'traded' | 'balances', ArrayLike<number>>;
}

/** The steps at which bands are given: every year, or every step of a short plan. The end follows them. */
export function bandSteps(scenario: Scenario): number[] {
  const steps = stepCount(scenario);
  const stride = steps <= 40 ? 1 : scenario.stepsPerYear;
  return Array.from({ length: Math.ceil(steps / stride) }, (_, index) => index * stride);
}

/** Any levels, in any order, with one pass over the sample. */
function quantileReader(wealth: Float32Array, levels: number[]): (level: number) => number {
  const rising = levels.toSorted((a, b) => a - b);
  const values = quantiles(wealth, rising);
  return (level) => values[rising.indexOf(level)];
}

function tailMean({ wealth, unit }: Outcomes, level: number, edge: number): Estimate {
  const { mean, meanSquare } = deficitMoments(wealth, edge);
  const spread = Math.sqrt(Math.max(0, meanSquare - mean * mean) / wealth.length);
  return { value: (edge - mean / level) * unit, standardError: (spread / level) * unit };
}

function chanceOfReaching({ wealth, unit }: Outcomes, target: number): Estimate {
  const least = (target - 1e-9 * Math.abs(target)) / unit;
  let hits = 0;
  for (let path = 0; path < wealth.length; path++) hits += Number(wealth[path] >= least);
  return estimateChance(hits, wealth.length);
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
    Array.from(traded, (amount, path) => amount - share * balances[path]),
  );
  return { value: stepsPerYear * share, standardError: (stepsPerYear * standardError) / balance };
}

const rounded = (share: number): number => Math.round(1e6 * share) / 1e6;

/** [asset, and then their total][band level]: the shares held at a step, over these rising balances. */
function holdingBands(policy: Policy, step: number, balances: number[]): number[][] {
  const [nodes, mixes] = [policy.wealth[step], policy.weights[step]];
  const [assets, count] = [mixes[0].length, balances.length];
  const shares = Array.from({ length: assets + 1 }, (): number[] => []);
  for (let at = 0, above = 0; at < count; at++) {
    const balance = balances[at];
    while (above < nodes.length && nodes[above] <= balance) above++;
    const low = Math.max(0, above - 1);
    const high = Math.min(above, nodes.length - 1);
    const along = high > low ? (balance - nodes[low]) / (nodes[high] - nodes[low]) : 0;
    let total = 0;
    for (let asset = 0; asset < assets; asset++) {
      const share = balance < 0 ? 0 : mixes[low][asset] + along * (mixes[high][asset] - mixes[low][asset]);
      insertRising(shares[asset], share);
      total += share;
    }
    insertRising(shares[assets], total);
  }
  return shares.map((rising) => BAND_LEVELS.map((level) => rounded(rising[Math.floor(level * count)])));
}

function insertRising(values: number[], value: number): void {
  let at = values.length;
  for (values.push(value); at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
  values[at] = value;
}

function bandsOf(
  scenario: Scenario,
  policy: Policy,
  { history, unit }: Outcomes,
  final: number[],
): Profile['bands'] {
  const steps = bandSteps(scenario);
  const times = steps.map((step, time) => {
    const levels = policy.wealth[step].length > 1 ? READING_LEVELS : BAND_LEVELS;
    const balances = roughQuantiles(history[time], levels).map((wealth) => wealth * unit);
    const bands = holdingBands(policy, step, balances);
    return {
      wealth: BAND_LEVELS.map((level) => balances[Math.floor(level * levels.length)]),
      weights: bands.slice(0, -1),
      riskyTotal: bands[bands.length - 1],
    };
  });
  return {
    years: [...steps, stepCount(scenario)].map((step) => step / scenario.stepsPerYear),
    levels: BAND_LEVELS,
    wealth: [...times.map(({ wealth }) => wealth), final],
    weights: times.map(({ weights }) => weights),
    riskyTotal: times.map(({ riskyTotal }) => riskyTotal),
  };
}

export function profileOf(scenario: Scenario, policy: Policy, outcomes: Outcomes): Profile {
  const { wealth, unit, ranOutAt } = outcomes;
  // A percentile's error is read off the sample, two errors of its level to either side.
  const bracket = (level: number): number[] =>
    [-2, 0, 2].map((errors) => level + errors * Math.sqrt((level * (1 - level)) / wealth.length));
  const quantile = quantileReader(wealth, [...PERCENTILES.flatMap(bracket), DENSITY.from, DENSITY.to]);
  const target = targetOf(scenario);
  return {
    percentiles: PERCENTILES.map((level) => {
      const [low, value, high] = bracket(level).map((near) => quantile(near) * unit);
      return { level, value, standardError: (high - low) / 4 };
    }),
    density: densityOf(wealth, unit, quantile(DENSITY.from), quantile(DENSITY.to)),
    worstFivePercent: tailMean(outcomes, 0.05, quantile(0.05)),
    chanceOfTarget: target === undefined ? null : chanceOfReaching(outcomes, target),
    chanceOfRunningOut: estimateChance(totalOf(ranOutAt), wealth.length),
    runningOut: runningOutOf(scenario, outcomes),
    turnover: turnoverOf(scenario, outcomes),
    bands: bandsOf(
      scenario,
      policy,
      outcomes,
      BAND_LEVELS.map((level) => quantile(level) * unit),
    ),
  };
}
