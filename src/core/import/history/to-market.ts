import type * as z from 'zod';
import { InputError } from '../../input-error.ts';
import { columnsOf, possibleSteps, type bootstrapSchema } from '../../model/market/bootstrap.ts';
import { lognormal, type lognormalSchema } from '../../model/market/lognormal.ts';
import { createMarket } from '../../model/market/models.ts';
import { checkScenario } from '../../model/scenario/parse.ts';
import type { Scenario, ScenarioInput } from '../../model/scenario/schema.ts';
import { meanOf } from '../../statistics/estimate.ts';
import { formatList, formatPercent } from '../../text/format.ts';
import { PERIOD_NAMES, PERIODS_PER_YEAR } from '../../model/history/calendar.ts';
import { fitHistory, type Fit } from './fit.ts';
import type { History } from '../../model/history/history.ts';
import { yearlyMean } from '../reading/moments.ts';
import { extractFrom } from '../reading/select.ts';
import { restatedAt } from './inflation.ts';
import { lostFees, withoutAssets, type FeeTransfer } from './replaced-assets.ts';

type LognormalInput = z.input<typeof lognormalSchema>;
type BootstrapInput = z.input<typeof bootstrapSchema>;
type MarketInput = ScenarioInput['market'];

export const HISTORY_MODELS = ['lognormal', 'bootstrap'] as const;

/** How a history becomes a scenario's market. Its series become the assets. */
export interface Adoption {
  model: (typeof HISTORY_MODELS)[number];
  /** An asset with a new name takes the fee of the one that it replaces. */
  keepFees?: boolean;
  /** For the bootstrap, in the history's periods. */
  blockLength?: number;
  /** For the bootstrap: an asset that the scenario already has keeps its expected return. */
  recentre?: boolean;
}

const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals)) + 0;

/** The fee and limits that an asset of this name has in a market. */
function termsOf(
  { assets }: MarketInput,
  name: string,
): { name: string; fee?: number; min?: number; max?: number } {
  const { fee, min, max } = assets.find((asset) => asset.name.trim() === name) ?? {};
  return {
    name,
    ...(fee !== undefined && { fee }),
    ...(min !== undefined && { min }),
    ...(max !== undefined && { max }),
  };
}

/** Moves the correlations towards 0 just enough for lognormal returns to be able to have them. */
function fittedMarket(
  { assets, correlation }: Fit,
  before: MarketInput,
): { market: LognormalInput; shrinkage: number } {
  const fitted = assets.map(({ name, expectedReturn, volatility }) => ({
    ...termsOf(before, name),
    expectedReturn: rounded(expectedReturn.value, 4),
    volatility: rounded(volatility.value, 4),
  }));
  for (let percent = 0; ; percent++) {
    const market = {
      model: 'lognormal' as const,
      cashRate: before.cashRate,
      assets: fitted,
      correlation: correlation.map((row, i) =>
        row.map(({ value }, j) => (i === j ? 1 : rounded(value * (1 - percent / 100), 3))),
      ),
    };
    const complete = { ...market, assets: fitted.map((asset) => ({ fee: 0, min: 0, ...asset })) };
    if (percent === 100 || lognormal.problems(complete, 1).length === 0)
      return { market, shrinkage: percent / 100 };
  }
}

/** The lognormal market fitted to a bootstrap's history, keeping the expected returns that the planner set. */
export function asLognormal(spec: BootstrapInput): LognormalInput {
  const columns = columnsOf(spec.assets);
  const series = columns.map((column, index) => ({ column, name: String(index) }));
  const fit = fitHistory(extractFrom({ name: '', ...spec.history }, { series }));
  const assets = fit.assets.map((asset, index) => {
    const { name, expectedReturn: value = asset.expectedReturn.value } = spec.assets[index];
    return { ...asset, name, expectedReturn: { ...asset.expectedReturn, value } };
  });
  return fittedMarket({ ...fit, assets }, spec).market;
}

/** Each asset's mean growth over a year of the plan's steps, less 1. */
export function expectedReturnsOf({ market, stepsPerYear }: Scenario): number[] {
  return createMarket(market, stepsPerYear).meanGrowth.map((growth) => growth ** stepsPerYear - 1);
}

/** The yearly mean return of a history's cash, over the rows that a fit uses. */
export function cashRateOf({ cash, series, frequency }: History): number | undefined {
  if (!cash) return undefined;
  const used = cash.filter(
    (value, period): value is number =>
      value !== null && series.every(({ returns }) => returns[period] !== null),
  );
  if (used.length === 0) throw new InputError('The series of cash has no returns in the rows that are used.');
  return rounded(yearlyMean(meanOf(used), PERIODS_PER_YEAR[frequency]), 4);
}

function resampledMarket(
  input: ScenarioInput,
  { cash, ...history }: History,
  { blockLength, recentre }: Adoption,
): BootstrapInput {
  const scenario = recentre ? checkScenario(input).value : undefined;
  const ownReturns = scenario ? expectedReturnsOf(scenario) : [];
  const assets = history.series.map(({ name }) => {
    const own: number | undefined =
      ownReturns[input.market.assets.findIndex((asset) => asset.name.trim() === name)];
    return {
      ...termsOf(input.market, name),
      column: name,
      ...(own !== undefined && { expectedReturn: rounded(own, 6) }),
    };
  });
  return {
    model: 'bootstrap',
    cashRate: input.market.cashRate,
    assets,
    ...(blockLength !== undefined && { blockLength }),
    // Only a replay reads the series of cash, and only beside that of inflation.
    history: cash && history.inflation ? { ...history, cash } : history,
  };
}

export const SOURCE_NOTE = 'The market was taken from ';

/** The notes say which rows were used, so that the report does too. An earlier such line gives way. */
function notesWith(notes = '', source: string): string {
  const kept = notes.split('\n').filter((line) => !line.startsWith(SOURCE_NOTE));
  return [...kept, source].join('\n').trim();
}

/** The scenario with its market taken from a history, and what else had to change, in plain words. */
export function adoptHistory(
  input: ScenarioInput,
  past: History,
  adoption: Adoption,
): { input: ScenarioInput; changes: string[]; fees: FeeTransfer[] } {
  const changes: string[] = [];
  const { inflation = 0 } = input;
  const history = restatedAt(past, inflation);
  const restated =
    past.inflation && `its real returns are restated at the plan’s inflation of ${formatPercent(inflation)}`;
  if (restated) changes.push(`The history’s own inflation is taken off, and ${restated}.`);
  const next = { ...input };
  const fit = fitHistory(history);
  if (adoption.model === 'lognormal') {
    const { market, shrinkage } = fittedMarket(fit, input.market);
    next.market = market;
    if (shrinkage > 0)
      changes.push(
        `The correlations are weakened by ${formatPercent(shrinkage)}, so that lognormal returns can have them.`,
      );
  } else {
    next.market = resampledMarket(input, history, adoption);
    next.stepsPerYear = possibleSteps(history).findLast((steps) => steps <= input.stepsPerYear) ?? 1;
    if (next.stepsPerYear !== input.stepsPerYear) {
      changes.push(
        `Steps a year change from ${input.stepsPerYear} to ${next.stepsPerYear}: a step must be a whole number of the history's ${PERIOD_NAMES[history.frequency]}s.`,
      );
    }
    const onHistory = next.market.assets
      .filter(({ expectedReturn }) => expectedReturn === undefined)
      .map(({ name }) => name);
    if (adoption.recentre && onHistory.length > 0)
      changes.push(`The plan has no expected return for ${formatList(onHistory)}, so the history's stays.`);
  }
  next.market.cashRate = cashRateOf(history) ?? input.market.cashRate;
  next.notes = notesWith(
    input.notes,
    `${SOURCE_NOTE}"${history.name}" (${fit.rows.description})${restated ? `; ${restated}` : ''}.`,
  );

  const fees = lostFees(input, fit);
  for (const asset of adoption.keepFees ? next.market.assets : []) {
    const kept = fees.find(({ to }) => to === asset.name);
    if (kept) asset.fee = kept.fee;
  }
  const rest = withoutAssets(
    next,
    input.market.assets.filter(({ name }) => !history.series.some((series) => series.name === name.trim())),
  );
  return { input: rest.input, changes: [...changes, ...rest.changes], fees };
}
