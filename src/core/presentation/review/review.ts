// A review with its advice, as the terminal and the window show it and as the project keeps it.
import type { IncomeResult } from '../../income/result/schema.ts';
import { isIncome, type Chosen } from '../../studies/choice/chosen.ts';
import { incomesAsClaimed } from '../../studies/review/claims.ts';
import { guaranteedName } from '../../studies/review/move-income.ts';
import { formatGivenAmount } from '../../text/amounts.ts';
import { formatDecimal } from '../../text/format.ts';
import { callBalances, type CallBalances } from '../../studies/review/foreseen.ts';
import type { NamedAmount } from '../../studies/review/request.ts';
import type { PlanReview, Reviewed } from '../../studies/review/review.ts';
import type { Table } from '../../text/table.ts';
import { todayInWords } from '../advice/action.ts';
import { answerOf, type ClientAnswer } from '../advice/answer.ts';
import { incomeTodayInWords, todaysAction } from '../income/action.ts';
import { incomeAnswer } from '../income/answer.ts';
import {
  balanceInWords,
  callBalancesInWords,
  changesTable,
  likelyLeftInWords,
  timePassedInWords,
} from './sentences.ts';
import { likelyHoldings, tradesFor, tradesInWords, tradesTable, type Trade } from './trades.ts';

export interface Review extends PlanReview {
  /** As the planner gave them. Without them, the trades start from the mix last advised. */
  holdings?: NamedAmount[];
  trades: Trade[];
  /** The balances at which to call before the next review. Null where the pot is likely to be empty. */
  call: CallBalances | null;
  /** What to do, in sentences. */
  advice: string[];
}

export interface ReviewView {
  /** The plan's answer, and where the balance stands. */
  standing: string[];
  changes: Table;
  trades?: Table;
}

export function clientAnswerOf(chosen: Chosen): ClientAnswer {
  return isIncome(chosen)
    ? incomeAnswer(chosen.result, chosen.selection.point, chosen.selection.strategy)
    : answerOf(chosen.result, chosen.selection);
}

function claimingInWords(result: IncomeResult, point: number): string[] {
  const { startAge, currency, income } = result.scenario;
  return incomesAsClaimed(result, point).flatMap((paid, index) => {
    if (!paid.options?.length) return [];
    const [age, fromAge] = [
      paid.owner === 'partner' ? (income.partner?.age ?? 0) : startAge,
      paid.fromAge ?? income.fromAge,
    ];
    const later = paid.owner === 'partner' ? `when the one who is ${Math.floor(age)} now reaches` : 'at';
    const when = fromAge > age ? `${later} ${formatDecimal(fromAge)}` : 'now';
    return `Claim ${guaranteedName(paid, index)} ${when}, for ${formatGivenAmount(paid.perYear, currency)} a year.`;
  });
}

/** What to draw and to hold today, and when to claim. */
export function todaysStepsInWords(chosen: Chosen): string[] {
  if (!isIncome(chosen)) return [todayInWords(chosen.result, chosen.selection)];
  const { result, selection } = chosen;
  const { point, strategy = 'dynamic' } = selection;
  return [
    ...incomeTodayInWords(result, todaysAction(result, point, strategy)),
    ...(strategy === 'own' ? [] : claimingInWords(result, point)),
  ];
}

export function withAdvice({ review, chosen, earlier }: Reviewed, holdings?: NamedAmount[]): Review {
  const { initialWealth, currency } = chosen.result.scenario;
  const trades = tradesFor(chosen, holdings ?? likelyHoldings(earlier, initialWealth));
  const call = callBalances(chosen) ?? null;
  const advice = [
    ...todaysStepsInWords(chosen),
    ...(holdings ? [tradesInWords(chosen, trades)] : []),
    ...(call ? [`Call before the next review if the balance ${callBalancesInWords(call, currency)}.`] : []),
  ];
  const { scenario, before, after, changes, ...rest } = review;
  return { scenario, before, after, changes, ...rest, ...(holdings && { holdings }), trades, call, advice };
}

export function reviewView(review: Review, chosen: Chosen): ReviewView {
  const { scenario } = chosen.result;
  return {
    standing: [
      clientAnswerOf(chosen).headline,
      `${timePassedInWords(review)} ${balanceInWords(review, scenario)}`,
      ...likelyLeftInWords(review, scenario.currency),
    ],
    changes: changesTable(review, scenario.currency),
    ...(review.trades.length > 0 && { trades: tradesTable(chosen, review.trades, !review.holdings) }),
  };
}
