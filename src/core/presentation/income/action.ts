// "Spend this, and hold this", today or at any age and balance.
import { incomeAdviceAt, incomeReplayer, type Spending } from '../../income/follow.ts';
import { incomePlanOf } from '../../income/plan.ts';
import type { IncomePoint, IncomeResult } from '../../income/result/schema.ts';
import type { IncomeStrategy } from '../../income/result/strategies.ts';
import { mapPoint, incomePolicyAt } from '../../income/result/select.ts';
import { weightsAt } from '../../model/policy/policy.ts';
import { annuityPrice } from '../../model/scenario/income-schedule.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import { stepAt, stepCount } from '../../model/scenario/timeline.ts';
import { totalOf } from '../../statistics/sum.ts';
import { formatGivenAmount, wholePercents } from '../../text/amounts.ts';
import { formatDecimal, formatList, capitalised } from '../../text/format.ts';
import { spokenAge } from '../../text/spoken-age.ts';
import { quantity, type Table } from '../../text/table.ts';
import { mixInWords, NEGATIVE_SHARES } from '../advice/action.ts';
import { wealthBandAt, type BalanceBands } from '../charts/advice.ts';
import { VISIBLE_SHARE } from '../charts/holdings.ts';
import { portfolioName } from '../charts/portfolios.ts';
import { SHARE_FORMAT } from '../charts/units.ts';
import { LIKELY, GOOD, moneyInWords, moneyCells } from './amounts.ts';
import {
  householdSpending,
  sharedOut,
  householdToday,
  accountDrawsInWords,
  type AccountDraw,
} from './household-action.ts';

/** By the number of steps in a year. */
const STEP_NAMES: Partial<Record<number, string>> = { 2: 'each half-year', 4: 'a quarter', 12: 'a month' };

/** Today's steps name this many. */
const MOST_HOLDINGS = 8;

/** What a strategy does in one step. */
export interface Action extends Spending {
  isDrawing: boolean;
  /** The balance after the draw, which `weights` share out. */
  invested: number;
  weights: number[];
  /** A household's draws. A payment in is below zero. */
  accounts?: AccountDraw[];
  /** What a household spends on an annuity in this step, where that is later than today. */
  annuityPrice?: number;
}

/** What is spent on an annuity today. One that is bought at a later age costs nothing yet. */
export function priceToday(scenario: IncomeScenario): number {
  return (scenario.income.annuity?.atAge ?? scenario.startAge) > scenario.startAge
    ? 0
    : annuityPrice(scenario);
}

function actionOf(
  { scenario, timeline }: IncomeResult,
  step: number,
  balance: number,
  {
    guaranteed,
    draw,
    tax,
    income,
    weights,
    accounts,
    annuityPrice: price = 0,
  }: Spending & Pick<Action, 'weights' | 'accounts' | 'annuityPrice'>,
): Action {
  const isDrawing = step >= timeline.steps[timeline.firstIncome];
  const invested = ((balance - price) * scenario.stepsPerYear - draw) / scenario.stepsPerYear;
  return { guaranteed, draw, tax, income, weights, isDrawing, invested, accounts, annuityPrice: price };
}

export function householdActionAt(
  result: IncomeResult,
  point: number,
  situation: Parameters<typeof householdSpending>[2],
): Action {
  return actionOf(
    result,
    situation.step,
    totalOf(situation.balances),
    householdSpending(result, point, situation),
  );
}

/** The map's action at any step and balance. A household's balance is shared out as is typical, and everybody lives. */
export function mapActions(result: IncomeResult, point: number): (step: number, balance: number) => Action {
  if (result.timeline.household)
    return (step, balance) =>
      householdActionAt(result, point, { step, balances: sharedOut(result, point, step, balance) });
  const [plan, { policy }] = [incomePlanOf(result.scenario), mapPoint(result, point)];
  return (step, balance) => actionOf(result, step, balance, incomeAdviceAt(plan, policy, step, balance));
}

export function todaysAction(
  result: IncomeResult,
  point: number,
  strategy: IncomeStrategy = 'dynamic',
): Action {
  const { scenario } = result;
  const { valued } = incomePolicyAt(result, point, strategy);
  if (valued.profile.household) {
    const spending = householdToday(result, valued.profile.household);
    const balances = spending.accounts.map(({ balance }) => balance);
    return 'rule' in valued
      ? actionOf(result, 0, totalOf(balances), { ...spending, weights: valued.mixes[0] })
      : householdActionAt(result, point, { step: 0, balances });
  }
  // No return bears on the first step, so any will do.
  const returns = new Array<number[]>(stepCount(scenario)).fill(scenario.market.assets.map(() => 0));
  const { wealth, spending } = incomeReplayer(scenario)(valued, returns);
  const weights = 'rule' in valued ? valued.mixes[0] : weightsAt(valued.policy, 0, wealth[0]);
  return actionOf(result, 0, wealth[0], { ...spending[0], weights });
}

export function balanceBands(result: IncomeResult, point: number): BalanceBands {
  const { levels, wealth } = mapPoint(result, point).profile.bands;
  return { years: result.timeline.steps.map((step) => step / result.scenario.stepsPerYear), levels, wealth };
}

export function likelyBalanceAt(result: IncomeResult, point: number, age: number): number {
  return wealthBandAt(balanceBands(result, point), age - result.scenario.startAge)[LIKELY];
}

/** Whether there is likely to be anything in the pot at any age. */
export function hasPot({ profile }: IncomePoint): boolean {
  return profile.bands.wealth.some((band) => band[GOOD] > 0);
}

/** For a saver who has nothing yet: what to hold when there is first something, and the age then. */
export function firstHolding(
  result: IncomeResult,
  point: number,
  strategy: IncomeStrategy = 'dynamic',
): { age: string; weights: number[] } | undefined {
  const { steps, ages } = result.timeline;
  const { valued } = incomePolicyAt(result, point, strategy);
  const { wealth } = valued.profile.bands;
  const time = wealth.findIndex((band) => band[LIKELY] > 0);
  if (time <= 0) return undefined;
  const step = steps[time];
  const weights =
    'rule' in valued ? valued.mixes[step] : weightsAt(valued.policy, step, wealth[time][LIKELY]);
  return { age: spokenAge(result.scenario, ages[time]), weights };
}

/** To follow "hold". A model portfolio goes by its name. */
export function holdingInWords(scenario: IncomeScenario, weights: number[], most?: number): string {
  const name = portfolioName(scenario, weights);
  return name === undefined ? mixInWords(scenario, weights, most) : `the portfolio “${name}”`;
}

/** `when` follows the verb: "now" or "at 80". */
export function actionInWords(
  result: IncomeResult,
  action: Action,
  when: string,
  mostHoldings?: number,
): string {
  const { isDrawing, income, invested, weights } = action;
  const holding = holdingInWords(result.scenario, weights, mostHoldings);
  if (!isDrawing) return invested > 0 ? `Hold ${holding} ${when}.` : `There is nothing to invest ${when}.`;
  const spend = `Spend ${moneyInWords(result)(income)} a year ${when}`;
  return invested > 0 ? `${spend}, and hold ${holding}.` : `${spend}. Nothing is left to invest.`;
}

/** The draw, and how it becomes the income. */
export function drawInWords(
  result: IncomeResult,
  { draw, guaranteed, tax, income, accounts, annuityPrice: price = 0 }: Action,
): string {
  const money = moneyInWords(result);
  const { stepsPerYear } = result.scenario;
  const each = STEP_NAMES[stepsPerYear] ? ` (${money(draw / stepsPerYear)} ${STEP_NAMES[stepsPerYear]})` : '';
  const fromPot = draw > 0 ? `Draw ${money(draw)} a year from the pot${each}.` : 'Draw nothing from the pot.';
  const drawn = accounts ? accountDrawsInWords(result, accounts, income) : fromPot;
  const costs = [
    ...(tax > 0 ? [`${money(tax)} of tax`] : []),
    ...(draw < 0 && !accounts ? [`${money(-draw)} for costs that the pot could not meet`] : []),
  ];
  const changes = [
    ...(guaranteed > 0 ? [`with ${money(guaranteed)} of guaranteed income`] : []),
    ...(costs.length > 0 ? [`after ${formatList(costs)}`] : []),
  ];
  const moves = price > 0 ? `Spend ${money(price)} on the annuity. ${drawn}` : drawn;
  if (changes.length === 0) return moves;
  return `${moves} ${capitalised(changes.join(' and '))}, there is ${money(income)} to spend.`;
}

function investedInWords(
  { scenario }: IncomeResult,
  { weights, invested, isDrawing, accounts = [] }: Action,
): string {
  if (invested <= 0) return isDrawing ? 'Nothing is left to invest.' : 'There is nothing to invest yet.';
  const [name, mix] = [portfolioName(scenario, weights), mixInWords(scenario, weights, MOST_HOLDINGS)];
  const isShort = Math.min(...weights, 1 - totalOf(weights)) <= -VISIBLE_SHARE;
  const holding = name === undefined ? mix : `the portfolio “${name}”: ${mix}`;
  const opening =
    accounts.length > 1 ? 'In every account, hold' : isDrawing ? 'Of what is left, hold' : 'Hold';
  return `${opening} ${holding}.${isShort ? ` ${NEGATIVE_SHARES}` : ''}`;
}

/** Today's steps in the order in which they are taken. */
export function incomeTodayInWords(result: IncomeResult, action: Action): string[] {
  const { scenario } = result;
  const price = priceToday(scenario);
  return [
    ...(price > 0 ? [`Buy the annuity for ${formatGivenAmount(price, scenario.currency)}.`] : []),
    ...(action.isDrawing ? [drawInWords(result, action)] : []),
    investedInWords(result, action),
  ];
}

export interface IncomeAdvice {
  sentence: string;
  /** It has no rows before income starts. */
  spending: Table;
  /** It has no rows where nothing is left to invest. */
  holdings: Table;
}

/** Shares are in whole per cent, as sentences round them, unless they are to be exact. */
export function actionTables(
  result: IncomeResult,
  action: Action,
  { isExact = false } = {},
): Omit<IncomeAdvice, 'sentence'> {
  const { scenario } = result;
  const { draw, guaranteed, tax, income, invested, weights, accounts } = action;
  const draws: [string, number][] = accounts?.map((one) => [
    `${one.draw < 0 ? 'Pay into' : 'Draw from'} ${one.name}`,
    one.draw,
  ]) ?? [['Draw from the pot', draw]];
  const amounts: [string, number][] = [
    ...draws,
    ['Guaranteed income', guaranteed],
    ['Tax', -tax],
    ['To spend', income],
  ];
  const shares = [...weights, 1 - totalOf(weights)];
  const shown = isExact ? shares : wholePercents(shares).map((percent) => percent / 100);
  const names = [...scenario.market.assets.map(({ name }) => name), 'Cash'];
  return {
    spending: {
      title: 'What to spend',
      columns: [{ heading: 'Income' }, { heading: 'A year' }],
      rows: amounts
        .filter(
          ([, amount], row) =>
            action.isDrawing && (amount !== 0 || row < draws.length || row === amounts.length - 1),
        )
        .map(([label, amount]) => [label, ...moneyCells(result, [amount])]),
    },
    holdings: {
      title: portfolioName(scenario, weights) ?? 'What to hold',
      columns: [{ heading: 'Asset' }, { heading: 'Share' }, { heading: 'Amount' }],
      rows: shares.flatMap((share, index) =>
        invested > 0 && Math.abs(share) >= 1e-5
          ? [[names[index], quantity(shown[index], SHARE_FORMAT), ...moneyCells(result, [share * invested])]]
          : [],
      ),
    },
  };
}

export function whenInWords({ startAge, stepsPerYear }: IncomeScenario, step: number): string {
  return step === 0 ? 'now' : `at ${formatDecimal(startAge + step / stepsPerYear)}`;
}

/** What the map says at an age, for the balance before that step's draw. */
export function adviceFor(result: IncomeResult, point: number, age: number, balance: number): IncomeAdvice {
  const { scenario } = result;
  const step = stepAt(scenario, age - scenario.startAge);
  const action = mapActions(result, point)(step, balance);
  return {
    sentence: actionInWords(result, action, whenInWords(scenario, step)),
    ...actionTables(result, action),
  };
}
