import type { Scenario } from '../../model/scenario/schema.ts';
import type { Estimate } from '../../statistics/estimate.ts';
import type { RungName, SimplicityLadder } from '../../studies/ladder/ladder.ts';
import { formatAmount } from '../../text/amounts.ts';
import { formatDecimal, formatNumber } from '../../text/format.ts';

export function rungName(rung: RungName, { range }: SimplicityLadder): string {
  return {
    'constant-mix': 'Fixed mix',
    'glide-path': 'Glide path',
    'ranged-map': `Map within ${formatDecimal(100 * range)} points`,
    'free-map': 'Free map',
  }[rung];
}

/** The size of a gain, whatever its sign. */
export function gainText({ basis }: SimplicityLadder, { value }: Estimate, { currency }: Scenario): string {
  if (basis === 'chance') return `${formatNumber(100 * Math.abs(value), 1)} points`;
  return `${formatAmount(Math.abs(value), currency, 2)}${basis === 'income' ? ' a year' : ''}`;
}

/** Whether a gain is beyond its sampling error, and large enough to print. */
export function isClearGain({ basis, rungs }: SimplicityLadder, { value, standardError }: Estimate): boolean {
  const { worth, median } = rungs[0].figures;
  const least = basis === 'chance' ? 0.0005 : 0.0002 * Math.abs((worth ?? median)?.value ?? 0);
  return Math.abs(value) > Math.max(2 * standardError, least);
}

/** To follow the size of a gain. */
export function basisInWords({ basis }: SimplicityLadder): string {
  return {
    worth: 'of sure worth',
    income: 'of sure income',
    wealth: 'of expected wealth at equal risk',
    chance: 'of chance',
    risk: 'less risk',
  }[basis];
}

/** The first is the headline. */
export function ladderSentences(ladder: SimplicityLadder, scenario: Scenario): string[] {
  const { gainOverGlidePath, isGlidePathNearlyAsGood, rungs, range, around, planned } = ladder;
  const adds = (gain: Estimate): string =>
    isClearGain(ladder, gain)
      ? `${gain.value > 0 ? 'adds' : 'loses'} ${gainText(ladder, gain, scenario)}`
      : 'adds nothing measurable';
  const isAhead = isClearGain(ladder, gainOverGlidePath) && gainOverGlidePath.value > 0;
  const size = `${gainText(ladder, gainOverGlidePath, scenario)} ${basisInWords(ladder)}`;
  const map = planned === 'ranged-map' ? 'the map within its range' : 'the glide map';
  const headline = isGlidePathNearlyAsGood
    ? `A glide path is the one to recommend: it is simpler to follow, and ${map} gives ${isAhead ? `only ${size} beyond it` : 'nothing measurable beyond it'}.`
    : `Following the balance is worth the trouble: ${map} gives ${size} beyond a glide path.`;
  const reference = around === 'own' ? `“${scenario.ownStrategy?.name}”` : 'that path';
  const steps = [
    'Changing the mix with time',
    `Following the balance too, within ${formatDecimal(100 * range)} points of ${reference},`,
    'Lifting that limit',
  ];
  return [
    headline,
    ...rungs.flatMap(({ gain }, place) => (gain ? [`${steps[place - 1]} ${adds(gain)}.`] : [])),
  ];
}
