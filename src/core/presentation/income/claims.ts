// When a household should claim each pension, and what the other ages would cost.
import type { ClaimChoice } from '../../income/result/household.ts';
import type { IncomeResult } from '../../income/result/schema.ts';
import { mapPoint } from '../../income/result/select.ts';
import { formatGivenAmount } from '../../text/amounts.ts';
import { formatDecimal } from '../../text/format.ts';
import type { Table } from '../../text/table.ts';
import { labelledBars, labelRoom, type LabelledBar } from '../charts/bars.ts';
import type { Chart } from '../charts/chart.ts';
import { framed } from '../charts/frame.ts';
import { rowTooltip } from '../charts/tooltips.ts';
import { moneyUnit } from '../charts/units.ts';
import { directionOf, moneyCells, moneyInWords, WORTH_NOTE } from './amounts.ts';

/** "at 70", or for the partner's income "when the partner is 70". */
function claimTime({ scenario }: IncomeResult, { income, options }: ClaimChoice, option: number): string {
  const age = formatDecimal(options[option].fromAge);
  return scenario.income.guaranteed[income].owner === 'partner' ? `when the partner is ${age}` : `at ${age}`;
}

/** An instruction for each income that has options. */
export function claimSteps(result: IncomeResult, point: number): string[] {
  return (mapPoint(result, point).claims ?? []).map((claim) => {
    const paid = formatGivenAmount(claim.options[claim.chosen].perYear, result.scenario.currency);
    return `Claim “${claim.name}” ${claimTime(result, claim, claim.chosen)}, for ${paid} a year.`;
  });
}

/** For each income that has options, its instruction and what another age would cost. */
export function claimsInWords(result: IncomeResult, point: number): string[] {
  const { claims = [], outcome } = mapPoint(result, point);
  const [money, steps] = [moneyInWords(result), claimSteps(result, point)];
  return claims.flatMap((claim, index) => {
    const { options, chosen, best } = claim;
    const { cost } = options[chosen];
    if (directionOf(cost, outcome.worth) > 0)
      return [
        steps[index],
        `That age is pinned: claiming ${claimTime(result, claim, best)} would be worth ${money(cost.value)} a year more.`,
      ];
    const worst = options.reduce((most, option) => (option.cost.value > most.cost.value ? option : most));
    return [
      steps[index],
      directionOf(worst.cost, outcome.worth) > 0
        ? `Claiming ${claimTime(result, claim, options.indexOf(worst))} would be worth ${money(worst.cost.value)} a year less.`
        : 'The other ages are about as good.',
    ];
  });
}

export function claimCharts(result: IncomeResult, point: number): Chart[] {
  const { claims = [], outcome } = mapPoint(result, point);
  const unit = moneyUnit(result.scenario);
  return claims.map(({ income, name, options, chosen, best }) => {
    const labels = options.map(
      ({ fromAge }, option) => `At ${formatDecimal(fromAge)}${option === chosen ? ' (chosen)' : ''}`,
    );
    const table: Table = {
      title: `When to claim “${name}”`,
      columns: ['Claim', 'Pays', 'Worth given up'].map((heading) => ({ heading })),
      rows: options.map(({ perYear, cost }, option) => [
        labels[option],
        ...moneyCells(result, [perYear, cost]),
      ]),
      note: `A year, in ${unit}. What it pays is before tax. Ages are its owner’s. ± is one standard error.`,
    };
    const bars = options.map(({ cost }, option): LabelledBar => {
      const label = directionOf(cost, outcome.worth) === 0 ? 'as good' : moneyInWords(result)(cost.value);
      return { value: cost.value, label: option === best ? 'best' : label, ink: 5 };
    });
    const frame = {
      x: { name: `Worth given up, a year (${unit})`, fromZero: true },
      y: { name: '', categories: labels },
      rightMargin: labelRoom(bars),
    };
    return {
      id: `claim-${income + 1}`,
      title: table.title,
      caption: `What to draw and hold is solved again for each age. ${WORTH_NOTE}`,
      table,
      option: (surface) => framed(surface, frame, [labelledBars(bars, surface)]),
      tooltip: ({ y }) => rowTooltip(table, Math.round(y)),
    };
  });
}
