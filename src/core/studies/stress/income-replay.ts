// An income plan as it would have gone, begun in each period of a history.
import { followIncome, type IncomePath, type RealGrowth } from '../../income/follow.ts';
import { householdReplayer } from '../../income/household/advice.ts';
import { incomePlanOf, type IncomePlan } from '../../income/plan.ts';
import type { Drawdown } from '../../income/result/schema.ts';
import type { History } from '../../model/history/history.ts';
import { isHousehold } from '../../model/income/schema.ts';
import { incomeSchedule, type IncomeSchedule } from '../../model/scenario/income-schedule.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import { totalOf } from '../../statistics/sum.ts';
import { drawdownAtSteps } from './income-cases.ts';
import type { ReplayedIncome, IncomeReplay } from './income-result.ts';
import { historyWindows, type ActualStep } from './windows.ts';

/** A map spends down on purpose at ages that few reach, so the lowest income is taken over those that this share do. */
const OFTEN_ALIVE = 0.25;
/** A balance below this share of the all-cash income counts as nothing. */
const EMPTY = 1e-3;

/** The payments that rise with prices, or those that do not, before any inflation. */
function paymentsThat(scenario: IncomeScenario, rise: boolean): IncomeSchedule {
  const { cashFlows, income } = scenario;
  const isWanted = ({ indexed }: { indexed: boolean }): boolean => indexed === rise;
  const annuity = income.annuity && isWanted(income.annuity) ? income.annuity : undefined;
  return incomeSchedule({
    ...scenario,
    inflation: 0,
    cashFlows: cashFlows.filter(isWanted),
    income: { ...income, guaranteed: income.guaranteed.filter(isWanted), annuity },
  });
}

/** Gives the plan under a window's own inflation, which wears down the payments that do not rise with prices. */
function repricer(expected: IncomePlan): (path: ActualStep[]) => IncomePlan {
  const { scenario, initialWealth, cashGrowth, allCashIncome } = expected;
  const [indexed, level] = [true, false].map((rise) => paymentsThat(scenario, rise));
  if ([...level.flows, ...level.guaranteed].every((amount) => amount === 0)) return () => expected;
  return (path) => {
    const prices = [1];
    for (const [step, actual] of path.entries()) prices.push(prices[step] * actual.prices);
    return incomePlanOf(scenario, {
      initialWealth,
      cashGrowth,
      allCashIncome,
      flows: indexed.flows.map((flow, step) => flow + level.flows[step] / prices[step + 1]),
      guaranteed: indexed.guaranteed.map((paid, step) => paid + level.guaranteed[step] / prices[step]),
    });
  };
}

const ageAtStep = ({ scenario }: IncomePlan, step: number): number =>
  scenario.startAge + step / scenario.stepsPerYear;

function outcomeOf(plan: IncomePlan, last: number, { spending, wealth }: IncomePath): ReplayedIncome {
  const empty = wealth
    .slice(plan.first, last + 1)
    .findIndex((balance) => balance < EMPTY * plan.allCashIncome);
  return {
    meanIncome: totalOf(spending.map(({ income }, step) => plan.sharesOfYears[step] * income)),
    lowestIncome: Math.min(...spending.slice(plan.first, last + 1).map(({ income }) => income)),
    emptyAt: empty < 0 ? null : ageAtStep(plan, plan.first + empty),
  };
}

/** Only the assets' returns after inflation are the history's. Tax thresholds and cash need the plan's own inflation. */
function replayHousehold(
  planned: IncomeScenario,
  drawdowns: Drawdown[],
  found: Exclude<ReturnType<typeof historyWindows>, string>,
): IncomeReplay | string {
  const { stepsPerYear, inflation } = planned;
  if (found.scenario.stepsPerYear !== stepsPerYear)
    return 'The history is not replayed: a household needs one whose periods fit the plan’s steps.';
  const [plan, follow] = [incomePlanOf(planned), householdReplayer(planned)];
  const last = plan.alive.findLastIndex((chance) => chance >= OFTEN_ALIVE);
  const rise = (1 + inflation) ** (1 / stepsPerYear);
  const windows = found.windows.map(({ start, at, path }) => {
    const returns = path.map(({ assets, prices }) =>
      Array.from(assets, (growth) => (growth / prices) * rise - 1),
    );
    return {
      start,
      at,
      outcomes: drawdowns.map((drawdown) => outcomeOf(plan, last, follow(drawdown, returns))),
    };
  });
  return {
    description: `${found.description} For a household, everybody lives, and cash and the rise in prices are the plan’s.`,
    isDated: found.isDated,
    toAge: Math.floor(ageAtStep(plan, last)),
    windows,
  };
}

/** Follows the strategies through every window of a history, or says why it has none. */
export function replayIncome(
  planned: IncomeScenario,
  drawdowns: Drawdown[],
  history: History,
  columns: string[],
): IncomeReplay | string {
  const found = historyWindows(planned, history, columns);
  if (typeof found === 'string') return found;
  if (isHousehold(planned)) return replayHousehold(planned, drawdowns, found);
  const { stepsPerYear, market } = found.scenario;
  const expected = incomePlanOf({ ...planned, stepsPerYear });
  const stepped = drawdowns.map((drawdown) => drawdownAtSteps(drawdown, planned, expected.scenario));
  const afterFees = market.assets.map(({ fee }) => (1 - fee) ** (1 / stepsPerYear));
  const realGrowth = ({ assets, cash, prices }: ActualStep): RealGrowth => ({
    assets: afterFees.map((afterFee, asset) => (assets[asset] * afterFee) / prices),
    cash: cash / prices,
  });
  const planFor = repricer(expected);
  const last = expected.alive.findLastIndex((chance) => chance >= OFTEN_ALIVE);
  const windows = found.windows.map(({ start, at, path }) => {
    const [plan, growth] = [planFor(path), path.map(realGrowth)];
    const outcomes = stepped.map((drawdown) =>
      outcomeOf(plan, last, followIncome(plan, drawdown, growth, expected)),
    );
    return { start, at, outcomes };
  });
  return {
    description: found.description,
    isDated: found.isDated,
    toAge: Math.floor(ageAtStep(expected, last)),
    windows,
  };
}
