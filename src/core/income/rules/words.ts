import type { SpendingRule } from '../../model/income/schema.ts';
import { formatGivenAmount } from '../../text/amounts.ts';
import { formatDecimal, formatPercent } from '../../text/format.ts';

/** A rule's settings, as a phrase. */
export function ruleInWords(rule: SpendingRule, currency?: string): string {
  if (rule.rule === 'amortised') {
    return `spread to age ${formatDecimal(rule.toAge)} at a real return of ${formatPercent(rule.realReturn)}`;
  }
  const first =
    rule.perYear === undefined
      ? `${formatPercent(rule.drawRate ?? 0)} of the balance when income starts`
      : `${formatGivenAmount(rule.perYear, currency)} a year after tax`;
  if (rule.rule === 'level') return `${first}, kept level while the balance lasts`;
  const until =
    rule.cutsUntilAge === undefined ? '' : `, with no cuts from age ${formatDecimal(rule.cutsUntilAge)}`;
  return `${first} at first, then cut or raised by ${formatPercent(rule.change)} when the draw's share of the balance strays by ${formatPercent(rule.band)}${until}`;
}
