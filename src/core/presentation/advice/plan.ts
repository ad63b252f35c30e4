import { flowsInPlan, isInPlan } from '../../model/scenario/cash-flows.ts';
import { UNPAID_WORDS, whyUnpaid } from '../../model/scenario/remarks.ts';
import type { CashFlow, Scenario } from '../../model/scenario/schema.ts';
import { formatGivenAmount } from '../../text/amounts.ts';
import { formatPercent } from '../../text/format.ts';
import { shorten } from '../../text/shorten.ts';
import { timeInWords } from './answer.ts';

const MOST_FLOWS = 5;

function flowInWords(scenario: Scenario, flow: CashFlow): string {
  const { years, currency, inflation } = scenario;
  const amount = 'once' in flow ? flow.once : flow.perYear;
  const opening = `${shorten(flow.name ?? '', 40) || (amount < 0 ? 'Withdrawal' : 'Contribution')}: ${formatGivenAmount(Math.abs(amount), currency)}`;
  const way = amount < 0 ? 'taken out' : 'paid in';
  const fixed = flow.indexed || inflation === 0 ? '' : ', not rising with prices';
  const unpaid = whyUnpaid(scenario, flow);
  if (unpaid) return `${opening}${'once' in flow ? '' : ' a year'}, not counted: ${UNPAID_WORDS[unpaid]}.`;
  if ('once' in flow)
    return `${opening}, ${way} ${flow.atYear > 0 ? `at ${timeInWords(scenario, flow.atYear)}` : 'today'}${fixed}.`;
  const from = flow.fromYear > 0 ? ` from ${timeInWords(scenario, flow.fromYear)}` : '';
  const until = flow.toYear < years || from === '' ? ` until ${timeInWords(scenario, flow.toYear)}` : '';
  const growth =
    flow.growth === 0
      ? ''
      : `, ${flow.growth > 0 ? 'growing' : 'falling'} by ${formatPercent(Math.abs(flow.growth))} a year`;
  return `${opening} a year, ${way}${from}${until}${growth}${fixed}.`;
}

/** What the client has, pays in and takes out, a line each. */
export function planInWords(scenario: Scenario): string[] {
  const { initialWealth, currency, startAge, targetWealth, years } = scenario;
  const cashFlows = [
    ...flowsInPlan(scenario),
    ...scenario.cashFlows.filter((flow) => !isInPlan(scenario, flow)),
  ];
  const listed = cashFlows.length > MOST_FLOWS ? cashFlows.slice(0, MOST_FLOWS - 1) : cashFlows;
  const balance = initialWealth > 0 ? formatGivenAmount(initialWealth, currency) : 'Nothing';
  return [
    `${balance} saved today${startAge === undefined ? '' : `, at ${timeInWords(scenario, 0)}`}.`,
    ...listed.map((flow) => flowInWords(scenario, flow)),
    ...(listed.length < cashFlows.length ? [`${cashFlows.length - listed.length} more cash flows.`] : []),
    ...(targetWealth
      ? [`Target: ${formatGivenAmount(targetWealth, currency)} at ${timeInWords(scenario, years)}.`]
      : []),
  ];
}
