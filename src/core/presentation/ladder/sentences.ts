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
  const least = basis === 'chance' ? 0.0005 : 0.0005 * Math.abs((worth ?? median)?.value ?? 0);
  return Math.abs(value) > Math.max(2 * standardError, least);
}

/** What the map does that a glide path does not. */
function leadInWords({ basis }: SimplicityLadder, size: string): string {
  return {
    worth: `is worth ${size} more, as a sure amount`,
    income: `is worth ${size} more, as a sure income`,
    risk: `has ${size} less risk for the same expected wealth`,
    chance: `can raise the chance by ${size}`,
    'least-risk': `can lower the risk by ${size}`,
  }[basis];
}

/** The first is the headline. */
export function ladderSentences(ladder: SimplicityLadder, scenario: Scenario): string[] {
  const { gainOverGlidePath, isGlidePathNearlyAsGood, rungs, range, around, planned } = ladder;
  const adds = (gain: Estimate): string =>
    isClearGain(ladder, gain)
      ? `${gain.value > 0 ? 'gains' : 'loses'} ${gainText(ladder, gain, scenario)}`
      : 'gains nothing measurable';
  const isAhead = isClearGain(ladder, gainOverGlidePath) && gainOverGlidePath.value > 0;
  const size = gainText(ladder, gainOverGlidePath, scenario);
  const map = planned === 'ranged-map' ? 'the map within its range' : 'the glide map';
  const advice = `${ladder.basis === 'income' ? 'For what to hold, a' : 'A'} glide path is the one to recommend: it is simpler to follow`;
  const headline = isGlidePathNearlyAsGood
    ? `${advice}, and ${map} ${isAhead ? leadInWords(ladder, `only ${size}`) : 'is not measurably better'}.`
    : `Following the balance pays: against a glide path, ${map} ${leadInWords(ladder, size)}.`;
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
