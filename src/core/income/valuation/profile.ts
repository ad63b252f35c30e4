import { drawFor } from '../../model/income/tax.ts';
import { incomeSources } from '../../model/scenario/income-schedule.ts';
import { estimateChance, estimateMean } from '../../statistics/estimate.ts';
import { quantiles, roughQuantiles } from '../../statistics/quantiles.ts';
import type { Followed } from '../kernel/simulate.ts';
import { rounderFor, type IncomePlan } from '../plan.ts';
import { BAND_LEVELS, type IncomeProfile, type IncomeTimeline } from '../result/schema.ts';
import {
  histogramOf,
  INCOME_ROUNDING,
  incomeAtShare,
  livedSteps,
  shareOfCuts,
  type LivedStep,
} from './years-lived.ts';

/** `lowIncome` is the mean of this share of the years. */
export const LOW_SHARE = 0.05;
const CUT_DEPTHS = [0.02, 0.05, 0.1, 0.2, 0.3, 0.5];
/** A balance below this share of the all-cash income counts as nothing. */
const EMPTY = 1e-3;
const MOST_AMOUNTS = 200;

const roundChance = (chance: number): number => Math.min(1, Math.round(chance * 1e6) / 1e6);

function profileSteps({ steps, first, scenario }: IncomePlan): number[] {
  return Array.from({ length: steps }, (_, step) => step).filter(
    (step) => step % scenario.stepsPerYear === 0 || step === first,
  );
}

export function timelineOf(plan: IncomePlan): IncomeTimeline {
  const { scenario } = plan;
  const steps = profileSteps(plan);
  return {
    steps,
    ages: steps.map((step) => scenario.startAge + step / scenario.stepsPerYear),
    firstIncome: steps.indexOf(plan.first),
    alive: steps.map((step) => plan.alive[step]),
    sources: incomeSources(scenario).map(({ name, perYear }) => ({
      name,
      perYear: steps.map((step) => perYear[step]),
    })),
  };
}

/** Each is [path], over one life. */
interface Lives {
  lowestIncome: Float32Array;
  lowestBalance: Float32Array;
  left: Float32Array;
}

/** Paths are independent, so ages at death are dealt out to them in order, in exact proportion to their chances. */
function livesOf({ first, steps, alive }: IncomePlan, followed: Followed): Lives {
  const [lowestIncome, lowestBalance] = [followed.incomeAt(first).slice(), followed.wealthAt(first).slice()];
  const left = new Float32Array(lowestIncome.length);
  for (let step = first; step < steps; step++) {
    const [incomes, balances, after] = [
      followed.incomeAt(step),
      followed.wealthAt(step),
      followed.wealthAt(step + 1),
    ];
    const living = Math.round(alive[step] * left.length);
    for (let path = 0; path < living; path++) {
      lowestIncome[path] = Math.min(lowestIncome[path], incomes[path]);
      lowestBalance[path] = Math.min(lowestBalance[path], balances[path]);
      left[path] = Math.max(after[path], 0);
    }
  }
  return { lowestIncome, lowestBalance, left };
}

function countBelow(values: Float32Array, limit: number): number {
  let count = 0;
  for (let path = 0; path < values.length; path++) count += Number(values[path] < limit);
  return count;
}

function bandsOf(plan: IncomePlan, followed: Followed): IncomeProfile['bands'] {
  const round = rounderFor(plan, 6);
  const inMoney = (values: Float32Array): number[] =>
    roughQuantiles(values, BAND_LEVELS).map((value) => round(value * plan.allCashIncome));
  const steps = profileSteps(plan);
  const income = steps.map((step) =>
    step < plan.first ? BAND_LEVELS.map(() => 0) : inMoney(followed.incomeAt(step)),
  );
  // Income rises with the draw, so a percentile of one gives that of the other.
  const draw = steps.map((step, time) =>
    income[time].map((amount) => round(drawFor(plan.lines[step], amount))),
  );
  const tax = steps.map((step, time) =>
    income[time].map((amount, level) =>
      Math.max(0, round(plan.guaranteed[step] + draw[time][level] - amount)),
    ),
  );
  return {
    levels: [...BAND_LEVELS],
    income,
    draw,
    tax,
    wealth: steps.map((step) => inMoney(followed.wealthAt(step))),
  };
}

/** The least of 1, 2 and 5 times a power of ten that is at least this. */
function roundGap(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((times) => times * power >= least) ?? 10);
}

function belowOf(
  unit: number,
  lived: LivedStep[],
  lowest: Float32Array,
  reach: number,
): IncomeProfile['below'] {
  const gap = roundGap(reach / MOST_AMOUNTS);
  const amounts = Array.from({ length: Math.ceil(reach / gap) + 1 }, (_, index) =>
    Number((index * gap).toPrecision(12)),
  );
  const width = (gap / unit) * (1 - INCOME_ROUNDING);
  const chancesOf = (sample: Omit<LivedStep, 'step'>[]): number[] => {
    const weights = histogramOf(sample, -width * (1 + INCOME_ROUNDING), width, amounts.length + 1);
    let below = 0;
    return amounts.map((_, index) => roundChance((below += weights[index])));
  };
  return {
    amounts,
    ever: chancesOf([{ incomes: lowest, weight: 1 / lowest.length }]),
    shareOfYears: chancesOf(lived),
  };
}

/** From recorded paths. `threshold` is the income, in money, below which the worst years lie. */
export function profileOf(
  plan: IncomePlan,
  followed: Followed,
): { profile: IncomeProfile; threshold: number } {
  const { allCashIncome: unit, first, scenario } = plan;
  const [bands, lived, lives] = [
    bandsOf(plan, followed),
    livedSteps(plan, followed),
    livesOf(plan, followed),
  ];
  const paths = lives.left.length;
  const typical = Math.max(unit, ...bands.income.map((levels) => levels[BAND_LEVELS.indexOf(0.5)]));
  const lowest = lives.lowestIncome.reduce((least, income) => Math.min(least, income));
  const shares = CUT_DEPTHS.map((depth) => 1 - depth + INCOME_ROUNDING);
  const firstIncomes = followed.incomeAt(first);
  const ofFirst = lives.lowestIncome.map((income, path) =>
    firstIncomes[path] > 0 ? income / firstIncomes[path] : 1,
  );
  const left = lives.left.map((balance) => balance * unit);
  const { least } = scenario.income;
  const profile: IncomeProfile = {
    bands,
    chanceOfEmpty: profileSteps(plan).map((step) =>
      step < first ? 0 : roundChance(countBelow(followed.wealthAt(step), EMPTY) / paths),
    ),
    chanceOfEverEmpty: estimateChance(countBelow(lives.lowestBalance, EMPTY), paths),
    below: belowOf(unit, lived, lives.lowestIncome, 2 * typical),
    chanceBelowLeast:
      least === undefined
        ? null
        : estimateChance(countBelow(lives.lowestIncome, (least / unit) * (1 - INCOME_ROUNDING)), paths),
    cuts: {
      depths: [...CUT_DEPTHS],
      shareOfYears: shareOfCuts(lived, scenario.stepsPerYear, CUT_DEPTHS).map(roundChance),
      everBelowFirst: shares.map((share) => roundChance(countBelow(ofFirst, share) / paths)),
    },
    left: { mean: estimateMean(left), percentiles: quantiles(left, BAND_LEVELS).map(rounderFor(plan, 6)) },
  };
  return { profile, threshold: unit * incomeAtShare(lived, LOW_SHARE, Math.min(lowest, 0), typical / unit) };
}
