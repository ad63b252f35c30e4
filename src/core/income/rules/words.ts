import type { SpendingRule } from '../../model/income/rules.ts';
import { formatGivenAmount } from '../../text/amounts.ts';
import { formatDecimal, formatPercent } from '../../text/format.ts';

/** A rule's settings, as a phrase. */
export function ruleInWords(rule: SpendingRule, currency?: string): string {
  if (rule.rule === 'amortised') {
    return `spread to age ${formatDecimal(rule.toAge)} at a real return of ${formatPercent(rule.realReturn)}`;
  }
  const amount =
    rule.perYear === undefined ? undefined : `${formatGivenAmount(rule.perYear, currency)} a year`;
  const share = `${formatPercent(rule.drawRate ?? 0)} of the balance`;
  if (rule.rule === 'fixed-draw') {
    return amount
      ? `draw ${amount} before tax, rising with prices, while the balance lasts`
      : `draw ${share} when income starts, and then the same amount, rising with prices, while the balance lasts`;
  }
  if (rule.rule === 'level') {
    return amount
      ? `a total income of ${amount} after tax, kept level while the balance lasts`
      : `draw ${share} when income starts, and then whatever keeps total income level, while the balance lasts`;
  }
  const first = amount ? `${amount} after tax at first` : `draw ${share} when income starts`;
  const until =
    rule.cutsUntilAge === undefined ? '' : `, with no cuts from age ${formatDecimal(rule.cutsUntilAge)}`;
  return `${first}, then cut or raise total income by ${formatPercent(rule.change)} when the draw's share of the balance strays by ${formatPercent(rule.band)}${until}`;
}
