// An income plan's stress test and replay, led by the client's income.
import type { IncomeStrategy } from '../../income/result/strategies.ts';
import type {
  IncomeStress,
  StressedIncomeCase,
  StressedIncome,
  IncomeReplay,
} from '../../studies/stress/income-result.ts';
import { formatChance } from '../../text/amounts.ts';
import { formatNumber } from '../../text/format.ts';
import { amountsInWords, directionOf } from '../income/amounts.ts';
import { incomeStrategyInWords } from '../income/strategies.ts';
import { placeOfStrategy } from './cases.ts';

export const STRESSED_INCOMES = [
  { key: 'meanIncome', label: 'Average income' },
  { key: 'lowIncome', label: 'Worst 1 year in 20' },
] as const;

/** A smaller chance of falling below the floor is not worth a sentence. */
const NOTABLE_CHANCE = 0.01;

export function stressedAmount({ cases, currency }: IncomeStress, amount: number): string {
  return amountsInWords(cases[0].outcomes[0].meanIncome.value, currency)(amount);
}

export function leastBy<Item>(items: Item[], size: (item: Item) => number): Item {
  return items.reduce((least, item) => (size(item) < size(least) ? item : least));
}

function outcomeInWords(stress: IncomeStress, place: number): string[] {
  const [planned, ...stresses] = stress.cases;
  const money = ({ value }: { value: number }): string => stressedAmount(stress, value);
  const of = ({ outcomes }: StressedIncomeCase): StressedIncome => outcomes[place];
  const asPlanned = of(planned);
  if (stresses.length === 0) {
    return [
      `Income averages ${money(asPlanned.meanIncome)} a year, and ${money(asPlanned.lowIncome)} in the worst 1 year out of 20.`,
    ];
  }
  const [lowMean, lowYears] = STRESSED_INCOMES.map(({ key }) =>
    leastBy(stresses, (one) => of(one)[key].value),
  );
  const move = (one: StressedIncomeCase, key: 'meanIncome' | 'lowIncome'): string => {
    const [from, to] = [asPlanned[key], of(one)[key]];
    if (money(from) === money(to)) return `stays at ${money(from)}`;
    return `${to.value < from.value ? 'falls' : 'rises'} from ${money(from)} to ${money(to)}`;
  };
  const isLowered = (one: StressedIncomeCase, key: 'meanIncome' | 'lowIncome'): boolean =>
    of(one)[key].value < asPlanned[key].value && money(of(one)[key]) !== money(asPlanned[key]);
  if (stresses.length > 1 && !isLowered(lowMean, 'meanIncome') && !isLowered(lowYears, 'lowIncome'))
    return [`No stress lowers the income. As planned, it averages ${money(asPlanned.meanIncome)} a year.`];
  const floorCase = leastBy(stresses, (one) => -(of(one).chanceBelowLeast?.value ?? 0));
  const [before, after] = [planned, floorCase].map((one) => of(one).chanceBelowLeast?.value ?? 0);
  const under = (one: StressedIncomeCase): string => (one === lowMean ? '' : `, under “${one.name}”`);
  return [
    `Under “${lowMean.name}”, average income ${move(lowMean, 'meanIncome')} a year${stresses.length > 1 ? ', the lowest of any test' : ''}.`,
    ...(lowMean.kind === 'early-death' ? ['After the death, that income is for one person.'] : []),
    `In the worst 1 year out of 20, income ${move(lowYears, 'lowIncome')}${under(lowYears)}.`,
    ...(after >= NOTABLE_CHANCE && after > before && formatChance(after) !== formatChance(before)
      ? [
          `The chance of falling below the floor rises from ${formatChance(before)} to ${formatChance(after)}, under “${floorCase.name}”.`,
        ]
      : []),
  ];
}

function replayInWords(
  stress: IncomeStress,
  { windows, toAge, isDated }: IncomeReplay,
  place: number,
): string {
  const worst = leastBy(windows, ({ outcomes }) => outcomes[place].meanIncome);
  const { meanIncome, lowestIncome } = worst.outcomes[place];
  const which =
    windows.length > 1
      ? `the worst of the history’s ${formatNumber(windows.length, 0)} starts`
      : 'the history’s only start';
  return `From ${which} (${isDated ? worst.start : worst.start.toLowerCase()}), income would have averaged ${stressedAmount(stress, meanIncome)} a year, and its lowest by age ${toAge} was ${stressedAmount(stress, lowestIncome)}.`;
}

/** Whether the map is still worth more than every rule. Nothing without rivals. */
export function incomeLeadInWords(stress: IncomeStress): string[] {
  const { cases, strategies } = stress;
  if (strategies.length < 2) return [];
  const nearest = cases.map(({ name, outcomes: [map, ...rules] }) => {
    const best = leastBy(rules, ({ behindMap }) => behindMap.value);
    const rival = strategies[rules.indexOf(best) + 1];
    return {
      name,
      rival,
      lead: best.behindMap.value,
      direction: directionOf(best.behindMap, map.worth.value),
    };
  });
  const lost = nearest.filter(({ direction }) => direction < 0);
  const least = leastBy(nearest, ({ lead }) => lead);
  if (lost.length > 0) {
    const { name, rival, lead } = leastBy(lost, (one) => one.lead);
    const gap = `${incomeStrategyInWords(rival)} is worth ${stressedAmount(stress, -lead)} a year more`;
    return [
      lost.length === 1
        ? `Under “${name}”, ${gap} than the glide map.`
        : `A simple rule is worth more than the glide map in ${lost.length} of the ${cases.length} cases. The gap is widest under “${name}”, where ${gap}.`,
    ];
  }
  return least.direction > 0
    ? [
        `The glide map is worth more than every rule in every test, by at least ${stressedAmount(stress, least.lead)} a year.`,
      ]
    : ['No rule is measurably worth more than the glide map in any test.'];
}

/** The first is the headline. */
export function incomeStressInWords(stress: IncomeStress, strategy: IncomeStrategy = 'dynamic'): string[] {
  const place = placeOfStrategy(stress, strategy);
  return [
    ...outcomeInWords(stress, place),
    ...(stress.replay ? [replayInWords(stress, stress.replay, place)] : []),
    ...incomeLeadInWords(stress),
  ];
}
