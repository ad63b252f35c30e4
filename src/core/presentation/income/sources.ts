// Where income comes from, and for a household what each account holds.
import type { IncomePoint, IncomeResult } from '../../income/result/schema.ts';
import type { IncomeStrategy } from '../../income/result/strategies.ts';
import { incomePolicyAt } from '../../income/result/select.ts';
import { totalOf } from '../../statistics/sum.ts';
import type { Table } from '../../text/table.ts';
import type { Chart } from '../charts/chart.ts';
import { moneyUnit } from '../charts/units.ts';
import { ageCell, ageHeading, livedTimes, whileBothLive, listedTimes } from './ages.ts';
import { LIKELY, moneyCells } from './amounts.ts';
import { LEAST_TOLD } from './household-action.ts';
import { describeStack, type Layer } from './stacked.ts';
import { titleFor } from './strategies.ts';

/** Guaranteed incomes beyond these, or beyond the colours that the accounts leave, share one colour. */
const MOST_SOURCES = 5;
const COLOURS = 8;

/** An account keeps its colour in every chart. */
function accountLayers({ timeline }: IncomeResult, amounts: number[][]): Layer[] {
  return (timeline.household?.accounts ?? []).map(({ name }, account) => ({
    label: name,
    ink: account,
    amounts: amounts[account],
  }));
}

function guaranteedLayers({ timeline }: IncomeResult, { profile }: IncomePoint): Layer[] {
  const firstInk = timeline.household?.accounts.length ?? 1;
  const most = Math.min(MOST_SOURCES, COLOURS - firstInk);
  // A household's last row, beyond the timeline's sources, is an annuity that is bought later.
  const paid = (profile.household?.guaranteed ?? timeline.sources.map(({ perYear }) => perYear))
    .map((amounts, source) => ({ label: timeline.sources.at(source)?.name ?? 'Annuity', amounts }))
    .filter(({ amounts }) => amounts.some((amount) => amount > 0));
  const rest = paid.length > most ? paid.splice(most - 1) : [];
  const others = {
    label: `${rest.length} more`,
    amounts: timeline.ages.map((_, time) => totalOf(rest.map(({ amounts }) => amounts[time]))),
  };
  return [...paid, ...(rest.length > 0 ? [others] : [])].map((layer, index) => ({
    ...layer,
    ink: firstInk + index,
  }));
}

/** The parts of the likely income, which add up to `spent`. */
function incomeParts(
  result: IncomeResult,
  valued: IncomePoint,
): Record<'guaranteed' | 'draws' | 'tax', Layer[]> & { spent: Layer } {
  const { bands, household } = valued.profile;
  const likely = (of: 'income' | 'draw' | 'tax'): number[] => bands[of].map((band) => band[LIKELY]);
  const guaranteed = guaranteedLayers(result, valued);
  const draws = household
    ? accountLayers(result, household.draws)
    : [{ label: 'Drawn from the pot', ink: 0, amounts: likely('draw') }];
  const owed = household?.tax ?? likely('tax');
  const tax: Layer[] = owed.some((amount) => amount > 0)
    ? [{ label: 'Tax', ink: 'cash', amounts: owed.map((amount) => 0 - amount) }]
    : [];
  const amounts = household
    ? owed.map((_, time) => totalOf([...guaranteed, ...draws, ...tax].map((layer) => layer.amounts[time])))
    : likely('income');
  return { guaranteed, draws, tax, spent: { label: 'To spend', ink: 'text', amounts } };
}

export function incomeSourcesChart(
  result: IncomeResult,
  point: number,
  strategy: IncomeStrategy = 'dynamic',
): Chart {
  const named = incomePolicyAt(result, point, strategy);
  const { guaranteed, draws, tax, spent } = incomeParts(result, named.valued);
  const times = livedTimes(result);
  const isHousehold = named.valued.profile.household !== undefined;
  const paysIn = isHousehold && draws.some(({ amounts }) => times.some((time) => amounts[time] < 0));
  const below = [...(tax.length > 0 ? ['tax'] : []), ...(paysIn ? ['what is paid into an account'] : [])];
  const parts = isHousehold
    ? `The parts of income at each age in typical markets${whileBothLive(result.scenario)}.`
    : 'The parts of the median income at each age.';
  return {
    id: `income-sources-${strategy}`,
    caption:
      below.length > 0
        ? `${parts} Below zero is ${below.join(', and ')}. The line is what is left to spend.`
        : parts,
    ...describeStack(result, {
      title: titleFor('Where the likely income comes from', named),
      axis: 'A year',
      times,
      layers: [...guaranteed, ...draws, ...tax],
      total: spent,
    }),
  };
}

export function accountBalancesChart(
  result: IncomeResult,
  point: number,
  strategy: IncomeStrategy = 'dynamic',
): Chart | undefined {
  const named = incomePolicyAt(result, point, strategy);
  const balances = named.valued.profile.household?.balances;
  if (!balances || balances.length < 2) return undefined;
  const amounts = balances[0].map((_, time) => totalOf(balances.map((byTime) => byTime[time])));
  return {
    id: `account-balances-${strategy}`,
    caption: `What each account holds before that age’s draws, in typical markets${whileBothLive(result.scenario)}.`,
    ...describeStack(result, {
      title: titleFor('Balances by account', named),
      axis: 'Balance',
      isAtInstants: true,
      times: livedTimes(result, 0),
      layers: accountLayers(result, balances),
      total: { label: 'In all', ink: 'text', amounts },
    }),
  };
}

/** A household's draws, short enough for a page. */
export function drawsByAccountTable(
  result: IncomeResult,
  point: number,
  strategy: IncomeStrategy = 'dynamic',
): Table | undefined {
  const { scenario, timeline } = result;
  const { valued } = incomePolicyAt(result, point, strategy);
  if (!valued.profile.household) return undefined;
  const { guaranteed, draws, tax, spent } = incomeParts(result, valued);
  const amounts = timeline.ages.map((_, time) => totalOf(guaranteed.map((layer) => layer.amounts[time])));
  const told = draws.map((layer) => ({
    ...layer,
    amounts: layer.amounts.map((draw, time) =>
      Math.abs(draw) > LEAST_TOLD * spent.amounts[time] ? draw : 0,
    ),
  }));
  const columns = [
    ...told,
    ...(guaranteed.length > 0 ? [{ label: 'Guaranteed', amounts }] : []),
    ...tax,
    spent,
  ];
  return {
    title: 'What to draw from each account, in typical markets',
    columns: [ageHeading(scenario), ...columns.map(({ label }) => label)].map((heading) => ({ heading })),
    rows: listedTimes(result).map((time) => [
      ageCell(scenario, timeline.ages[time]),
      ...moneyCells(
        result,
        columns.map((column) => column.amounts[time]),
      ),
    ]),
    note: `A year, in ${moneyUnit(scenario)}${whileBothLive(scenario)}. Below zero is a payment into that account.`,
  };
}
