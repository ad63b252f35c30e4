import { drawFor } from '../../model/income/tax.ts';
import { incomeSources } from '../../model/scenario/income-schedule.ts';
import { SumRow } from '../../simulation/income-layout.ts';
import type { Simulator } from '../../simulation/simulator.ts';
import { estimateChance, estimateMean, sampleMean, type Estimate } from '../../statistics/estimate.ts';
import type { SimulatedRun } from '../kernel/simulate.ts';
import {
  runQueries,
  incomesQuery,
  pathsQuery,
  type IncomesSummary,
  type IncomesRequest,
  type PathsSummary,
} from '../kernel/summary.ts';
import type { Memory } from '../kernel/tables.ts';
import { rounderFor, type IncomePlan } from '../plan.ts';
import { BAND_LEVELS, type IncomeProfile, type IncomeTimeline } from '../result/schema.ts';

/** `lowIncome` is the mean of this share of the years. */
export const LOW_SHARE = 0.05;
export const CUT_DEPTHS = [0.02, 0.05, 0.1, 0.2, 0.3, 0.5];
/** A balance below this share of the plan's unit counts as nothing. */
export const EMPTY = 1e-3;
export const MOST_AMOUNTS = 200;
/** 32-bit incomes that are meant to equal an amount may be this share below it. */
export const INCOME_ROUNDING = 2e-5;
export const CUTS_TO = CUT_DEPTHS.map((depth) => 1 - depth + INCOME_ROUNDING);

export const roundChance = (chance: number): number => Math.min(1, Math.round(chance * 1e6) / 1e6);

export function profileSteps({ steps, first, scenario }: IncomePlan): number[] {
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

function countBelow(values: Float32Array, limit: number): number {
  let count = 0;
  for (let path = 0; path < values.length; path++) count += Number(values[path] < limit);
  return count;
}

function bandsOf(plan: IncomePlan, summary: PathsSummary): IncomeProfile['bands'] {
  const round = rounderFor(plan, 6);
  const [income, wealth] = [summary.income, summary.wealth].map((band) =>
    band.map((levels) => levels.map((value) => round(value * plan.unit))),
  );
  // Today's balance is known exactly, and the kernel's 32-bit floats would blur a large one.
  wealth[0].fill(plan.initialWealth);
  const steps = profileSteps(plan);
  // Income rises with the draw, so a percentile of one gives that of the other.
  const draw = steps.map((step, time) =>
    income[time].map((amount) => round(drawFor(plan.lines[step], amount))),
  );
  const tax = steps.map((step, time) =>
    income[time].map((amount, level) =>
      Math.max(0, round(plan.guaranteed[step] + draw[time][level] - amount)),
    ),
  );
  return { levels: [...BAND_LEVELS], income, draw, tax, wealth };
}

/** The least of 1, 2 and 5 times a power of ten that is at least this. */
export function roundGap(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((times) => times * power >= least) ?? 10);
}

/** Round amounts of money, up to twice the highest median income, with a bin for the incomes just below each. */
function amountsFor(
  { unit }: IncomePlan,
  { income, lowestIncome, lives }: PathsSummary,
): IncomesRequest & { amounts: number[] } {
  const typical = Math.max(1, ...income.map((levels) => levels[BAND_LEVELS.indexOf(0.5)]));
  const gap = roundGap((2 * typical * unit) / MOST_AMOUNTS);
  const amounts = Array.from({ length: Math.ceil((2 * typical * unit) / gap) + 1 }, (_, index) =>
    Number((index * gap).toPrecision(12)),
  );
  const width = (gap / unit) * (1 - INCOME_ROUNDING);
  let low = 0;
  for (let path = 0; path < lowestIncome.length; path++) low = Math.min(low, lowestIncome[path]);
  return {
    amounts,
    lives,
    bins: { low: -width * (1 + INCOME_ROUNDING), width, count: amounts.length + 1 },
    worst: { share: LOW_SHARE, low, high: typical },
  };
}

function belowOf(amounts: number[], { lowest, years }: IncomesSummary): IncomeProfile['below'] {
  const [ever, shareOfYears] = [lowest, years].map((shares) => {
    let below = 0;
    return amounts.map((_, bin) => roundChance((below += shares[bin])));
  });
  return { amounts, ever, shareOfYears };
}

/** A ratio of two means, with its error by the delta method. */
function turnoverOf(run: SimulatedRun): Estimate {
  const [traded, invested] = [run.groupMeans(SumRow.Traded), run.groupMeans(SumRow.Invested)];
  const perYear = run.trial.plan.scenario.stepsPerYear / sampleMean(invested);
  if (!Number.isFinite(perYear)) return { value: 0, standardError: 0 };
  const ratio = sampleMean(traded) / sampleMean(invested);
  const residuals = traded.map((amount, group) => perYear * (amount - ratio * invested[group]));
  return { value: perYear * sampleMean(traded), standardError: estimateMean(residuals).standardError };
}

function profileOf(
  { workbench }: Simulator,
  run: SimulatedRun,
  summary: PathsSummary,
  below: IncomeProfile['below'],
): IncomeProfile {
  const { paths, trial } = run;
  const { unit, first, scenario } = trial.plan;
  const { lowestIncome, lowestBalance } = summary;
  const firstIncomes = run.incomeAt(first);
  const [ofFirst, left] = [new Float32Array(paths), new Float32Array(paths)];
  for (let path = 0; path < paths; path++) {
    ofFirst[path] = firstIncomes[path] > 0 ? lowestIncome[path] / firstIncomes[path] : 1;
    left[path] = summary.left[path] * unit;
  }
  const { least } = scenario.income;
  return {
    bands: bandsOf(trial.plan, summary),
    chanceOfEmpty: summary.chanceOfEmpty.map(roundChance),
    chanceOfEverEmpty: estimateChance(countBelow(lowestBalance, EMPTY), paths),
    below,
    chanceBelowLeast:
      least === undefined
        ? null
        : estimateChance(countBelow(lowestIncome, (least / unit) * (1 - INCOME_ROUNDING)), paths),
    cuts: {
      depths: [...CUT_DEPTHS],
      shareOfYears: summary.cuts.map(roundChance),
      everBelowFirst: CUTS_TO.map((share) => roundChance(countBelow(ofFirst, share) / paths)),
    },
    turnover: turnoverOf(run),
    left: {
      mean: estimateMean(left),
      percentiles: workbench.quantiles(left, BAND_LEVELS).map(rounderFor(trial.plan, 6)),
    },
  };
}

/** From recorded paths. `threshold` is the income, in money, below which the worst years lie. */
export async function profilesOf(
  simulator: Simulator,
  runs: SimulatedRun[],
  memory: Memory,
): Promise<{ profile: IncomeProfile; threshold: number }[]> {
  const [{ paths, trial }] = runs;
  const question = { steps: profileSteps(trial.plan), levels: BAND_LEVELS, cutsTo: CUTS_TO, empty: EMPTY };
  const summary = await runQueries(
    simulator,
    paths,
    runs.map((run) => pathsQuery(memory, run, question)),
  );
  const questions = summary.map((one) => amountsFor(trial.plan, one));
  const incomes = await runQueries(
    simulator,
    paths,
    runs.map((run, index) => incomesQuery(memory, run, questions[index])),
  );
  return runs.map((run, index) => ({
    profile: profileOf(simulator, run, summary[index], belowOf(questions[index].amounts, incomes[index])),
    threshold: trial.plan.unit * incomes[index].edgeOfWorst,
  }));
}
