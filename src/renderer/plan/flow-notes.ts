// What the form says under a cash flow or an income, where the plan does not pay the very amount typed.
import { resolveAge } from '../../core/model/scenario/ages.ts';
import { typedAges, whyUnpaid } from '../../core/model/scenario/remarks.ts';
import type { CashFlow, Scenario } from '../../core/model/scenario/schema.ts';
import { ageAt, timeWord } from '../../core/model/scenario/timeline.ts';
import { formatDecimal, formatMoney } from '../../core/text/format.ts';

/** For an amount that is not indexed and is first paid `year` years into the plan. */
export function fixedAmountNote(scenario: Scenario, amount: number, year: number): string | undefined {
  if (year <= 0 || scenario.inflation === 0) return undefined;
  const when = `${timeWord(scenario)} ${formatDecimal(ageAt(scenario, year))}`;
  const today = Number((Math.abs(amount) / (1 + scenario.inflation) ** year).toPrecision(3));
  const worth = amount === 0 ? '' : ` That is ${formatMoney(today)} in today’s money.`;
  return `Not indexed, so type the amount that will be paid at ${when}.${worth}`;
}

export function flowNotes(scenario: Scenario, flow: CashFlow): string[] {
  const unpaid = whyUnpaid(scenario, flow);
  const isOneOff = 'once' in flow;
  const { from, to } = typedAges(scenario, flow);
  if (unpaid === 'past') {
    const age = formatDecimal(isOneOff ? resolveAge(scenario, flow.atAge ?? NaN) : to);
    return [`${isOneOff ? 'Was due' : 'Ended'} at ${age}, so it is no longer counted.`];
  }
  if (unpaid) return [];
  const [start, end] = [ageAt(scenario, 0), scenario.endAge ?? ageAt(scenario, scenario.years)];
  const [amount, year] = isOneOff ? [flow.once, flow.atYear] : [flow.perYear, flow.fromYear];
  return [
    Number.isFinite(from) && from < start && `Counted from today, at ${formatDecimal(start)}.`,
    Number.isFinite(to) && to > end && `Counted until the plan ends, at ${formatDecimal(end)}.`,
    !flow.indexed && fixedAmountNote(scenario, amount, year),
  ].filter((note) => typeof note === 'string');
}
