// What a plan assumes, in a sentence each.
import type { IncomeResult } from '../../income/result/schema.ts';
import { createMarket } from '../../model/market/models.ts';
import { isInPlan } from '../../model/scenario/cash-flows.ts';
import type { CashFlow, Scenario } from '../../model/scenario/schema.ts';
import { totalOf } from '../../statistics/sum.ts';
import { recurringFlows } from '../../studies/choice/question.ts';
import { incomesAsClaimed } from '../../studies/review/claims.ts';
import { formatGivenAmount } from '../../text/amounts.ts';
import { formatFirst, formatPercent } from '../../text/format.ts';
import { shorten } from '../../text/shorten.ts';
import { timeInWords } from '../advice/answer.ts';

const MOST_LISTED = 5;
const LONGEST_LABEL = 36;

/** "And 1 more" would be no shorter than naming it. */
const listed = (items: string[]): string =>
  formatFirst(items.length === MOST_LISTED + 1 ? items.length : MOST_LISTED, items);

function flowInBrief(scenario: Scenario, flow: CashFlow): string {
  const amount = 'once' in flow ? flow.once : flow.perYear;
  const name = shorten(flow.name ?? '', LONGEST_LABEL) || (amount < 0 ? 'Spending' : 'Saving');
  const money = formatGivenAmount(Math.abs(amount), scenario.currency);
  if ('once' in flow)
    return `${name} (${money} ${flow.atYear > 0 ? `at ${timeInWords(scenario, flow.atYear)}` : 'now'})`;
  const from = flow.fromYear > 0 ? ` from ${timeInWords(scenario, flow.fromYear)}` : '';
  const until = flow.toYear < scenario.years ? ` until ${timeInWords(scenario, flow.toYear)}` : '';
  const growth =
    flow.growth === 0
      ? ''
      : `, ${flow.growth > 0 ? 'growing' : 'falling'} by ${formatPercent(Math.abs(flow.growth))} a year`;
  return `${name} (${money} a year${from}${until}${growth}${flow.indexed || scenario.inflation === 0 ? '' : ', not rising with prices'})`;
}

export function flowsInWords(scenario: Scenario): string {
  const { initialWealth, currency, cashFlows } = scenario;
  const flows = cashFlows
    .filter((flow) => isInPlan(scenario, flow))
    .map((flow) => flowInBrief(scenario, flow));
  const savings = `You have ${initialWealth > 0 ? formatGivenAmount(initialWealth, currency) : 'nothing'} saved.`;
  return flows.length > 0 ? `${savings} The plan includes ${listed(flows)}.` : savings;
}

export function savingInWords(scenario: Scenario): string | undefined {
  const running = recurringFlows(scenario).filter(
    ({ perYear, fromYear, toYear }) => perYear > 0 && fromYear === 0 && toYear > 0,
  );
  const total = totalOf(running.map(({ perYear }) => perYear));
  return total > 0 ? `Pay in ${formatGivenAmount(total, scenario.currency)} a year.` : undefined;
}

export function guaranteedInWords(result: IncomeResult, point: number): string | undefined {
  const { startAge, currency, income } = result.scenario;
  const incomes = incomesAsClaimed(result, point).map(({ name, perYear, fromAge = 0, indexed, owner }) => {
    const age = owner === 'partner' ? (income.partner?.age ?? 0) : startAge;
    const terms = `${fromAge > age ? ` from ${Number(fromAge.toFixed(2))}` : ''}${indexed ? '' : ', not rising with prices'}`;
    return `${shorten(name ?? '', LONGEST_LABEL) || 'Pension'} (${formatGivenAmount(perYear, currency)} a year${terms})`;
  });
  return incomes.length > 0 ? `Before tax, your guaranteed income is ${listed(incomes)}.` : undefined;
}

export function marketInWords({ market, inflation, stepsPerYear }: Scenario): string {
  const { meanGrowth } = createMarket(market, stepsPerYear);
  const returns = market.assets.map(
    ({ name }, asset) =>
      `${formatPercent(meanGrowth[asset] ** stepsPerYear - 1, 1)} from ${shorten(name, LONGEST_LABEL)}`,
  );
  const prices =
    inflation === 0
      ? 'We assume that prices do not rise'
      : `We assume that prices rise by ${formatPercent(inflation)} a year`;
  return `${prices}. In an average year, before fees and inflation, we expect ${listed(returns)}.`;
}
