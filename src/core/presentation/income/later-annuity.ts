// An annuity that a household buys at a later age, in an amount that depends on the balance then.
import type { IncomeResult } from '../../income/result/schema.ts';
import { mapPoint } from '../../income/result/select.ts';
import { formatDecimal } from '../../text/format.ts';
import type { Table } from '../../text/table.ts';
import { moneyUnit } from '../charts/units.ts';
import { directionOf, LIKELY, moneyCells, moneyInWords } from './amounts.ts';

/** By the levels of a profile's bands. */
const CASES = ['Poor', 'Below likely', 'Likely', 'Above likely', 'Good'];

/** The first is the advice. There are none without such an annuity. */
export function laterAnnuityInWords(result: IncomeResult, point: number): string[] {
  const { laterAnnuity, outcome } = mapPoint(result, point);
  if (!laterAnnuity) return [];
  const { atAge, purchases, gain } = laterAnnuity;
  const [money, age] = [moneyInWords(result), formatDecimal(atAge)];
  if (purchases.every(({ price }) => money(price) === money(0)))
    return [`The annuity at ${age} is not worth buying.`];
  const { balance, price, perYear } = purchases[LIKELY];
  const direction = directionOf(gain, outcome.worth);
  return [
    money(price) === money(0)
      ? `At ${age}, if the balance is ${money(balance)}, buy no annuity.`
      : `At ${age}, if the balance is ${money(balance)}, spend ${money(price)} on the annuity, for ${money(perYear)} a year before tax.`,
    direction === 0
      ? 'Buying none would be about as good.'
      : `Buying none would be worth ${money(Math.abs(gain.value))} a year ${direction > 0 ? 'less' : 'more'}.`,
    'The amount depends on the balance then. A purchase cannot be undone, and its price is not left to heirs.',
  ];
}

export function laterAnnuityTable(result: IncomeResult, point: number): Table | undefined {
  const { laterAnnuity } = mapPoint(result, point);
  return (
    laterAnnuity && {
      title: `The annuity to buy at ${formatDecimal(laterAnnuity.atAge)}`,
      columns: ['Markets', 'Balance then', 'Spend on it', 'It pays a year'].map((heading) => ({ heading })),
      rows: laterAnnuity.purchases.map(({ balance, price, perYear }, level) => [
        CASES[level],
        ...moneyCells(result, [balance, price, perYear]),
      ]),
      note: `In ${moneyUnit(result.scenario)}. What it pays is before tax.`,
    }
  );
}
