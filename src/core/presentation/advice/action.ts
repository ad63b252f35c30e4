import { createMarket } from '../../model/market/models.ts';
import { allocationAt } from '../../model/policy/policy.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { stepAt, timeWord } from '../../model/scenario/timeline.ts';
import { totalOf } from '../../statistics/sum.ts';
import { chosenPolicy, type Choice } from '../../studies/choice/choice.ts';
import { formatAmount, wholePercents } from '../../text/amounts.ts';
import { formatList, formatPercent } from '../../text/format.ts';
import type { Table } from '../../text/table.ts';
import type { Result, ValuedPolicy } from '../../wealth/result/schema.ts';
import { adviceAt, ignoresBalance, wealthBandAt } from '../charts/advice.ts';
import { VISIBLE_SHARE } from '../charts/holdings.ts';
import { portfolioName } from '../charts/portfolios.ts';
import { timeCell, timeColumn } from '../charts/units.ts';
import { timeInWords } from './answer.ts';

export const NEGATIVE_SHARES = 'A share below zero is borrowed or sold short.';

/** "60% in Equity and 40% in Bonds", in the plan's order. Past `most` holdings, the smallest are added up. */
export function mixInWords(scenario: Scenario, weights: number[], most = 6): string {
  // In a list, a name's own comma would start another holding.
  const names = scenario.market.assets.map(({ name }) => (name.includes(',') ? `“${name}”` : name));
  const held = wholePercents([...weights, 1 - totalOf(weights)])
    .map((percent, index) => ({ name: names.at(index) ?? 'cash', percent }))
    .filter(({ percent }) => percent !== 0);
  if (held.length > most) {
    const rest = held.sort((a, b) => Math.abs(b.percent) - Math.abs(a.percent)).splice(Math.min(most - 1, 3));
    held.push({
      name: `${rest.length} smaller holdings`,
      percent: totalOf(rest.map(({ percent }) => percent)),
    });
  }
  return formatList(held.map(({ name, percent }) => `${formatPercent(percent / 100, 0)} in ${name}`));
}

/** What to hold now, or where the plan starts with nothing, when there is first something to invest. */
export function todayInWords(result: Result, choice: Choice): string {
  const { scenario } = result;
  const { policy, profile } = chosenPolicy(result, choice);
  const { years, wealth, levels } = profile.bands;
  const medians = wealth.slice(0, -1).map((band) => band[levels.indexOf(0.5)]);
  const time = medians.findIndex((median) => median > 0);
  if (time < 0) return 'There is nothing to invest.';
  const { weights, cash } = allocationAt(policy, stepAt(scenario, years[time]), medians[time]);
  const [name, mix] = [portfolioName(scenario, weights), mixInWords(scenario, weights)];
  const holding = name === undefined ? mix : `the portfolio “${name}”: ${mix}`;
  const when =
    ['Today,', 'From the first payment,'].at(time) ??
    `There is nothing to invest yet. From ${timeInWords(scenario, years[time])},`;
  const isShort = [...weights, cash].some((share) => share <= -VISIBLE_SHARE);
  return `${when} hold ${holding}.${isShort ? ` ${NEGATIVE_SHARES}` : ''}`;
}

/** How much trading the policy takes. Nothing where the result does not say, or there is none to speak of. */
export function turnoverInWords({ profile: { turnover } }: ValuedPolicy): string[] {
  if (!turnover || turnover.value < 0.005) return [];
  return [`Keeping to it means trading about ${formatPercent(turnover.value, 0)} of the balance a year.`];
}

/** How a policy responds to the balance. */
export interface Reactions {
  /** A sentence each. */
  behind: string;
  ahead: string;
  /** Those of the two that tell of a change. */
  changes: string[];
  /** A few ages, each with a balance and a holding when behind, on track and ahead. */
  table: Table;
  /** Where it takes more risk when behind: the asset that it then holds more of, which a limit by age could cap. */
  raises?: { asset: number; share: number; year: number };
}

interface Position {
  balance: number;
  weights: number[];
  /** The mix's yearly standard deviation. */
  volatility: number;
}

interface Standing {
  year: number;
  /** With half as much as when behind. */
  farBehind?: Position;
  behind: Position;
  onTrack: Position;
  ahead: Position;
}

/** A smaller change in a mix's yearly standard deviation is not worth a sentence. */
const NOTICEABLE_VOLATILITY = 0.01;
/** Where the 5th percentile has all but run out, "behind" is this share of the median. */
const LEAST_SHARE_OF_MEDIAN = 0.25;

/** Round ages at about a quarter, a half and three quarters of the time for which the median has money. */
function sampleYears(scenario: Scenario, { profile: { bands } }: ValuedPolicy): number[] {
  const funded = bands.years.slice(0, -1).filter((_, time) => time > 0 && bands.wealth[time][2] > 0);
  const round = funded.filter((year) => (year + (scenario.startAge ?? 0)) % 5 === 0);
  const whole = funded.filter(Number.isInteger);
  const years = [round, whole].find(({ length }) => length >= 3) ?? funded;
  return [...new Set([0.22, 0.5, 0.78].flatMap((along) => years.at(Math.floor(along * years.length)) ?? []))];
}

function standingsOf(scenario: Scenario, valued: ValuedPolicy): Standing[] {
  const { covariance } = createMarket(scenario.market, scenario.stepsPerYear);
  const positionAt = (year: number, exact: number): Position | undefined => {
    // The holding is read at the balance that is printed.
    const balance = Number(exact.toPrecision(3));
    if (!('weights' in adviceAt(scenario, valued, year, exact))) return undefined;
    const { weights } = allocationAt(valued.policy, stepAt(scenario, year), balance);
    const variance = totalOf(weights.flatMap((a, i) => weights.map((b, j) => a * b * covariance[i][j])));
    return { balance, weights, volatility: Math.sqrt(Math.max(0, variance) * scenario.stepsPerYear) };
  };
  return sampleYears(scenario, valued).flatMap((year) => {
    const [lowest, , median, , highest] = wealthBandAt(valued.profile.bands, year);
    const [behind, onTrack, ahead] = [Math.max(lowest, LEAST_SHARE_OF_MEDIAN * median), median, highest].map(
      (balance) => positionAt(year, balance),
    );
    return behind && onTrack && ahead && ahead.balance > behind.balance
      ? { year, farBehind: positionAt(year, behind.balance / 2), behind, onTrack, ahead }
      : [];
  });
}

const extraRisk = (standing: Standing, side: 'behind' | 'ahead'): number =>
  standing[side].volatility - standing.onTrack.volatility;

/** The standing at which a side differs most from being on track. */
function starkest(standings: Standing[], side: 'behind' | 'ahead'): Standing {
  const size = (standing: Standing): number => Math.abs(extraRisk(standing, side));
  return standings.reduce((most, standing) => (size(standing) > size(most) ? standing : most));
}

/** The asset whose change of share does most to the risk. */
function movedAsset(scenario: Scenario, { weights }: Position, onTrack: Position, direction: number): number {
  const { covariance } = createMarket(scenario.market, scenario.stepsPerYear);
  const effects = weights.map(
    (share, i) => direction * (share - onTrack.weights[i]) * Math.sqrt(covariance[i][i]),
  );
  return effects.indexOf(Math.max(...effects));
}

function sideInWords(scenario: Scenario, standing: Standing, side: 'behind' | 'ahead'): string {
  const opening = side === 'behind' ? 'If the balance falls behind' : 'If the balance gets ahead';
  const change = extraRisk(standing, side);
  if (Math.abs(change) < NOTICEABLE_VOLATILITY) return `${opening}, the policy takes about the same risk.`;
  const [position, { onTrack }] = [standing[side], standing];
  const asset = movedAsset(scenario, position, onTrack, Math.sign(change));
  const [name, usualName] = [position, onTrack].map(({ weights }) => portfolioName(scenario, weights));
  const [share, usualShare] = [position, onTrack].map(({ weights }) =>
    `${wholePercents([...weights, 1 - totalOf(weights)])[asset]}%`.replace('-', '−'),
  );
  const holding =
    name && usualName
      ? `“${name}”, in place of “${usualName}”`
      : `${share} in ${scenario.market.assets[asset].name}, against ${usualShare}`;
  const where = `at ${timeInWords(scenario, standing.year)} with ${formatAmount(position.balance, scenario.currency)}`;
  return `${opening}, the policy ${change > 0 ? 'takes more' : 'takes less'} risk: ${where} it holds ${holding} when on track.`;
}

function reactionsTable(scenario: Scenario, standings: Standing[]): Table {
  const cell = ({ balance, weights }: Position): string => {
    const mix = portfolioName(scenario, weights) ?? mixInWords(scenario, weights, 3);
    return `${formatAmount(balance, scenario.currency)}: ${mix}`;
  };
  return {
    title: 'When behind and when ahead',
    columns: [timeColumn(scenario), { heading: 'Behind' }, { heading: 'On track' }, { heading: 'Ahead' }],
    rows: standings.map(({ year, behind, onTrack, ahead }) => [
      timeCell(scenario, year),
      ...[behind, onTrack, ahead].map(cell),
    ]),
    note: `On track is the median balance at that ${timeWord(scenario)}. At least 1 future in 20 is as far behind, or as far ahead.`,
  };
}

/** Nothing for a policy that ignores the balance, or whose balance is certain. */
export function reactionsOf(result: Result, choice: Choice): Reactions | undefined {
  const { scenario } = result;
  const valued = chosenPolicy(result, choice);
  const standings = ignoresBalance(valued.policy) ? [] : standingsOf(scenario, valued);
  if (standings.length === 0) return undefined;
  // That a policy takes more risk when behind matters most, even if only far behind or at one age.
  const further = standings.map((standing) => ({
    ...standing,
    behind: standing.farBehind ?? standing.behind,
  }));
  const bolder = [standings, further]
    .map((each) => each.filter((standing) => extraRisk(standing, 'behind') >= NOTICEABLE_VOLATILITY))
    .find(({ length }) => length > 0);
  const worst = starkest(bolder ?? standings, 'behind');
  const asset = movedAsset(scenario, worst.behind, worst.onTrack, 1);
  const [now, later] = [worst.behind, worst.farBehind ?? worst.behind].map(({ weights }) => weights[asset]);
  const share = Math.max(now, ...further.map(({ behind }) => behind.weights[asset]));
  const held = `${formatPercent(later, 0)} in ${scenario.market.assets[asset].name}`;
  const extreme = later > now + 0.05 ? ` With half that balance, it holds ${held}.` : '';
  const best = starkest(standings, 'ahead');
  const behind = sideInWords(scenario, worst, 'behind') + (bolder ? extreme : '');
  const ahead = sideInWords(scenario, best, 'ahead');
  const isChange = [extraRisk(worst, 'behind'), extraRisk(best, 'ahead')].map(
    (change) => Math.abs(change) >= NOTICEABLE_VOLATILITY,
  );
  return {
    behind,
    ahead,
    changes: [behind, ahead].filter((_, side) => isChange[side]),
    table: reactionsTable(scenario, standings),
    raises: bolder && { asset, share, year: worst.year },
  };
}
