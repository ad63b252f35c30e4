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
import { wholeRows, type History } from '../../model/history/history.ts';
import { yearlyMean } from '../reading/moments.ts';
import { extractFrom, type Extract } from '../reading/select.ts';

type LognormalInput = z.input<typeof lognormalSchema>;
type BootstrapInput = z.input<typeof bootstrapSchema>;
type MarketInput = ScenarioInput['market'];

export const HISTORY_MODELS = ['lognormal', 'bootstrap'] as const;

/** How a history becomes a scenario's market. Its series become the assets. */
export interface Adoption {
  model: (typeof HISTORY_MODELS)[number];
  cashRate?: number;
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
  const { fee, min, max } = assets.find((asset) => asset.name === name) ?? {};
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

/** The yearly mean of the series `cash`, over the rows that a fit of the extract uses. */
export function cashRateOver(history: History, extract: Extract, cash: string): number {
  const series = [cash, ...extract.series.map(({ column }) => column)].map((column, index) => ({
    column,
    name: String(index),
  }));
  const { returns } = wholeRows(
    extractFrom(history, { ...extract, series }),
    series.map(({ name }) => name),
  );
  if (returns.length === 0) throw new InputError(`"${cash}" has no returns in the rows that are used.`);
  return rounded(
    yearlyMean(meanOf(returns.map(([ofCash]) => ofCash)), PERIODS_PER_YEAR[history.frequency]),
    4,
  );
}

function resampledMarket(
  input: ScenarioInput,
  history: History,
  { blockLength, recentre }: Adoption,
): BootstrapInput {
  const scenario = recentre ? checkScenario(input).value : undefined;
  const ownReturns = scenario ? expectedReturnsOf(scenario) : [];
  const assets = history.series.map(({ name }) => {
    const own: number | undefined = ownReturns[input.market.assets.findIndex((asset) => asset.name === name)];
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
    history,
  };
}

const SOURCE_NOTE = 'The market was taken from ';

/** The notes say which rows were used, so that the report does too. An earlier such line gives way. */
function notesWith(notes = '', source: string): string {
  const kept = notes.split('\n').filter((line) => !line.startsWith(SOURCE_NOTE));
  return [...kept, source].join('\n').trim();
}

/** The scenario with its market taken from a history, and what else had to change, in plain words. */
export function adoptHistory(
  input: ScenarioInput,
  history: History,
  adoption: Adoption,
): { input: ScenarioInput; changes: string[] } {
  const changes: string[] = [];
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
  next.market.cashRate = adoption.cashRate ?? input.market.cashRate;

  next.notes = notesWith(input.notes, `${SOURCE_NOTE}"${history.name}" (${fit.rows.description}).`);

  const gone = input.market.assets
    .map(({ name }) => name)
    .filter((name) => !history.series.some((series) => series.name === name));
  if (gone.length > 0) changes.push(`${formatList(gone)} ${gone.length > 1 ? 'leave' : 'leaves'} the plan.`);
  const { mix, glidePath = [] } = input.ownStrategy ?? {};
  const ownAssets = [mix, ...glidePath.map((entry) => entry.mix)].flatMap((shares) =>
    Object.keys(shares ?? {}),
  );
  if (ownAssets.some((name) => gone.includes(name))) {
    delete next.ownStrategy;
    changes.push('The own strategy is removed, because it holds an asset that leaves.');
  }
  return { input: next, changes };
}
