// A household's tax: how much, when, and by which rules.
import type { IncomeResult } from '../../income/result/schema.ts';
import type { IncomeStrategy } from '../../income/result/strategies.ts';
import { incomePolicyAt } from '../../income/result/select.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import { taxSystemOf } from '../../model/tax/systems.ts';
import { capitalised } from '../../text/format.ts';
import { spokenAge } from '../../text/spoken-age.ts';
import type { Table } from '../../text/table.ts';
import type { Chart } from '../charts/chart.ts';
import { livedTimes, whileBothLive } from './ages.ts';
import { moneyInWords } from './amounts.ts';
import { describeStack } from './stacked.ts';
import { titleFor } from './strategies.ts';

/** The first is the headline. There are none for a plan with one pot. */
export function taxInWords(
  result: IncomeResult,
  point: number,
  strategy: IncomeStrategy = 'dynamic',
): string[] {
  const { household } = incomePolicyAt(result, point, strategy).valued.profile;
  if (!household) return [];
  const { tax, lifetimeTax } = household;
  const { ages, firstIncome } = result.timeline;
  const money = moneyInWords(result);
  if (money(lifetimeTax.value) === money(0)) return ['The plan pays no tax.'];
  const peak = livedTimes(result).reduce((most, time) => (tax[time] > tax[most] ? time : most));
  const later =
    money(tax[peak]) === money(tax[firstIncome])
      ? ''
      : `, and in typical markets it is highest at ${spokenAge(result.scenario, ages[peak])}, at ${money(tax[peak])}`;
  return [
    `Tax over the whole retirement averages ${money(lifetimeTax.value)}.`,
    `Income tax is ${money(tax[firstIncome])} in the first year${later}.`,
  ];
}

export function taxChart(
  result: IncomeResult,
  point: number,
  strategy: IncomeStrategy = 'dynamic',
): Chart | undefined {
  const named = incomePolicyAt(result, point, strategy);
  const amounts = named.valued.profile.household?.tax;
  if (!amounts?.some((tax) => tax > 0)) return undefined;
  return {
    id: `tax-by-age-${strategy}`,
    caption: `In typical markets${whileBothLive(result.scenario)}. Tax may be paid early on purpose, to use a low band.`,
    ...describeStack(result, {
      title: titleFor('Tax by age', named),
      axis: 'A year',
      times: livedTimes(result),
      layers: [{ label: 'Income tax', ink: 'cash', amounts }],
    }),
  };
}

/** How the planner's own bands are applied, as a sentence. */
export function ownBandsInWords({ income: { tax, partner } }: IncomeScenario): string {
  if (!partner) return 'The bands rise with prices.';
  if (tax?.perPerson) return 'The bands rise with prices. Each of the couple is taxed alone.';
  return tax?.jointBands?.length
    ? 'The bands rise with prices. The couple is taxed together on the joint bands, and a survivor on the others.'
    : 'The bands rise with prices. All income is taxed as one person’s.';
}

/** A table of labels and values: which rules are used, where they are from, and what they leave out. */
export function taxRulesTable(scenario: IncomeScenario): Table {
  const { tax } = scenario.income;
  const system = taxSystemOf(tax);
  const rows = system
    ? [
        ['System', system.name],
        ['Source', system.source],
        ['In later years', system.assumptions.join(' ')],
        ['Left out', `${capitalised(system.leftOut.join('; '))}.`],
      ]
    : [
        [
          'System',
          tax?.bands.length ? `The plan’s own bands. ${ownBandsInWords(scenario)}` : 'No income tax',
        ],
        ['Left out', 'Every tax and allowance that the plan does not list.'],
      ];
  return { title: 'The tax rules', columns: [{ heading: 'About' }, { heading: 'In this plan' }], rows };
}
