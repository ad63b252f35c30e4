import { flowsInPlan } from '../../model/scenario/cash-flows.ts';
import { timeWord, ageAt, stepAt } from '../../model/scenario/timeline.ts';
import { formatDecimal, formatList, formatPercent } from '../../text/format.ts';
import { spokenAge } from '../../text/spoken-age.ts';
import { countPeriods } from '../../model/history/calendar.ts';
import { describePeriods, wholeRows } from '../../model/history/history.ts';
import { restatedAt } from '../../import/history/inflation.ts';
import { expectedReturnsOf } from '../../import/history/to-market.ts';
import { InputError } from '../../input-error.ts';
import { blockLengthOf } from '../../model/market/bootstrap.ts';
import { marketProblems } from '../../model/market/models.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { lengthened, spendsToTheEnd } from './longer-life.ts';
import {
  ADDED_JUMPS,
  borrowedMarket,
  crashReturns,
  requireByName,
  withHigherVolatility,
  withJumps,
  withLowerReturns,
  yearlyCashRate,
  withFrictionsOf,
} from './markets.ts';
import type { StressRequest } from './request.ts';
import { describeSteps, steppedFor } from './restep.ts';
import type { StressedCase } from './result.ts';

/** A world to value the policies in. */
export interface StressCase extends Pick<StressedCase, 'kind' | 'name' | 'description'> {
  scenario: Scenario;
  crash?: { step: number; returns: number[] };
}

type Past = NonNullable<StressRequest['past']>;

export const counted = (count: number, noun: string): string =>
  `${formatDecimal(count)} ${noun}${formatDecimal(count) === '1' ? '' : 's'}`;

function lowerReturnsCase(scenario: Scenario, cut: number): StressCase {
  const points = counted(100 * cut, 'point');
  return {
    kind: 'lower-returns',
    name: `Returns ${points} lower`,
    description: `Every asset is expected to earn ${points} less a year. Cash earns the same.`,
    scenario: { ...scenario, market: withLowerReturns(scenario, cut) },
  };
}

function volatilityCase(scenario: Scenario, factor: number): StressCase {
  return {
    kind: 'higher-volatility',
    name: `Volatility ${formatPercent(factor - 1)} higher`,
    description: `Every asset’s volatility is multiplied by ${formatDecimal(factor)}. Expected returns stay.`,
    scenario: { ...scenario, market: withHigherVolatility(scenario, factor) },
  };
}

function jumpsCase(scenario: Scenario): StressCase {
  const { perYear, upProbability } = ADDED_JUMPS;
  const { model } = scenario.market;
  const added = `also jumps, by itself, once in ${1 / perYear} years: ${formatPercent(1 - upProbability)} of the time down, and then by about a year’s volatility`;
  const cause =
    model === 'jumps' ? `Jumps come twice as often. An asset without any ${added}` : `Each asset ${added}`;
  return {
    kind: 'jumps',
    name: 'Sudden jumps',
    description: `${cause}. Expected returns stay.${model === 'bootstrap' ? ' A lognormal fit stands in for the history.' : ''}`,
    scenario: { ...scenario, market: withFrictionsOf(scenario.market, withJumps(scenario)) },
  };
}

function crashCase(
  scenario: Scenario,
  mix: number[],
  { fall, year }: NonNullable<StressRequest['crash']>,
): StressCase {
  const unit = timeWord(scenario);
  const time = (at: number): string => formatDecimal(ageAt(scenario, at));
  if (year < 0 || year > scenario.years) {
    throw new InputError(
      `A crash at ${unit} ${time(year)} is outside the plan, which runs from ${unit} ${time(0)} to ${time(scenario.years)}.`,
    );
  }
  const step = stepAt(scenario, year);
  // Where steps fall between birthdays, the step that holds 85 is not to be called 84.
  const named = Number.isInteger(scenario.startAge ?? 0) ? step / scenario.stepsPerYear : year;
  const returns = crashReturns(scenario, mix, fall);
  const moves = scenario.market.assets.map(
    ({ name }, asset) => `${name} ${formatPercent(returns[asset], 0)}`,
  );
  return {
    kind: 'crash',
    name: `${formatPercent(fall)} crash ${unit === 'age' ? 'at' : 'in year'} ${spokenAge(scenario, ageAt(scenario, named))}`,
    description: `In that one step the returns are ${formatList(moves)}. No rebound follows.`,
    scenario,
    crash: { step, returns },
  };
}

function inflationCase(scenario: Scenario, rise: number): StressCase {
  const inflation = scenario.inflation + rise;
  const { guaranteed = [], annuity } = scenario.income ?? {};
  const paid = [...flowsInPlan(scenario), ...guaranteed, ...(annuity?.share ? [annuity] : [])];
  const hasLevelFlows = paid.some(({ indexed }) => !indexed);
  return {
    kind: 'higher-inflation',
    name: `Inflation ${counted(100 * rise, 'point')} higher`,
    description: `Prices rise by ${formatPercent(inflation)} a year instead of ${formatPercent(scenario.inflation)}, and neither assets nor cash earn more.${hasLevelFlows ? ' Cash flows that do not rise with prices lose their worth faster.' : ''}`,
    scenario: { ...scenario, inflation },
  };
}

function longerLifeCase(scenario: Scenario, extraYears: number): StressCase {
  if (!spendsToTheEnd(scenario))
    throw new InputError('A longer life changes nothing here: no withdrawal runs to the end of the plan.');
  const longer = lengthened(scenario, extraYears);
  const extra = counted(extraYears, 'year');
  return {
    kind: 'longer-life',
    name:
      scenario.startAge === undefined
        ? `Living ${extra} longer`
        : `Living to ${spokenAge(longer, longer.endAge ?? ageAt(longer, longer.years))}`,
    description: `Spending and income that run to the end go on for ${extra} more. Each strategy keeps to the rule that it had for the plan’s last step; planning again in time would do better.`,
    scenario: longer,
  };
}

function uncertainMeansCase(scenario: Scenario, yearsOfEvidence: number): StressCase {
  return {
    kind: 'uncertain-means',
    name: 'Uncertain expected returns',
    description: `Expected returns are known only as well as ${counted(yearsOfEvidence, 'year')} of evidence would show them. Each future has its own, higher or lower, for the whole plan.`,
    scenario: { ...scenario, market: { ...scenario.market, yearsOfEvidence } },
  };
}

/** The series of the history that stands for each of the plan's assets. */
export function columnsFor({ market }: Scenario, { history, columns }: Past): string[] {
  const names = history.series.map(({ name }) => name);
  if (columns?.length === market.assets.length) return columns;
  return requireByName(market.assets, names, `"${history.name}"`).map((place) => names[place]);
}

function bootstrapCases(planned: Scenario, past: Past): StressCase[] {
  const { blockLength } = past;
  const history = restatedAt(past.history, planned.inflation);
  const stepped = steppedFor(planned, history);
  const columns = columnsFor(planned, past);
  const resampled = (expected: number[]): Scenario => {
    const assets = planned.market.assets.map(({ name, fee, min, max = planned.limits.maxTotal }, asset) => ({
      name,
      fee,
      min,
      max,
      column: columns[asset],
      expectedReturn: expected.at(asset),
    }));
    return {
      ...stepped,
      market: withFrictionsOf(planned.market, {
        model: 'bootstrap',
        cashRate: yearlyCashRate(planned),
        assets,
        blockLength,
        history,
      }),
    };
  };
  const [problem] = marketProblems(resampled([]).market, stepped.stepsPerYear);
  if (problem) throw new InputError(`"${history.name}" cannot be resampled: ${problem.message}`);
  const blocks = countPeriods(blockLengthOf(past), history.frequency);
  const rows = describePeriods(history, wholeRows(history, columns).periods);
  return [
    {
      kind: 'bootstrap',
      name: 'History, resampled',
      description: `Blocks averaging ${blocks} from "${history.name}" (${rows})${history.inflation ? ', after its own inflation' : ''}. Cash, fees and ${history.inflation ? 'future ' : ''}inflation are the plan’s.${describeSteps(planned, stepped)}`,
      scenario: resampled([]),
    },
    {
      kind: 'bootstrap',
      name: 'History, at planned returns',
      description: 'The same blocks, recentred on the expected returns of the plan.',
      scenario: resampled(expectedReturnsOf(planned)),
    },
  ];
}

function marketCase(
  planned: Scenario,
  { name, market }: NonNullable<StressRequest['markets']>[number],
): StressCase {
  const stepped = market.model === 'bootstrap' ? steppedFor(planned, market.history) : planned;
  return {
    kind: 'market',
    name: `Market of ${name}`,
    description: `The returns, fees and cash rate of "${name}". Cash flows and inflation are the plan’s.${describeSteps(planned, stepped)}`,
    scenario: {
      ...stepped,
      market: withFrictionsOf(planned.market, borrowedMarket(planned, market, `the market of "${name}"`)),
    },
  };
}

/** The plan as it is, and then each stress. `mix` is a typical allocation, which decides what leads a crash. */
export function stressCases(scenario: Scenario, mix: number[], request: StressRequest): StressCase[] {
  const {
    lowerReturns,
    volatilityFactor,
    jumps,
    crash,
    higherInflation,
    longerLife,
    past,
    markets = [],
    yearsOfEvidence,
  } = request;
  return [
    {
      kind: 'as-planned',
      name: 'As planned',
      description: 'The assumptions that the policies were optimised for.',
      scenario,
    },
    ...(lowerReturns === undefined ? [] : [lowerReturnsCase(scenario, lowerReturns)]),
    ...(volatilityFactor === undefined ? [] : [volatilityCase(scenario, volatilityFactor)]),
    ...(jumps ? [jumpsCase(scenario)] : []),
    ...(crash ? [crashCase(scenario, mix, crash)] : []),
    ...(higherInflation === undefined ? [] : [inflationCase(scenario, higherInflation)]),
    ...(longerLife === undefined ? [] : [longerLifeCase(scenario, longerLife)]),
    ...(past ? bootstrapCases(scenario, past) : []),
    ...markets.map((other) => marketCase(scenario, other)),
    ...(yearsOfEvidence === undefined ? [] : [uncertainMeansCase(scenario, yearsOfEvidence)]),
  ];
}
